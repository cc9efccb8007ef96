//! How good a table is, whatever code it serves.

pub(crate) mod dispersion;
pub(crate) mod spread;
