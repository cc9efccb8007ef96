//! From text to numbers, words and brackets. Comments and separators are dropped.

use crate::data::{Entry, is_among, not_an_entry};
use crate::decode::{MAX_TOKENS, NO_BREAK_SPACE, TOO_MANY_TOKENS, not_text};
use crate::numbers::{digits, whole_number};
use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Piece {
    Number(u32),
    /// Meant as a number, but not a whole one that fits.
    Malformed,
    Word,
    /// `@10` in a memory file.
    Address(u32),
    /// A line such as `#if`, which may switch entries off.
    Directive,
    Open,
    Close,
    Equals,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub(super) kind: Piece,
    pub(super) line: u32,
    pub(super) start: u32,
}

impl Token {
    #[inline(always)]
    pub(super) fn entry(&self) -> Option<Entry> {
        let Piece::Number(value) = self.kind else { return None };
        Some(Entry { value, line: self.line })
    }

    /// Whether it is meant as a number of any kind.
    #[inline(always)]
    pub(super) fn is_numeric(&self) -> bool {
        matches!(self.kind, Piece::Number(_) | Piece::Malformed | Piece::Address(_))
    }
}

pub(super) struct Scanned<'a> {
    pub(super) text: &'a str,
    pub(super) tokens: Vec<Token>,
    pub(super) has_comments: bool,
    /// The lines that hold more than decimal digits and whitespace, rising.
    pub(super) punctuated: Vec<u32>,
}

impl Scanned<'_> {
    /// A word as the file has it.
    pub(super) fn spelling(&self, token: &Token) -> &str {
        let start = token.start as usize;
        &self.text[start..word_end(self.text.as_bytes(), start)]
    }

    pub(super) fn not_an_entry(&self, token: &Token) -> Refusal {
        not_an_entry(token.line, self.spelling(token))
    }
}

pub(super) fn scan(text: &str, radix: u32) -> Result<Scanned<'_>> {
    let bytes = text.as_bytes();
    let mut scanned =
        Scanned { text, tokens: Vec::new(), has_comments: false, punctuated: Vec::new() };
    // Comments are stepped through, not jumped over, so that their lines are counted.
    let (mut at, mut line, mut last_punctuated, mut comment_end) = (0, 1, 0, 0);
    while at < bytes.len() {
        let (byte, start) = (bytes[at], at);
        at += 1;
        line += (byte == b'\n') as u32;
        let is_blank = matches!(byte, b' ' | b'\t'..=0x0C | 0x1A) || byte == NO_BREAK_SPACE as u8;
        if start < comment_end || is_blank {
            continue;
        }
        if scanned.tokens.len() > MAX_TOKENS {
            return Err(fault(line, TOO_MANY_TOKENS));
        }
        let mut push = |kind| scanned.tokens.push(Token { kind, line, start: start as u32 });
        if let (10, Some((value, end))) = (radix, decimal(bytes, start)) {
            push(Piece::Number(value));
            at = end;
            continue;
        }
        if let Some(end) = end_of_comment(text, start, line)? {
            if is_directive(&text[start..end]) {
                push(Piece::Directive);
            }
            (comment_end, scanned.has_comments) = (end, true);
            continue;
        }
        match byte {
            ..b' ' => return Err(not_text(line, byte)),
            b'[' | b'(' | b'{' => push(Piece::Open),
            b']' | b')' | b'}' => push(Piece::Close),
            b'=' => push(Piece::Equals),
            _ if is_separator(byte) => {}
            _ => {
                at = word_end(bytes, start);
                if !is_decoration(text, start, at) {
                    push(classify(&text[start..at], radix));
                }
            }
        }
        if last_punctuated != line {
            scanned.punctuated.push(line);
            last_punctuated = line;
        }
    }
    Ok(scanned)
}

/// What programs and spreadsheets write where a value is missing.
const MISSING: &str = "nan -nan na n/a null none nil inf -inf - ? ...";

fn classify(word: &str, radix: u32) -> Piece {
    if let Some(value) = whole_number(word, radix) {
        return Piece::Number(value);
    }
    if let Some(address) = word.strip_prefix('@').and_then(|address| digits(address, 16)) {
        return Piece::Address(address);
    }
    let unsigned = word.trim_start_matches(['+', '-', '.']);
    // Dates, versions and names such as 3GPP start with a digit too.
    let letters = unsigned.matches(char::is_alphabetic).count();
    let named = letters > 1 && !matches!(unsigned.get(..2), Some("0x" | "0X"));
    let dated = letters == 0 && unsigned.matches(['-', '/', '.']).count() > 1;
    let numeric = unsigned.starts_with(|first: char| first.is_ascii_digit()) && !named && !dated;
    let missing = is_among(word, MISSING) || word.starts_with('#');
    if numeric || missing { Piece::Malformed } else { Piece::Word }
}

#[inline(always)]
fn is_separator(byte: u8) -> bool {
    matches!(
        byte,
        0..=b' ' | b',' | b';' | b':' | b'|' | b'"' | b'\'' | b'`' | b'&' | b'\\' | b'<' | b'>'
    )
}

#[inline(always)]
fn ends_word(bytes: &[u8], at: usize) -> bool {
    at == bytes.len()
        || is_separator(bytes[at])
        || matches!(bytes[at], b'[' | b'(' | b'{' | b']' | b')' | b'}' | b'=' | b'#')
        || matches!(bytes[at..], [b'/', b'/' | b'*', ..] | [b'-', b'>', ..])
}

fn word_end(bytes: &[u8], start: usize) -> usize {
    let mut end = start + 1;
    while !ends_word(bytes, end) {
        end += 1;
    }
    end
}

/// The usual case, kept quick: a few digits and nothing else.
fn decimal(bytes: &[u8], start: usize) -> Option<(u32, usize)> {
    let (mut value, mut end) = (0, start);
    while end < bytes.len() && end < start + 9 && bytes[end].is_ascii_digit() {
        value = value * 10 + (bytes[end] - b'0') as u32;
        end += 1;
    }
    if end > start && ends_word(bytes, end) { Some((value, end)) } else { None }
}

const SPREADSHEET_ERRORS: &str = "#N/A #REF! #VALUE! #DIV/0! #NUM! #NAME? #NULL!";

/// Where the comment that starts here ends, if one does.
fn end_of_comment(text: &str, start: usize, line: u32) -> Result<Option<usize>> {
    if !matches!(text.as_bytes()[start], b'#' | b'%' | b'/') {
        return Ok(None);
    }
    let rest = &text[start..];
    let len = if let Some(inside) = rest.strip_prefix("/*") {
        inside.find("*/").ok_or_else(|| fault(line, "this comment is never closed"))? + 4
    } else if rest.starts_with("#[") {
        rest.find([']', '\n']).map_or(rest.len(), |end| end + 1)
    } else if (rest.starts_with('/') && !rest.starts_with("//"))
        || SPREADSHEET_ERRORS.split(' ').any(|error| rest.starts_with(error))
    {
        return Ok(None);
    } else {
        rest.find('\n').unwrap_or(rest.len())
    };
    Ok(Some(start + len))
}

fn is_directive(comment: &str) -> bool {
    let name = comment.split([' ', '\t', '(']).next().unwrap_or_default();
    matches!(name, "#if" | "#ifdef" | "#ifndef" | "#elif" | "#else" | "#endif" | "#include")
}

/// Rules, arrows, list bullets and MATLAB's mark for a continued line.
fn is_decoration(text: &str, start: usize, end: usize) -> bool {
    let first =
        text[..start].trim_end_matches([' ', '\t']).bytes().last().is_none_or(|byte| byte == b'\n');
    let after = text[end..].trim_start_matches([' ', '\t']);
    let last = after.is_empty() || after.starts_with('\n');
    match &text[start..end] {
        "-" | "*" | "•" => after.starts_with('>') || (first && !last),
        "..." => last && !first,
        word => word.len() > 1 && word.bytes().all(|byte| b"-+_*~".contains(&byte)),
    }
}
