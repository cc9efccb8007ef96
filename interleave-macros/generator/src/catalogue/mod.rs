//! The families and standards. Each reads its arguments, refuses what is wrong, and returns a [`Plan`]
//! that calls the mathematics.

#[macro_use]
mod meanings;
#[macro_use]
mod declare;

pub(crate) mod checked;
pub mod families;
mod fields;
mod plan;
mod searching;
pub mod standards;

pub(crate) use declare::Family;
pub use fields::{element_of, field_of};
pub(crate) use plan::{Join, OverField, Plan};

use crate::error::closest;
use crate::invocation::{Invocation, Signature};
use crate::prelude::*;

impl Family {
    pub(crate) fn named(name: &str) -> Result<&'static Self> {
        let all = || families::ALL.iter().chain(standards::ALL);
        all().find(|family| family.signature.name == name).ok_or_else(|| {
            let names = || all().map(|family| family.signature.name);
            Error::at_family(format!("there is no family `{name}`")).help(
                match closest(name, names()) {
                    _ if ["convolutional", "forney", "ramsey"].contains(&name) => {
                        "an interleaver with delay lines is a stream, not a table: see `interleaver::stream::Convolutional::forney(branches, step)`".into()
                    }
                    Some(meant) => format!("did you mean `{meant}`?"),
                    None => format!("the families are {}", listed(names(), "and")),
                },
            )
        })
    }
}

/// The families, and the standards.
pub fn signatures() -> [Vec<&'static Signature>; 2] {
    [families::ALL, standards::ALL].map(|all| all.iter().map(|family| &family.signature).collect())
}

/// Whether a family or standard has this name.
pub fn is_family(name: &str) -> bool {
    Family::named(name).is_ok()
}

/// For `identify`: every standard that is whole with one of a fixed list of sizes, or with no argument.
pub fn known_sizes() -> Vec<Invocation> {
    let mut known = Vec::new();
    for Family { signature, sizes, .. } in standards::ALL {
        let bare = Invocation::new(signature.name);
        let with = |size: u64| Invocation {
            arguments: vec![(signature.keys[0].into(), size.into())],
            ..bare.clone()
        };
        match sizes {
            Some(sizes) => known.extend(sizes(&bare).into_iter().map(with)),
            None if signature.keys.is_empty() => known.push(bare.clone()),
            None => {}
        }
    }
    known
}
