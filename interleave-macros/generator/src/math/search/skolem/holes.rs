//! Generalized Skolem sequences with holes, which the proof of Theorem 3.25 allows.
//!
//! The j places of a difference are its progression. A round has two parts.
//!
//! 1. A sweep goes from the first place to the last, and starts a progression at each free one. Any of
//!    the waiting differences may start there, and the places ahead are still mostly free, so one nearly
//!    always fits. That packs far more densely than placing differences at random.
//! 2. A walk places what is left over. It puts a difference where it meets at most one other, and that
//!    one waits in its stead. Now and then it displaces two, to get out of a dead end.
//!
//! Each round is twice as long as the one before, and none depends on the budget. So a larger budget
//! finds the same sequence, if the smaller one found any.

use super::pool::Pool;
use crate::math::random::Random;
use crate::prelude::*;

/// The most differences that the sweep tries at a place, and the most places that a move tries.
const MOST_DIFFERENCES: usize = 8192;
const MOST_PLACES: u32 = 128;

const NOWHERE: usize = usize::MAX;

/// What is wanted.
#[derive(Clone, Copy)]
pub(crate) struct Search {
    pub(crate) j: u32,
    pub(crate) len: u32,
    pub(crate) seed: u64,
}

impl Search {
    /// The largest order that has room, and that Theorem 2.3 does not rule out.
    fn highest_order(self) -> u32 {
        let n = self.len / self.j;
        n - u32::from(self.len % self.j == 0 && super::generalized::congruence(self.j, n).is_err())
    }

    /// Budgets are multiples of this many steps. A step is about one look at a place.
    fn unit(self) -> u64 {
        u64::from(self.len + 2048) * 256
    }

    /// The sequence of order `n`, with a larger budget than `densest` gives any order.
    pub(crate) fn of_order(self, n: u32) -> Option<Vec<u32>> {
        self.attempt(n, 127).map(|partial| partial.mixed(8 * self.unit()))
    }

    /// The highest order that is reached, and the sequence that `of_order` gives for it. `len` is at least j.
    pub(crate) fn densest(self) -> Option<(u32, Vec<u32>)> {
        let (mut best, mut n, mut too_high) = (None, 0, self.highest_order() + 1);
        // The holes are bisected by ratio, since there may be ten or ten thousand.
        let spare = |n: u32| u64::from(self.len / self.j + 2 - n);
        while u64::from(too_high - n) > 1 + spare(n) / 64 {
            let middle = spare(0) - (spare(n) * spare(too_high)).isqrt();
            let middle = (middle as u32).clamp(n + 1, too_high - 1);
            match self.attempt(middle, if self.j <= 4 { 31 } else { 15 }) {
                Some(found) => (best, n) = (Some(found), middle),
                None => too_high = middle,
            }
        }
        Some((n, best?.mixed(8 * self.unit())))
    }

    fn attempt(self, n: u32, units: u64) -> Option<Partial> {
        // For short progressions the walk does most of the work, and is best left to go on.
        let mut round = self.unit() * if self.j <= 3 { 32 } else { 1 };
        let (mut random, mut steps) = (Random::new(self.seed), 0);
        while steps < units * self.unit() {
            let mut partial = Partial::new(self.j, n, self.len, random, steps);
            partial.sweep();
            // The limit stops a round, but does not change how it goes.
            let limit = (partial.steps + round).min(units * self.unit());
            // A sweep's sequence ends in small differences, which make a poor table. With j = 3 the walk
            // can afford to stir them away.
            if self.j == 3 {
                partial.stir(partial.steps + 8 * self.unit(), |_| ());
            }
            if partial.walk(limit) {
                return Some(partial);
            }
            (random, steps, round) = (partial.random, partial.steps, 2 * round);
        }
        None
    }
}

struct Partial {
    j: usize,
    symbols: Box<[u32]>,
    /// Where each difference starts, or started before it was displaced.
    starts: Box<[usize]>,
    free: Pool,
    /// The differences that are not placed.
    waiting: Vec<u32>,
    random: Random,
    steps: u64,
}

impl Partial {
    fn new(j: u32, n: u32, len: u32, random: Random, steps: u64) -> Self {
        Self {
            j: j as usize,
            symbols: vec![0; len as usize].into(),
            starts: vec![NOWHERE; n as usize + 1].into(),
            free: Pool::all(len),
            waiting: Vec::new(),
            random,
            steps: steps + 32 * u64::from(len),
        }
    }

    fn place(&mut self, difference: u32, start: usize) {
        self.starts[difference as usize] = start;
        let (mut place, end) = (start, start + self.j * difference as usize);
        while place < end {
            self.symbols[place] = difference;
            self.free.remove(place as u32);
            place += difference as usize;
        }
        self.steps += 8 * self.j as u64;
    }

    fn displace(&mut self, difference: u32) {
        let mut place = self.starts[difference as usize];
        let end = place + self.j * difference as usize;
        while place < end {
            self.symbols[place] = 0;
            self.free.insert(place as u32);
            place += difference as usize;
        }
        self.waiting.push(difference);
    }

    fn sweep(&mut self) {
        let (len, n) = (self.symbols.len(), self.starts.len() as u32 - 1);
        // Large differences tend to go first. In strict order, they would fall into a regular pattern.
        let mut keyed: Vec<u64> = (1..=n)
            .map(|d| u64::from(16 * d + self.random.below(320 * d)) << 32 | u64::from(d))
            .collect();
        keyed.sort_unstable();
        let mut queue: Vec<u32> = keyed.into_iter().map(|key| key as u32).collect();
        // A difference d is urgent once its progression would end within about d/3 of the last place.
        let sixteenths = 16 * (self.j - 1) + 4 + self.random.below(4) as usize;
        let (mut urgent, mut next, mut start) = (Vec::new(), n, 0);
        while start < len {
            while next > 0 && start + next as usize * sixteenths / 16 >= len {
                urgent.insert(0, next);
                next -= 1;
            }
            if self.symbols[start] == 0 && !self.start_one_of(&mut urgent, start) {
                self.start_one_of(&mut queue, start);
            }
            start += 1;
        }
        self.waiting = (1..=n).filter(|&d| self.starts[d as usize] == NOWHERE).collect();
    }

    /// Places the last difference of `queue` that fits at `start`, if possible one that is not shadowed.
    /// It drops those that are placed or can no longer fit.
    fn start_one_of(&mut self, queue: &mut Vec<u32>, start: usize) -> bool {
        let (symbols, starts, gaps) = (&self.symbols[..], &self.starts[..], self.j - 1);
        let (all, mut slot, mut fits) = (queue.len(), queue.len(), false);
        let mut fallback = 0;
        let (lowest, mut differences) = (all.saturating_sub(MOST_DIFFERENCES), &queue[..]);
        while slot > lowest {
            slot -= 1;
            let d = differences[slot] as usize;
            let (mut place, last) = (start + d, start + gaps * d);
            if last >= symbols.len() || starts[d] != NOWHERE {
                queue.remove(slot);
                differences = &queue[..];
                continue;
            }
            while place <= last && symbols[place] == 0 {
                place += d;
            }
            fits = place > last;
            if fits && !is_shadowed(symbols, start, d as u32) {
                break;
            }
            (fallback, fits) = (if fits && fallback == 0 { d } else { fallback }, false);
        }
        self.steps += 2 * (all - slot) as u64;
        let d = if fits { queue.remove(slot) } else { fallback as u32 };
        if d > 0 {
            self.place(d, start);
        }
        d > 0
    }

    /// Whether every difference is placed before the steps reach `limit`.
    fn walk(&mut self, limit: u64) -> bool {
        let len = self.symbols.len() as u64;
        let holes = len - (self.j * (self.starts.len() - 2)) as u64;
        // About as many moves as it takes to make up for displacing two.
        let odds =
            (len / holes + 1).saturating_pow(self.j as u32 - 1) / holes.min(MOST_PLACES.into());
        let patience = 100 + 2 * odds.min(len) as u32;
        let mut is_stuck = false;
        while !self.waiting.is_empty() && self.steps < limit {
            let (count, waiting) = (self.waiting.len(), &self.waiting[..]);
            // The largest of a few, since a small difference is the easier to place in the end.
            let (mut slot, mut draws) = (self.random.below(count as u32) as usize, 0);
            while !is_stuck && draws < 3 && count > 1 {
                let other = self.random.below(count as u32) as usize;
                slot = if waiting[other] > waiting[slot] { other } else { slot };
                draws += 1;
            }
            let difference = waiting[slot];
            let start = match self.random.below(patience) {
                0 => self.start_meeting_two(difference as usize),
                _ => self.start_meeting_one(difference as usize),
            };
            self.steps += 24;
            is_stuck = start == NOWHERE;
            if is_stuck {
                // It may now go back where it came from.
                self.starts[difference as usize] = NOWHERE;
                continue;
            }
            self.waiting.swap_remove(slot);
            let (mut place, end) = (start, start + self.j * difference as usize);
            while place < end {
                if self.symbols[place] != 0 {
                    self.displace(self.symbols[place]);
                }
                place += difference as usize;
            }
            self.place(difference, start);
        }
        self.waiting.is_empty()
    }

    /// A new start whose progression meets no other, or else a random one that meets a single other.
    fn start_meeting_one(&mut self, d: usize) -> usize {
        let (symbols, free, span) = (&self.symbols[..], self.free.members(), (self.j - 1) * d);
        let (room, former) = (symbols.len() - span, self.starts[d]);
        let mut slot = self.random.below(free.len() as u32) as usize;
        let (mut left, mut chosen, mut seen) = ((free.len() as u32).min(MOST_PLACES), NOWHERE, 0);
        self.steps += (2 + self.j.min(8) as u64 / 2) * u64::from(left);
        while left > 0 {
            // With one place taken at most, the first or the second is free.
            let hole = free[slot] as usize;
            let mut start = if hole >= d && symbols[hole - d] != 0 { hole - d } else { hole };
            while start <= hole && start < room {
                let (mut met, mut place, last) = (symbols[start], hole + d, start + span);
                while place <= last {
                    let symbol = symbols[place];
                    if symbol != 0 && met != 0 && symbol != met {
                        break;
                    }
                    met |= symbol;
                    place += d;
                }
                if place > last && start != former {
                    if met == 0 {
                        return start;
                    }
                    seen += 1;
                    chosen = if self.random.below(seen) == 0 { start } else { chosen };
                }
                start += d;
            }
            slot = if slot == 0 { free.len() - 1 } else { slot - 1 };
            left -= 1;
        }
        chosen
    }

    /// A random start whose progression has at most two places taken.
    fn start_meeting_two(&mut self, d: usize) -> usize {
        let room = self.symbols.len() - (self.j - 1) * d;
        let start = (0..32).find_map(|_| {
            self.steps += 8 * self.j as u64;
            let hole = self.free.draw(&mut self.random) as usize;
            let before = d * self.random.below(self.j as u32) as usize;
            let start = hole.checked_sub(before).filter(|&start| start < room)?;
            let taken = (0..self.j).filter(|copy| self.symbols[start + copy * d] != 0);
            (taken.count() <= 2).then_some(start)
        });
        start.unwrap_or(NOWHERE)
    }

    /// Places random differences anew until the steps reach `limit`, and shows each whole sequence on the way.
    fn stir(&mut self, limit: u64, mut show: impl FnMut(&[u32])) {
        let n = self.starts.len() as u32 - 1;
        for _ in 0..4 * n {
            if !self.walk(limit) {
                return;
            }
            show(&self.symbols);
            self.steps += self.symbols.len() as u64 / 128;
            let difference = 1 + self.random.below(n);
            self.displace(difference);
        }
    }

    /// The sweep leaves spare holes side by side at the end. This scatters them, as far as `steps` allow.
    fn mixed(mut self, steps: u64) -> Vec<u32> {
        let mut whole = self.symbols.to_vec();
        self.stir(self.steps + steps, |symbols| whole.copy_from_slice(symbols));
        whole
    }
}

/// Whether a difference near `d` stands just before `start`. The two would keep neighbours close together,
/// which gives a turbo code light words.
fn is_shadowed(symbols: &[u32], start: usize, d: u32) -> bool {
    symbols[start.saturating_sub(16)..start].iter().any(|symbol| symbol.abs_diff(d) <= 8)
}
