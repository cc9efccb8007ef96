//! From text to tokens, as Rust would cut it.

use core::ops::Range;

use super::{Located, Parse};
use crate::prelude::*;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Integer(i128),
    Text(String),
    /// A bracket, and how many tokens follow up to its partner, that included.
    Open(char, usize),
    Close,
    Mark(char),
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    pub(super) range: Range<usize>,
}

const NEITHER: &str = "the literals here are integers and strings, but this is neither";

pub(super) fn tokens(text: &str) -> Parse<Vec<Token>> {
    let (mut tokens, mut open, mut start): (Vec<Token>, Vec<(usize, char)>, _) =
        (Vec::new(), Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let (rest, one) = (&text[start..], first.len_utf8());
        let (len, kind) = match first {
            _ if first.is_whitespace() => {
                start += one;
                continue;
            }
            '0'..='9' => number(rest),
            '"' => string(rest),
            'r' if rest[1..].trim_start_matches('#').starts_with('"') => raw_string(rest),
            'b' | 'c' if rest[1..].trim_start_matches(['r', '#']).starts_with(['"', '\'']) => {
                (one, Err(NEITHER))
            }
            '\'' if rest[1..].starts_with(|next: char| next != ' ') => (one, Err(NEITHER)),
            '(' | '[' | '{' => {
                open.push((tokens.len(), first));
                (one, Ok(Kind::Open(first, 0)))
            }
            ')' | ']' | '}' => match open.pop() {
                Some((at, bracket))
                    if matches!((bracket, first), ('(', ')') | ('[', ']') | ('{', '}')) =>
                {
                    tokens[at].kind = Kind::Open(bracket, tokens.len() - at);
                    (one, Ok(Kind::Close))
                }
                _ => (one, Err("this bracket closes nothing")),
            },
            _ if is_in_name(first) => (name_len(rest), Ok(Kind::Name)),
            _ => (one, Ok(Kind::Mark(first))),
        };
        let range = start..start + len;
        start = range.end;
        tokens
            .push(Token { kind: kind.map_err(|cause| Located::new(range.clone(), cause))?, range });
    }
    match open.pop() {
        Some((at, _)) => {
            Err(Located::new(tokens[at].range.clone(), "this bracket is never closed"))
        }
        None => Ok(tokens),
    }
}

/// A token's length, and what it is or why it is refused.
type Lexed = (usize, core::result::Result<Kind, &'static str>);

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn name_len(text: &str) -> usize {
    text.find(|character| !is_in_name(character)).unwrap_or(text.len())
}

fn number(text: &str) -> Lexed {
    const SUFFIXES: [&str; 13] = [
        "", "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32", "i64", "i128", "isize",
    ];
    let bytes = text.as_bytes();
    let (radix, first) = match bytes {
        [b'0', b'x', ..] => (16, 2),
        [b'0', b'o', ..] => (8, 2),
        [b'0', b'b', ..] => (2, 2),
        _ => (10, 0),
    };
    let (mut value, mut end) = (Some(0i128), first);
    while end < bytes.len() {
        match char::from(bytes[end]).to_digit(radix) {
            Some(digit) => {
                value = value
                    .and_then(|value| value.checked_mul(radix.into())?.checked_add(digit.into()))
            }
            None if bytes[end] == b'_' => {}
            None => break,
        }
        end += 1;
    }
    let suffix = &text[end..end + name_len(&text[end..])];
    let len = end + suffix.len();
    // As in Rust, a point belongs to the number unless a method or a range follows.
    let fraction = text[len..]
        .strip_prefix('.')
        .filter(|rest| !rest.starts_with(|next: char| next == '.' || next.is_alphabetic()));
    match fraction {
        Some(rest) => (len + 1 + name_len(rest), Err(NEITHER)),
        None if end == first || !SUFFIXES.contains(&suffix) => (len, Err(NEITHER)),
        None => (len, value.map(Kind::Integer).ok_or("this integer overflows 128 bits")),
    }
}

const UNCLOSED: &str = "this string is never closed";

fn raw_string(text: &str) -> Lexed {
    let hashes = &text[1..text.len() - text[1..].trim_start_matches('#').len()];
    match text[hashes.len() + 2..].split_once(&format!("\"{hashes}")) {
        Some((inside, _)) => (inside.len() + 2 * hashes.len() + 3, Ok(Kind::Text(inside.into()))),
        None => (text.len(), Err(UNCLOSED)),
    }
}

fn string(text: &str) -> Lexed {
    let (mut value, mut rest) = (String::new(), &text[1..]);
    while let Some(stop) = rest.find(['"', '\\']) {
        value += &rest[..stop];
        let (closes, after) = (rest[stop..].starts_with('"'), &rest[stop + 1..]);
        let len = text.len() - after.len();
        if closes {
            return (len, Ok(Kind::Text(value)));
        }
        let Some((character, after)) = escape(after) else {
            return (len, Err("this is no escape of Rust's: write a backslash as `\\\\`"));
        };
        value.extend(character);
        rest = after;
    }
    (text.len(), Err(UNCLOSED))
}

/// What follows a backslash: the character meant, if any, and the rest of the text.
fn escape(text: &str) -> Option<(Option<char>, &str)> {
    let (first, rest) = text.split_at_checked(1)?;
    let (code, rest) = match first {
        "\n" | "\r" => return Some((None, rest.trim_start_matches([' ', '\t', '\n', '\r']))),
        "n" => ("a", rest),
        "r" => ("d", rest),
        "t" => ("9", rest),
        "0" => ("0", rest),
        "\\" | "\"" | "'" => return Some((first.chars().next(), rest)),
        "x" => rest.split_at_checked(2)?,
        "u" => rest.strip_prefix('{')?.split_once('}')?,
        _ => return None,
    };
    Some((Some(char::from_u32(u32::from_str_radix(&code.replace('_', ""), 16).ok()?)?), rest))
}
