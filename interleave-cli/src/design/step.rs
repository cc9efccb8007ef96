//! One step of the search: a start, and its repair.

use anyhow::Result;
use interleave_generator::__private::{Effort, Random, repaired};
use interleave_generator::{high_spread, lte};
use interleave_runtime::{Interleaver, TableRef};

use super::judge::Judge;
use super::{Goal, regular};
use crate::inverse;

/// A table that the search made.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// The forward table.
    pub table: Vec<u32>,
    /// What gives it in the macro, if there is anything short.
    pub invocation: Option<String>,
    /// Whether it is LTE's table.
    pub(super) is_standard: bool,
}

pub(super) fn irregular(goal: &Goal, seed: u64) -> Result<Candidate> {
    let pi = high_spread(goal.len as usize).seed(seed);
    let pi = match goal.cycle_length {
        Some(length) => pi.cycle_length(length as usize),
        None => pi.self_inverse(goal.self_inverse),
    };
    let pi = if goal.windows > 1 { pi.parallel(goal.windows as usize) } else { pi }.build()?;
    Ok(Candidate {
        table: pi.forward().to_vec(),
        invocation: Some(pi.spec().into()),
        is_standard: false,
    })
}

pub(super) fn candidate(goal: &Goal, judge: &Judge, number: u64) -> Option<Candidate> {
    let mut random = Random::new(Random::new(Random::new(goal.seed).bits() ^ number).bits());
    // The first steps are short, so that a short search has something to show. Longer ones reach lower floors.
    let budget = u64::from(goal.len.clamp(64, 2048)) * 6000 * (1 + number / 2).min(8);
    let bound = (2 * goal.len).isqrt();
    let standard = lte(goal.len as usize).build().ok().filter(|_| {
        !goal.prescribes_cycles() && (number == 1 || (number % 8 == 1 && !goal.code.is_circular()))
    });
    let start = if let Some(pi) = standard {
        // LTE's tables converge well, and most of their lightest words lie at the frame's end, in easy reach.
        Some(Candidate {
            table: pi.forward().to_vec(),
            invocation: Some(pi.spec().into()),
            is_standard: true,
        })
    } else if goal.prescribes_cycles() || (number % 16 == 7 && !goal.code.is_circular()) {
        None
    } else {
        // A repair needs room, so only a table that gets none can have nearly the highest spread.
        let percent =
            if goal.code.is_circular() { 78 + random.below(14) } else { 65 + random.below(22) };
        let spread = bound * percent / 100;
        regular::best(goal, judge, spread, budget, &mut random).map(|arp| Candidate {
            invocation: Some(arp.invocation()),
            table: arp.table(),
            is_standard: false,
        })
    };
    // On a circle, each light word comes again in every period. A repair would break few of them, and the symmetry.
    if (goal.code.is_circular() && start.is_some()) || judge.is_stopped() {
        return start;
    }
    let start = start.or_else(|| irregular(goal, random.bits()).ok())?;

    // A lower spread leaves room for nudges, so that no word needs a shove.
    let spread = TableRef::new(&start.table, &inverse(&start.table)).ok()?.spread() as u32;
    let spread = spread.min(bound * (50 + random.below(25)) / 100);
    let ceiling = judge.harmless_weight(goal.len);
    let effort = Effort { spread, rise: 1 + ceiling / 12, ceiling, budget, shoves: 0 };
    let table = repaired(
        start.table.clone(),
        goal.prescribes_cycles(),
        goal.windows,
        goal.code,
        effort,
        random,
    );
    Some(if table == start.table {
        start
    } else {
        Candidate { table, invocation: None, is_standard: false }
    })
}
