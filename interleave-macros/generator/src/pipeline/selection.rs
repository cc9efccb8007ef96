//! Choosing among tables, for the parameters that were left out. The rules are frozen: changing one
//! would change tables. docs/rules.md states them.

use crate::invocation::{Options, Request};
use crate::math::measures::dispersion::seems_irregular;
use crate::math::measures::spread::spread_above;
use crate::prelude::*;

struct Candidate {
    spread: u32,
    fixed_points: u64,
    parameters: Vec<(&'static str, u64)>,
    table: Vec<u32>,
}

/// Keeps the best table that meets the requirements: the largest spread, then the fewest fixed
/// points, then the smallest parameters. It also keeps how near the others came.
#[derive(Default)]
pub(super) struct Selection {
    options: Options,
    best: Option<Candidate>,
    /// Entries built so far: the measure of work.
    pub(super) work: u64,
    tried: u64,
    moving: bool,
    fewest_fixed_points: Option<u64>,
    /// Whether a table passed all before this requirement, and failed it.
    collided: bool,
    was_regular: bool,
    /// Whether one was passed over on an estimate of its dispersion.
    was_screened: bool,
    was_shortened: bool,
    widest_spread: Option<u32>,
}

impl Selection {
    pub(super) fn new(options: Options) -> Self {
        Self { options, ..Self::default() }
    }

    pub(super) fn has_best(&self) -> bool {
        self.best.is_some()
    }

    pub(super) fn enter(&mut self, parameters: &[(&'static str, u64)], table: Vec<u32>) {
        self.work += table.len() as u64;
        self.tried += 1;
        self.was_shortened = self.options.shortens(table.len() as u32);
        let table = self.options.shortened(&table).unwrap_or(table);
        let fixed_points = self.options.fixed_points(&table);
        if fixed_points == table.len() as u64 * self.options.copies() {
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
        if self.options.check_parallel(&table).is_err() {
            self.collided = true;
        } else if self.options.irregular && !seems_irregular(&self.options.enlarged(&table)) {
            (self.was_regular, self.was_screened) = (true, true);
        } else {
            self.rank(parameters, fixed_points, table);
        }
    }

    fn rank(&mut self, parameters: &[(&'static str, u64)], fixed_points: u64, table: Vec<u32>) {
        let (options, to_beat) = (self.options, self.best.as_ref());
        let floor = to_beat.map_or(0, |best| best.spread);
        let spread = spread_above(&table, floor);
        let loses = |best: &Candidate| {
            (best.spread, fixed_points, parameters)
                >= (spread, best.fixed_points, &best.parameters[..])
        };
        if to_beat.is_some_and(loses) {
            return;
        }
        let reached = if options.repeat > 1 && options.min_spread > 0 {
            options.final_spread(&table)
        } else {
            spread
        };
        let is_wide = u64::from(reached) >= options.min_spread;
        if !is_wide && Some(reached) <= self.widest_spread {
            return;
        }
        // The costliest check comes last.
        if options.check_irregular(&table).is_err() {
            self.was_regular = true;
        } else if is_wide {
            self.best =
                Some(Candidate { spread, fixed_points, parameters: parameters.into(), table });
        } else {
            self.widest_spread = Some(reached);
        }
    }

    /// The best table, with its parameters filled in. For the error, `scope` says what was tried, and
    /// `is_complete` whether that was all there is.
    pub(super) fn finish(
        self,
        request: &mut Request,
        scope: &str,
        is_complete: bool,
    ) -> Result<Vec<u32>> {
        if let Some(Candidate { parameters, table, .. }) = self.best {
            // The best is over the last field that was tried.
            (request.has_chosen, request.is_shortened) = (true, self.was_shortened);
            for (key, value) in parameters {
                if request.get(key).is_none() {
                    request.fill(key, value);
                }
            }
            return Ok(table);
        }
        let (family, tried) = (request.family, self.tried);
        let meets = if self.was_screened { "seems to meet" } else { "meets" };
        let none = |written: &str| {
            family.none_found(scope, meets, &format!("{written} ({tried} tried)"), is_complete)
        };
        let (key, written, best) = match (self.widest_spread, self.fewest_fixed_points) {
            (Some(spread), _) => ("min_spread", self.options.min_spread, u64::from(spread)),
            _ if self.was_regular => {
                return Err(Error::at("irregular", none("irregular = true")));
            }
            _ if self.collided => {
                let written = format!("parallel = {}", self.options.parallel.unwrap_or(1));
                return Err(Error::at("parallel", none(&written)));
            }
            (_, Some(fewest)) => {
                ("max_fixed_points", self.options.max_fixed_points.unwrap_or(0), fewest)
            }
            _ if self
                .options
                .wanted_cycle()
                .is_some_and(|j| j > 1 || self.moving || tried == 0) =>
            {
                let (key, written) = self.options.cycle_requirement();
                let cut = self.options.len.filter(|_| self.was_shortened && key == "cycle_length");
                let cut = cut.map(|len| {
                    format!("; shortening a table to {len} entries breaks most of its cycles")
                });
                return Err(Error::at(key, none(&written) + &cut.unwrap_or_default()));
            }
            _ => {
                let help = match tried {
                    0 => "give every parameter, and the error will name the rule that fails",
                    _ => "use a larger table, or give every parameter",
                };
                return Err(Error::at_family(none("the rules and moves anything")).help(help));
            }
        };
        Err(Error::at(key, none(&format!("{key} = {written}"))).offer_values(key, [best]))
    }
}
