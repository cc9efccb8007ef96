//! How good a table is. These work on any [`Interleaver`](interleave_runtime::Interleaver), from
//! the macro or from a builder; the spread is a method of that trait.

pub(crate) mod decoder;
mod dispersion;
mod distance;
mod event_bounds;
pub(crate) mod gaussian;
pub(crate) mod light_words;
pub(crate) mod spectrum;
pub(crate) mod spread;
mod turbo_code;

pub use dispersion::dispersion;
pub use distance::{DistanceBound, distance_bound};
use interleave_runtime::Index;
pub use spectrum::{Spectrum, spectrum};
pub use spread::s_parameter;
pub use turbo_code::TurboCode;

use crate::prelude::*;

fn widened<I: Index>(table: &[I]) -> Vec<u32> {
    table.iter().map(|&entry| entry.into()).collect()
}
