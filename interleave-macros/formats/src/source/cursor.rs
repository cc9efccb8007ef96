//! Moving over tokens. A cursor may stand before the first or after the last, where it finds nothing.

use alloc::collections::BTreeMap;
use core::cmp::Ordering;
use core::iter::successors;
use core::ops::{Add, Sub};

use super::language::{Language, Syntax};
use super::tokens::{Lexeme, NOTHING, Token};
use crate::data::is_among;
use crate::prelude::*;

/// No declaration is longer than this many tokens and groups, which keeps the reader linear.
pub(super) const REACH: usize = 48;

pub(super) struct Code<'a> {
    pub(super) text: &'a str,
    pub(super) language: Language,
    tokens: Vec<Token>,
    /// The places of each word, in lower case where the language ignores that. With the mark `=`, `:` or `is`,
    /// they are those where it is defined so, which every array looks up.
    places: BTreeMap<(String, &'static str), Vec<isize>>,
    /// Whether a leading 0 means octal: in C, unless a number such as `08` shows that it is padding.
    pub(super) has_octal: bool,
}

impl<'a> Code<'a> {
    pub(super) fn new(text: &'a str, language: Language, tokens: Vec<Token>) -> Self {
        let is_padded = |token: &Token| {
            let number = &text.as_bytes()[token.start as usize..token.end as usize];
            matches!((token.kind, number), (Lexeme::Number, [b'0', b'0'..=b'9', ..]))
                && number.iter().any(|digit| matches!(digit, b'8' | b'9'))
        };
        let has_octal = language.syntax == Syntax::C && !tokens.iter().any(is_padded);
        let code = Self { text, language, has_octal, tokens, places: BTreeMap::new() };
        let mut places = BTreeMap::<_, Vec<_>>::new();
        for word in code.all().tokens().filter(|at| at.is_word()) {
            let mark = match (word + 1).kind() {
                Lexeme::Assign => Some("="),
                _ => [":", "is"].into_iter().find(|mark| (word + 1).is(mark)),
            };
            for mark in [""].into_iter().chain(mark) {
                places.entry((word.key(), mark)).or_default().push(word.at);
            }
        }
        Self { places, ..code }
    }

    pub(super) fn all(&self) -> Span<'_> {
        Cursor { code: self, at: 0 }.to(Cursor { code: self, at: self.tokens.len() as isize })
    }

    /// The first mention of each word.
    pub(super) fn words(&self) -> impl Iterator<Item = Cursor<'_>> {
        let mentions = self.places.iter().filter(|((_, mark), _)| mark.is_empty());
        mentions.map(|(_, places)| Cursor { code: self, at: places[0] })
    }
}

#[derive(Clone, Copy)]
pub(super) struct Cursor<'c> {
    pub(super) code: &'c Code<'c>,
    pub(super) at: isize,
}

impl Add<isize> for Cursor<'_> {
    type Output = Self;

    #[inline(always)]
    fn add(self, tokens: isize) -> Self {
        Self { at: self.at + tokens, ..self }
    }
}

impl Sub<isize> for Cursor<'_> {
    type Output = Self;

    fn sub(self, tokens: isize) -> Self {
        self + -tokens
    }
}

impl PartialEq for Cursor<'_> {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.at == other.at
    }
}

impl PartialOrd for Cursor<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.at.partial_cmp(&other.at)
    }
}

impl<'c> Cursor<'c> {
    #[inline(always)]
    pub(super) fn token(self) -> &'c Token {
        let (tokens, at) = (&*self.code.tokens, self.at as usize);
        if at < tokens.len() { &tokens[at] } else { &NOTHING }
    }

    #[inline(always)]
    pub(super) fn kind(self) -> Lexeme {
        self.token().kind
    }

    pub(super) fn syntax(self) -> Syntax {
        self.code.language.syntax
    }

    pub(super) fn text(self) -> &'c str {
        &self.code.text[self.token().start as usize..self.token().end as usize]
    }

    pub(super) fn line(self) -> u32 {
        let last = self.code.all().end - 1;
        if self.kind() == Lexeme::Nothing { last } else { self }.token().line
    }

    /// The `,` or `;` before the token, or 0.
    pub(super) fn separator(self) -> u8 {
        self.token().after
    }

    pub(super) fn starts_line(self) -> bool {
        self.token().starts_line
    }

    /// In a language whose statements end with their line.
    pub(super) fn starts_statement(self) -> bool {
        self.starts_line() || self.separator() == b';'
    }

    /// Whether a token stands here, with no separator or line break before it.
    pub(super) fn is_joined(self) -> bool {
        self.separator() == 0 && !self.starts_line()
    }

    /// The bracket that opens here, or 0.
    pub(super) fn bracket(self) -> u8 {
        if let Lexeme::Open(bracket, _) = self.kind() { bracket } else { 0 }
    }

    pub(super) fn is_close(self) -> bool {
        matches!(self.kind(), Lexeme::Close(_))
    }

    pub(super) fn is_word(self) -> bool {
        matches!(self.kind(), Lexeme::Word)
    }

    /// Whether this is the unwritten `=` after `#define NAME`.
    pub(super) fn is_define(self) -> bool {
        self.kind() == Lexeme::Assign && self.text().is_empty() && (self + 1).text() != "/"
    }

    /// Whether one of these words or marks, with spaces between, stands here.
    pub(super) fn is(self, choices: &str) -> bool {
        self.kind() != Lexeme::Text && is_among(self.text(), choices)
    }

    /// Whether the tokens from here on are these, with spaces between. `_` is any word or group.
    pub(super) fn spells(self, pattern: &str) -> bool {
        let matches = |(wanted, at): (&str, Self)| {
            at.is(wanted) || (wanted == "_" && (at.is_word() || at.bracket() != 0))
        };
        pattern.split(' ').zip(successors(Some(self), |at| Some(at.next()))).all(matches)
    }

    /// After this token, or after the group that it opens.
    #[inline(always)]
    pub(super) fn next(self) -> Self {
        let Lexeme::Open(_, close) = self.kind() else { return self + 1 };
        Self { at: close as isize + 1, ..self }
    }

    /// The token or group before this one.
    pub(super) fn previous(self) -> Self {
        let Lexeme::Close(open) = (self - 1).kind() else { return self - 1 };
        Self { at: open as isize, ..self }
    }

    /// The bracket around this token.
    pub(super) fn parent(self) -> Self {
        Self { at: self.token().parent as isize - 1, ..self }
    }

    /// The brackets around it, from the innermost.
    pub(super) fn ancestors(self) -> impl Iterator<Item = Self> {
        let parents = successors(Some(self.parent()), |at| Some(at.parent()));
        parents.take_while(|at| at.at >= 0).take(REACH)
    }

    /// This token and those after it, group by group, as far as a declaration may reach.
    pub(super) fn onward(self) -> impl Iterator<Item = Self> + Clone {
        self.to(self.code.all().end).outer().take(REACH)
    }

    /// The same backwards.
    pub(super) fn backward(self) -> impl Iterator<Item = Self> {
        successors(Some(self), |at| Some(at.previous())).take_while(|at| at.at >= 0).take(REACH)
    }

    /// What stands before it in a statement of C or Rust, backwards.
    pub(super) fn earlier(self) -> impl Iterator<Item = Self> {
        let is_own = |at: &Self| at.next().separator() != b';' && at.bracket() != b'{';
        self.previous().backward().take_while(is_own)
    }

    /// The tokens from here to the end of the statement, item or line.
    pub(super) fn rest(self) -> Span<'c> {
        let goes_on = |&at: &Self| at == self || (at.is_joined() && !at.is_close());
        self.to(self.onward().take_while(goes_on).last().map_or(self, Self::next))
    }

    #[inline(always)]
    pub(super) fn to(self, end: Self) -> Span<'c> {
        Span { start: self, end }
    }

    /// This token, or the group that it opens.
    pub(super) fn whole(self) -> Span<'c> {
        self.to(self.next())
    }

    /// What is inside the group that opens here.
    pub(super) fn inside(self) -> Span<'c> {
        (self + 1).to(self.next() - 1)
    }

    fn key(self) -> String {
        let text = self.text();
        if self.code.language.ignores_case { text.to_ascii_lowercase() } else { text.into() }
    }

    fn places(self, mark: &'static str) -> &'c [isize] {
        self.code.places.get(&(self.key(), mark)).map_or(&[], Vec::as_slice)
    }

    /// Every place of the word that stands here.
    pub(super) fn mentions(self) -> impl Iterator<Item = Self> + Clone {
        self.definitions("")
    }

    /// Those that this mark follows.
    pub(super) fn definitions(self, mark: &'static str) -> impl Iterator<Item = Self> + Clone {
        self.places(mark).iter().map(move |&at| Self { at, ..self })
    }

    /// What follows the mark in the last of those up to here.
    pub(super) fn defined(self, mark: &'static str) -> Option<Self> {
        let places = self.places(mark);
        let last = places[..places.partition_point(|&at| at <= self.at)].last()?;
        Some(Self { at: last + 2, ..self })
    }

    /// For a message.
    pub(super) fn quoted(self) -> String {
        format!("{:?}", format!("{:.60}", self.text()))
    }
}

/// The tokens from `start` up to `end`.
#[derive(Clone, Copy)]
pub(super) struct Span<'c> {
    pub(super) start: Cursor<'c>,
    pub(super) end: Cursor<'c>,
}

impl<'c> Span<'c> {
    #[inline(always)]
    pub(super) fn len(self) -> isize {
        self.end.at - self.start.at
    }

    pub(super) fn is_empty(self) -> bool {
        self.len() <= 0
    }

    pub(super) fn text(self) -> &'c str {
        let (start, end) = (self.start.token().start, (self.end - 1).token().end);
        if self.is_empty() { "" } else { &self.start.code.text[start as usize..end as usize] }
    }

    pub(super) fn tokens(self) -> impl DoubleEndedIterator<Item = Cursor<'c>> + Clone {
        (0..self.len()).map(move |offset| self.start + offset)
    }

    /// The tokens that are not inside a group.
    pub(super) fn outer(self) -> impl Iterator<Item = Cursor<'c>> + Clone {
        successors(Some(self.start), |at| Some(at.next())).take_while(move |at| at.at < self.end.at)
    }

    /// The first outer token after this separator.
    pub(super) fn after(self, separator: u8) -> Option<Cursor<'c>> {
        self.outer().find(|at| at.separator() == separator)
    }

    /// Each item ends at a separator, or between two numbers or two lists.
    pub(super) fn items(self) -> impl Iterator<Item = Self> {
        // In a programming language, two strings side by side are one.
        let (mut start, splits_text) = (self.start, !self.start.code.language.is_known());
        core::iter::from_fn(move || {
            let (first, mut is_over) = (start, start.at >= self.end.at);
            while !is_over {
                let last = start.kind();
                start = start.next();
                let is_next = match (last, start.kind()) {
                    (Lexeme::Open(b'[', _), Lexeme::Open(b'[', _)) => true,
                    (Lexeme::Number, Lexeme::Number) => true,
                    (Lexeme::Text, Lexeme::Text) => splits_text,
                    _ => false,
                };
                is_over = is_next || start.at >= self.end.at || start.token().after != 0;
            }
            if first.at < start.at { Some(first.to(start)) } else { None }
        })
    }
}
