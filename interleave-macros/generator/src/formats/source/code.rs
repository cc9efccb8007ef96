//! Looking at tokens: their text, their groups, and the numbers that they spell.

use core::ops::Range;

use super::dialect::Dialect;
use super::tokens::{Kind, Token};
use crate::formats::numbers::{digits, whole_number};
use crate::prelude::*;

pub(super) struct Code<'a> {
    pub(super) text: &'a str,
    pub(super) dialect: Dialect,
    pub(super) tokens: Vec<Token>,
    /// Whether a leading 0 means octal: in C, unless a number such as `08` shows that it is padding.
    octal: bool,
}

impl<'a> Code<'a> {
    pub(super) fn new(text: &'a str, dialect: Dialect, tokens: Vec<Token>) -> Self {
        let is_padded = |token: &Token| {
            let number = &text.as_bytes()[token.start as usize..token.end as usize];
            matches!((token.kind, number), (Kind::Number, [b'0', b'0'..=b'9', ..]))
                && number.iter().any(|digit| matches!(digit, b'8' | b'9'))
        };
        Self {
            text,
            dialect,
            octal: dialect == Dialect::C && !tokens.iter().any(is_padded),
            tokens,
        }
    }

    /// Out of range, there is no token.
    #[inline(always)]
    pub(super) fn kind(&self, at: usize) -> Option<Kind> {
        let tokens = &self.tokens[..];
        if at < tokens.len() { Some(tokens[at].kind) } else { None }
    }

    pub(super) fn spelling(&self, at: usize) -> &'a str {
        self.tokens.get(at).map_or("", |token| &self.text[token.start as usize..token.end as usize])
    }

    /// The text of several tokens.
    pub(super) fn source(&self, range: Range<usize>) -> &'a str {
        &self.text[self.tokens[range.start].start as usize..self.tokens[range.end - 1].end as usize]
    }

    pub(super) fn is_word(&self, at: usize, word: &str) -> bool {
        self.kind(at) == Some(Kind::Word) && self.spelling(at).eq_ignore_ascii_case(word)
    }

    /// The place after this token, or after the group that it opens.
    #[inline(always)]
    pub(super) fn next(&self, at: usize) -> usize {
        if let Some(Kind::Open(_, close)) = self.kind(at) { close as usize + 1 } else { at + 1 }
    }

    /// What is inside the group that opens here.
    pub(super) fn inside(&self, open: usize) -> Range<usize> {
        open + 1..self.next(open) - 1
    }

    /// The tokens of a range that are not inside a group of it.
    pub(super) fn outer(&self, range: Range<usize>) -> impl Iterator<Item = usize> + Clone {
        core::iter::successors(Some(range.start), |&at| Some(self.next(at)))
            .take_while(move |&at| at < range.end)
    }

    /// Where the item that starts here ends: at a separator, or between two numbers or two lists.
    pub(super) fn item_end(&self, mut at: usize, end: usize) -> usize {
        let tokens = &self.tokens[..];
        loop {
            let next = self.next(at);
            if next >= end
                || tokens[next].after != 0
                || matches!(
                    (tokens[at].kind, tokens[next].kind),
                    (Kind::Number, Kind::Number) | (Kind::Open(b'[', _), Kind::Open(b'[', _))
                )
                // In a programming language, two strings side by side are one.
                || (self.dialect == Dialect::Unknown
                    && (tokens[at].kind, tokens[next].kind) == (Kind::Text, Kind::Text))
            {
                return next;
            }
            at = next;
        }
    }

    /// The value of a whole number, bare or inside a conversion to a type.
    pub(super) fn number(&self, range: Range<usize>, radix: u32) -> Option<u32> {
        let at = range.start;
        let is_type = |at: usize| {
            let word = self.spelling(at).to_ascii_lowercase();
            ["int", "signed", "byte", "short", "char", "long", "logic_vector"]
                .iter()
                .any(|part| word.contains(part))
                || matches!(word.as_str(), "u8" | "u16" | "u32")
        };
        match (self.kind(at)?, range.len()) {
            (Kind::Number, 1) => self.literal(self.spelling(at), radix),
            (Kind::Text, 1) => whole_number(
                self.spelling(at),
                if self.dialect == Dialect::Vhdl { 2 } else { radix },
            ),
            (Kind::Word, 1) if radix == 16 => digits(self.spelling(at), 16),
            (Kind::Mark(b'+'), 2) => self.number(at + 1..range.end, radix),
            // VHDL's `x"0B"` and `5d"11"`.
            (Kind::Word | Kind::Number, 2) if self.kind(at + 1) == Some(Kind::Text) => digits(
                self.spelling(at + 1),
                radix_of(
                    self.spelling(at).trim_start_matches(|digit: char| digit.is_ascii_digit()),
                )?,
            ),
            (Kind::Number, 3) if self.is_word(at + 1, "as") => self.number(at..at + 1, radix),
            // `(uint8_t)3`.
            (Kind::Open(b'(', _), 4..=6)
                if self.next(at) + 1 == range.end && self.inside(at).all(is_type) =>
            {
                self.number(range.end - 1..range.end, radix)
            }
            // `np.uint8(3)`.
            (Kind::Word, 6) if self.kind(at + 1) == Some(Kind::Mark(b'.')) => {
                self.number(at + 2..range.end, radix)
            }
            // `uint8(3)` and `to_unsigned(3, 4)`.
            (Kind::Word, 4..=12) if self.next(at + 1) == range.end && is_type(at) => {
                let arguments = self.inside(at + 1);
                self.number(arguments.start..self.item_end(arguments.start, arguments.end), radix)
            }
            _ => None,
        }
    }

    fn literal(&self, word: &str, radix: u32) -> Option<u32> {
        if !self.octal && !self.dialect.is_fortran() {
            if let value @ Some(_) = whole_number(word, radix) {
                return value;
            }
        }
        if let Some((width, based)) =
            word.split_once('\'').filter(|(_, based)| based.starts_with(char::is_alphabetic))
        {
            // Verilog drops the bits that do not fit the width.
            let (base, value) = based.trim_start_matches(['s', 'S']).split_at_checked(1)?;
            let fits = |value: &u32| {
                width
                    .parse()
                    .map_or(width.is_empty(), |width| value.checked_shr(width).unwrap_or(0) == 0)
            };
            return digits(value, radix_of(base)?).filter(fits);
        }
        if let Some((base, value)) = word.strip_suffix('#').and_then(|based| based.split_once('#'))
        {
            return digits(value, base.parse().ok().filter(|base| (2..=16).contains(base))?);
        }
        // Fortran puts a kind after `_`, and C++ has `'` between thousands.
        let word = if self.dialect.is_fortran() { word.split('_').next()? } else { word };
        match word.as_bytes() {
            [b'0', b'0'..=b'9', ..] if self.octal && radix == 10 => {
                digits(word.trim_end_matches(['u', 'U', 'l', 'L']), 8)
            }
            _ => whole_number(word, radix).or_else(|| whole_number(&word.replace('\'', ""), radix)),
        }
    }
}

fn radix_of(letter: &str) -> Option<u32> {
    match letter.to_ascii_lowercase().trim_start_matches('u') {
        "b" => Some(2),
        "o" => Some(8),
        "d" => Some(10),
        "h" | "x" => Some(16),
        _ => None,
    }
}
