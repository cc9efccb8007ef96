//! Estimating the frames that a table loses where a good one loses about one in a million.
//!
//! That is too rare to simulate for every table. Light codewords give part of it, by the union bound.
//! The rest is frames that never converge, which are counted in stronger noise and scaled down.

use std::collections::BTreeSet;

use interleave_generator::__private::{Depth, LightWords, Random, Word, tail};
use interleave_generator::measures::{Spectrum, TurboCode};

use super::Goal;
use crate::inverse;
use crate::turbo::{self, Link, Point, Stop};

/// The share of frames lost at the level where they are counted.
const PROBED_RATE: f64 = 2e-3;
/// What that share falls to at the level that is designed for.
const REMAINING_RATE: f64 = 2e-7;
const PROBED_FRAMES: u64 = 100_000;
/// The steps, and the bounds on the count of bits, for sampling codewords.
const SAMPLE_STEPS: u64 = 40_000_000;
const FEWEST_ROOTS: u32 = 12;
const MOST_ROOTS: u32 = 128;

pub(super) struct Judge {
    code: TurboCode,
    rate: f64,
    seed: u64,
    /// Eb/N0 where frames are counted, and where the table should be best.
    probe: f64,
    target: f64,
}

/// What is known of a table.
#[derive(Clone, Debug)]
pub struct Verdict {
    /// The light codewords that a quick search found.
    pub spectrum: Spectrum,
    /// The share of frames that its light codewords are estimated to lose.
    pub floor: f64,
    /// The Eb/N0 that it was designed for.
    pub decibels: f64,
    /// Its losses in stronger noise.
    pub probe: Point,
    pub(super) score: f64,
}

impl Judge {
    /// Finds the noise levels with an ordinary table.
    pub(super) fn calibrated(reference: &[u32], goal: &Goal) -> Self {
        // No `--seed` of `simulate` that is likely to be tried gives this noise.
        let seed = goal.seed ^ 0xD351_6E00_D351_6E00;
        let link = Link { forward: reference, code: goal.code, iterations: 8, seed };
        // An ordinary table's floor can lie near the probed rate, so the level is found above that.
        let (mut low, mut high) = (-1.0, 15.0);
        for _ in 0..9 {
            let middle = (low + high) / 2.0;
            let is_noisy = link.measure(middle, Stop { frames: 1500, lost: 45 }, |_| ()).lost == 45;
            (low, high) = if is_noisy { (middle, high) } else { (low, middle) };
        }
        // The waterfall's width goes with 1/√N.
        let width = f64::from(goal.len.max(40)).sqrt().recip();
        Self {
            code: goal.code,
            rate: goal.code.rate(reference.len()),
            seed,
            probe: high + 8.0 * width,
            target: high + 29.0 * width,
        }
    }

    /// The share of frames that one codeword of this weight loses.
    fn harm(&self, weight: u32) -> f64 {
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

    /// The frames lost to light codewords, from all those through some of the bits; 0 if too few bits
    /// could be searched to tell. The quick spectrum spends its steps on the very lightest words, and
    /// misses a crowd just above them.
    fn sampled_floor(&self, table: &[u32], inverse: &[u32]) -> f64 {
        let len = table.len() as u32;
        let mut words = LightWords::new(self.code, self.harmless_weight(len), len);
        words.most_steps = SAMPLE_STEPS;
        let (anywhere, mut random) = (vec![false; table.len()], Random::new(self.seed));
        let (mut roots, mut losses) = (0, 0.0);
        while roots < len.min(MOST_ROOTS) {
            let mut through = BTreeSet::new();
            words.each_through(random.below(len), [inverse, table], &anywhere, &mut |word| {
                through.insert(word);
                false
            });
            if words.steps >= SAMPLE_STEPS {
                break;
            }
            let shares = through.iter().map(|word| self.harm_per_bit(word));
            (roots, losses) = (roots + 1, losses + shares.sum::<f64>());
        }
        if roots < FEWEST_ROOTS { 0.0 } else { losses * f64::from(len) / f64::from(roots) }
    }

    /// `None` if the table's score is no lower than `to_beat`.
    pub(super) fn verdict(&self, table: &[u32], to_beat: f64) -> Option<Verdict> {
        let depth = Depth {
            weights: 8,
            steps: 20_000 * table.len().min(2048) as u64,
            partners: (2048 / table.len()).min(4),
        };
        let inverse = inverse(table);
        let spectrum = turbo::spectrum(table, &inverse, self.code, depth);
        let quick =
            Some(spectrum.error_floor(self.target)).filter(|floor| 2.0 * floor < to_beat)?;
        let floor = quick.max(self.sampled_floor(table, &inverse));
        // The decoder falls into near misses too, which the union bound leaves out.
        let settled = 2.0 * floor;
        let frames = PROBED_FRAMES.min((1 << 27) / table.len() as u64);
        let per_loss = REMAINING_RATE / (PROBED_RATE * frames as f64);
        let enough = Stop { frames, lost: ((to_beat - settled) / per_loss).ceil() as u64 };
        let probe = Link { forward: table, code: self.code, iterations: 8, seed: self.seed }
            .measure(self.probe, enough, |_| ());
        let score = settled + per_loss * probe.lost as f64;
        (probe.lost < enough.lost).then_some(Verdict {
            spectrum,
            floor,
            decibels: self.target,
            probe,
            score,
        })
    }
}
