//! A position in a list of tokens.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use crate::error::Error;

#[derive(Clone)]
pub(crate) struct Cursor {
    /// What is left, last token first.
    rest: Vec<TokenTree>,
    /// The token last taken, which errors at the end of the input point to.
    last: Span,
}

impl Cursor {
    pub(crate) fn new(tokens: TokenStream, span: Span) -> Self {
        let mut rest: Vec<TokenTree> = tokens.into_iter().collect();
        rest.reverse();
        Self { rest, last: span }
    }

    pub(crate) fn inside(group: &Group) -> Self {
        Self::new(group.stream(), group.span())
    }

    /// The next token, looking into invisible groups.
    pub(crate) fn peek(&mut self) -> Option<&TokenTree> {
        while let Some(TokenTree::Group(group)) = self.rest.last() {
            if group.delimiter() != Delimiter::None {
                break;
            }
            let inner = Self::inside(group).rest;
            self.rest.pop();
            self.rest.extend(inner);
        }
        self.rest.last()
    }

    pub(crate) fn take(&mut self) -> Option<TokenTree> {
        self.rest.pop().inspect(|token| self.last = token.span())
    }

    pub(crate) fn last_span(&self) -> Span {
        self.last
    }

    pub(crate) fn next_span(&self) -> Span {
        self.rest.last().map_or(self.last, TokenTree::span)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    pub(crate) fn sees(&self, punctuation: &str) -> bool {
        let is = |(wanted, token): (char, &TokenTree)| matches!(token, TokenTree::Punct(found) if found.as_char() == wanted);
        self.rest.len() >= punctuation.len()
            && punctuation.chars().zip(self.rest.iter().rev()).all(is)
    }

    pub(crate) fn eat(&mut self, punctuation: &str) -> bool {
        let seen = self.sees(punctuation);
        if seen {
            punctuation.chars().for_each(|_| drop(self.take()));
        }
        seen
    }

    pub(crate) fn ident(&mut self) -> Option<Ident> {
        let Some(TokenTree::Ident(ident)) = self.peek().cloned() else { return None };
        self.take().map(|_| ident)
    }

    pub(crate) fn sees_keyword(&mut self, keyword: &str) -> bool {
        matches!(self.peek(), Some(TokenTree::Ident(ident)) if ident == keyword)
    }

    pub(crate) fn keyword(&mut self, keyword: &str) -> Option<Ident> {
        self.sees_keyword(keyword).then(|| self.ident()).flatten()
    }

    pub(crate) fn group(&mut self, delimiter: Delimiter) -> Option<Group> {
        let Some(TokenTree::Group(group)) = self.rest.last() else { return None };
        let group = (group.delimiter() == delimiter).then(|| group.clone())?;
        self.take().map(|_| group)
    }

    /// Takes the tokens up to the next `separator`, and drops that.
    pub(crate) fn until(&mut self, separator: &str) -> Self {
        let (first, mut tokens) = (self.next_span(), TokenStream::new());
        while !self.is_empty() && !self.eat(separator) {
            tokens.extend(self.take());
        }
        Self::new(tokens, first)
    }

    pub(crate) fn into_tokens(self) -> TokenStream {
        self.rest.into_iter().rev().collect()
    }

    pub(crate) fn expected(&self, what: &str) -> Error {
        let found = match self.rest.last() {
            None => return Error::new(self.last, format!("expected {what} after this")),
            Some(TokenTree::Group(_)) => "brackets".into(),
            Some(token) => format!("`{}`", token.to_string().chars().take(40).collect::<String>()),
        };
        Error::new(self.next_span(), format!("expected {what}, but found {found}"))
    }
}
