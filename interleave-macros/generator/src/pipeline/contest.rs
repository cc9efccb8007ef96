//! Choosing among tables, for the parameters that were left out. The rules are frozen: changing one
//! would change tables. docs/choosing.md states them.

use crate::invocation::{Options, Request};
use crate::math::measures::spread::spread_above;
use crate::prelude::*;

struct Entry {
    spread: u32,
    fixed_points: u64,
    parameters: Vec<(&'static str, u64)>,
    table: Vec<u32>,
}

/// Keeps the best table that meets the requirements: the largest spread, then the fewest fixed
/// points, then the smallest parameters. It also keeps how near the others came.
pub(super) struct Contest {
    options: Options,
    best: Option<Entry>,
    /// Entries built so far: the measure of work.
    pub(super) work: u64,
    tried: u64,
    moving: bool,
    fewest_fixed_points: Option<u64>,
    widest_spread: Option<u32>,
}

impl Contest {
    pub(super) fn new(options: Options) -> Self {
        Self {
            options,
            best: None,
            work: 0,
            tried: 0,
            moving: false,
            fewest_fixed_points: None,
            widest_spread: None,
        }
    }

    pub(super) fn has_winner(&self) -> bool {
        self.best.is_some()
    }

    pub(super) fn enter(&mut self, parameters: &[(&'static str, u64)], table: Vec<u32>) {
        self.work += table.len() as u64;
        self.tried += 1;
        let table = self.options.shortened(&table).unwrap_or(table);
        let fixed_points = self.options.fixed_points(&table);
        if fixed_points == table.len() as u64 * u64::from(self.options.group) {
            return;
        }
        self.moving = true;
        if !self.options.has_wanted_cycles(&table) {
            return;
        }
        self.fewest_fixed_points =
            Some(self.fewest_fixed_points.unwrap_or(u64::MAX).min(fixed_points));
        if self.options.max_fixed_points.is_some_and(|most| fixed_points > most) {
            return;
        }
        let widest = self.widest_spread.unwrap_or(0);
        let spread = spread_above(&table, widest);
        if spread < widest {
            return;
        }
        self.widest_spread = Some(spread);
        let beats = |best: &Entry| {
            (best.spread, fixed_points, parameters)
                < (spread, best.fixed_points, &best.parameters[..])
        };
        if u64::from(spread) >= self.options.min_spread && self.best.as_ref().is_none_or(beats) {
            self.best =
                Some(Entry { spread, fixed_points, parameters: parameters.to_vec(), table });
        }
    }

    /// The winner, with its parameters filled in. `scope` says what was tried, for the error.
    pub(super) fn finish(self, request: &mut Request, scope: &str) -> Result<Vec<u32>> {
        if let Some(Entry { parameters, table, .. }) = self.best {
            for (key, value) in parameters {
                if request.get(key).is_none() {
                    request.fill(key, value);
                }
            }
            return Ok(table);
        }
        let (name, tried) = (request.family.name, self.tried);
        let none =
            |written: &str| format!("no `{name}` table {scope} meets {written} ({tried} tried)");
        let (key, written, best) = match (self.widest_spread, self.fewest_fixed_points) {
            (Some(spread), _) => ("min_spread", self.options.min_spread, u64::from(spread)),
            (_, Some(fewest)) => {
                ("max_fixed_points", self.options.max_fixed_points.unwrap_or(0), fewest)
            }
            _ if self.options.wanted_cycle().is_some() && (self.moving || tried == 0) => {
                let (key, written) = self.options.cycle_requirement();
                return Err(
                    Error::at(key, none(&written)).help("`high_spread` meets it at any length")
                );
            }
            _ => {
                let message = format!("no `{name}` table {scope} is valid and moves anything");
                return Err(
                    Error::at_family(message).help("use a larger table, or give every parameter")
                );
            }
        };
        Err(Error::at(key, none(&format!("{key} = {written}")))
            .help(format!("the best reached is {key} = {best}; `high_spread` goes further")))
    }
}
