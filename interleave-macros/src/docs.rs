//! Joining the user's docs of an item with ours.
//!
//! Rustdoc removes the indentation that all lines share, and takes what is then indented for a doctest.
//! So our lines must not change what they share.

/// The text of a doc attribute. A `/** .. */` comment reaches a macro with its stars and indentation,
/// which rustdoc would have removed.
pub(crate) fn unindented(text: String) -> String {
    let Some((first, rest)) = text
        .split_once('\n')
        .filter(|_| text.starts_with(char::is_whitespace) || text.ends_with(' '))
    else {
        return text;
    };
    let mut lines: Vec<&str> = rest.lines().collect();
    let filled = || lines.iter().filter(|line| !line.trim().is_empty());
    if filled().all(|line| line.starts_with([' ', '\t']) && line.trim_start().starts_with('*')) {
        lines.iter_mut().for_each(|line| *line = line.trim_start().get(1..).unwrap_or_default());
    }
    let shared = indentation(lines.iter().copied()).unwrap_or(0);
    let lines = [first.trim_start()]
        .into_iter()
        .chain(lines.iter().map(|line| line.get(shared..).unwrap_or_default()));
    lines.map(|line| format!(" {line}")).collect::<Vec<_>>().join("\n")
}

/// The least of the lines that have text.
pub(crate) fn indentation<'a>(lines: impl Iterator<Item = &'a str>) -> Option<usize> {
    let filled = lines.filter(|line| !line.trim().is_empty());
    filled.map(|line| line.len() - line.trim_start_matches([' ', '\t']).len()).min()
}

/// Our lines: a summary, any notes, the invocation, and any warnings.
pub(crate) fn lines(
    summary: &str,
    notes: &[String],
    spec: &str,
    warnings: &[String],
) -> Vec<String> {
    const SHOWN: usize = 400;
    // A spec or a warning is one line that starts with a word, so nothing in a user's path can end the fence.
    let shown: String = spec.chars().take(SHOWN).collect();
    let spec = format!("{shown}{}", if shown.len() < spec.len() { " .." } else { "" });
    let notes = notes.iter().flat_map(|note| ["", note]);
    ["", summary]
        .into_iter()
        .chain(notes)
        .chain(["", "```text", &spec])
        .map(Into::into)
        .chain(warnings.iter().map(|warning| format!("Warning: {}", warning.replace('\n', "; "))))
        .chain(["```".into()])
        .collect()
}
