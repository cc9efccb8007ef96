//! A turbo code's lightest codewords: counted exactly as far as that is quick, and searched for beyond.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use interleave_generator::__private::{Depth, Lanes, Symmetry, Word, WordSearch, union_bound};
use interleave_generator::measures::{DistanceBound, TurboCode, distance_bound};
use interleave_runtime::TableRef;
use rayon::prelude::*;

use super::exact::{self, MAX_WEIGHT};
use super::vectors::{Job, run_fastest};
use crate::figure::{Basis, Figure};

/// The codewords of one weight.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Term {
    /// Of each.
    pub weight: usize,
    /// How many there are.
    pub count: u64,
    /// The ones in all their inputs together.
    pub input_ones: u64,
}

/// What a rate of errors counts.
#[derive(Clone, Copy, PartialEq)]
pub enum Errors {
    /// Lost frames.
    Frames,
    /// Wrong information bits.
    Bits,
}

/// How hard to look. All of it is counted in steps, so that every machine finds the same.
#[derive(Clone, Copy)]
pub struct Effort {
    /// Of the search.
    pub depth: Depth,
    /// For counting exactly: each is a state of the trellis at one position.
    pub proof_steps: u64,
    is_full: bool,
}

impl Effort {
    /// That of `show --spectrum`.
    pub fn full(len: usize) -> Self {
        Self { depth: Depth::full(len), proof_steps: 1 << 30, is_full: true }
    }

    /// Any other.
    pub fn quick(depth: Depth, proof_steps: u64) -> Self {
        Self { depth, proof_steps, is_full: false }
    }
}

/// What is known of a table's codewords.
#[derive(Clone, Debug)]
pub struct Spectrum {
    /// By rising weight.
    pub terms: Vec<Term>,
    /// Up to this weight, no word is missing.
    pub proved_up_to: usize,
    /// As many of the lightest as were asked for, or all that the terms count.
    pub words: Vec<Word>,
    /// If the search's budget ended first: the weight from which even words of few input ones are missing.
    pub budget_ended_at: Option<usize>,
    wanted_words: usize,
    code: TurboCode,
    len: usize,
}

impl Spectrum {
    /// Before anything is known.
    pub fn new(len: usize, code: TurboCode, wanted_words: usize) -> Self {
        let (terms, words, budget_ended_at) = Default::default();
        Self { terms, proved_up_to: 0, words, budget_ended_at, wanted_words, code, len }
    }

    /// The weights that make the floor of a table and its inverse, found on all cores.
    pub fn search(
        tables: [&[u32]; 2],
        code: TurboCode,
        effort: Effort,
        wanted_words: usize,
    ) -> Self {
        let mut search = WordSearch::new(tables, code, |count, task| {
            (0..count).into_par_iter().with_max_len(1).map(task).collect()
        });
        search.fewest_words = wanted_words;
        run_fastest(Impulses(&mut search, effort.depth));

        let mut spectrum = Self::new(tables[0].len(), code, wanted_words);
        if effort.proof_steps > 0 {
            // A short search lowers the limit, which then tells how far a proof has to go.
            search.add_sparse(effort.depth.steps >> 10);
            let lightest = search.words.keys().next().map_or(1, |&weight| weight as usize);
            spectrum.prove_within(
                tables,
                [lightest, search.limit as usize - 1],
                effort.proof_steps,
            );
        }
        if spectrum.words.len() == wanted_words {
            search.fewest_words = 0;
            search.lower_limit();
        }
        let proved = spectrum.proved_up_to;
        if proved + 1 < search.limit as usize {
            spectrum.budget_ended_at =
                search.add_sparse(effort.depth.steps).map(|end| end.max(proved + 1));
        }
        let lightest = search.words.keys().next().map_or(usize::MAX, |&weight| weight as usize);
        if effort.is_full && spectrum.budget_ended_at.is_some_and(|end| end < lightest) {
            // The distance bound looks further, and must not name a word that the spectrum lacks.
            let bound =
                TableRef::new(tables[0], tables[1]).ok().and_then(|pi| distance_bound(&pi, code));
            if let Some(DistanceBound { weight, input, .. }) = bound {
                search.add(Word {
                    weight: weight as u32,
                    ones: input.iter().map(|&one| one as u32).collect(),
                });
            }
        }
        for (&weight, words) in search.words.range(proved as u32 + 1..) {
            let input_ones =
                words.inputs.iter().map(|(ones, shifts)| (ones.len() * shifts) as u64).sum();
            spectrum.terms.push(Term {
                weight: weight as usize,
                count: words.count as u64,
                input_ones,
            });
            let all = words
                .inputs
                .iter()
                .flat_map(|(ones, &shifts)| search.symmetry.shifts(ones, shifts));
            let room = wanted_words - spectrum.words.len();
            spectrum.words.extend(all.take(room).map(|ones| Word { weight, ones }));
        }
        spectrum.words.sort();
        spectrum
    }

    /// Proves ever more of the weights from `lightest` to `heaviest`, while the steps last.
    fn prove_within(&mut self, tables: [&[u32]; 2], [lightest, heaviest]: [usize; 2], steps: u64) {
        // Following a pass's branches costs as much as this many steps, even in a short frame.
        const BRANCHING: usize = 4000;
        let most_passes = steps / (BRANCHING + (self.len << self.code.memory())) as u64;
        let (passes, heaviest) = (AtomicU64::new(0), heaviest.min(MAX_WEIGHT.into()));
        let go_on = |share: f64| share > 0.0 || passes.fetch_add(1, Relaxed) < most_passes;
        // Each encoder takes a pass for each place of the first one, and each weight takes more than the one before.
        let mut least_cost = 2 * u64::from(Symmetry::of(tables[0], self.code).period);
        for up_to in (lightest..heaviest).step_by(2).chain([heaviest]) {
            let before = passes.load(Relaxed);
            if before + least_cost > most_passes
                || !self.prove(tables, up_to.min(heaviest) as u8, &go_on)
            {
                return;
            }
            least_cost = 2 * (passes.load(Relaxed) - before);
        }
    }

    /// Counts every codeword up to this weight. It changes nothing, and says so, once `go_on` says no.
    /// That is given the share of the work that has been done since.
    pub fn prove(
        &mut self,
        tables: [&[u32]; 2],
        up_to: u8,
        go_on: &(dyn Fn(f64) -> bool + Sync),
    ) -> bool {
        let proved = usize::from(up_to);
        if proved.min(self.code.bits_sent(self.len)) <= self.proved_up_to {
            self.proved_up_to = self.proved_up_to.max(proved);
            return true;
        }
        let Some((mut terms, mut words)) =
            exact::count(tables, self.code, up_to, self.wanted_words, go_on)
        else {
            return false;
        };
        terms.extend(self.terms.iter().filter(|term| term.weight > proved));
        words.extend(self.words.drain(..).filter(|word| word.weight > up_to.into()));
        words.truncate(self.wanted_words);
        (self.terms, self.words, self.proved_up_to) = (terms, words, proved);
        let heaviest = self.terms.last().map_or(0, |term| term.weight);
        self.budget_ended_at =
            self.budget_ended_at.filter(|_| heaviest > proved).map(|end| end.max(proved + 1));
        true
    }

    /// The minimum distance, if it is at most [`MAX_WEIGHT`]. This is quick only for short frames.
    pub fn minimum_distance(tables: [&[u32]; 2], code: TurboCode) -> Option<usize> {
        (1..=MAX_WEIGHT).step_by(2).find_map(|most| {
            Some(exact::count(tables, code, most + 1, 0, &|_| true)?.0.first()?.weight)
        })
    }

    /// Each weight with its count.
    pub fn counts(&self) -> Vec<(usize, Figure<u64>)> {
        let count = |&Term { weight, count, .. }: &Term| {
            let basis = if weight <= self.proved_up_to { Basis::Proved } else { Basis::AtLeast };
            (weight, Figure { value: count, basis })
        };
        self.terms.iter().map(count).collect()
    }

    /// What to tell the user, if the search's budget ended first.
    pub fn budget_note(&self) -> Option<String> {
        self.budget_ended_at.map(|weight| {
            format!("ended first: from weight {weight}, even words of few ones are missing, so the floor may be far higher")
        })
    }

    /// Whether every count is proved.
    pub fn is_complete(&self) -> bool {
        self.terms.last().is_some_and(|term| term.weight <= self.proved_up_to)
    }

    /// Whether the words are the lightest that there are, or lighter ones may be missing.
    pub fn basis_of_words(&self) -> Basis {
        match self.words.last() {
            Some(word) if word.weight as usize > self.proved_up_to => Basis::AtMost,
            _ => Basis::Proved,
        }
    }

    /// The union bound on these words. It may exceed 1, so it serves to rank tables and is not printed.
    pub fn union_bound(&self, decibels: f64, errors: Errors) -> f64 {
        let factor = |term: &Term| match errors {
            Errors::Frames => (term.weight, term.count as f64),
            Errors::Bits => (term.weight, term.input_ones as f64 / self.len as f64),
        };
        union_bound(self.code.rate(self.len), decibels, self.terms.iter().map(factor))
    }

    /// The rate of errors that these words predict. Heavier ones are left out, even where all counts are proved.
    pub fn floor(&self, decibels: f64, errors: Errors) -> Figure<f64> {
        match self.union_bound(decibels, Errors::Frames) < 1.0 {
            true => Figure { value: self.union_bound(decibels, errors), basis: Basis::AtLeast },
            false => Figure { value: 1.0, basis: Basis::Useless },
        }
    }
}

struct Impulses<'a, 'b>(&'a mut WordSearch<'b>, Depth);

impl Job for Impulses<'_, '_> {
    type Output = ();

    fn run<L: Lanes>(self) {
        self.0.add_impulses::<L>(self.1);
    }
}

/// The words into which the decoder falls when each pair of bits is forced wrong.
pub(crate) fn impulse_words(search: &WordSearch, pairs: &[[usize; 2]]) -> Vec<Word> {
    struct Pairs<'a>(&'a WordSearch<'a>, &'a [[usize; 2]]);

    impl Job for Pairs<'_> {
        type Output = Vec<Word>;

        fn run<L: Lanes>(self) -> Vec<Word> {
            self.0.decoded::<L>(self.1)
        }
    }
    run_fastest(Pairs(search, pairs))
}
