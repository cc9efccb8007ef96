//! The words that a count has met.

use std::array::from_fn;
use std::collections::BinaryHeap;

use interleave_generator::__private::{Symmetry, Word};

use super::MAX_WEIGHT;
use crate::turbo::Term;

pub(super) struct Tally {
    terms: [Term; MAX_WEIGHT as usize + 1],
    /// No more than `kept`.
    lightest: BinaryHeap<Word>,
    kept: usize,
}

impl Tally {
    pub(super) fn new(kept: usize) -> Self {
        let terms = from_fn(|weight| Term { weight, count: 0, input_ones: 0 });
        Self { terms, lightest: BinaryHeap::new(), kept }
    }

    /// The terms that have words, and the lightest words, both rising.
    pub(super) fn finished(self) -> (Vec<Term>, Vec<Word>) {
        (
            self.terms.into_iter().filter(|term| term.count > 0).collect(),
            self.lightest.into_sorted_vec(),
        )
    }

    /// Adds a word and its shifts, which are this many in all.
    pub(super) fn add(&mut self, weight: u32, ones: &[u32], count: usize, symmetry: Symmetry) {
        let term = &mut self.terms[weight as usize];
        term.count += count as u64;
        term.input_ones += (count * ones.len()) as u64;
        if self.lightest.len() < self.kept
            || self.lightest.peek().is_some_and(|heaviest| weight <= heaviest.weight)
        {
            symmetry.shifts(ones, count).for_each(|ones| self.keep(Word { weight, ones }));
        }
    }

    fn keep(&mut self, word: Word) {
        self.lightest.push(word);
        if self.lightest.len() > self.kept {
            self.lightest.pop();
        }
    }

    pub(super) fn joined(mut self, other: Self) -> Self {
        for (term, more) in self.terms.iter_mut().zip(other.terms) {
            term.count += more.count;
            term.input_ones += more.input_ones;
        }
        other.lightest.into_iter().for_each(|word| self.keep(word));
        self
    }
}
