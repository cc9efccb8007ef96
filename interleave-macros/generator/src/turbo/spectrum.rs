use interleave_runtime::Interleaver;

use super::decoder::LANES;
use super::word_search::{Depth, WordSearch};
use super::{TurboCode, gaussian};
use crate::math::tables::widened;
use crate::prelude::*;

/// The lightest codewords that a search found in a turbo code. Nothing here is proved: each count is a
/// lower bound, and the lightest weight is an upper bound on the minimum distance. The command
/// `interleaver show --exact` proves counts.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// use interleaver::generator::{self, measures::{TurboCode, spectrum}};
///
/// let found = spectrum(&generator::lte(40).build()?, TurboCode::LTE);
/// assert_eq!(found.weights[0], (11, 1));
/// assert!(found.error_floor(6.0) < found.error_floor(5.0));
/// # Ok::<(), generator::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spectrum {
    /// `(weight, count)` by rising weight. There are at least that many words of that weight.
    pub weights: Vec<(usize, usize)>,
    /// If the search's budget ended first: the weight from which even words of few input ones are missing.
    /// `None` does not make the counts complete, since words of more than six input ones may be missing at any weight.
    pub unfinished_from: Option<usize>,
    rate: f64,
}

impl Spectrum {
    /// The share of frames that these codewords lose at this Eb/N0 in decibels, with BPSK in Gaussian
    /// noise, by the union bound. Words that were not found, and frames that never converge, come on top.
    ///
    /// It is at most 1, which says that the bound is useless in such noise.
    pub fn error_floor(&self, decibels: f64) -> f64 {
        let terms = self.weights.iter().map(|&(weight, count)| (weight, count as f64));
        union_bound(self.rate, decibels, terms).min(1.0)
    }
}

/// The sum of each `(weight, factor)`'s factor, times the chance of mistaking a word for one at that distance.
pub fn union_bound(rate: f64, decibels: f64, terms: impl Iterator<Item = (usize, f64)>) -> f64 {
    let per_bit = 2.0 * rate * gaussian::from_decibels(decibels);
    let chance = |weight: usize| gaussian::tail(gaussian::sqrt(per_bit * weight as f64));
    terms.fold(0.0, |sum, (weight, factor)| sum + factor * chance(weight))
}

/// The five lightest weights that a search finds, and further ones as long as they could add to the floor.
///
/// It lists the words with up to six input ones. It adds those into which the decoder falls when one or two
/// bits are forced wrong (the double impulse method), whatever their input, and their shifts along the frame. In an optimised build its
/// budget lasts about ten seconds, and a good table of 1024 entries uses all of it. See [`Spectrum`] for an example.
pub fn spectrum(pi: &impl Interleaver, code: TurboCode) -> Spectrum {
    let tables = pi.tables();
    let (forward, inverse) = (widened(tables.forward()), widened(tables.inverse()));
    let mut search =
        WordSearch::new([&forward, &inverse], code, |count, task| (0..count).map(task).collect());
    let depth = Depth::full(pi.len());
    search.add_impulses::<[i16; LANES]>(depth);
    let unfinished_from = search.add_sparse(depth.steps);
    let weights = search.words.iter().map(|(&weight, words)| (weight as usize, words.count));
    Spectrum { weights: weights.collect(), unfinished_from, rate: code.rate(pi.len()) }
}
