//! An invocation: as text, as data, as a typed builder, and as the request that a family reads.

mod builder;
mod options;
mod request;
pub(crate) mod text;
mod value;

pub use builder::{Builder, Part};
pub(crate) use options::Options;
pub use options::Prune;
pub(crate) use request::{Request, Signature, element, mistyped, number};
pub use value::{Invocation, Value};
