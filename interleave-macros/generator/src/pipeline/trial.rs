//! Trying an invocation before a message recommends it. A line passes if it builds with no warning, or if
//! that takes long and its plan is sure of it.

use super::job::Job;
use crate::catalogue::{Promise, Work};
use crate::invocation::Invocation;
use crate::math::measures::dispersion::keeps_neighbours;
use crate::prelude::*;

/// What all trials for one message may cost, in entries built: about a second without optimisation.
const BUDGET: u64 = 5 << 20;

pub(super) struct Trials {
    budget: u64,
    seen: Vec<Invocation>,
    /// The only part whose weakness counts, if others are known to be weak.
    pub(super) focus: Option<Vec<usize>>,
    /// The families of the lines that were not tried for their cost.
    pub(super) too_costly: Vec<String>,
}

/// Why a line is not recommended.
pub(super) enum Rejection {
    Failed(Error),
    TooCostly,
    /// Its table moves nothing, or would get a warning.
    Weak,
    TriedBefore,
}

impl Trials {
    pub(super) fn new(given: &Invocation) -> Self {
        Self { budget: BUDGET, seen: vec![given.clone()], focus: None, too_costly: Vec::new() }
    }

    pub(super) fn accepts(&mut self, line: &Invocation) -> bool {
        self.rejection(line).is_none()
    }

    pub(super) fn rejection(&mut self, line: &Invocation) -> Option<Rejection> {
        if self.seen.contains(line) {
            return Some(Rejection::TriedBefore);
        }
        self.seen.push(line.clone());
        let mut job = match Job::of(line) {
            Ok(job) => job,
            Err(error) => return Some(Rejection::Failed(error)),
        };
        let cost = cost(&job);
        // Only building a table from given parameters shows whether it moves anything.
        let is_given =
            job.plan.promise == Promise::Table && matches!(job.plan.work, Work::Make { .. });
        let affordable = if is_given { self.budget } else { BUDGET / 16 };
        if cost > affordable && is_settled_by_plan(&job) {
            return None;
        }
        let Some(left) = self.budget.checked_sub(cost) else {
            self.too_costly.push(line.family.clone());
            return Some(Rejection::TooCostly);
        };
        (self.budget, job.request.options.most_work) = (left, Some(cost));
        let group = job.request.options.group;
        match job.run() {
            Ok(made) => {
                let is_identity = made.table.len() > 2 && made.table.is_sorted();
                let counts =
                    |parts: &Vec<usize>| self.focus.as_ref().is_none_or(|focus| focus == parts);
                let is_weak = made.weaknesses.iter().any(|weakness| counts(&weakness.parts));
                // A line that gives every parameter gets no warning, but may be no better than a weak table.
                let groups = made.table.iter().step_by(group as usize).map(|source| source / group);
                let is_no_better = self.focus.as_ref().is_some_and(Vec::is_empty)
                    && keeps_neighbours(&Vec::from_iter(groups));
                (is_identity || is_weak || is_no_better).then_some(Rejection::Weak)
            }
            Err(error) => Some(Rejection::Failed(error)),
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
                // Cutting off over a third can leave many entries in place.
                && !options.shortens(job.full_len / 3 * 2)
                && job.parts.iter().all(is_settled_by_plan)
        }
        Promise::Structure => is_unmeasured,
    }
}

/// With the parts, and the checks of the final table.
fn cost(job: &Job) -> u64 {
    let len = u64::from(job.len);
    let checks = len + if job.request.options.irregular { len * len / 32 } else { 0 };
    job.parts.iter().map(cost).fold(job.plan.cost.saturating_add(checks), u64::saturating_add)
}
