//! The ways in which a whole number is spelt.

use crate::prelude::*;

/// The value of a word, with bare digits in `radix`.
pub(super) fn whole_number(word: &str, radix: u32) -> Option<u32> {
    let (bytes, mut value, mut at) = (word.as_bytes(), 0, 0);
    // The usual case, kept quick.
    while at < bytes.len() && at < 9 && bytes[at].is_ascii_digit() {
        (value, at) = (10 * value + (bytes[at] - b'0') as u32, at + 1);
    }
    if radix == 10 && at > 0 && at == bytes.len() {
        return Some(value);
    }
    let word = word.strip_prefix('+').unwrap_or(word).to_ascii_lowercase();
    if radix != 10 && !word.starts_with("0x") {
        return digits(&word, radix);
    }
    decimal_or_prefixed(&word)
}

/// Digits alone, with any underscores between them.
pub(super) fn digits(word: &str, radix: u32) -> Option<u32> {
    word.starts_with(|first: char| first.is_digit(radix))
        .then(|| u32::from_str_radix(&word.replace('_', ""), radix).ok())?
}

fn decimal_or_prefixed(word: &str) -> Option<u32> {
    if !word.starts_with(|first: char| first.is_ascii_digit()) {
        return None;
    }
    let word = word.replace('_', "");
    let types = ["usize", "isize", "u8", "u16", "u32", "u64", "i8", "i16", "i32", "i64"];
    let digits = types.iter().find_map(|name| word.strip_suffix(name));
    let digits = digits.unwrap_or_else(|| word.trim_end_matches(['u', 'l']));
    for (prefix, radix) in [("0x", 16), ("0o", 8), ("0b", 2)] {
        if let Some(digits) = digits.strip_prefix(prefix) {
            return u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'));
        }
    }
    let digits =
        ["f32", "f64", "f"].iter().find_map(|name| digits.strip_suffix(name)).unwrap_or(digits);
    let (mantissa, exponent) = digits.split_once('e').unwrap_or((digits, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    // In integers, so that a value a hair from whole is refused and never rounded.
    let joined = format!("{whole}{fraction}");
    let significant = joined.trim_end_matches('0');
    let zeros =
        i64::from(exponent.parse::<i32>().ok()?) + whole.len() as i64 - significant.len() as i64;
    if significant.is_empty() {
        return Some(0);
    }
    significant.parse::<u32>().ok()?.checked_mul(10u32.checked_pow(zeros.try_into().ok()?)?)
}
