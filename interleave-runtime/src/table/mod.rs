//! The types that hold tables.

mod borrowed;
mod common;
mod plain;
mod routed;
mod set;

pub use borrowed::TableRef;
pub use plain::{INVERT, Table};
pub use routed::Routed;
pub use set::TableSet;
