//! Quoting, in the command lines that users type and in those that they can paste.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, ensure};
use interleave_generator::__private::{is_family, try_build};

use crate::table::Argument;

/// Text as one word: for a POSIX shell, or on Windows for both cmd.exe and PowerShell.
pub(crate) fn quoted(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-./".contains(&byte)) {
        text.to_string()
    } else if cfg!(windows) {
        // No escape of a quote suits both shells, but an invocation's strings may be in single quotes.
        match text.contains('"') && !text.contains('\'') {
            true => format!("\"{}\"", text.replace(r"\\", r"\").replace('"', "'")),
            false => format!("\"{}\"", text.replace('"', "\\\"")),
        }
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}

/// An invocation whose strings are in single quotes, as Rust writes it. Such a string has no escapes, so it can
/// hold a Windows path, and needs none in any shell.
pub(crate) fn with_rusts_strings(invocation: &str) -> String {
    let pieces = Vec::from_iter(invocation.split('\''));
    if invocation.contains('"') || pieces.len() % 2 == 0 {
        return invocation.into();
    }
    let escaped = |(k, piece): (usize, &str)| match k % 2 {
        0 => piece.into(),
        _ => piece.replace('\\', r"\\"),
    };
    Vec::from_iter(pieces.into_iter().enumerate().map(escaped)).join("\"")
}

/// Refuses an invocation in single quotes, which cmd.exe passes on, cut up at its spaces.
pub fn check_quotes(arguments: impl Iterator<Item = OsString>) -> Result<()> {
    let mut words = arguments.filter_map(|argument| argument.into_string().ok());
    let opens = |word: &str| word.split([',', '\'']).next().is_some_and(is_family);
    ensure!(
        !words.any(|word| word.strip_prefix('\'').is_some_and(opens)),
        "cmd.exe does not take single quotes around a table\nhelp: use double quotes, as in \"lte, k = 40\""
    );
    Ok(())
}

/// A path that is taken for neither a flag nor a family.
pub(crate) fn plain_path(path: &Path) -> String {
    let path = path.to_string_lossy();
    let is_doubtful = (path.starts_with('-') && path != "-") || is_family(&path);
    format!("{}{path}", if is_doubtful { "./" } else { "" })
}

/// The shortest TABLE that reads `forward` from this file, where it may be called `name`.
pub(crate) fn table_in(path: &Path, name: &str, forward: &[u32]) -> Option<String> {
    let (path, upper) = (plain_path(path), name.to_uppercase());
    let arguments = [
        format!("name = {name:?}"),
        format!("name = {upper:?}"),
        "format = gnuradio".into(),
        "radix = 16".into(),
    ];
    let invocations = arguments.map(|argument| format!("table, path = {path:?}, {argument}"));
    let reads_back = |table: &String| {
        let built =
            Argument::read(table).ok().and_then(|argument| try_build(argument.invocation()).ok());
        built.is_some_and(|built| built.permutation.forward() == forward)
    };
    [path].into_iter().chain(invocations).find(reads_back)
}
