//! The search that rids a turbo code of light codewords, without lowering the table's spread.
//!
//! Each round has a limit, and clears the input bits one after another: while a word lighter than
//! the limit passes through the bit, one of that word's points is nudged. A nudge is kept only if
//! no such word passes through any point that it shifts, so what is cleared stays cleared. The limit
//! rises from round to round until the budget is spent.
//!
//! In an aligned table, most words have no nudge that keeps the spread. Such a word is shoved instead.

use super::TurboCode;
use super::light_words::{LightWords, Word};
use crate::math::measures::spread::Metric;
use crate::math::random::Random;
use crate::math::search::spread::{reach, usual_if_aligned};
use crate::math::search::{Grid, Layout};
use crate::math::tables::is_involution;
use crate::prelude::*;

pub(crate) const MAX_TURBO_LEN: u64 = 1 << 14;

/// The nudges tried on one word.
const ATTEMPTS: u32 = 4096;
/// What an attempt counts for in the budget, apart from its searches.
const ATTEMPT_STEPS: u64 = 16;
/// The attempts to restore the spread after a shove.
const MENDING_ATTEMPTS: u64 = 2000;

/// The spread that is kept: lower than `high_spread`'s, to leave room for nudges. An aligned table
/// has none to spare.
pub(crate) fn spread(len: u32, windows: u32) -> u32 {
    if windows > 1 { usual_if_aligned(len) } else { (2 * len).isqrt() * 7 / 10 }
}

/// How far a search goes.
#[derive(Clone, Copy, Debug)]
pub struct Effort {
    /// The least distance between points, which they must have at the start.
    pub spread: u32,
    /// How much higher each round aims.
    pub rise: u32,
    /// The weight from which words do no harm.
    pub ceiling: u32,
    /// The steps of all rounds.
    pub budget: u64,
    /// The shoves tried on a word that no nudge breaks. Only an aligned table can take any.
    pub shoves: u32,
}

impl Effort {
    /// Frozen, as it decides that family's tables.
    pub(crate) fn of_turbo_family(len: u32, windows: u32, spread: u32) -> Self {
        Self {
            spread,
            rise: 4,
            ceiling: u32::MAX,
            budget: u64::from(len.min(1024) + len / 2) * 24_000,
            shoves: if windows > 1 { 64 } else { 0 },
        }
    }
}

/// For `interleaver design`: the table after the search. One that is aligned for `windows` stays so.
pub fn repaired(
    table: Vec<u32>,
    keeps_cycles: bool,
    windows: u32,
    code: TurboCode,
    effort: Effort,
    random: Random,
) -> Vec<u32> {
    // The search takes a table that starts as its own inverse to stay so.
    let keeps_cycles = keeps_cycles || is_involution(&table);
    let mut layout = Layout::new(table, keeps_cycles, random).aligned(windows);
    break_light_words(&mut layout, code, effort);
    layout.forward.into()
}

pub(crate) fn break_light_words(layout: &mut Layout, code: TurboCode, effort: Effort) {
    let Effort { rise, ceiling, mut budget, .. } = effort;
    let mut reached = 0;
    let len = layout.forward.len() as u32;
    let mut grid = Grid::of(&layout.forward, Metric::Sum, effort.spread);
    let mirrored = is_involution(&layout.forward);
    while reached < ceiling {
        let words = LightWords::new(code, ceiling.min(reached + rise), len);
        let mut round = Round {
            layout,
            grid: &mut grid,
            words,
            effort: Effort { budget, ..effort },
            mirrored,
            anywhere: vec![false; len as usize],
        };
        if !round.run(reached) {
            return;
        }
        (reached, budget) = (round.words.limit, budget.saturating_sub(round.words.steps));
    }
}

struct Round<'a> {
    layout: &'a mut Layout,
    grid: &'a mut Grid,
    words: LightWords,
    /// With the budget that is left.
    effort: Effort,
    /// In a self-inverse table, the words through x and through π(x) mirror each other.
    mirrored: bool,
    /// No bit set, for searches that may use every bit.
    anywhere: Vec<bool>,
}

impl Round<'_> {
    /// Whether every bit was cleared, to a limit above the one already `reached`.
    fn run(&mut self, reached: u32) -> bool {
        let mut cleared = self.anywhere.clone();
        // From the end, where the tails make words lightest and moves are scarcest.
        for root in (0..cleared.len()).rev() {
            while !cleared[root] {
                if self.is_spent() || self.words.limit == reached {
                    return false;
                }
                let across = [&self.layout.inverse[..], &self.layout.forward[..]];
                let Some(word) = self.words.through(root as u32, across, &cleared) else {
                    cleared[root] = true;
                    cleared[self.layout.forward[root] as usize] |= self.mirrored;
                    break;
                };
                if self.nudge(&word) {
                    let points = self.layout.moved.iter().flat_map(|shift| shift.points());
                    points.for_each(|&[_, bit]| cleared[bit as usize] = true);
                } else if !(0..self.effort.shoves).any(|_| self.shove(&word)) {
                    // Under a lower limit more nudges are kept, and what was cleared still is.
                    self.words.limit -= 1;
                }
            }
        }
        true
    }

    fn is_spent(&self) -> bool {
        self.words.steps > self.effort.budget
    }

    /// Nudges a point of the word, further and further, until a nudge is kept.
    fn nudge(&mut self, word: &Word) -> bool {
        let len = self.layout.forward.len() as u32;
        for attempt in 0..ATTEMPTS {
            self.words.steps += ATTEMPT_STEPS;
            if self.is_spent() {
                break;
            }
            let random = &mut self.layout.random;
            let bit = word.ones[random.below(word.ones.len() as u32) as usize];
            let (axis, range) = (random.below(2) as usize, (4 + attempt / 8).min(len));
            let from = if axis == 0 { self.layout.inverse[bit as usize] } else { bit };
            let to = (from + random.below(2 * range + 1)).wrapping_sub(range);
            let to = self.layout.destination(from, to);
            if self.layout.try_exchange(self.grid, axis, [from, to], 0).is_none() {
                continue;
            }
            let across = [&self.layout.inverse[..], &self.layout.forward[..]];
            let mut shifted = self
                .layout
                .moved
                .iter()
                .flat_map(|shift| shift.points())
                .filter(|[x, y]| !self.mirrored || x <= y);
            if shifted.all(|&[_, bit]| self.words.through(bit, across, &self.anywhere).is_none()) {
                return true;
            }
            self.layout.undo(self.grid);
        }
        false
    }

    /// Sends a point of the word to another window, whatever is there, and then restores the spread. All
    /// that is kept if no light word passes through a point that moved.
    fn shove(&mut self, word: &Word) -> bool {
        let bit = word.ones[self.layout.random.below(word.ones.len() as u32) as usize];
        let pair = [bit, self.layout.in_any_window(bit)];
        if self.is_spent() {
            return false;
        }
        let (before, spread) = (self.layout.forward.clone(), self.effort.spread);
        if self.layout.try_exchange(self.grid, 1, pair, i64::from(u32::MAX)).is_none() {
            return false;
        }
        let mut attempts = MENDING_ATTEMPTS;
        let is_mended = reach(self.layout, Metric::Sum, spread, u64::MAX, &mut attempts);
        self.words.steps += before.len() as u64 + (MENDING_ATTEMPTS - attempts) * ATTEMPT_STEPS;

        let across = [&self.layout.inverse[..], &self.layout.forward[..]];
        let mut moved = before.iter().zip(across[1]).filter(|(old, new)| old != new);
        let is_kept = is_mended
            && before != self.layout.forward
            && moved.all(|(_, &bit)| self.words.through(bit, across, &self.anywhere).is_none());
        if !is_kept {
            self.layout.restore(before);
        }
        *self.grid = Grid::of(&self.layout.forward, Metric::Sum, spread);
        is_kept
    }
}
