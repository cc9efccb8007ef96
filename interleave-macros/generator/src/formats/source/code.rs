//! Looking at tokens: their text, their groups, and the numbers that they spell.

use alloc::collections::BTreeMap;
use core::ops::Range;

use super::language::Language;
use super::tokens::{Lexeme, Token};
use crate::formats::numbers::{digits, whole_number};
use crate::formats::prelude::*;

/// No declaration is longer than this many tokens and groups, which keeps the reader linear.
pub(super) const REACH: usize = 48;

pub(super) struct Code<'a> {
    pub(super) text: &'a str,
    pub(super) language: Language,
    pub(super) tokens: Vec<Token>,
    /// The places of each word, in lower case where the language ignores that.
    mentions: BTreeMap<String, Vec<usize>>,
    /// Whether a leading 0 means octal: in C, unless a number such as `08` shows that it is padding.
    octal: bool,
}

impl<'a> Code<'a> {
    pub(super) fn new(text: &'a str, language: Language, tokens: Vec<Token>) -> Self {
        let is_padded = |token: &Token| {
            let number = &text.as_bytes()[token.start as usize..token.end as usize];
            matches!((token.kind, number), (Lexeme::Number, [b'0', b'0'..=b'9', ..]))
                && number.iter().any(|digit| matches!(digit, b'8' | b'9'))
        };
        let octal = language == Language::C && !tokens.iter().any(is_padded);
        let mut code = Self { text, language, octal, tokens, mentions: BTreeMap::new() };
        for at in 0..code.tokens.len() {
            if matches!(code.tokens[at].kind, Lexeme::Word) {
                code.mentions.entry(code.key(at)).or_default().push(at);
            }
        }
        code
    }

    fn key(&self, word: usize) -> String {
        let ignores_case = self.language.is_fortran() || self.language == Language::Vhdl;
        if ignores_case {
            self.spelling(word).to_ascii_lowercase()
        } else {
            self.spelling(word).into()
        }
    }

    /// Every place of the word that stands here.
    pub(super) fn mentions(&self, word: usize) -> &[usize] {
        self.mentions.get(&self.key(word)).map_or(&[], Vec::as_slice)
    }

    pub(super) fn each_word(&self) -> impl Iterator<Item = &[usize]> {
        self.mentions.values().map(Vec::as_slice)
    }

    pub(super) fn line(&self, at: usize) -> u32 {
        self.tokens.get(at).or(self.tokens.last()).map_or(1, |token| token.line)
    }

    /// The bracket that opens here, or 0.
    pub(super) fn bracket(&self, at: usize) -> u8 {
        if let Some(Lexeme::Open(bracket, _)) = self.kind(at) { bracket } else { 0 }
    }

    /// Whether a token stands here, with no separator or line break before it.
    pub(super) fn is_joined(&self, at: usize) -> bool {
        self.tokens.get(at).is_some_and(|token| token.after == 0 && !token.starts_line)
    }

    /// The token or group before this one.
    pub(super) fn previous(&self, at: usize) -> Option<usize> {
        Some(if let Lexeme::Close(open) = self.kind(at.checked_sub(1)?)? {
            open as usize
        } else {
            at - 1
        })
    }

    /// Whether the tokens from here on are these, with spaces between. `_` is any word or group.
    pub(super) fn spells(&self, mut at: usize, pattern: &str) -> bool {
        pattern.split(' ').all(|wanted| {
            let matches = self.spelling(at).eq_ignore_ascii_case(wanted)
                || (wanted == "_"
                    && (self.kind(at) == Some(Lexeme::Word) || self.bracket(at) != 0));
            at = self.next(at);
            matches
        })
    }

    /// The tokens from here to the end of the statement, item or line.
    pub(super) fn rest(&self, start: usize) -> Range<usize> {
        let goes_on = |&at: &usize| {
            at == start || (self.is_joined(at) && !matches!(self.kind(at), Some(Lexeme::Close(_))))
        };
        start
            ..self
                .outer(start..self.tokens.len())
                .take(REACH)
                .take_while(goes_on)
                .last()
                .map_or(start, |last| self.next(last))
    }

    /// Out of range, there is no token.
    #[inline(always)]
    pub(super) fn kind(&self, at: usize) -> Option<Lexeme> {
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

    /// Whether one of these words, with spaces between, stands here.
    pub(super) fn is_word(&self, at: usize, words: &str) -> bool {
        self.kind(at) == Some(Lexeme::Word)
            && words.split_whitespace().any(|word| self.spelling(at).eq_ignore_ascii_case(word))
    }

    /// The place after this token, or after the group that it opens.
    #[inline(always)]
    pub(super) fn next(&self, at: usize) -> usize {
        if let Some(Lexeme::Open(_, close)) = self.kind(at) {
            close as usize + 1
        } else {
            at.wrapping_add(1)
        }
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
                    (Lexeme::Number, Lexeme::Number) | (Lexeme::Open(b'[', _), Lexeme::Open(b'[', _))
                )
                // In a programming language, two strings side by side are one.
                || (self.language == Language::Unknown
                    && (tokens[at].kind, tokens[next].kind) == (Lexeme::Text, Lexeme::Text))
            {
                return next;
            }
            at = next;
        }
    }

    /// Whether this word is a type of numbers, or a conversion to one.
    pub(super) fn is_number_type(&self, at: usize) -> bool {
        const TYPES: &str = "int uint integer natural signed unsigned byte sbyte ubyte short ushort char uchar long ulong u i
            double single float to_signed to_unsigned conv_std_logic_vector std_logic_vector uint_least uint_fast";
        let word = self.spelling(at).to_ascii_lowercase();
        let stem = word
            .trim_end_matches("_t")
            .trim_end_matches("_c")
            .trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        self.kind(at) == Some(Lexeme::Word)
            && word.len() > 1
            && TYPES.split_whitespace().any(|known| known == stem)
    }

    /// The value of a whole number, bare or inside a conversion to a type.
    pub(super) fn number(&self, range: Range<usize>, radix: u32) -> Option<u32> {
        let at = range.start;
        let is_type = |at: usize| self.is_number_type(at);
        match (self.kind(at)?, range.len()) {
            (Lexeme::Number, 1) => self.literal(self.spelling(at), radix),
            (Lexeme::Text, 1) => whole_number(
                self.spelling(at),
                if self.language == Language::Vhdl { 2 } else { radix },
            ),
            (Lexeme::Word, 1) if radix == 16 => digits(self.spelling(at), 16),
            (Lexeme::Mark(b'+'), 2) => self.number(at + 1..range.end, radix),
            // VHDL's `x"0B"` and `5d"11"`.
            (Lexeme::Word | Lexeme::Number, 2) if self.kind(at + 1) == Some(Lexeme::Text) => {
                digits(
                    self.spelling(at + 1),
                    radix_of(
                        self.spelling(at).trim_start_matches(|digit: char| digit.is_ascii_digit()),
                    )?,
                )
            }
            (Lexeme::Number, 3) if self.is_word(at + 1, "as") => self.number(at..at + 1, radix),
            // `(uint8_t)3`.
            (Lexeme::Open(b'(', _), 4..=6)
                if self.next(at) + 1 == range.end && self.inside(at).all(is_type) =>
            {
                self.number(range.end - 1..range.end, radix)
            }
            // `np.uint8(3)`.
            (Lexeme::Word, 6) if self.kind(at + 1) == Some(Lexeme::Mark(b'.')) => {
                self.number(at + 2..range.end, radix)
            }
            // `uint8(3)` and `to_unsigned(3, 4)`.
            (Lexeme::Word, 4..=12) if self.next(at + 1) == range.end && is_type(at) => {
                let arguments = self.inside(at + 1);
                self.number(arguments.start..self.item_end(arguments.start, arguments.end), radix)
            }
            _ => None,
        }
    }

    fn literal(&self, word: &str, radix: u32) -> Option<u32> {
        if !self.octal && !self.language.is_fortran() {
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
        let word = if self.language.is_fortran() { word.split('_').next()? } else { word };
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
