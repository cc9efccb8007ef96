//! Checking the requirements. They hold for the final table, but are checked before it is enlarged.

use super::Options;
use crate::math::measures::dispersion::{MAX_DISPERSED_LEN, is_irregular};
use crate::math::measures::spread::{spread_above, spread_bound};
use crate::math::measures::windows::collision;
use crate::math::number::divisors;
use crate::math::tables::{
    CycleType, Cycles, count_fixed_points, has_cycle_length, invert, is_involution,
};
use crate::prelude::*;

impl Options {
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
        Err(Error::at("min_spread", message).offer_values("min_spread", [bound * 3 / 4]))
    }

    pub(crate) fn has_wanted_cycles(&self, table: &[u32]) -> bool {
        match self.cycle_length {
            Some(j) => has_cycle_length(&Cycles::of(table).cycle_type, j),
            None => !self.self_inverse || is_involution(table),
        }
    }

    /// The positions that will not move in the final table.
    pub(crate) fn fixed_points(&self, table: &[u32]) -> u64 {
        count_fixed_points(table) * self.copies()
    }

    /// Refuses a table of `len` entries before it is built, if theory gives its cycle type.
    pub(crate) fn check_ahead(
        &self,
        len: u32,
        cycle_type: impl FnOnce() -> Option<Vec<(usize, usize)>>,
    ) -> Result<()> {
        if self.shortens(len) || (self.wanted_cycle().is_none() && self.max_fixed_points.is_none())
        {
            return Ok(());
        }
        cycle_type().map_or(Ok(()), |cycle_type| self.check_cycle_type(&cycle_type))
    }

    /// Refuses what no table of `len` entries with cycles of length `j` can meet.
    pub(crate) fn check_leftover(&self, len: u32, j: u64) -> Result<()> {
        let least = u64::from(len) % j * self.copies();
        let Some(most) = self.max_fixed_points.filter(|&most| most < least) else { return Ok(()) };
        let message = format!(
            "max_fixed_points = {most} cannot hold: cycles of length {j} leave at least {least} in place"
        );
        Err(Error::at("max_fixed_points", message))
    }

    fn check_cycle_type(&self, ungrouped: &[(usize, usize)]) -> Result<()> {
        let grouped = |&(length, count): &(usize, usize)| {
            (length, count.saturating_mul(self.copies().try_into().unwrap_or(usize::MAX)))
        };
        let cycle_type: Vec<_> = ungrouped.iter().map(grouped).collect();
        let holds = match self.cycle_length {
            Some(j) => has_cycle_length(&cycle_type, j),
            None => !self.self_inverse || cycle_type.iter().all(|&(length, _)| length <= 2),
        };
        if !holds {
            let ((key, written), found) = (self.cycle_requirement(), CycleType(&cycle_type));
            let message =
                format!("{written} does not hold: the cycle type (length x count) is {found}");
            return Err(Error::at(key, message));
        }
        match (self.max_fixed_points, cycle_type.first()) {
            (Some(most), Some(&(1, found))) if found as u64 > most => {
                let message =
                    format!("max_fixed_points = {most} does not hold: the table has {found}");
                Err(Error::at("max_fixed_points", message)
                    .offer_values("max_fixed_points", [found as u64]))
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
            let (wanted, found) = (self.min_spread, self.final_spread(table));
            if wanted > found.into() {
                let message =
                    format!("min_spread = {wanted} does not hold: the table's spread is {found}");
                return Err(Error::at("min_spread", message).offer_values("min_spread", [found]));
            }
        }
        self.check_parallel(table)?;
        self.check_irregular(table)
    }

    /// Where two frames meet, points can be closer than in either.
    pub(crate) fn final_spread(&self, table: &[u32]) -> u32 {
        spread_above(&Self { group: 1, repeat: self.repeat.min(3), ..*self }.enlarged(table), 0)
    }

    /// Refuses the requirements that no final table of `len` entries can meet.
    pub(crate) fn check_final_len(&self, len: u32) -> Result<()> {
        if self.irregular && len > MAX_DISPERSED_LEN {
            let message = format!(
                "`irregular` takes up to {MAX_DISPERSED_LEN} entries, but the table has {len}"
            );
            return Err(Error::at("irregular", message).offer(Offer::Remove("irregular")));
        }
        match self.parallel {
            Some(windows) if len % windows != 0 => {
                let message = format!(
                    "`parallel` must divide the table's {len} entries, but parallel = {windows}"
                );
                let divisors = divisors(len.into());
                let divides = |windows| divisors.binary_search(&windows).is_ok();
                let error = Error::at("parallel", message)
                    .help(format!("make the length a multiple of {windows}"));
                Err(error.nearest(windows.into(), 1..=len.into(), divides))
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn check_parallel(&self, table: &[u32]) -> Result<()> {
        let Some(windows) = self.parallel else { return Ok(()) };
        let table = self.enlarged(table);
        let table = if self.invert { invert(&table).into() } else { table };
        collision(&table, windows as usize).map_or(Ok(()), |collision| {
            Err(Error::at("parallel", format!("parallel = {windows} does not hold: {collision}")))
        })
    }

    pub(crate) fn check_irregular(&self, table: &[u32]) -> Result<()> {
        if !self.irregular || is_irregular(&self.enlarged(table)) {
            return Ok(());
        }
        Err(Error::at(
            "irregular",
            "irregular = true does not hold: the table's dispersion is below 1/3",
        ))
    }
}
