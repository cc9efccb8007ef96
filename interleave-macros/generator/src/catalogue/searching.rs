//! What the families that search a table's layout share.

use crate::invocation::{Options, Request};
use crate::math::measures::spread::spread_above;
use crate::math::random::Random;
use crate::math::search::Layout;
use crate::prelude::*;

/// A random start from `seed`: as many cycles of the required length as fit, or one long cycle.
#[derive(Clone, Copy)]
pub(super) struct Start {
    len: u32,
    seed: u64,
    wanted_cycle: Option<u64>,
}

impl Start {
    pub(super) fn read(request: &mut Request) -> Result<(u32, Self)> {
        let len = request.size("len")?;
        let start = Self {
            len,
            seed: request.number_or("seed", 0)?,
            wanted_cycle: request.options.wanted_cycle(),
        };
        // No move changes the cycle type in a way that a requirement could need.
        request.options.check_ahead(len, || Some(cycle_type(&start.cycles())))?;
        Ok((len, start))
    }

    fn cycles(&self) -> [(u64, u64); 2] {
        let len = u64::from(self.len);
        let j = self.wanted_cycle.unwrap_or(len);
        [(1, len % j), (j, len / j)]
    }

    pub(super) fn layout(&self) -> Layout {
        let mut random = Random::new(self.seed);
        let table = random.with_cycle_type(self.len, &self.cycles());
        Layout::new(table, self.wanted_cycle.is_some(), random)
    }
}

/// Sorted `(length, count)` pairs, with each length once and no count of 0.
pub(super) fn cycle_type(sorted: &[(u64, u64)]) -> Vec<(usize, usize)> {
    let merged =
        |same: &[(u64, u64)]| (same[0].0 as usize, same.iter().map(|pair| pair.1 as usize).sum());
    sorted.chunk_by(|a, b| a.0 == b.0).map(merged).filter(|&(_, count)| count > 0).collect()
}

/// The spread, unless the search fell short of `min_spread`.
pub(super) fn checked_spread(layout: &Layout, options: &Options) -> Result<u32> {
    let (wanted, reached) = (options.min_spread, spread_above(layout.forward(), 0));
    if wanted <= reached.into() {
        return Ok(reached);
    }
    let message = format!("no table with min_spread = {wanted} was found within the search budget");
    let help = format!("the best reached is min_spread = {reached}; another `seed` may go further");
    Err(Error::at("min_spread", message).help(help))
}
