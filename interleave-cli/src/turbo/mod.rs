//! A turbo code around a table: simulating it, and finding its light codewords.

pub mod code;
mod exact;
mod link;
mod point;
mod spectrum;
mod vectors;

pub use exact::MAX_WEIGHT;
pub use link::Link;
pub use point::{Point, Stop};
pub(crate) use spectrum::impulse_words;
pub use spectrum::{Effort, Errors, Spectrum, Term};
