//! Putting the best tables first.

use std::collections::HashMap;
use std::sync::Mutex;

use anyhow::Result;
use interleave_generator::__private::{Built, Depth, Invocation, try_build};
use interleave_generator::measures::{TurboCode, dispersion};
use interleave_runtime::Interleaver;
use rayon::prelude::*;

use super::found::{Digest, digest};
use crate::figure::{Basis, Figure};
use crate::measures::distance;
use crate::output::progress;
use crate::turbo::{self, Effort, Errors, Spectrum};

/// What to rank by.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
#[value(rename_all = "snake_case")]
pub(crate) enum Key {
    FixedPoints,
    Spread,
    Dispersion,
    DistanceBound,
    ErrorFloor,
}

/// The share of frames that a table's light words lose, and how many of them are lightest.
#[derive(Clone, Copy)]
pub(crate) struct Floor {
    pub(crate) rate: Figure<f64>,
    pub(crate) lightest_words: Figure<u64>,
    /// Whether the search was that of `show --spectrum`.
    pub(crate) is_full: bool,
    union_bound: f64,
}

/// A table in the list.
pub(crate) struct Row {
    pub(crate) invocation: Invocation,
    pub(crate) floor: Option<Floor>,
    /// Lower is better.
    pub(crate) cost: f64,
    /// How often the search for light words has been run.
    searches: u32,
}

/// The rows that get several quick searches, and how many. The first row then gets a full one, unless twice as many
/// rows have had one and lost their lead.
const LEADERS: usize = 6;
const QUICK_SEARCHES: u32 = 3;

/// A table, and how often it has been searched before.
type Search = (Digest, u32);

/// The floors at one level. If both encoders are punctured alike, a table and its inverse give one code with the
/// encoders swapped, so they share a search.
struct Floors {
    decibels: f64,
    known: Mutex<HashMap<Search, Floor>>,
}

impl Floors {
    /// Each quick search has six times the budget of the one before.
    fn of(&self, built: &Built, code: TurboCode, searches: u32) -> Floor {
        let mut tables = [built.permutation.forward(), built.permutation.inverse()];
        let (len, is_full) = (tables[0].len(), searches == QUICK_SEARCHES);
        let floor = |tables, effort| {
            let spectrum = Spectrum::search(tables, code, effort, 0);
            let none = Figure { value: 0, basis: Basis::AtLeast };
            Floor {
                rate: spectrum.floor(self.decibels, Errors::Frames),
                lightest_words: spectrum.counts().first().map_or(none, |&(_, count)| count),
                is_full,
                union_bound: spectrum.union_bound(self.decibels, Errors::Frames),
            }
        };
        if is_full {
            return floor(tables, Effort::full(len));
        }
        if turbo::code::is_symmetric(code, len) {
            tables.sort();
        }
        let known = || self.known.lock().expect("no holder of the lock panics");
        let search = (digest(tables[0]), searches);
        let found = known().get(&search).copied();
        // No lock is held during a search, since its thread may take up another row while it waits for its tasks.
        found.unwrap_or_else(|| {
            let steps = 1000 * len.clamp(256, 2048) as u64 * 6u64.pow(searches);
            let depth = Depth { steps, partners: searches as usize };
            let found = floor(tables, Effort::quick(depth, 16 * steps));
            known().insert(search, found);
            found
        })
    }
}

impl Row {
    pub(crate) fn new(invocation: Invocation) -> Self {
        Self { invocation, floor: None, cost: 0.0, searches: 0 }
    }

    fn measure(
        &mut self,
        key: Option<Key>,
        code: TurboCode,
        floors: Option<&Floors>,
    ) -> Result<()> {
        let built = try_build(&self.invocation)?;
        let pi = &built.permutation;
        self.floor = floors.map(|floors| floors.of(&built, code, self.searches));
        self.searches += 1;
        self.cost = match key {
            None => 0.0,
            Some(Key::FixedPoints) => pi.fixed_points().count() as f64,
            Some(Key::Spread) => -f64::from(built.spread()),
            Some(Key::Dispersion) => -dispersion(pi),
            Some(Key::DistanceBound) => {
                distance(pi, code).map_or(0.0, |bound| -(bound.value as f64))
            }
            Some(Key::ErrorFloor) => self.floor.map_or(0.0, |floor| floor.union_bound),
        };
        Ok(())
    }
}

/// Sorts by `key`. With `decibels`, each row also gets its floor there.
pub(crate) fn rank(
    rows: &mut [Row],
    key: Option<Key>,
    code: TurboCode,
    decibels: Option<f64>,
) -> Result<()> {
    let bar = progress(rows.len() as u64).with_message("ranking");
    let floors = decibels.map(|decibels| Floors { decibels, known: Mutex::default() });
    let measure = |row: &mut Row| row.measure(key, code, floors.as_ref()).map(|()| bar.inc(1));
    rows.par_iter_mut().with_max_len(1).try_for_each(measure)?;
    // A deeper search finds more words, so a floor can only rise. It is spent on the rows that lead, until
    // they stay in the lead.
    let mut full_searches = 0..2 * LEADERS;
    loop {
        rows.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        let count = if key == Some(Key::ErrorFloor) { rows.len().min(LEADERS) } else { 0 };
        let is_settled = rows[..count].iter().all(|row| row.searches >= QUICK_SEARCHES);
        let leaders = rows[..count].iter_mut();
        let shallow: Vec<_> = match is_settled {
            false => leaders.filter(|row| row.searches < QUICK_SEARCHES).collect(),
            true => leaders
                .take(1)
                .filter(|row| row.searches == QUICK_SEARCHES && full_searches.next().is_some())
                .collect(),
        };
        if shallow.is_empty() {
            bar.finish_and_clear();
            return Ok(());
        }
        bar.inc_length(shallow.len() as u64);
        shallow.into_par_iter().with_max_len(1).try_for_each(measure)?;
    }
}
