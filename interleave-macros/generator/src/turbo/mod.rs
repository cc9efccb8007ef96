//! The turbo code around a table: its trellis, its decoder, its light codewords, and the search that
//! breaks them.

pub(crate) mod code;
pub(crate) mod decoder;
pub(crate) mod distance;
mod event_bounds;
pub(crate) mod gaussian;
pub(crate) mod light_words;
pub(crate) mod repair;
pub(crate) mod spectrum;
pub(crate) mod symmetry;
pub(crate) mod termination;
pub(crate) mod word_search;

pub(crate) use code::TurboCode;
