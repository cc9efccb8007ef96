//! An invocation: as data, as a typed builder, and as the request that a family reads.

mod builder;
mod expression;
mod options;
mod request;
mod value;

pub use builder::{Builder, Part};
pub use expression::{Expression, Operator, Term};
pub(crate) use options::Options;
pub use options::Prune;
pub(crate) use request::{Request, Signature, element, mistyped, number};
pub use value::{Invocation, Value};
