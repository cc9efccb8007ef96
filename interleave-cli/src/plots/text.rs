//! Fitting users' names into a plot.

/// In ems, and on the wide side, since the viewer chooses the font.
fn width(text: &str) -> f64 {
    let ems = |character: char| match character {
        ' ' | ',' | '.' | ':' | '/' | '(' | ')' | '[' | ']' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' => {
            0.38
        }
        'm' | 'w' | 'M' | 'W' | '@' | '%' | '\u{1100}'.. => 1.05,
        'a'..='z' | '0'..='9' | '_' | '-' => 0.64,
        _ => 0.82,
    };
    text.chars().map(ems).sum()
}

/// The text with none of the characters that XML forbids. The back end escapes the rest.
pub(super) fn printable(text: &str) -> String {
    text.replace(
        |character: char| character.is_control() || matches!(character, '\u{FFFE}' | '\u{FFFF}'),
        "?",
    )
}

/// The name in up to four lines of so many pixels, broken after a comma or else at a space. A longer one loses its
/// middle, since names often differ only at their end.
pub(super) fn wrapped(name: &str, pixels: u32, font_size: u32) -> Vec<String> {
    const MOST_LINES: usize = 4;
    // The back end draws text at 1/1.24 of its nominal size.
    let (name, ems) = (printable(name), 1.24 * f64::from(pixels) / f64::from(font_size));
    let (mut rest, mut lines) = (name.trim(), Vec::new());
    let starts = |text: &str| text.char_indices().map(|(at, _)| at).collect::<Vec<_>>();
    while lines.len() + 1 < MOST_LINES && width(rest) > ems {
        let fitting = starts(rest).into_iter().take_while(|&end| width(&rest[..end]) <= ems);
        let most = fitting.last().unwrap_or(0);
        let after =
            |mark: char| rest[..most].rfind(mark).map(|at| at + 1).filter(|&end| 2 * end > most);
        let (line, later) = rest.split_at(after(',').or(after(' ')).unwrap_or(most));
        lines.push(line.into());
        rest = later.trim_start();
    }
    let fitting =
        starts(rest).into_iter().rev().take_while(|&start| width(&rest[start..]) <= ems - 1.0);
    lines.push(match fitting.last() {
        Some(start) if width(rest) > ems => format!("..{}", &rest[start..]),
        _ => rest.into(),
    });
    lines
}
