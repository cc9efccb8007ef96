//! From an invocation to a table. Everything is checked and measured first, and only then built.
//!
//! Imports point one way: `set`, `build`, `advice`, `trial`, `job`, and then the steps of a job.

mod advice;
mod build;
mod fields;
mod job;
mod selection;
mod set;
mod trial;
mod weakness;
mod windows;

pub use advice::advised;
pub use build::{Built, build, planned_len, try_build};
pub use set::{BuiltSet, build_set};
