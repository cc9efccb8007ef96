//! Marks between thousands, and decimal commas. The text itself says whether it has them.

use alloc::borrow::Cow;

use crate::decode::NO_BREAK_SPACE;
use crate::prelude::*;

/// Spreadsheets write such marks, and their files are small.
const MAX_BYTES: usize = 4 << 20;

/// The text with no marks between thousands, and with decimal points unless commas separate its cells.
pub(super) fn removed(text: &str, commas_separate: bool) -> Cow<'_, str> {
    if text.len() > MAX_BYTES {
        return text.into();
    }
    let mark =
        [',', '.', '\'', ' ', NO_BREAK_SPACE].into_iter().find(|&mark| marks_thousands(text, mark));
    let text: Cow<str> = match mark {
        Some(mark) => replaced(text, mark, "", |after| digits_at(after) == 3).into(),
        None => text.into(),
    };
    let is_decimal = !commas_separate && has_decimal_commas(&text);
    if is_decimal { replaced(&text, ',', ".", |_| true).into() } else { text }
}

fn digits_at(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

/// The places of `mark` between two digits.
fn between_digits(text: &str, mark: char) -> impl Iterator<Item = usize> {
    let is_digit = |at: usize| text.as_bytes().get(at).is_some_and(u8::is_ascii_digit);
    let places = text.match_indices(mark).map(|(at, _)| at);
    places.filter(move |&at| is_digit(at.wrapping_sub(1)) && is_digit(at + 1))
}

fn replaced(text: &str, mark: char, with: &str, applies: impl Fn(&str) -> bool) -> String {
    let (mut result, mut done) = (String::new(), 0);
    for at in between_digits(text, mark).filter(|&at| applies(&text[at + 1..])) {
        result.extend([&text[done..at], with]);
        done = at + 1;
    }
    result + &text[done..]
}

/// A table that needs such marks has both 999 and 1000, and neither is then joined to other digits.
fn marks_thousands(text: &str, mark: char) -> bool {
    let stands_alone = |number: &str| {
        text.match_indices(number).any(|(at, _)| {
            let (before, after) = (&text[..at], &text[at + number.len()..]);
            let before = before.strip_suffix(mark).unwrap_or(before);
            let after = after.strip_prefix(mark).unwrap_or(after);
            !before.ends_with(|last: char| last.is_ascii_digit()) && digits_at(after) == 0
        })
    };
    stands_alone(&format!("1{mark}000")) && stands_alone("999")
}

/// Whether most commas between digits are the only one in their number, and leave it a whole one.
fn has_decimal_commas(text: &str) -> bool {
    let (mut decimal, mut all, mut chain_end) = (0, 0, 0);
    for at in between_digits(text, ',') {
        let (fraction, rest) = text[at + 1..].split_at(digits_at(&text[at + 1..]));
        let chained = at == chain_end
            || rest.strip_prefix([',', '.']).is_some_and(|rest| digits_at(rest) > 0);
        chain_end = at + 1 + fraction.len();
        let exponent =
            rest.strip_prefix(['e', 'E']).map_or("", |rest| rest.trim_start_matches('+'));
        let exponent: usize = exponent[..digits_at(exponent)].parse().unwrap_or(0);
        let is_whole = fraction.trim_end_matches('0').len() <= exponent;
        decimal += usize::from(is_whole && !chained && !rest.starts_with(['x', 'X', 'b', 'o']));
        all += 1;
    }
    decimal >= 2 && 2 * decimal > all
}
