//! The mathematics. It takes and returns plain numbers and slices, and knows nothing of invocations.

pub(crate) mod field;
pub(crate) mod measures;
pub(crate) mod number;
pub(crate) mod random;
pub(crate) mod route;
pub(crate) mod sample;
pub(crate) mod search;
pub(crate) mod tables;
pub mod theory;
