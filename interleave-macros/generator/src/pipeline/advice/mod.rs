//! What to write instead, for an error or a weak table. It names only lines that pass their trial.

mod errors;
mod lines;
mod warnings;

pub use errors::advised;
pub(super) use warnings::warning;
