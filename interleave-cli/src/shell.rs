//! Quoting, in the command lines that users type and in those that they can paste.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, ensure};
use interleave_generator::__private::{is_family, try_build};

use crate::table::Argument;

/// Text as one word of a POSIX shell, or on Windows of cmd.exe. PowerShell takes that too, unless it has a
/// `$` or a backtick.
pub(crate) fn quoted(text: &str) -> String {
    if text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-./".contains(&byte)) {
        text.to_string()
    } else if cfg!(windows) {
        format!("\"{text}\"")
    } else {
        format!("'{}'", text.replace('\'', r"'\''"))
    }
}

/// Text as a string in an invocation that is to be [`quoted`]. No escape of `"` suits both of Windows's shells.
pub(crate) fn string(text: &str) -> String {
    if cfg!(windows) { format!("'{}'", text.replace('\'', "''")) } else { format!("{text:?}") }
}

/// An invocation whose strings are in single quotes, as Rust writes it. Such a string has no escapes but `''` for
/// a quote, so it can hold a Windows path.
pub(crate) fn with_rusts_strings(invocation: &str) -> String {
    if invocation.contains('"') || invocation.matches('\'').count() % 2 == 1 {
        return invocation.into();
    }
    let (mut text, mut rest, mut is_inside) = (String::new(), invocation.chars().peekable(), false);
    while let Some(character) = rest.next() {
        match character {
            '\'' if is_inside && rest.next_if_eq(&'\'').is_some() => text.push('\''),
            '\'' => {
                is_inside = !is_inside;
                text.push('"');
            }
            '\\' if is_inside => text.push_str(r"\\"),
            _ => text.push(character),
        }
    }
    text
}

/// Refuses an invocation that the shell has cut up at its spaces, since it had no quotes that the shell knows.
pub fn check_quotes(arguments: impl Iterator<Item = OsString>) -> Result<()> {
    const HELP: &str = "help: use double quotes around the table, as in \"lte, k = 40\"";
    let words = Vec::from_iter(arguments.filter_map(|argument| argument.into_string().ok()));
    let opens = |word: &str| word.split([',', '\'']).next().is_some_and(is_family);
    ensure!(
        !cfg!(windows) || !words.iter().any(|word| word.strip_prefix('\'').is_some_and(opens)),
        "cmd.exe does not take single quotes around a table\n{HELP}"
    );
    let is_cut =
        |three: &[String]| three[0].strip_suffix(',').is_some_and(is_family) && three[2] == "=";
    ensure!(!words.windows(3).any(is_cut), "the table is cut up at its spaces\n{HELP}");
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
        format!("name = {}", string(name)),
        format!("name = {}", string(&upper)),
        "format = gnuradio".into(),
        "radix = 16".into(),
    ];
    let invocations =
        arguments.map(|argument| format!("table, path = {}, {argument}", string(&path)));
    let reads_back = |table: &String| {
        let built =
            Argument::read(table).ok().and_then(|argument| try_build(argument.invocation()).ok());
        built.is_some_and(|built| built.permutation.forward() == forward)
    };
    [path].into_iter().chain(invocations).find(reads_back)
}
