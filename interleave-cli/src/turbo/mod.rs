//! A turbo code around a table: simulating it, and finding its light codewords.

pub mod code;
pub mod exact;
mod link;
mod point;
mod vectors;

pub use link::Link;
pub use point::{Point, Stop};
pub use vectors::spectrum;
