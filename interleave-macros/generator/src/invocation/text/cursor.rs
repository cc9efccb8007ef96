//! A position in a list of tokens.

use core::ops::Range;

use super::Located;
use super::lexer::{Kind, Token};
use crate::prelude::*;

pub(super) struct Cursor<'a> {
    text: &'a str,
    rest: &'a [Token],
    /// The token last taken, which errors at the end of the input point to.
    pub(super) last: Range<usize>,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str, tokens: &'a [Token]) -> Self {
        Self { text, rest: tokens, last: 0..text.len() }
    }

    pub(super) fn peek(&self) -> Option<&'a Kind> {
        self.rest.first().map(|token| &token.kind)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    /// The next token; for a bracket, all up to its partner.
    pub(super) fn next_range(&self) -> Range<usize> {
        match self.rest.first() {
            Some(Token { kind: Kind::Open(_, len), range }) => {
                range.start..self.rest[*len].range.end
            }
            Some(token) => token.range.clone(),
            None => self.last.clone(),
        }
    }

    /// From the byte `start` to the end of the token last taken.
    pub(super) fn since(&self, start: usize) -> Range<usize> {
        start..self.last.end
    }

    pub(super) fn skip(&mut self) {
        self.last = self.next_range();
        let inside = if let Some(Kind::Open(_, len)) = self.peek() { *len } else { 0 };
        self.rest = self.rest.get(1 + inside..).unwrap_or_default();
    }

    /// Whether these ASCII marks come next.
    pub(super) fn sees(&self, marks: &str) -> bool {
        let (marks, mut i) = (marks.as_bytes(), 0);
        while i < marks.len()
            && i < self.rest.len()
            && matches!(self.rest[i].kind, Kind::Mark(found) if found == marks[i] as char)
        {
            i += 1;
        }
        i == marks.len()
    }

    pub(super) fn eat(&mut self, marks: &str) -> bool {
        let seen = self.sees(marks);
        if seen {
            marks.bytes().for_each(|_| self.skip());
        }
        seen
    }

    pub(super) fn name(&mut self) -> Option<&'a str> {
        matches!(self.peek(), Some(Kind::Name)).then(|| {
            self.skip();
            &self.text[self.last.clone()]
        })
    }

    /// Takes a pair of these brackets, and gives what is inside.
    pub(super) fn group(&mut self, bracket: char) -> Option<Self> {
        let inside = match self.peek()? {
            Kind::Open(found, len) if *found == bracket => &self.rest[1..*len],
            _ => return None,
        };
        self.skip();
        Some(Self { text: self.text, rest: inside, last: self.last.clone() })
    }

    pub(super) fn expected(&self, what: &str) -> Located {
        let message = match self.peek() {
            None => format!("expected {what} after this"),
            Some(Kind::Open(..)) => format!("expected {what}, but found brackets"),
            Some(_) => {
                let found: String = self.text[self.next_range()].chars().take(40).collect();
                format!("expected {what}, but found `{found}`")
            }
        };
        Located::new(self.next_range(), message)
    }
}
