//! The one parser of `family, key = value, ..`. The macro gives it tokens, and the command text.
//!
//! ```
//! let parsed: interleave_syntax::Parsed = "lte, k = 5 * 8 // bits".parse()?;
//! assert_eq!(parsed.invocation.to_string(), "lte, k = 40");
//! # Ok::<(), syn::Error>(())
//! ```
//!
//! It serves the `interleaver` crate and its command, and may change in any release.

#![forbid(unsafe_code)]

mod arguments;
mod arithmetic;
mod extent;
mod parsed;
mod screen;
mod strings;

pub use extent::{expected, with_help};
pub use parsed::Parsed;
pub use screen::check_depth;
