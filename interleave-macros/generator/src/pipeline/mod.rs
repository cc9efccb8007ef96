//! From an invocation to a table. Everything is checked and measured first, and only then built.

mod advice;
mod build;
mod contest;
mod fields;
mod job;
mod set;

pub use build::{Built, build, planned_len};
pub use set::{BuiltSet, build_set};
