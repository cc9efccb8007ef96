//! From a file's bytes to text whose digits and punctuation are ASCII.

use crate::prelude::*;

/// The largest file that is read.
pub const MAX_FILE_BYTES: u64 = 64 << 20;

/// More than a table and its index can have within the limit on a file's size.
pub(super) const MAX_TOKENS: usize = 20 << 20;
pub(super) const TOO_MANY_TOKENS: &str = "the file holds too much to be one table";

pub(super) fn not_text(line: u32, byte: u8) -> Refusal {
    fault(line, format!("byte {byte:#04x} is not text")).help("save the table as text or CSV")
}

/// Every line of the result ends in a line feed, whatever the file had.
pub(super) fn text(bytes: &[u8]) -> Result<String> {
    let unmarked = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes);
    let text = match (wide_encoding(bytes), core::str::from_utf8(bytes)) {
        (Some((width, big_endian)), _) => wide(bytes, width, big_endian)?,
        (None, Ok(text)) => text.into(),
        // Legacy code pages agree on ASCII, and whatever else they hold is part of some word.
        (None, Err(_)) => unmarked.iter().map(|&byte| legacy(byte)).collect(),
    };
    let text = if text.is_ascii() { text } else { text.chars().filter_map(plain).collect() };
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

/// The width and byte order of UTF-16 or UTF-32: from a byte-order mark, or from where zeros stand.
fn wide_encoding(bytes: &[u8]) -> Option<(usize, bool)> {
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |offset| head.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=255, 0, 0, 0, ..] => Some((4, false)),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=255, ..] => Some((4, true)),
        [0xFF, 0xFE, ..] => Some((2, false)),
        [0xFE, 0xFF, ..] => Some((2, true)),
        _ if 4 * zeros(1) > head.len() => Some((2, false)),
        _ => (4 * zeros(0) > head.len()).then_some((2, true)),
    }
}

fn wide(bytes: &[u8], width: usize, big_endian: bool) -> Result<String> {
    if bytes.len() % width != 0 {
        let cause = format!("it looks like UTF-{}, but ends within a character", 8 * width);
        return Err(Refusal::new(cause));
    }
    let push = |unit: u32, &byte: &u8| unit << 8 | u32::from(byte);
    let unit = |bytes: &[u8]| {
        if big_endian { bytes.iter().fold(0, push) } else { bytes.iter().rev().fold(0, push) }
    };
    // Surrogates stand only for characters of words, which need not survive.
    let character = |bytes| char::from_u32(unit(bytes)).unwrap_or(char::REPLACEMENT_CHARACTER);
    Ok(bytes.chunks(width).map(character).collect())
}

fn legacy(byte: u8) -> char {
    match byte {
        0x91..=0x94 => '"',
        0x80..=0x9F => char::REPLACEMENT_CHARACTER,
        _ => byte.into(),
    }
}

/// A no-break space stays apart from other spaces, since it may mark thousands.
pub(super) const NO_BREAK_SPACE: char = '\u{1F}';

fn plain(character: char) -> Option<char> {
    Some(match character {
        '\u{FEFF}' | '\u{200B}'..='\u{200F}' | '\u{2060}' => return None,
        '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '\u{A0}' | '\u{2009}' | '\u{202F}' => NO_BREAK_SPACE,
        '‘' | '’' => '\'',
        '“' | '”' | '„' | '«' | '»' => '"',
        '−' | '–' | '—' => '-',
        '、' | '،' | '→' | '↦' => ',',
        '\u{FF01}'..='\u{FF5E}' => char::from_u32(u32::from(character) - 0xFEE0)?,
        _ if !character.is_ascii() && character.is_whitespace() => ' ',
        _ => character,
    })
}
