use alloc::collections::BTreeSet;

use interleave_runtime::Interleaver;

use super::code::word_weight;
use super::decoder::{Decoder, LANES, Lanes};
use super::light_words::{LightWords, Word};
use super::{TurboCode, gaussian};
use crate::math::tables::widened;
use crate::prelude::*;

/// The lightest codewords that were found in a turbo code. There may be others, so each count is a
/// lower bound.
///
/// ```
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
    /// `(weight, count)` by rising weight.
    pub weights: Vec<(usize, usize)>,
    rate: f64,
}

impl Spectrum {
    /// The share of frames that these codewords lose at this Eb/N0 in decibels, with BPSK in Gaussian
    /// noise, by the union bound. Frames that never converge come on top.
    pub fn error_floor(&self, decibels: f64) -> f64 {
        let per_bit = 2.0 * self.rate * gaussian::from_decibels(decibels);
        let losses = |&(weight, count): &(usize, usize)| {
            count as f64 * gaussian::tail(gaussian::sqrt(per_bit * weight as f64))
        };
        self.weights.iter().map(losses).sum()
    }
}

/// The five lightest weights from the least one found, with their counts.
///
/// It lists the words with up to six input ones. It adds those into which the
/// decoder falls when one or two bits are forced wrong (the double impulse method), whatever their
/// input. In an optimised build that takes about a second for LTE's table of 1024 entries, and can take
/// 40 or more for a good table at a high rate. See [`Spectrum`] for an example.
pub fn spectrum(pi: &impl Interleaver, code: TurboCode) -> Spectrum {
    let tables = pi.tables();
    let depth = Depth::full(pi.len());
    spectrum_with::<[i16; LANES]>(
        &widened(tables.forward()),
        &widened(tables.inverse()),
        code,
        depth,
    )
}

/// How hard to look.
#[derive(Clone, Copy, Debug)]
pub struct Depth {
    /// How many weights to count, from the least.
    pub weights: u32,
    /// The steps for listing words of few input ones.
    pub steps: u64,
    /// How many of the bits after each one are forced wrong with it, in turn.
    pub partners: usize,
}

impl Depth {
    /// That of [`spectrum`].
    pub fn full(len: usize) -> Self {
        Self {
            weights: 5,
            steps: 1 << 29,
            partners: ((1 << 26) / len.saturating_pow(2).max(1)).min(32),
        }
    }
}

/// [`spectrum`] with another decoder or depth.
pub fn spectrum_with<L: Lanes>(
    forward: &[u32],
    inverse: &[u32],
    code: TurboCode,
    depth: Depth,
) -> Spectrum {
    let mut found = Found { words: BTreeSet::new(), weights: depth.weights };
    add_impulses::<L>(&mut found, forward, inverse, code, depth.partners);
    add_sparse(&mut found, forward, inverse, code, depth.steps);
    let weights: Vec<usize> = found.words.iter().map(|word| word.weight as usize).collect();
    Spectrum {
        weights: weights.chunk_by(|a, b| a == b).map(|same| (same[0], same.len())).collect(),
        rate: code.rate(forward.len()),
    }
}

struct Found {
    words: BTreeSet<Word>,
    weights: u32,
}

impl Found {
    fn limit(&self) -> u32 {
        self.words.first().map_or(u32::MAX, |lightest| lightest.weight + self.weights)
    }

    fn add(&mut self, word: Word) {
        self.words.insert(word);
        while self.words.last().is_some_and(|heaviest| heaviest.weight >= self.limit()) {
            self.words.pop_last();
        }
    }
}

fn add_sparse(
    found: &mut Found,
    forward: &[u32],
    inverse: &[u32],
    code: TurboCode,
    mut steps: u64,
) {
    // The work rises steeply with the limit, so it is raised slowly until it covers what is wanted.
    let mut limit = 4;
    while limit < found.limit() && steps > 0 && !forward.is_empty() {
        limit = found.limit().min(limit + 2 + limit / 4);
        let mut words = LightWords::new(code, limit, forward.len() as u32);
        words.most_steps = steps;
        let mut cleared = vec![false; forward.len()];
        // From the end, where the tails make words lightest.
        for root in (0..forward.len()).rev() {
            words.each_through(root as u32, [inverse, forward], &cleared, &mut |word| {
                found.add(word);
                false
            });
            (words.limit, cleared[root]) = (words.limit.min(found.limit()), true);
        }
        steps = steps.saturating_sub(words.steps);
    }
}

/// Decodes a noiseless frame of zeros in which a bit, alone or with a partner, insists on being 1.
fn add_impulses<L: Lanes>(
    found: &mut Found,
    forward: &[u32],
    inverse: &[u32],
    code: TurboCode,
    partners: usize,
) {
    const SIGNAL: i16 = 16;
    const IMPULSE: i16 = -2500;
    const PASSES: usize = 16;
    let (len, trellis, mut decoder) =
        (forward.len(), code.trellis(), Decoder::<L>::new(forward, code));
    decoder.channel.tails.iter_mut().for_each(|tail| tail.fill([[SIGNAL; LANES]; 2]));
    for (encoder, parity) in decoder.channel.parity.iter_mut().enumerate() {
        parity
            .iter_mut()
            .enumerate()
            .for_each(|(i, values)| *values = [SIGNAL * i16::from(code.sends(encoder, i)); LANES]);
    }
    let mut pairs = (0..len)
        .flat_map(|first| (first..len.min(first + partners + 1)).map(move |second| [first, second]))
        .peekable();
    while pairs.peek().is_some() {
        decoder.channel.systematic.fill([SIGNAL; LANES]);
        for (lane, pair) in pairs.by_ref().take(LANES).enumerate() {
            pair.iter().for_each(|&bit| decoder.channel.systematic[bit][lane] = IMPULSE);
        }
        decoder.restart();
        for pass in 0..PASSES {
            decoder.pass(pass % 2);
            if pass % 4 != 3 {
                continue;
            }
            let mut inputs: [Vec<u32>; LANES] = Default::default();
            for (bit, verdicts) in (0..).zip(&decoder.posterior) {
                let verdicts = verdicts.values();
                if verdicts.iter().fold(0, |signs, verdict| signs | verdict) < 0 {
                    inputs
                        .iter_mut()
                        .zip(verdicts)
                        .filter(|pair| pair.1 < 0)
                        .for_each(|(ones, _)| ones.push(bit));
                }
            }
            for ones in inputs {
                if !ones.is_empty() && (ones.len() as u32) < found.limit() {
                    found.add(Word {
                        weight: word_weight(&trellis, code.patterns(), inverse, &ones),
                        ones,
                    });
                }
            }
        }
    }
}
