//! How good a table is, whatever code it serves.

pub(crate) mod dispersion;
pub(crate) mod spread;
pub(crate) mod windows;
