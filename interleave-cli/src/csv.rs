//! Cells of CSV.

/// Text as one cell, which no spreadsheet takes for a formula.
pub(crate) fn cell(text: &str) -> String {
    // No invocation starts so, which makes this a relative path, and the same path with `./` before it.
    let lead = if text.trim_start().starts_with(['=', '+', '-', '@']) { "./" } else { "" };
    if text.contains([',', '"', '\n', '\r', ';', '\t']) {
        format!("\"{lead}{}\"", text.replace('"', "\"\""))
    } else {
        format!("{lead}{text}")
    }
}
