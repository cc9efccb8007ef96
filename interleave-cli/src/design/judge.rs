//! Estimating the frames that a table loses where a good one loses about one in a million.
//!
//! That is too rare to simulate. Light codewords give part of it, by the union bound. The rest is frames
//! that never converge, or fall into words that no quick search finds. Those are counted at the knee
//! between the waterfall and the floor, where they are a few dozen times as frequent.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use interleave_generator::__private::{Depth, Word, tail};
use interleave_generator::measures::TurboCode;

use super::Goal;
use crate::inverse;
use crate::turbo::{Effort, Errors, Link, Point, Spectrum, Stop};

/// What the frames lost at the knee fall to at the level that is designed for.
const KNEE_SHARE: f64 = 1.0 / 30.0;
/// About what a good table loses there, apart from its light words.
const REMAINING_RATE: f64 = 2e-7;
/// How far that level lies beyond the one at which an ordinary table loses 3% of its frames.
pub(super) const WIDTHS_TO_TARGET: f64 = 29.0;

/// An Eb/N0 moved by so many widths of the waterfall, which go with 1/√N, and rounded.
pub(super) fn shifted(decibels: f64, widths: f64, len: usize) -> f64 {
    (100.0 * (decibels + widths / (len.max(40) as f64).sqrt())).round() / 100.0
}

pub(super) struct Judge {
    code: TurboCode,
    rate: f64,
    seed: u64,
    /// Eb/N0 where frames are counted, and where the table should be best.
    knee: f64,
    target: f64,
    is_stopped: Arc<AtomicBool>,
}

/// What is known of a table.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// Its light codewords.
    pub spectrum: Spectrum,
    /// The Eb/N0 that it was designed for.
    pub decibels: f64,
    /// Its losses at the knee so far. They are few, and the winner's are lucky, so they are not reported.
    knee: Point,
}

impl Verdict {
    /// The share of frames that its light codewords lose at so many decibels beyond the target.
    pub(super) fn floor(&self, beyond: f64) -> f64 {
        self.spectrum.union_bound(self.decibels + beyond, Errors::Frames)
    }

    /// The share of frames lost at the target, with the count at the knee off by so many deviations.
    pub(super) fn score(&self, deviations: f64) -> f64 {
        // The root of a count has a deviation near 1/2.
        let lost = ((self.knee.lost as f64 + 0.5).sqrt() + deviations / 2.0).max(0.0).powi(2);
        self.floor(0.0) + KNEE_SHARE * lost / self.knee.frames.max(1) as f64
    }
}

impl Judge {
    /// Finds the noise levels with an ordinary table.
    pub(super) fn calibrated(reference: &[u32], goal: &Goal, is_stopped: Arc<AtomicBool>) -> Self {
        // No `--seed` of `simulate` that is likely to be tried gives this noise.
        let seed = goal.seed ^ 0xD351_6E00_D351_6E00;
        let link = Link { forward: reference, code: goal.code, iterations: 8, seed };
        // An ordinary table's floor can lie near the knee, so the level is found well above that.
        let (mut low, mut high) = (-1.0, 15.0);
        for _ in 0..9 {
            let middle = (low + high) / 2.0;
            let is_noisy = link.measure(middle, Stop { frames: 1500, lost: 45 }, |_| ()).lost == 45;
            (low, high) = if is_noisy { (middle, high) } else { (low, middle) };
        }
        let level = |widths: f64| shifted(high, widths, reference.len());
        Self {
            code: goal.code,
            rate: goal.code.rate(reference.len()),
            seed,
            knee: level(19.0),
            target: level(WIDTHS_TO_TARGET),
            is_stopped,
        }
    }

    /// Whether the search has ended, so that nothing more will be used.
    pub(super) fn is_stopped(&self) -> bool {
        self.is_stopped.load(Relaxed)
    }

    /// The share of frames that one codeword of this weight loses.
    pub(super) fn harm(&self, weight: u32) -> f64 {
        tail((2.0 * self.rate * 10f64.powf(self.target / 10.0) * f64::from(weight)).sqrt())
    }

    /// The same, shared among the word's input ones, since a search through each of them finds it again.
    pub(super) fn harm_per_bit(&self, word: &Word) -> f64 {
        self.harm(word.weight) / word.ones.len() as f64
    }

    /// The weight from which even `count` codewords lose less than `share` of the frames.
    pub(super) fn weight_for(&self, count: f64, share: f64) -> u32 {
        (1..64).find(|&weight| count * self.harm(weight) < share).unwrap_or(64)
    }

    /// The weight from which codewords hardly add to the frames that never converge.
    pub(super) fn harmless_weight(&self, len: u32) -> u32 {
        self.weight_for(f64::from(len), REMAINING_RATE / 2.0)
    }

    /// All but the simulation. Impulses find most of a good table's floor in a twentieth of a full search's time.
    pub(super) fn first_verdict(&self, table: &[u32]) -> Verdict {
        let depth =
            Depth { steps: 10_000 * table.len().min(2048) as u64, ..Depth::full(table.len()) };
        let spectrum =
            Spectrum::search([table, &inverse(table)], self.code, Effort::quick(depth, 0), 0);
        Verdict { spectrum, decibels: self.target, knee: Point::empty(self.knee, table.len()) }
    }

    /// Sends about `bits` more at the knee, or fewer once many frames are lost.
    pub(super) fn simulate(&self, table: &[u32], verdict: &mut Verdict, bits: u64) {
        let seed = self.seed.wrapping_add(1 + verdict.knee.frames);
        let stop = Stop { frames: bits.div_ceil(table.len() as u64), lost: 50 };
        let more = Link { forward: table, code: self.code, iterations: 8, seed }.measure(
            self.knee,
            stop,
            |_| (),
        );
        verdict.knee.frames += more.frames;
        verdict.knee.lost += more.lost;
    }
}
