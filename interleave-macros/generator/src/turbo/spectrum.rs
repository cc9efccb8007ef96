use alloc::collections::{BTreeMap, BTreeSet};
use core::f64::consts::LN_2;

use interleave_runtime::Interleaver;

use super::code::word_weight;
use super::decoder::{Decoder, LANES, Lanes};
use super::event_bounds::MAX_ONES;
use super::light_words::{LightWords, Word};
use super::{TurboCode, gaussian};
use crate::math::tables::widened;
use crate::prelude::*;

/// The lightest codewords that were found in a turbo code. There may be others, so each count is a
/// lower bound.
///
/// ```
/// # use interleave_generator::__private::interleaver;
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
    /// If the search's budget ended first: the weight from which words are missing that could add to the floor.
    pub unfinished_from: Option<usize>,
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

/// The five lightest weights that occur, and further ones as long as they could add to the floor.
///
/// It lists the words with up to six input ones. It adds those into which the decoder falls when one or two
/// bits are forced wrong (the double impulse method), whatever their input, and their shifts along the frame. In an optimised build its
/// budget lasts about ten seconds, and a good table of 1024 entries uses all of it. See [`Spectrum`] for an example.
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
    /// The steps for listing words of few input ones.
    pub steps: u64,
    /// How many of the bits after each one are forced wrong with it, in turn.
    pub partners: usize,
}

impl Depth {
    /// That of [`spectrum`].
    pub fn full(len: usize) -> Self {
        Self { steps: 1 << 28, partners: ((1 << 26) / len.saturating_pow(2).max(1)).min(32) }
    }
}

/// [`spectrum`] with another decoder or depth.
pub fn spectrum_with<L: Lanes>(
    forward: &[u32],
    inverse: &[u32],
    code: TurboCode,
    depth: Depth,
) -> Spectrum {
    let rate = code.rate(forward.len());
    let mut found = Found::new(forward.len(), rate);
    add_impulses::<L>(&mut found, forward, inverse, code, depth.partners);
    add_shifts(&mut found, forward, inverse, code, depth.steps / 256);
    let searched = add_sparse(&mut found, forward, inverse, code, depth.steps);
    Spectrum {
        weights: found
            .words
            .iter()
            .map(|(&weight, words)| (weight as usize, words.len()))
            .collect(),
        unfinished_from: (searched < found.limit).then_some(searched as usize),
        rate,
    }
}

const FEWEST_WEIGHTS: usize = 5;

struct Found {
    /// The inputs of each weight.
    words: BTreeMap<u32, BTreeSet<Vec<u32>>>,
    /// Words of this weight or more are of no interest. It falls as words are found.
    limit: u32,
    /// What one more unit of weight does to a word's share of the floor. It is taken at the cutoff rate,
    /// the strongest noise in which a union bound says much.
    decay: f64,
    /// A regular table repeats a word all along the frame, so as many words as entries may come at any weight.
    crowd: f64,
}

impl Found {
    fn new(len: usize, rate: f64) -> Self {
        // No word is heavier than all the bits that are sent.
        let limit = if len == 0 { 0 } else { (len as f64 / rate) as u32 + 2 };
        let decay = gaussian::exp((1.0 - rate) * LN_2) - 1.0;
        Self { words: BTreeMap::new(), limit, decay, crowd: len as f64 }
    }

    fn add(&mut self, Word { weight, ones }: Word) {
        if weight >= self.limit || !self.words.entry(weight).or_default().insert(ones) {
            return;
        }
        let Some(&last) = self.words.keys().nth(FEWEST_WEIGHTS - 1) else { return };
        let (mut weight, mut share, mut floor) =
            (*self.words.keys().next().unwrap_or(&last), 1.0, 0.0);
        while weight < self.limit && (weight <= last || self.crowd * share > floor / 10.0) {
            floor += share * self.words.get(&weight).map_or(0, BTreeSet::len) as f64;
            (weight, share) = (weight + 1, share * self.decay);
        }
        self.limit = weight;
        self.words.split_off(&weight);
    }
}

/// In a regular table, a word comes again when its ones are shifted along either encoder's frame. The decoder
/// finds only some of those, and `add_sparse` none with many ones. At most `budget` shifts are weighed.
fn add_shifts(found: &mut Found, forward: &[u32], inverse: &[u32], code: TurboCode, budget: u64) {
    let (trellis, len, mut shapes) = (code.trellis(), forward.len() as u32, BTreeSet::new());
    let seeds: Vec<Vec<u32>> =
        found.words.values().flatten().filter(|ones| ones.len() > MAX_ONES).cloned().collect();
    for (ones, is_second) in seeds.iter().flat_map(|ones| [(ones, false), (ones, true)]) {
        let mut shape: Vec<u32> =
            ones.iter().map(|&one| if is_second { inverse[one as usize] } else { one }).collect();
        shape.sort_unstable();
        let shape: Vec<u32> = shape.iter().map(|place| place - shape[0]).collect();
        if shapes.len() as u64 * u64::from(len) > budget
            || !shapes.insert((is_second, shape.clone()))
        {
            continue;
        }
        for shift in 0..len - shape[shape.len() - 1] {
            let bit = |place: &u32| {
                if is_second { forward[(place + shift) as usize] } else { place + shift }
            };
            let mut ones: Vec<u32> = shape.iter().map(bit).collect();
            ones.sort_unstable();
            found
                .add(Word { weight: word_weight(&trellis, code.patterns(), inverse, &ones), ones });
        }
    }
}

/// Gives the weight below which it has found every word of up to six input ones.
fn add_sparse(
    found: &mut Found,
    forward: &[u32],
    inverse: &[u32],
    code: TurboCode,
    mut steps: u64,
) -> u32 {
    // The work rises steeply with the limit, so it is raised slowly until it covers what is wanted.
    let mut searched = 0;
    while searched < found.limit {
        let limit = found.limit.min(searched + 2 + searched / 12);
        let mut words = LightWords::new(code, limit, forward.len() as u32);
        words.most_steps = steps;
        let mut cleared = vec![false; forward.len()];
        // From the end, where the tails make words lightest.
        for root in (0..forward.len()).rev() {
            words.each_through(root as u32, [inverse, forward], &cleared, &mut |word| {
                found.add(word);
                false
            });
            (words.limit, cleared[root]) = (words.limit.min(found.limit), true);
        }
        let Some(left) = steps.checked_sub(words.steps) else { break };
        (steps, searched) = (left, limit);
    }
    searched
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
                if !ones.is_empty() && (ones.len() as u32) < found.limit {
                    found.add(Word {
                        weight: word_weight(&trellis, code.patterns(), inverse, &ones),
                        ones,
                    });
                }
            }
        }
    }
}
