//! Stretches of the input, and errors about them.

use std::fmt::Display;

use proc_macro2::{Ident, Span, TokenTree};
use syn::Error;
use syn::parse::ParseStream;

/// The first and last token of a stretch. Stable Rust cannot join two spans.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent {
    pub(crate) first: Span,
    pub(crate) last: Span,
}

impl From<Span> for Extent {
    fn from(span: Span) -> Self {
        Self { first: span, last: span }
    }
}

impl Extent {
    pub(crate) fn to(self, end: impl Into<Self>) -> Self {
        Self { first: self.first, last: end.into().last }
    }

    pub(crate) fn error(self, message: impl Display) -> Error {
        let ends = [self.first, self.last].map(|span| TokenTree::from(Ident::new("_", span)));
        Error::new_spanned(proc_macro2::TokenStream::from_iter(ends), message)
    }
}

/// A cause, with its help on the next line.
pub fn with_help(cause: impl Display, help: impl Display) -> String {
    format!("{cause}\nhelp: {help}")
}

/// The error that `what` should come next. At the end of the input it points at `previous`.
pub fn expected(input: ParseStream, previous: Span, what: &str, help: &str) -> Error {
    let (span, found) = match input.cursor().token_tree() {
        None => (previous, " after this".into()),
        Some((TokenTree::Group(group), _)) => (group.span(), ", but found brackets".into()),
        Some((token, _)) => (token.span(), format!(", but found `{:.40}`", token.to_string())),
    };
    let cause = format!("expected {what}{found}");
    Error::new(span, with_help(cause, help))
}
