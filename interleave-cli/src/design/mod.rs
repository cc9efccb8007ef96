//! The search for a turbo code's table.
//!
//! Each step makes one table from the seed and its own number: it takes a good almost regular permutation,
//! LTE's table or an irregular start, and repairs its light codewords. The step then simulates whichever tables so far
//! may still be the best, so the finalists get most of the frames. Nothing depends on the number of cores.

mod judge;
mod regular;
mod step;

use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use anyhow::Result;
use interleave_generator::measures::TurboCode;
use judge::Judge;
pub use judge::Verdict;
use rayon::prelude::*;
pub use step::Candidate;

/// The longest table that can be designed.
pub const MAX_LEN: u32 = 1 << 14;

/// A step simulates in turns of this many bits. Later steps, which are longer, have more turns.
const TURN_BITS: u64 = 1 << 24;
const MOST_TURNS: u64 = 24;

/// What is wanted.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    /// The entries.
    pub len: u32,
    /// Whether the table must be its own inverse.
    pub self_inverse: bool,
    /// The table must be aligned for this many windows, which divides its length.
    pub windows: u32,
    /// Punctured or not.
    pub code: TurboCode,
    /// Of every random choice.
    pub seed: u64,
}

/// How a search stands.
pub struct Standing {
    /// The steps that have counted.
    pub steps: u64,
    /// Their best table; before the first, an irregular one.
    pub best: Candidate,
    /// `None` before the first step.
    pub verdict: Option<Verdict>,
}

/// Searches on all cores, for `most_steps` or until `go_on` says no. That is asked many times a second.
pub fn search(
    goal: Goal,
    most_steps: u64,
    mut go_on: impl FnMut(&Standing) -> bool,
) -> Result<Standing> {
    let mut standing =
        Standing { steps: 0, best: step::irregular(&goal, goal.seed)?, verdict: None };
    let (sender, results) = mpsc::channel();
    // Nothing waits for this thread, so that the search ends at once when it is told to.
    let reference = standing.best.table.clone();
    thread::spawn(move || {
        take_steps(&goal, &Judge::calibrated(&reference, &goal), most_steps, &sender)
    });

    while standing.steps < most_steps && go_on(&standing) {
        match results.recv_timeout(Duration::from_millis(50)) {
            Ok(next) => standing = next,
            Err(mpsc::RecvTimeoutError::Timeout) => {}
            Err(mpsc::RecvTimeoutError::Disconnected) => anyhow::bail!("the search ended early"),
        }
    }
    Ok(standing)
}

/// Reports after each step. It ends early when nothing listens any more.
fn take_steps(
    goal: &Goal,
    judge: &Judge,
    most_steps: u64,
    results: &mpsc::Sender<Standing>,
) -> Option<()> {
    let (cores, mut entries) = (rayon::current_num_threads(), Vec::<(Candidate, Verdict)>::new());
    let lowest = |entries: &[(Candidate, Verdict)], deviations: f64| {
        let score = |&k: &usize| entries[k].1.score(deviations);
        (0..entries.len()).min_by(|a, b| score(a).total_cmp(&score(b)))
    };
    for first in (0..most_steps).step_by(cores) {
        let numbers = first..most_steps.min(first + cores as u64);
        let entry = |number| {
            let candidate = step::candidate(goal, judge, number)?;
            let verdict = judge.first_verdict(&candidate.table);
            Some((candidate, verdict))
        };
        for (number, entry) in
            numbers.clone().zip(numbers.into_par_iter().map(entry).collect::<Vec<_>>())
        {
            entries.extend(entry);
            // Hope decides which table is tried next, and caution which one leads.
            for _ in 0..MOST_TURNS.min(1 + number) {
                let next = lowest(&entries, -2.0)?;
                let (candidate, verdict) = &mut entries[next];
                judge.simulate(&candidate.table, verdict, TURN_BITS);
            }
            let (best, verdict) = entries[lowest(&entries, 2.0)?].clone();
            results.send(Standing { steps: number + 1, best, verdict: Some(verdict) }).ok()?;
        }
    }
    Some(())
}
