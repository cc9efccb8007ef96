//! The options that every family takes: pruning, grouping, and requirements on the final table.

use super::Value;
use crate::math::measures::spread::{spread_above, spread_bound};
use crate::math::tables::{CycleType, Cycles, count_fixed_points, has_cycle_length, is_involution};
use crate::prelude::*;

/// `invert` is last, so that a spec for one direction is the start of that for the other.
pub(crate) const KEYS: &[&str] = &[
    "len",
    "prune",
    "group",
    "self_inverse",
    "cycle_length",
    "min_spread",
    "max_fixed_points",
    "index",
    "routed",
    "invert",
];

/// How `len` shortens a table.
///
/// ```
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
    pub(crate) self_inverse: bool,
    pub(crate) cycle_length: Option<u64>,
    pub(crate) min_spread: u64,
    pub(crate) max_fixed_points: Option<u64>,
    pub(crate) index_bytes: Option<usize>,
    pub(crate) routed: bool,
    pub(crate) invert: bool,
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
                return Err(Error::at("min_spread", message).help("for a spread between groups, put the family in `compose, parts = [..]` and `group` outside it"));
            }
            options.min_spread = 0;
        }
        if let Some(j) = options.cycle_length {
            if let Some(len) = options.len.filter(|&len| j > len.into()) {
                let message = format!("a table of {len} entries has no cycle of length {j}");
                return Err(Error::at("cycle_length", message)
                    .help(format!("use cycle_length = {len} or less")));
            }
            if options.self_inverse && j > 2 {
                let message = format!(
                    "a self-inverse table has no cycle longer than 2, but cycle_length = {j}"
                );
                return Err(
                    Error::at("cycle_length", message).help("remove one of the two requirements")
                );
            }
        }
        options.len.map_or(Ok(()), |len| options.check_spread_bound(len))?;
        Ok(options)
    }

    /// The length that the requirements give to every cycle that moves.
    pub(crate) fn wanted_cycle(&self) -> Option<u64> {
        self.cycle_length.or(self.self_inverse.then_some(2))
    }

    /// The argument behind `wanted_cycle`, and how it was written.
    pub(crate) fn cycle_requirement(&self) -> (&'static str, String) {
        match self.cycle_length {
            Some(j) => ("cycle_length", format!("cycle_length = {j}")),
            None => ("self_inverse", "self_inverse = true".into()),
        }
    }

    /// Refuses what no table of this length could meet, before any work is done.
    pub(crate) fn check_spread_bound(&self, len: u32) -> Result<()> {
        let (wanted, bound) = (self.min_spread, spread_bound(len));
        if wanted <= bound.into() {
            return Ok(());
        }
        let message = format!(
            "no table of {len} entries has a spread above {bound}, but min_spread = {wanted}"
        );
        Err(Error::at("min_spread", message)
            .help("`high_spread` reaches about four fifths of that bound"))
    }

    /// Refuses a `len` that is longer than the table.
    pub(crate) fn check_len(&self, full: u32) -> Result<()> {
        match self.len {
            Some(len) if len > full => {
                let message =
                    format!("`len` can only shorten this table of {full} entries, but len = {len}");
                Err(Error::at("len", message)
                    .help(format!("use len = {full} or less, or a larger table")))
            }
            _ => Ok(()),
        }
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

    pub(crate) fn has_wanted_cycles(&self, table: &[u32]) -> bool {
        match self.cycle_length {
            Some(j) => has_cycle_length(&Cycles::of(table).cycle_type, j),
            None => !self.self_inverse || is_involution(table),
        }
    }

    /// The positions that will not move once the table is grouped.
    pub(crate) fn fixed_points(&self, table: &[u32]) -> u64 {
        count_fixed_points(table) * u64::from(self.group)
    }

    /// Refuses a table of `len` entries before it is built, if theory gives its cycle type.
    pub(crate) fn check_ahead(
        &self,
        len: u32,
        cycle_type: impl FnOnce() -> Option<Vec<(usize, usize)>>,
    ) -> Result<()> {
        let is_pruned = self.len.is_some_and(|short| short < len);
        if is_pruned || (self.wanted_cycle().is_none() && self.max_fixed_points.is_none()) {
            return Ok(());
        }
        cycle_type().map_or(Ok(()), |cycle_type| self.check_cycle_type(&cycle_type))
    }

    fn check_cycle_type(&self, ungrouped: &[(usize, usize)]) -> Result<()> {
        let grouped =
            |&(length, count): &(usize, usize)| (length, count.saturating_mul(self.group as usize));
        let cycle_type: Vec<_> = ungrouped.iter().map(grouped).collect();
        let holds = match self.cycle_length {
            Some(j) => has_cycle_length(&cycle_type, j),
            None => !self.self_inverse || cycle_type.iter().all(|&(length, _)| length <= 2),
        };
        if !holds {
            let ((key, written), found) = (self.cycle_requirement(), CycleType(&cycle_type));
            let message =
                format!("{written} does not hold: the cycle type (length x count) is {found}");
            return Err(Error::at(key, message).help(RELAX));
        }
        match (self.max_fixed_points, cycle_type.first()) {
            (Some(most), Some(&(1, found))) if found as u64 > most => {
                let message =
                    format!("max_fixed_points = {most} does not hold: the table has {found}");
                Err(Error::at("max_fixed_points", message).help(RELAX))
            }
            _ => Ok(()),
        }
    }

    /// Checks every requirement on a table that is pruned but not yet grouped, and reports the measured
    /// value of the first that fails.
    pub(crate) fn check(&self, table: &[u32]) -> Result<()> {
        self.check_ahead(table.len() as u32, || Some(Cycles::of(table).cycle_type))?;
        if self.min_spread > 0 {
            self.check_spread_bound(table.len() as u32)?;
            let (wanted, found) = (self.min_spread, spread_above(table, 0));
            if wanted > found.into() {
                let message =
                    format!("min_spread = {wanted} does not hold: the table's spread is {found}");
                return Err(Error::at("min_spread", message).help(RELAX));
            }
        }
        Ok(())
    }
}

const RELAX: &str =
    "relax the requirement, leave out a parameter to have it chosen, or use `high_spread`";
