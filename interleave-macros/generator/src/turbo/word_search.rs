//! The search for the codewords that make a turbo code's error floor. It proves nothing: a word with more
//! than six input ones is found only if the decoder falls into it, or into a shift of it.

use alloc::collections::{BTreeMap, BTreeSet};
use core::f64::consts::LN_2;
use core::ops::Range;

use super::decoder::{Decoder, LANES, Lanes};
use super::event_bounds::MAX_ONES;
use super::light_words::{LightWords, Word};
use super::symmetry::Symmetry;
use super::termination::{Termination, Trellis};
use super::{TurboCode, gaussian};
use crate::prelude::*;

/// How hard to look.
#[derive(Clone, Copy, Debug)]
pub struct Depth {
    /// The steps for listing words of few input ones.
    pub steps: u64,
    /// How many of the bits after each one are forced wrong with it, in turn.
    pub partners: usize,
}

impl Depth {
    /// That of [`spectrum`](super::spectrum::spectrum).
    pub fn full(len: usize) -> Self {
        Self { steps: 1 << 28, partners: ((1 << 26) / len.saturating_pow(2).max(1)).min(32) }
    }
}

/// The words that one task found, and its steps.
type Haul = (Vec<Word>, u64);

/// Runs a task for each number below a count, on any threads, and gives the results in order.
pub type Runner = fn(usize, &(dyn Fn(usize) -> Haul + Sync)) -> Vec<Haul>;

/// The tasks that run between two updates of the limit. It is fixed, so that the threads do not show in the result.
const TASKS: usize = 16;
const FEWEST_WEIGHTS: usize = 5;

/// The words of one weight.
#[derive(Default)]
pub struct Words {
    /// How many there are.
    pub count: usize,
    /// Inputs, each with the number of its shifts that it stands for.
    pub inputs: BTreeMap<Vec<u32>, usize>,
}

/// A search, and what it has found.
pub struct WordSearch<'a> {
    /// By weight.
    pub words: BTreeMap<u32, Words>,
    /// The shifts under which they repeat.
    pub symmetry: Symmetry,
    /// Words of this weight or more are of no interest. It falls as words are found.
    pub limit: u32,
    /// The limit stays above this many words.
    pub fewest_words: usize,
    forward: &'a [u32],
    inverse: &'a [u32],
    code: TurboCode,
    trellis: Trellis,
    run: Runner,
    /// What one more unit of weight does to a word's share of the floor. It is taken at the cutoff rate,
    /// the strongest noise in which a union bound says much.
    decay: f64,
}

/// Pairs of bits whose first lies in one period. What the period saves goes into more partners.
#[inline]
fn pairs_of_period(period: Range<usize>, partners: usize, len: usize) -> Vec<[usize; 2]> {
    let reach = (partners * len / period.len().max(1)).min(len / 2);
    period.flat_map(|i| (i..=i + reach).map(move |next| [i % len, next % len])).collect()
}

// The macro calls none of these, and `inline` spares its users from compiling them.
impl<'a> WordSearch<'a> {
    /// Before any word is found.
    #[inline]
    pub fn new([forward, inverse]: [&'a [u32]; 2], code: TurboCode, run: Runner) -> Self {
        let (len, rate) = (forward.len(), code.rate(forward.len()));
        // No word is heavier than all the bits that are sent.
        let limit = if len == 0 { 0 } else { (len as f64 / rate) as u32 + 2 };
        let decay = gaussian::exp((1.0 - rate) * LN_2) - 1.0;
        let (symmetry, trellis) = (Symmetry::of(forward, code), Trellis::new(code, len));
        Self {
            words: BTreeMap::new(),
            symmetry,
            limit,
            fewest_words: 0,
            forward,
            inverse,
            code,
            trellis,
            run,
            decay,
        }
    }

    /// Keeps a word if it is light enough, and lowers the limit if it can.
    #[inline]
    pub fn add(&mut self, Word { weight, ones }: Word) {
        if weight >= self.limit {
            return;
        }
        let has_shifts = (self.symmetry.period as usize) < self.forward.len();
        let (ones, shifts) = if has_shifts { self.symmetry.canonical(&ones) } else { (ones, 1) };
        let Words { count, inputs } = self.words.entry(weight).or_default();
        if inputs.insert(ones, shifts).is_some() {
            return;
        }
        *count += shifts;
        self.lower_limit();
    }

    /// Drops the weights that hardly add to the floor.
    #[inline]
    pub fn lower_limit(&mut self) {
        let Some(&last) = self.words.keys().nth(FEWEST_WEIGHTS - 1) else { return };
        let (mut weight, mut share) = (*self.words.keys().next().unwrap_or(&last), 1.0);
        let (mut floor, mut kept) = (0.0, 0);
        // A regular table repeats a word all along the frame, so as many words as entries may come at any weight.
        let repeats = self.forward.len() as f64;
        while weight < self.limit
            && (weight <= last || kept < self.fewest_words || repeats * share > floor / 10.0)
        {
            let count = self.words.get(&weight).map_or(0, |words| words.count);
            (floor, kept) = (floor + share * count as f64, kept + count);
            (weight, share) = (weight + 1, share * self.decay);
        }
        self.limit = weight;
        self.words.split_off(&weight);
    }

    /// Adds what the tasks found, and gives their steps.
    #[inline]
    fn add_hauls(&mut self, hauls: Vec<Haul>) -> u64 {
        let steps = hauls.iter().map(|(_, steps)| steps).sum();
        hauls.into_iter().flat_map(|(words, _)| words).for_each(|word| self.add(word));
        steps
    }

    /// Adds the words into which the decoder falls when a bit, alone or with a partner, insists on being 1
    /// (the double impulse method), and their shifts.
    pub fn add_impulses<L: Lanes>(&mut self, Depth { steps, partners }: Depth) {
        let (len, period) = (self.forward.len(), self.symmetry.period as usize);
        let last = |first: usize| (first + partners).min(len - 1);
        let pairs = match self.code.is_circular() {
            true => pairs_of_period(0..period, partners, len),
            false => (0..len).flat_map(|i| (i..=last(i)).map(move |next| [i, next])).collect(),
        };
        self.add_decoded(&pairs, |search, pairs| search.decoded::<L>(pairs));
        if self.code.termination() == Termination::Dual {
            self.add_words_of_circle::<L>(partners);
        }
        if period == len {
            self.add_shifts(steps / 256);
        }
    }

    /// With no tails, the words are those of the circle that do not cross the frame's end.
    fn add_words_of_circle<L: Lanes>(&mut self, partners: usize) {
        let circle = Symmetry::of(self.forward, self.code.terminated(Termination::Circular));
        let (len, period) = (self.forward.len(), circle.period as usize);
        if period == len {
            return;
        }
        let pairs = pairs_of_period(len / 2..len / 2 + period, partners, len);
        self.add_decoded(&pairs, |search, pairs| {
            let words = search.decoded::<L>(pairs).into_iter();
            let seeds: BTreeSet<_> = words
                .filter(|word| word.weight < search.limit)
                .map(|word| circle.canonical(&word.ones))
                .collect();
            let shifts = seeds.iter().flat_map(|(ones, count)| circle.shifts(ones, *count));
            shifts.map(|ones| search.weighed(ones)).collect()
        });
    }

    fn add_decoded(
        &mut self,
        pairs: &[[usize; 2]],
        decode: impl Fn(&Self, &[[usize; 2]]) -> Vec<Word> + Sync,
    ) {
        const PAIRS_OF_TASK: usize = 4 * LANES;
        for round in pairs.chunks(TASKS * PAIRS_OF_TASK) {
            let tasks: Vec<_> = round.chunks(PAIRS_OF_TASK).collect();
            self.add_hauls((self.run)(tasks.len(), &|k| (decode(self, tasks[k]), 0)));
        }
    }

    #[inline]
    fn weighed(&self, ones: Vec<u32>) -> Word {
        Word { weight: self.trellis.word_weight(self.inverse, &ones, self.limit), ones }
    }

    /// Decodes a noiseless frame of zeros for each pair of impulses.
    pub fn decoded<L: Lanes>(&self, pairs: &[[usize; 2]]) -> Vec<Word> {
        const SIGNAL: i16 = 16;
        const IMPULSE: i16 = -2500;
        const PASSES: usize = 16;
        let (mut decoder, mut words) = (Decoder::<L>::new(self.forward, self.code), Vec::new());
        decoder.fill_channel(|values| *values = [SIGNAL; LANES]);
        for pairs in pairs.chunks(LANES) {
            decoder.channel.systematic.fill([SIGNAL; LANES]);
            for (lane, pair) in pairs.iter().enumerate() {
                pair.iter().for_each(|&bit| decoder.channel.systematic[bit][lane] = IMPULSE);
            }
            decoder.restart();
            for pass in 0..PASSES {
                decoder.pass(pass % 2);
                if pass % 4 != 3 {
                    continue;
                }
                for ones in decoder.decided_ones() {
                    if !ones.is_empty() && (ones.len() as u32) < self.limit {
                        words.push(self.weighed(ones));
                    }
                }
            }
        }
        words
    }

    /// In a regular table, a word comes again when its ones are shifted along either encoder's frame. The decoder
    /// finds only some of those, and `add_sparse` none with many ones. At most `budget` shifts are weighed.
    #[inline]
    fn add_shifts(&mut self, budget: u64) {
        let (forward, inverse, mut shapes) = (self.forward, self.inverse, BTreeSet::new());
        let (len, inputs) =
            (forward.len() as u32, self.words.values().flat_map(|words| words.inputs.keys()));
        let seeds: Vec<Vec<u32>> = inputs.filter(|ones| ones.len() > MAX_ONES).cloned().collect();
        for (ones, is_second) in seeds.iter().flat_map(|ones| [(ones, false), (ones, true)]) {
            let place = |&one: &u32| if is_second { inverse[one as usize] } else { one };
            let mut shape: Vec<u32> = ones.iter().map(place).collect();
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
                self.add(self.weighed(ones));
            }
        }
    }

    /// Adds the words of up to six input ones. If the steps run out, it gives the weight from which some are missing.
    #[inline]
    pub fn add_sparse(&mut self, mut steps: u64) -> Option<usize> {
        let (len, across) = (self.forward.len(), [self.inverse, self.forward]);
        // From the end, where the tails make words lightest.
        let period = self.symmetry.period as usize;
        let roots: Vec<usize> = (0..period).rev().collect();
        let roots_of_task = period.div_ceil(32 * TASKS).max(1);
        // The work rises steeply with the limit, so it is raised slowly until it covers what is wanted.
        let mut searched = 0;
        while searched < self.limit {
            let limit = self.limit.min(searched + 2 + searched / 12);
            let mut search = LightWords::new(self.code, limit, len as u32);
            for round in roots.chunks(TASKS * roots_of_task) {
                // One task that needs more would leave too little for all the others.
                (search.limit, search.most_steps) = (limit.min(self.limit), steps / 8);
                let tasks: Vec<_> = round.chunks(roots_of_task).collect();
                let hauls = (self.run)(tasks.len(), &|k| {
                    let (mut search, mut words) = (search.clone(), Vec::new());
                    let mut cleared: Vec<bool> =
                        (0..len).map(|bit| bit % period > tasks[k][0]).collect();
                    for &root in tasks[k] {
                        search.each_through(root as u32, across, &cleared, &mut |word| {
                            words.push(word);
                            false
                        });
                        cleared[root..].iter_mut().step_by(period).for_each(|bit| *bit = true);
                    }
                    (words, search.steps)
                });
                let is_cut_short = hauls.iter().any(|&(_, steps)| steps > search.most_steps);
                steps = steps.saturating_sub(self.add_hauls(hauls));
                if is_cut_short {
                    return (searched < self.limit).then_some(searched as usize);
                }
            }
            searched = limit;
        }
        None
    }
}
