//! The families and standards. Each reads its arguments, refuses what is wrong, and returns a [`Plan`]
//! that calls the mathematics.

#[macro_use]
mod meanings;
#[macro_use]
mod declare;

pub(crate) mod checked;
mod exponents;
pub mod families;
mod fields;
mod plan;
mod searching;
mod space;
pub mod standards;
mod traits;

pub(crate) use declare::Family;
pub(crate) use plan::{Join, OverField, Plan, Promise, Work};
pub use space::{Parameters, Space};
pub use traits::MadeFor;

use crate::error::closest;
use crate::invocation::{Invocation, Signature};
use crate::prelude::*;

/// What every family's file needs.
mod prelude {
    pub(super) use interleave_runtime::formula;

    pub(super) use super::plan::{Join, Plan, Promise};
    pub(super) use super::space::{Parameters, Space};
    pub(super) use super::traits::{MadeFor, Traits};
    pub(super) use crate::error::within_limit;
    pub(super) use crate::invocation::{Builder, Invocation, Part, Request, Value};
    pub(super) use crate::math::field::{Element, Field};
    pub(super) use crate::math::number::{gcd, prime_power};
    pub(super) use crate::math::tables::{invert, tabulate, tabulate_formula};
    pub(super) use crate::prelude::*;
}

impl Family {
    pub(crate) fn find(name: &str) -> Option<&'static Self> {
        families::ALL.iter().chain(standards::ALL).find(|family| family.signature.name == name)
    }

    pub(crate) fn named(name: &str) -> Result<&'static Self> {
        Self::find(name).ok_or_else(|| {
            let names = || signatures().into_iter().flatten().map(|signature| signature.name);
            Error::at_family(format!("there is no family `{name}`")).help(
                match closest(name, names()) {
                    _ if is_stream(name) => {
                        "an interleaver with delay lines is a stream, not a table: see `interleaver::stream::Convolutional::forney(branches, step)`".into()
                    }
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => format!("the families are {}", listed(names(), "and")),
                },
            )
        })
    }
}

fn is_stream(name: &str) -> bool {
    ["convolutional", "forney", "ramsey"].iter().any(|stream| stream.eq_ignore_ascii_case(name))
}

/// The families, and the standards.
pub fn signatures() -> [Vec<&'static Signature>; 2] {
    [families::ALL, standards::ALL].map(|all| all.iter().map(|family| &family.signature).collect())
}

/// Whether a family or standard has this name.
pub fn is_family(name: &str) -> bool {
    Family::find(name).is_some()
}

/// For `identify`: every standard that is whole with one of a fixed list of sizes, or with no argument.
pub fn known_sizes() -> Vec<Invocation> {
    let mut known = Vec::new();
    for Family { signature, sizes, .. } in standards::ALL {
        let bare = Invocation::new(signature.name);
        let with = |size: u64| bare.clone().with(signature.keys[0], size);
        match sizes {
            Some(sizes) => known.extend(sizes(&bare).into_iter().map(with)),
            None if signature.keys.is_empty() => known.push(bare.clone()),
            None => {}
        }
    }
    known
}
