//! How good a table is. These work on any [`Interleaver`](interleave_runtime::Interleaver), from
//! the macro or from a builder; the spread is a method of that trait.
//!
//! The spread, [`s_parameter`] and [`dispersion`] are exact. The turbo code's measures are bounds from a search: the
//! minimum distance is at most [`distance_bound`], and the counts and the floor are at least those of [`spectrum`].

pub use crate::math::measures::dispersion::dispersion;
pub use crate::math::measures::spread::s_parameter;
pub use crate::turbo::code::TurboCode;
pub use crate::turbo::distance::{DistanceBound, distance_bound};
pub use crate::turbo::spectrum::{Spectrum, spectrum};
