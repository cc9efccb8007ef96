//! Which parameters are tried when some were left out. Every rule and number here is frozen: changing
//! one would change tables. docs/rules.md states them.

use super::random::Random;
use super::tables::tabulate;
use crate::prelude::*;

/// The parameter sets looked at, where telling whether one is valid is cheap.
pub(crate) const VISITS: u64 = 1 << 18;
/// The same, where it takes a cycle type or a whole table.
pub(crate) const COSTLY_VISITS: u64 = 1 << 13;

/// How many tables of `len` entries are built and measured.
pub(crate) fn candidates(len: u32) -> usize {
    ((1 << 22) / len).clamp(4, 2048) as usize
}

/// Some of the values that a parameter can take.
pub(crate) struct Sample<T> {
    pub(crate) items: Vec<T>,
    /// Whether they are all, so that a search which fails on them has proved something.
    pub(crate) is_complete: bool,
}

/// The first `keep` results of `accept` on numbers below `count`: all of those in a shuffled order,
/// or `visits` random ones if there are more.
pub(crate) fn sample<T>(
    count: u128,
    visits: u64,
    keep: usize,
    accept: impl FnMut(u128) -> Option<T>,
) -> Sample<T> {
    let mut random = Random::new(0);
    let items: Vec<T> = if count <= visits.into() {
        let mut numbers = tabulate(count as u32, |i| i);
        let shuffled =
            (1..=count as u32).rev().map(|left| numbers.swap_remove(random.below(left) as usize));
        shuffled.map(u128::from).filter_map(accept).take(keep).collect()
    } else {
        (0..visits).map(|_| random.below_wide(count)).filter_map(accept).take(keep).collect()
    };
    Sample { is_complete: count <= visits.into() && items.len() < keep, items }
}
