//! The one parser of invocations. The macro gives it its tokens as text, and the command its argument.

mod cursor;
mod lexer;
mod parsed;
mod parser;

use core::fmt::Display;
use core::ops::Range;

pub use parsed::{Parsed, parse};

use crate::prelude::*;

/// A mistake, and the bytes of the text that make it.
#[derive(Clone, Debug)]
pub struct Located {
    /// Empty only if the text is.
    pub range: Range<usize>,
    /// The cause, and any help on a line of its own.
    pub message: String,
}

type Parse<T> = core::result::Result<T, Located>;

impl Located {
    fn new(range: Range<usize>, message: impl Display) -> Self {
        Self { range, message: message.to_string() }
    }

    fn help(mut self, help: impl Display) -> Self {
        self.message += &format!("\nhelp: {help}");
        self
    }
}
