//! The cycle structure of the finite-field families, worked out from their parameters alone.
//!
//! The results are those of Sakzad, Sadeghi and Panario (2012), with the corrections listed in
//! [the manual](../../manual/paper/index.html). Fields are on their Conway polynomials.

mod exponent_family;
mod exponents;
mod mobius_map;
mod residues;

pub(crate) use exponent_family::Case;
pub use exponent_family::{ExponentFamily, Inverse};
pub use mobius_map::MobiusMap;
pub(crate) use residues::Residues;
