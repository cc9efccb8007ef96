//! The search for a turbo code's table.
//!
//! Each step makes one table from the seed and its own number, and so can be repeated: it takes a good
//! almost regular permutation or an irregular start, repairs its light codewords, and has it judged.
//! The best table of the first so many steps wins, however many cores ran them.

mod judge;
mod regular;
mod step;

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, mpsc};
use std::thread;
use std::time::Duration;

use anyhow::Result;
use interleave_generator::measures::TurboCode;
use judge::Judge;
pub use judge::Verdict;
pub use step::Candidate;

/// The longest table that can be designed.
pub const MAX_LEN: u32 = 1 << 14;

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
    let shared =
        Arc::new(Shared { next: 0.into(), over: false.into(), to_beat: f64::INFINITY.into() });
    let (sender, results) = mpsc::channel();
    // Nothing waits for these threads, so that the search ends at once when it is told to.
    thread::spawn({
        let (shared, reference) = (shared.clone(), standing.best.table.clone());
        move || {
            let judge = Judge::calibrated(&reference, &goal);
            thread::scope(|scope| {
                for _ in 0..rayon::current_num_threads() {
                    scope.spawn(|| work(&goal, &judge, most_steps, &shared, &sender));
                }
            });
        }
    });

    let mut waiting = BTreeMap::new();
    while standing.steps < most_steps && go_on(&standing) {
        match results.recv_timeout(Duration::from_millis(50)) {
            Ok((number, outcome)) => drop(waiting.insert(number, outcome)),
            Err(mpsc::RecvTimeoutError::Timeout) => {}
            Err(mpsc::RecvTimeoutError::Disconnected) => anyhow::bail!("the search ended early"),
        }
        while let Some(outcome) = waiting.remove(&standing.steps) {
            standing.steps += 1;
            let is_best = |(_, verdict): &(Candidate, Verdict)| {
                standing.verdict.as_ref().is_none_or(|best| verdict.score < best.score)
            };
            if let Some((candidate, verdict)) = Option::filter(outcome, is_best) {
                *shared.to_beat.lock().unwrap_or_else(|poisoned| poisoned.into_inner()) =
                    verdict.score;
                (standing.best, standing.verdict) = (candidate, Some(verdict));
            }
        }
    }
    shared.over.store(true, Relaxed);
    Ok(standing)
}

struct Shared {
    next: AtomicU64,
    over: AtomicBool,
    /// The best score of steps that have counted. It only spares work on tables that cannot win.
    to_beat: Mutex<f64>,
}

type Outcome = Option<(Candidate, Verdict)>;

fn work(
    goal: &Goal,
    judge: &Judge,
    most_steps: u64,
    shared: &Shared,
    results: &mpsc::Sender<(u64, Outcome)>,
) {
    loop {
        let number = shared.next.fetch_add(1, Relaxed);
        if number >= most_steps || shared.over.load(Relaxed) {
            return;
        }
        let outcome = step::candidate(goal, judge, number).and_then(|candidate| {
            let to_beat = shared.to_beat.lock().map_or(f64::INFINITY, |score| *score);
            judge.verdict(&candidate.table, to_beat).map(|verdict| (candidate, verdict))
        });
        if results.send((number, outcome)).is_err() {
            return;
        }
    }
}
