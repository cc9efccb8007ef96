//! The checked ways into the mathematics, the turbo code and the file reader. Those layers say only whether numbers will
//! do; here a refusal gets its words and the name of its argument.
//!
//! The public constructors and methods that can fail are here for that reason, apart from their types.

mod code;
mod exponents;
pub(crate) mod field;
pub(super) mod file;
mod mobius;
