//! An invocation's tokens as text for the generator's parser, and the way back from text to tokens.

use interleave_generator::__private::Located;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};

use crate::error::{Error, Extent};

pub(crate) struct Text {
    pub(crate) source: String,
    /// Where each token starts in `source`.
    spans: Vec<(usize, Span)>,
    /// What an error about no token points to.
    fallback: Span,
}

impl Text {
    /// It keeps a stack of its own, since brackets may nest deeper than the compiler's stack allows.
    pub(crate) fn of(tokens: TokenStream, fallback: Span) -> Self {
        let mut text = Self { source: String::new(), spans: Vec::new(), fallback };
        let mut groups = vec![(tokens.into_iter(), "", fallback)];
        while let Some((rest, close, close_span)) = groups.last_mut() {
            match rest.next() {
                Some(TokenTree::Group(group)) => {
                    let (open, close) = brackets(&group);
                    text.push(open, group.span_open());
                    groups.push((group.stream().into_iter(), close, group.span_close()));
                }
                Some(token) => text.push(&token.to_string(), token.span()),
                None => {
                    text.push(close, *close_span);
                    groups.pop();
                }
            }
        }
        text
    }

    fn push(&mut self, token: &str, span: Span) {
        if !token.is_empty() {
            self.spans.push((self.source.len(), span));
            self.source.push_str(token);
            self.source.push(' ');
        }
    }

    pub(crate) fn error(&self, Located { range, message }: Located) -> Error {
        let span = |byte: usize| {
            let before = &self.spans[..self.spans.partition_point(|token| token.0 <= byte)];
            before.last().map_or(self.fallback, |token| token.1)
        };
        Error::new(Extent(span(range.start), span(range.end.saturating_sub(1))), message)
    }
}

/// What `macro_rules!` forwarded is an invisible group. An expression needs parentheses to stay one
/// value, whereas a single token or a whole `key = value` must have none.
fn brackets(group: &Group) -> (&'static str, &'static str) {
    let is_equals =
        |token: TokenTree| matches!(token, TokenTree::Punct(mark) if mark.as_char() == '=');
    match group.delimiter() {
        Delimiter::Bracket => ("[", "]"),
        Delimiter::Brace => ("{", "}"),
        Delimiter::None
            if group.stream().into_iter().nth(1).is_none()
                || group.stream().into_iter().any(is_equals) =>
        {
            ("", "")
        }
        Delimiter::None | Delimiter::Parenthesis => ("(", ")"),
    }
}
