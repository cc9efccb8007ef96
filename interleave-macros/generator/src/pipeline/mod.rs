//! From an invocation to a table. Everything is checked and measured first, and only then built.

mod advice;
mod build;
mod contest;
mod fields;
mod job;
mod set;
mod trial;
mod windows;

pub use advice::advised;
pub use build::{Built, build, planned_len, try_build};
pub use set::{BuiltSet, all_sizes, build_set, takes_list};
