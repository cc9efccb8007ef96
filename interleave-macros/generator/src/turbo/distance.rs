use interleave_runtime::Interleaver;

use super::TurboCode;
use super::light_words::LightWords;
use super::symmetry::Symmetry;
use super::termination::Termination;
use crate::math::tables::widened;
use crate::prelude::*;

/// An upper bound on a turbo code's minimum distance, with the codeword that proves it.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// use interleaver::generator::{self, measures::{TurboCode, distance_bound}};
///
/// let bound = distance_bound(&generator::lte(40).build()?, TurboCode::LTE).unwrap();
/// assert!(bound.input.len() < bound.weight && bound.input.is_sorted());
/// # Ok::<(), generator::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DistanceBound {
    /// The codeword's weight: input, both parities and both tails.
    pub weight: usize,
    /// The positions of the ones in its input, rising.
    pub input: Vec<usize>,
}

/// The lightest codeword among all inputs of weight 1 to 6; `None` for an empty table.
///
/// It bounds the minimum distance from above: a heavier input may give a lighter codeword. The
/// second encoder reads the interleaved frame.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// use interleaver::generator::measures::{TurboCode, distance_bound};
///
/// let identity = interleaver::generator::linear(100).step(1).build().unwrap();
/// assert_eq!(distance_bound(&identity, TurboCode::LTE).unwrap().weight, 9);
/// ```
pub fn distance_bound(pi: &impl Interleaver, code: TurboCode) -> Option<DistanceBound> {
    let tables = pi.tables();
    let (forward, inverse) = (widened(tables.forward()), widened(tables.inverse()));
    let (period, mut lightest, mut limit) = (Symmetry::of(&forward, code).period as usize, None, 4);
    // Tails make light words, which end the search early. The command's other terminations may have none, so they get a
    // budget, and a limit for short frames.
    let mut steps = if code.termination() == Termination::Tails { u64::MAX } else { 1 << 27 };
    let bits = if forward.is_empty() { 0 } else { 3 * (forward.len() + 2 * code.memory()) };
    // The work rises steeply with the limit, so it is raised slowly until a word turns up.
    while lightest.is_none() && steps > 0 && (limit as usize) < bits {
        limit += 2 + limit / 8;
        let mut words = LightWords::new(code, limit, forward.len() as u32);
        words.most_steps = steps;
        let mut cleared = vec![false; forward.len()];
        for root in 0..period {
            while let Some(word) = words.through(root as u32, [&inverse, &forward], &cleared) {
                words.limit = word.weight;
                lightest = Some(word);
            }
            cleared[root..].iter_mut().step_by(period).for_each(|bit| *bit = true);
        }
        steps = steps.saturating_sub(words.steps);
    }
    lightest.map(|word| DistanceBound {
        weight: word.weight as usize,
        input: word.ones.into_iter().map(|one| one as usize).collect(),
    })
}
