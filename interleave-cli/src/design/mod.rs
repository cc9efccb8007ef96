//! The search for a turbo code's table.
//!
//! Each step makes one table from the seed and its own number: it takes a good almost regular permutation,
//! LTE's table or an irregular start, and repairs its light codewords, unless they repeat around a circle. The step then simulates whichever tables so far
//! may still be the best, so the finalists get most of the frames. In the end, those are ranked again with
//! the spectrum of `show`. Nothing depends on the number of cores.

mod comparison;
mod judge;
mod regular;
mod step;

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use anyhow::Result;
pub use comparison::comparison;
use interleave_generator::measures::TurboCode;
use judge::Judge;
pub use judge::Verdict;
use rayon::prelude::*;
pub use step::Candidate;

use crate::inverse;
use crate::turbo::{Effort, Spectrum};

/// The longest table that can be designed.
pub const MAX_LEN: u32 = 1 << 14;

/// A step simulates in turns of this many bits. Later steps, which are longer, have more turns.
const TURN_BITS: u64 = 1 << 24;
const MOST_TURNS: u64 = 24;
const FINALISTS: usize = 2;
/// In a circular code, the tables with the lowest floors that are simulated, beside LTE's.
const CIRCULAR_CONTENDERS: usize = 4;
/// Those floors are taken so many decibels beyond the target, where the minimum distance counts most.
const DEEP: f64 = 3.0;
/// Of a count of lost frames, for its confidence bounds.
const DEVIATIONS: f64 = 2.0;

/// What is wanted.
#[derive(Clone, Copy, Debug)]
pub struct Goal {
    /// The entries.
    pub len: u32,
    /// Whether the table must be its own inverse.
    pub self_inverse: bool,
    /// The length of every cycle that moves anything, if there must be one.
    pub cycle_length: Option<u32>,
    /// The table must be aligned for this many windows, which divides its length.
    pub windows: u32,
    /// Punctured or not.
    pub code: TurboCode,
    /// Of every random choice.
    pub seed: u64,
}

impl Goal {
    fn prescribes_cycles(&self) -> bool {
        self.self_inverse || self.cycle_length.is_some()
    }
}

/// How a search stands.
pub struct Standing {
    /// The steps that have counted.
    pub steps: u64,
    /// Their best tables, the best first.
    pub finalists: Vec<(Candidate, Verdict)>,
}

/// The table from which a search finds its noise levels: an irregular one of high spread.
pub fn start(goal: &Goal) -> Result<Candidate> {
    step::irregular(goal, goal.seed)
}

/// Searches on all cores, for `most_steps` or until `go_on` says no. That is asked many times a second.
pub fn search(
    goal: Goal,
    start: &Candidate,
    most_steps: u64,
    mut go_on: impl FnMut(&Standing) -> bool,
) -> Result<Standing> {
    let mut standing = Standing { steps: 0, finalists: Vec::new() };
    let (sender, results) = mpsc::channel();
    // Nothing waits for this thread, so that the search ends at once when it is told to.
    let (reference, is_stopped) = (start.table.clone(), Arc::new(AtomicBool::new(false)));
    let stop = Arc::clone(&is_stopped);
    thread::spawn(move || {
        take_steps(&goal, &Judge::calibrated(&reference, &goal, is_stopped), most_steps, &sender)
    });

    while standing.steps < most_steps && go_on(&standing) {
        match results.recv_timeout(Duration::from_millis(50)) {
            Ok(next) => standing = next,
            Err(mpsc::RecvTimeoutError::Timeout) => {}
            Err(mpsc::RecvTimeoutError::Disconnected) => anyhow::bail!("the search ended early"),
        }
    }
    stop.store(true, Relaxed);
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
    let ranked = |entries: &[(Candidate, Verdict)], deviations: f64| {
        let mut order: Vec<_> =
            entries.iter().map(|entry| entry.1.score(deviations)).zip(0..).collect();
        order.sort_by(|a, b| a.0.total_cmp(&b.0));
        order.into_iter().map(|(_, number): (f64, usize)| number)
    };
    for first in (0..most_steps).step_by(cores) {
        let numbers = first..most_steps.min(first + cores as u64);
        let entry = |number| {
            let candidate = step::candidate(goal, judge, number).filter(|_| !judge.is_stopped())?;
            let verdict = judge.first_verdict(&candidate.table);
            Some((candidate, verdict))
        };
        for (number, entry) in
            numbers.clone().zip(numbers.into_par_iter().map(entry).collect::<Vec<_>>())
        {
            entries.extend(entry);
            // Circular tables of high spread converge much alike, so among many, luck would decide.
            if goal.code.is_circular() {
                entries.sort_by(|a, b| a.1.floor(DEEP).total_cmp(&b.1.floor(DEEP)));
                let mut places = 0..CIRCULAR_CONTENDERS;
                entries.retain(|(candidate, _)| candidate.is_standard || places.next().is_some());
            }
            // Simulates the table with the lowest lower confidence bound, and reports those with the lowest upper bound.
            for _ in 0..MOST_TURNS.min(1 + number) {
                let next = ranked(&entries, -DEVIATIONS).next().filter(|_| !judge.is_stopped())?;
                let (candidate, verdict) = &mut entries[next];
                judge.simulate(&candidate.table, verdict, TURN_BITS);
            }
            let finalists =
                ranked(&entries, DEVIATIONS).take(FINALISTS).map(|k| entries[k].clone());
            results.send(Standing { steps: number + 1, finalists: finalists.collect() }).ok()?;
        }
    }
    Some(())
}

/// The best finalist by a full spectrum, with that spectrum.
pub fn winner(
    finalists: Vec<(Candidate, Verdict)>,
    code: TurboCode,
) -> Option<(Candidate, Verdict)> {
    let mut winner = None::<(Candidate, Verdict)>;
    for (candidate, mut verdict) in finalists {
        let to_beat = winner.as_ref().map_or(f64::INFINITY, |(_, best)| best.score(DEVIATIONS));
        // A deeper search can only raise a score.
        if verdict.score(DEVIATIONS) < to_beat {
            let table = &candidate.table;
            verdict.spectrum =
                Spectrum::search([table, &inverse(table)], code, Effort::full(table.len()), 0);
        }
        if verdict.score(DEVIATIONS) < to_beat {
            winner = Some((candidate, verdict));
        }
    }
    winner
}
