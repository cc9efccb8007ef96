//! Trying an invocation before a message recommends it. No message names a line that has not passed here.

use super::job::Job;
use crate::catalogue::Promise;
use crate::invocation::Invocation;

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
        let Ok(mut job) = Job::of(candidate) else { return false };
        let cost = cost(&job);
        match self.budget.checked_sub(cost) {
            _ if candidate == self.given => false,
            _ if cost > BUDGET / 16 && is_settled_by_plan(&job) => true,
            None => false,
            Some(left) => {
                (self.budget, job.request.options.most_work) = (left, Some(cost));
                let moves = |table: &[u32]| table.len() < 3 || !table.is_sorted();
                job.run().is_ok_and(|made| made.weaknesses.is_empty() && moves(&made.table))
            }
        }
    }
}

/// Whether nothing can go wrong after planning.
fn is_settled_by_plan(job: &Job) -> bool {
    let options = job.request.options;
    let is_unmeasured = options.min_spread == 0 && !options.irregular;
    match job.plan.promise {
        Promise::Nothing => false,
        Promise::Table => {
            is_unmeasured
                && options.parallel.is_none()
                && options.max_fixed_points.is_none()
                && options.wanted_cycle().is_none()
                && !job.request.has_chosen
                && job.parts.iter().all(is_settled_by_plan)
        }
        Promise::Structure => {
            is_unmeasured && (options.parallel.is_none() || options.copies() == 1)
        }
    }
}

/// With the parts, and the checks of the final table.
fn cost(job: &Job) -> u64 {
    let len = u64::from(job.len);
    let checks = len + if job.request.options.irregular { len * len / 32 } else { 0 };
    job.parts.iter().map(cost).fold(job.plan.cost.saturating_add(checks), u64::saturating_add)
}
