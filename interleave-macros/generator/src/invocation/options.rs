//! The options that every family takes: pruning, grouping, repeating, and requirements on the final table.

use alloc::borrow::Cow;

use super::Value;
use crate::math::tables::{grouped, repeated};
use crate::prelude::*;

/// `invert` is last, so that a spec for one direction is the start of that for the other.
pub const KEYS: &[&str] = &[
    "len",
    "prune",
    "group",
    "repeat",
    "self_inverse",
    "cycle_length",
    "min_spread",
    "max_fixed_points",
    "irregular",
    "parallel",
    "index",
    "routed",
    "invert",
];

/// The options that a table may fail to meet.
pub const REQUIREMENTS: &[&str] =
    &["self_inverse", "cycle_length", "min_spread", "max_fixed_points", "irregular", "parallel"];

/// How `len` shortens a table.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// use interleaver::generator::{self, Prune};
///
/// let table = || generator::table().indices(&[3, 0, 1, 2]).len(3);
/// assert_eq!(table().prune(Prune::Walk).build()?.forward(), [2, 0, 1]);
/// assert_eq!(table().prune(Prune::Drop).build()?.forward(), [0, 1, 2]);
/// # Ok::<(), generator::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Prune {
    /// Follow each cycle past the removed positions. A self-inverse table stays self-inverse.
    #[default]
    Walk,
    /// Delete the entries that are too large, as the standards do.
    Drop,
}

impl From<Prune> for Value {
    fn from(prune: Prune) -> Self {
        Self::Word(if prune == Prune::Walk { "walk" } else { "drop" }.into())
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    pub(crate) len: Option<u32>,
    pub(crate) prune: Prune,
    pub(crate) group: u32,
    pub(crate) repeat: u32,
    pub(crate) self_inverse: bool,
    pub(crate) cycle_length: Option<u64>,
    pub(crate) min_spread: u64,
    pub(crate) max_fixed_points: Option<u64>,
    pub(crate) irregular: bool,
    pub(crate) parallel: Option<u32>,
    pub(crate) index_bytes: Option<usize>,
    pub(crate) routed: bool,
    pub(crate) invert: bool,
    /// In a trial: the entries after which the search for a field gives up.
    pub(crate) most_work: Option<u64>,
}

impl Options {
    /// Refuses options that contradict each other.
    pub(super) fn consistent(self) -> Result<Self> {
        let mut options = self;
        if options.group > 1 {
            if options.min_spread > 2 {
                let message = format!(
                    "a group keeps neighbours together, so the spread is 2, but min_spread = {}",
                    options.min_spread
                );
                return Err(Error::at("min_spread", message).help("a spread between groups can be required of a part of `compose`, with `group` outside it"));
            }
            options.min_spread = 0;
        }
        if let Some(j) = options.cycle_length {
            if let Some(len) = options.len.filter(|&len| j > len.into()) {
                let message = format!("a table of {len} entries has no cycle of length {j}");
                return Err(Error::at("cycle_length", message).offer_values("cycle_length", [len]));
            }
            if options.self_inverse && j > 2 {
                let message = format!(
                    "a self-inverse table has no cycle longer than 2, but cycle_length = {j}"
                );
                return Err(Error::at("cycle_length", message)
                    .offer(Offer::Remove("self_inverse"))
                    .offer(Offer::Remove("cycle_length")));
            }
        }
        options.len.map_or(Ok(()), |len| options.check_spread_bound(len))?;
        Ok(options)
    }

    /// Refuses a `len` that is longer than the table.
    pub(crate) fn check_len(&self, full: u32) -> Result<()> {
        match self.len {
            Some(len) if len > full => {
                let message =
                    format!("`len` can only shorten this table of {full} entries, but len = {len}");
                Err(Error::at("len", message).offer_values("len", [full]))
            }
            _ => Ok(()),
        }
    }

    /// Whether `len` cuts a table of `full` entries.
    pub(crate) fn shortens(&self, full: u32) -> bool {
        self.len.is_some_and(|len| len < full)
    }

    /// The table cut to `len`; `None` if it needs no cutting.
    pub(crate) fn shortened(&self, table: &[u32]) -> Option<Vec<u32>> {
        let len = self.len.filter(|&len| (len as usize) < table.len())?;
        let mut short = vec![0; len as usize];
        let (kept, mut i, mut next) = (&mut short[..], 0, 0);
        while i < len as usize {
            let mut source = table[next];
            while source >= len {
                next += matches!(self.prune, Prune::Drop) as usize;
                source =
                    table[if matches!(self.prune, Prune::Drop) { next } else { source as usize }];
            }
            kept[i] = source;
            i += 1;
            next += 1;
        }
        Some(short)
    }

    /// How many entries of the final table each entry makes.
    pub(crate) fn copies(&self) -> u64 {
        u64::from(self.group) * u64::from(self.repeat)
    }

    /// The table grouped, and then repeated.
    pub(crate) fn enlarged<'t>(&self, table: &'t [u32]) -> Cow<'t, [u32]> {
        let table =
            if self.group > 1 { grouped(table, self.group).into() } else { Cow::from(table) };
        if self.repeat > 1 { repeated(&table, self.repeat).into() } else { table }
    }
}
