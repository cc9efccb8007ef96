//! What the families that search a table's layout share.

use super::prelude::*;
use crate::invocation::Options;
use crate::math::measures::spread::spread_above;
use crate::math::random::Random;
use crate::math::search::{Layout, aligned, spread};

/// A random start from `seed`: as many cycles of the required length as fit, or one long cycle.
#[derive(Clone, Copy)]
pub(super) struct Start {
    len: u32,
    seed: u64,
    wanted_cycle: Option<u64>,
    /// The table is aligned for this many.
    pub(super) windows: u32,
    /// Whether `group` or `repeat` may call for another table, which has other cycles.
    may_change: bool,
}

impl Start {
    /// If the family `aligns`, it is aligned for `parallel`.
    pub(super) fn read(request: &mut Request, aligns: bool) -> Result<(u32, Self)> {
        let (len, seed, options) =
            (request.size("len")?, request.number_or("seed", 0)?, request.options);
        request.is_searched = true;
        let windows = windows(request)?.filter(|_| aligns).unwrap_or(1);
        let may_change = aligns
            && options
                .parallel
                .is_some_and(|asked| options.repeat > 1 || (options.group > 1 && asked != windows));
        let start = Self { len, seed, wanted_cycle: options.wanted_cycle(), windows, may_change };
        // No move changes the cycle type in a way that a requirement could need.
        match options.wanted_cycle() {
            Some(j) if may_change => options.check_leftover(len, j)?,
            _ => options.check_ahead(len, || Some(cycle_type(&start.cycle_type())))?,
        }
        Ok((len, start))
    }

    fn cycle_type(&self) -> [(u64, u64); 2] {
        aligned::cycle_type(self.len, self.windows, self.cycle())
    }

    /// Many fixed points lie too close together for any spread.
    pub(super) fn promise(&self) -> Promise {
        let fixed_points = self.cycle_type()[0].1;
        let is_certain = !self.may_change && fixed_points.pow(2) <= self.len.into();
        if is_certain { Promise::Structure } else { Promise::Nothing }
    }

    fn cycle(&self) -> u64 {
        // With no wish, one that leaves no point fixed.
        let width = self.len / self.windows;
        self.wanted_cycle.unwrap_or(if width > 1 { width } else { self.windows }.into())
    }

    pub(super) fn layout(&self) -> Layout {
        let (Self { len, windows, .. }, mut random) = (*self, Random::new(self.seed));
        let table = match windows {
            1 => random.with_cycle_type(len, &aligned::cycles_of(len, self.cycle())),
            _ => aligned::spread_with_cycles(
                len,
                windows,
                self.cycle(),
                self.wanted_cycle.is_some(),
                &mut random,
            ),
        };
        Layout::new(table, self.wanted_cycle.is_some(), random).aligned(windows)
    }
}

/// The windows for which to align a table of `len` entries. If `parallel` divides only the grouped or
/// repeated table, there are none, and the requirement is merely checked.
pub(super) fn windows(request: &Request) -> Result<Option<u32>> {
    let len = request.size("len")?;
    Ok(request.options.parallel.filter(|windows| len % windows == 0))
}

/// Sorted `(length, count)` pairs, with each length once and no count of 0.
pub(super) fn cycle_type(sorted: &[(u64, u64)]) -> Vec<(usize, usize)> {
    let merged =
        |same: &[(u64, u64)]| (same[0].0 as usize, same.iter().map(|pair| pair.1 as usize).sum());
    sorted.chunk_by(|a, b| a.0 == b.0).map(merged).filter(|&(_, count)| count > 0).collect()
}

/// What the search for spread costs. Long cycles or windows make it hard, and a search for more than the
/// usual spread may spend its whole budget.
pub(super) fn cost_per_entry(len: u32, options: &Options, has_long_cycles: bool) -> u64 {
    let is_hard = has_long_cycles || options.parallel.is_some() || options.cycle_length > Some(2);
    let (usual, cost) = if is_hard {
        (spread::usual_with_long_cycles(len), 1000)
    } else {
        (spread::usual(len), 400)
    };
    if options.min_spread > usual.into() { u32::MAX.into() } else { cost }
}

/// The spread, unless the search fell short of `min_spread`.
pub(super) fn checked_spread(layout: &Layout, options: &Options) -> Result<u32> {
    let (wanted, reached) = (options.min_spread, spread_above(layout.forward(), 0));
    if wanted <= reached.into() {
        return Ok(reached);
    }
    let message = format!("no table with min_spread = {wanted} was found within the search budget");
    Err(Error::at("min_spread", format!("{message}; the best reached is {reached}"))
        .offer_values("min_spread", [reached]))
}
