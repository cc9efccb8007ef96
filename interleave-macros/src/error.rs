use std::fmt::Display;

use proc_macro2::{Span, TokenStream};
use quote::quote_spanned;

pub(crate) type Result<T> = std::result::Result<T, Error>;

/// The first and last token of a stretch of input. Stable Rust cannot join two spans.
#[derive(Clone, Copy)]
pub(crate) struct Extent(pub(crate) Span, pub(crate) Span);

impl From<Span> for Extent {
    fn from(span: Span) -> Self {
        Self(span, span)
    }
}

pub(crate) struct Error {
    extent: Extent,
    message: String,
}

impl Error {
    pub(crate) fn new(extent: impl Into<Extent>, message: impl Display) -> Self {
        Self { extent: extent.into(), message: message.to_string() }
    }

    pub(crate) fn help(mut self, help: impl Display) -> Self {
        self.message += &format!("\nhelp: {help}");
        self
    }

    /// A macro call that is valid as an item or an expression, and covers the extent.
    pub(crate) fn into_tokens(self) -> TokenStream {
        let Self { extent: Extent(first, last), message } = self;
        // With the user's span, a path would be read in the user's edition, and 2015 has no `::core`.
        let mut tokens = quote_spanned!(first=> compile_error!);
        tokens.extend(quote_spanned!(last=> { #message }));
        tokens
    }
}
