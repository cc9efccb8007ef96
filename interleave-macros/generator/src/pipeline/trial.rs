//! Trying an invocation before a message recommends it. No message names a line that has not passed here.

use super::build::plan;
use super::job::Job;
use crate::catalogue::Plan;
use crate::invocation::{Invocation, Options};
use crate::math::sample::candidates;
use crate::math::search::spread;

/// What all trials for one message may cost, in entries built: about a second without optimisation.
const BUDGET: u64 = 5 << 20;

pub(super) struct Trials<'a> {
    given: &'a Invocation,
    budget: u64,
}

impl<'a> Trials<'a> {
    pub(super) fn new(given: &'a Invocation) -> Self {
        Self { given, budget: BUDGET }
    }

    /// Whether it differs from the user's, and gives a table that moves something, with no warning.
    pub(super) fn accepts(&mut self, candidate: &Invocation) -> bool {
        let Ok((mut job, _)) = plan(candidate) else { return false };
        let cost = cost(&job);
        match self.budget.checked_sub(cost) {
            _ if candidate == self.given => false,
            _ if cost > BUDGET / 16 && is_settled_by_plan(&job) => true,
            None => false,
            Some(left) => {
                (self.budget, job.request.options.most_work) = (left, Some(cost));
                let moves = |table: &[u32]| table.len() < 3 || !table.is_sorted();
                job.run()
                    .is_ok_and(|(table, request)| request.poor_choices.is_empty() && moves(&table))
            }
        }
    }
}

/// Whether nothing can go wrong after planning.
fn is_settled_by_plan(job: &Job) -> bool {
    let (options, name) = (job.request.options, job.request.family.name);
    let is_unmeasured = options.min_spread == 0 && !options.irregular;
    let is_free = is_unmeasured
        && options.parallel.is_none()
        && options.max_fixed_points.is_none()
        && options.wanted_cycle().is_none();
    let lacks = |key| job.request.get(key).is_none();
    match name {
        // Their plans check the cycles, and they are built aligned.
        "high_spread" | "turbo" => {
            is_unmeasured && (options.parallel.is_none() || options.copies() == 1)
        }
        "generalized_skolem" => is_free && lacks("n") && lacks("holes"),
        "polynomial" | "map" | "arp" | "s_random" => false,
        _ => is_free && !job.request.has_chosen && job.parts.iter().all(is_settled_by_plan),
    }
}

/// An estimate, from times without optimisation.
fn cost(job: &Job) -> u64 {
    let (options, final_len) = (job.request.options, u64::from(job.len));
    let own = match job.plan {
        Plan::Make { len, .. } => {
            u64::from(len) * per_entry(job.request.family.name, len, &options)
        }
        Plan::Choose { len, .. } | Plan::FindField { len, .. } => {
            // Theory leaves few exponents that give the required cycles.
            let is_guided = options.wanted_cycle().is_some() && job.request.family.name != "mobius";
            u64::from(len) * candidates(len) as u64 / if is_guided { 4 } else { 1 }
        }
        Plan::Join(_) => job.parts.iter().map(cost).fold(0, u64::saturating_add),
    };
    own.saturating_add(final_len + if options.irregular { final_len * final_len / 32 } else { 0 })
}

fn per_entry(family: &str, len: u32, options: &Options) -> u64 {
    let is_hard =
        options.parallel.is_some() || options.cycle_length > Some(2) || family == "cycles";
    let usual = if is_hard { spread::usual_with_long_cycles(len) } else { spread::usual(len) };
    match family {
        "high_spread" | "turbo" | "s_random" | "cycles" if options.min_spread > usual.into() => {
            BUDGET
        }
        "turbo" => 15_000,
        "generalized_skolem" => 700 + 700 * 2048 / u64::from(len),
        "high_spread" | "s_random" if is_hard => 1000,
        "high_spread" | "s_random" | "cycles" => 400,
        "skolem" | "hooked_skolem" | "extended_skolem" | "map" | "polynomial" => 20,
        _ => 1,
    }
}
