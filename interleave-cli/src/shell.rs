//! Command lines that users can paste.

use std::path::Path;

use interleave_generator::__private::{is_family, try_build};

use crate::table::Argument;

/// Text as one word of a POSIX shell.
pub(crate) fn quoted(text: &str) -> String {
    match text.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-./".contains(&byte)) {
        true => text.to_string(),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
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
