//! An invocation: as data, as a typed builder, and as the request that a family reads.

mod builder;
mod expression;
mod options;
mod request;
mod requirements;
mod value;

pub use builder::{Builder, Part};
pub use expression::{Expression, Operator, Term};
pub(crate) use options::Options;
pub use options::{KEYS as OPTIONS, Prune, REQUIREMENTS};
pub use request::Signature;
pub(crate) use request::{Request, element, mistyped, number};
pub(crate) use value::FORMATS;
pub use value::{Invocation, Value};
