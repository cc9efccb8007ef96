//! Counting every codeword up to a weight, by branch and bound.
//!
//! The input's ones are chosen in the order in which one encoder, the leader, reads them. A branch ends
//! when its ones, the leader's least parity and the lightest path of the other encoder weigh too much
//! together (Garello, Pierleoni and Benedetto, 2001). Three things make that quick.
//!
//! - Each encoder leads once, for the words in which it sends the lesser parity. The leader's parity is
//!   then at most half of what the input leaves, which rules out most of its paths.
//! - One pass forward and one back through the other trellis bound every choice of the next one.
//! - Those passes serve many branches at once, one in each lane of a vector.

use std::array::from_fn;
use std::collections::BinaryHeap;

use interleave_generator::__private::{Lanes, State, Word};
use interleave_generator::measures::TurboCode;
use rayon::prelude::*;

use super::spectrum::Term;
use super::vectors::{Job, run_fastest};

/// The highest weight that can be counted.
pub const MAX_WEIGHT: u8 = 64;

const BRANCHES: usize = 32;
/// A weight for each branch. Sums saturate, so the largest value stands for no path.
type Weights = [u8; BRANCHES];
const NEVER: Weights = [u8::MAX; BRANCHES];

/// The terms of all codewords up to weight `most`, and the `kept` lightest of those; `None` once `go_on` says no.
/// That is asked after each pass through the trellis, and is also given each share of the work that is done.
/// The table has at most 65,535 entries.
pub(super) fn count(
    tables: [&[u32]; 2],
    code: TurboCode,
    most: u8,
    kept: usize,
    go_on: &(dyn Fn(f64) -> bool + Sync),
) -> Option<(Vec<Term>, Vec<Word>)> {
    let len = tables[0].len();
    let sides = [0, 1].map(|leader| Side::new(tables, code, leader, most));
    let from_root = |mut tally: Tally, task: usize| {
        let (side, first) = (&sides[task % 2], task / 2);
        run_fastest(Root { side, first, tally: &mut tally, go_on })?;
        go_on(0.5 / len as f64).then_some(tally)
    };
    let empty = || Tally {
        terms: from_fn(|weight| Term { weight, count: 0, input_ones: 0 }),
        lightest: BinaryHeap::new(),
        kept,
    };
    let tallies = (0..2 * len).into_par_iter().with_max_len(1).try_fold(empty, from_root);
    let Tally { terms, lightest, .. } = tallies.try_reduce(empty, |a, b| Some(a.joined(b)))?;
    Some((terms.into_iter().filter(|term| term.count > 0).collect(), lightest.into_sorted_vec()))
}

/// The words that have been met.
struct Tally {
    terms: [Term; MAX_WEIGHT as usize + 1],
    /// No more than `kept`.
    lightest: BinaryHeap<Word>,
    kept: usize,
}

impl Tally {
    fn add(&mut self, weight: u32, ones: impl ExactSizeIterator<Item = u32>) {
        let term = &mut self.terms[weight as usize];
        (term.count, term.input_ones) = (term.count + 1, term.input_ones + ones.len() as u64);
        if self.lightest.len() < self.kept
            || self.lightest.peek().is_some_and(|heaviest| weight <= heaviest.weight)
        {
            let mut ones: Vec<u32> = ones.collect();
            ones.sort_unstable();
            self.keep(Word { weight, ones });
        }
    }

    fn keep(&mut self, word: Word) {
        self.lightest.push(word);
        if self.lightest.len() > self.kept {
            self.lightest.pop();
        }
    }

    fn joined(mut self, other: Self) -> Self {
        for (term, more) in self.terms.iter_mut().zip(other.terms) {
            term.count += more.count;
            term.input_ones += more.input_ones;
        }
        other.lightest.into_iter().for_each(|word| self.keep(word));
        self
    }
}

/// The code as it looks when one encoder leads.
struct Side<'a> {
    trellis: Vec<State>,
    most: u32,
    /// 0 or 1. The other encoder's parity must exceed the leader's by this much, so that a tie counts once.
    leader: u32,
    /// From the leader's positions to the other's, and back.
    across: &'a [u32],
    back: &'a [u32],
    /// 1 where the leader, and the other, sends its parity.
    sent: [Vec<u8>; 2],
    /// By position and state: the least that the leader must still add to its parity, and to the input's
    /// ones plus twice its parity.
    to_go: Vec<[u8; 2]>,
}

/// The input up to its latest one.
#[derive(Clone)]
struct Branch {
    /// In the other encoder's order.
    ones: [u16; MAX_WEIGHT as usize],
    count: u32,
    /// The leader's next position, its state there, and its parity so far.
    next: usize,
    state: usize,
    parity: u32,
}

impl<'a> Side<'a> {
    fn new([forward, inverse]: [&'a [u32]; 2], code: TurboCode, leader: usize, most: u8) -> Self {
        let (trellis, len) = (code.trellis(), forward.len());
        let sent: [Vec<u8>; 2] = [leader, 1 - leader]
            .map(|encoder| (0..len).map(|i| code.sends(encoder, i).into()).collect());
        let states = trellis.len();
        let mut to_go = vec![[0; 2]; len * states];
        to_go.extend(trellis.iter().map(|state| [state.tail as u8, 2 * state.tail as u8]));
        for slot in (0..len * states).rev() {
            let (position, state) = (slot / states, &trellis[slot % states]);
            let [zero, one] = [(state.zero, 0), (state.one, 1)].map(|(edge, input)| {
                let (parity, later) = (
                    edge.parity as u8 & sent[0][position],
                    to_go[(position + 1) * states + edge.next],
                );
                [later[0].saturating_add(parity), later[1].saturating_add(input + 2 * parity)]
            });
            to_go[slot] = [zero[0].min(one[0]), zero[1].min(one[1])];
        }
        let [across, back] = if leader == 0 { [inverse, forward] } else { [forward, inverse] };
        Self { trellis, most: most.into(), leader: leader as u32, across, back, sent, to_go }
    }

    /// Adds the branch with one more one at `position`, unless it is too heavy. `other` is the least that
    /// this and all later ones weigh with the other encoder's parity.
    #[inline(always)]
    fn grow(
        &self,
        branch: &Branch,
        (position, state, parity): (usize, usize, u32),
        other: u8,
        stack: &mut Vec<Branch>,
    ) {
        let edge = self.trellis[state].one;
        let parity = parity + (edge.parity & u32::from(self.sent[0][position]));
        let [alone, doubled] =
            self.to_go[(position + 1) * self.trellis.len() + edge.next].map(u32::from);
        if branch.count + parity + alone + u32::from(other) <= self.most
            && branch.count + 1 + 2 * parity + doubled + self.leader <= self.most
        {
            let mut ones = branch.ones;
            ones[branch.count as usize] = self.across[position] as u16;
            stack.push(Branch {
                ones,
                count: branch.count + 1,
                next: position + 1,
                state: edge.next,
                parity,
            });
        }
    }

    /// Follows a branch with zeros to the end, tries a one at each place, and counts the word with no more.
    #[inline(always)]
    fn follow(
        &self,
        branch: &Branch,
        lightest: u8,
        with_one: impl Fn(usize) -> u8,
        stack: &mut Vec<Branch>,
        tally: &mut Tally,
    ) {
        let Some(room) = self.most.checked_sub(branch.count + u32::from(lightest)) else { return };
        let room = room.min((self.most - branch.count).saturating_sub(self.leader) / 2);
        let (mut state, mut parity) = (branch.state, branch.parity);
        for position in branch.next..self.across.len() {
            if parity > room {
                return;
            }
            let other = with_one(position);
            if branch.count + parity + u32::from(other) <= self.most {
                self.grow(branch, (position, state, parity), other, stack);
            }
            if state != 0 {
                let edge = self.trellis[state].zero;
                (state, parity) =
                    (edge.next, parity + (edge.parity & u32::from(self.sent[0][position])));
            }
        }
        parity += self.trellis[state].tail;
        if parity <= room {
            let other = self.other_parity(branch, self.most - branch.count - parity);
            let weight = branch.count + parity + other;
            if weight <= self.most && parity + self.leader <= other {
                let bit = |&one: &u16| match self.leader {
                    0 => self.back[usize::from(one)],
                    _ => one.into(),
                };
                tally.add(weight, branch.ones[..branch.count as usize].iter().map(bit));
            }
        }
    }

    /// The other encoder's parity and tail for exactly these ones, or anything above `most`.
    fn other_parity(&self, branch: &Branch, most: u32) -> u32 {
        let mut ones = branch.ones;
        let ones = &mut ones[..branch.count as usize];
        ones.sort_unstable();
        let (mut state, mut parity) = (0, 0);
        for (k, &one) in ones.iter().enumerate() {
            let (mut position, mut edge) = (usize::from(one), self.trellis[state].one);
            let end = ones.get(k + 1).map_or(self.across.len(), |&next| next.into());
            loop {
                (state, parity) =
                    (edge.next, parity + (edge.parity & u32::from(self.sent[1][position])));
                position += 1;
                if position == end || state == 0 || parity > most {
                    break;
                }
                edge = self.trellis[state].zero;
            }
        }
        parity + self.trellis[state].tail
    }
}

/// The words whose first one is at this position of the leader.
struct Root<'a> {
    side: &'a Side<'a>,
    first: usize,
    tally: &'a mut Tally,
    go_on: &'a (dyn Fn(f64) -> bool + Sync),
}

impl Job for Root<'_> {
    type Output = Option<()>;

    fn run<L: Lanes>(self) -> Option<()> {
        match self.side.trellis.len() {
            2 => self.search::<L, 2>(),
            4 => self.search::<L, 4>(),
            8 => self.search::<L, 8>(),
            16 => self.search::<L, 16>(),
            32 => self.search::<L, 32>(),
            _ => self.search::<L, 64>(),
        }
    }
}

impl Root<'_> {
    fn search<L: Lanes, const STATES: usize>(self) -> Option<()> {
        let Self { side, first, tally, go_on } = self;
        let (mut stack, mut batch) = (Vec::new(), Vec::new());
        let empty =
            Branch { ones: [0; MAX_WEIGHT as usize], count: 0, next: 0, state: 0, parity: 0 };
        side.grow(&empty, (first, 0, 0), 1, &mut stack);
        let mut paths = Paths::<STATES>::new(side);
        while !stack.is_empty() {
            batch.clear();
            batch.extend(stack.drain(stack.len().saturating_sub(BRANCHES)..));
            let lightest = L::enabled(
                #[inline(always)]
                || paths.bound(side, &batch),
            );
            for (lane, branch) in batch.iter().enumerate() {
                let with_one = |position: usize| paths.with_one[position][lane];
                side.follow(branch, lightest[lane], with_one, &mut stack, tally);
            }
            if !go_on(0.0) {
                return None;
            }
        }
        Some(())
    }
}

/// The other encoder's lightest paths. They weigh its parity, and the ones that are not yet decided.
struct Paths<const STATES: usize> {
    /// For each state and each bit that enters the register: twice the input, plus the parity.
    labels: [[u8; 2]; STATES],
    /// By the other's positions: the lanes that have a one there, as all bits set.
    is_one: Vec<Weights>,
    /// By the same: the lightest way to each state, and the cost of each label.
    history: Vec<([Weights; STATES], [Weights; 4])>,
    /// By the leader's positions: the lightest path with a one there.
    with_one: Vec<Weights>,
}

impl<const STATES: usize> Paths<STATES> {
    fn new(side: &Side) -> Self {
        let len = side.across.len();
        let labels = from_fn(|state| {
            let State { zero, one, .. } = side.trellis[state];
            let (low, high) = (zero.parity as u8, 2 + one.parity as u8);
            if zero.next < one.next { [low, high] } else { [high, low] }
        });
        let history = vec![([NEVER; STATES], [NEVER; 4]); len];
        Self { labels, is_one: vec![[0; BRANCHES]; len], history, with_one: vec![NEVER; len] }
    }

    /// Fills `with_one`, and gives each branch's lightest path. States 2k and 2k + 1 both lead to k and to
    /// k + STATES/2.
    #[inline(always)]
    fn bound(&mut self, side: &Side, batch: &[Branch]) -> Weights {
        let (labels, half) = (self.labels, STATES / 2);
        let label = |state: usize, bit: usize| usize::from(labels[state][bit] & 3);
        let mut decided = [0; BRANCHES];
        for (lane, branch) in batch.iter().enumerate() {
            decided[lane] = branch.next as u16;
            for &one in &branch.ones[..branch.count as usize] {
                self.is_one[usize::from(one)][lane] = u8::MAX;
            }
        }

        let mut before = [NEVER; STATES];
        before[0] = [0; BRANCHES];
        for (position, (kept, costs)) in self.history.iter_mut().enumerate() {
            let zero = std::mem::take(&mut self.is_one[position]);
            let (place, parity) = (side.back[position] as u16, [side.sent[1][position]; BRANCHES]);
            let mut one = [1; BRANCHES];
            for lane in 0..BRANCHES {
                one[lane] = if place < decided[lane] { !zero[lane] } else { 1 };
            }
            (*kept, *costs) = (before, [zero, plus(zero, parity), one, plus(one, parity)]);
            for k in 0..half {
                for bit in 0..2 {
                    let even = plus(kept[2 * k], costs[label(2 * k, bit)]);
                    before[k + bit * half] =
                        least(even, plus(kept[2 * k + 1], costs[label(2 * k + 1, bit)]));
                }
            }
        }

        let mut after: [Weights; STATES] =
            from_fn(|state| [side.trellis[state].tail as u8; BRANCHES]);
        for ((before, costs), &place) in self.history.iter().zip(side.back).rev() {
            let (later, mut with_one) = (after, NEVER);
            for state in 0..STATES {
                let low = plus(later[state / 2], costs[label(state, 0)]);
                let high = plus(later[state / 2 + half], costs[label(state, 1)]);
                after[state] = least(low, high);
                let by_one = if label(state, 0) < 2 { high } else { low };
                with_one = least(with_one, plus(before[state], by_one));
            }
            self.with_one[place as usize] = with_one;
        }
        after[0]
    }
}

#[inline(always)]
fn plus(mut a: Weights, b: Weights) -> Weights {
    for lane in 0..BRANCHES {
        a[lane] = a[lane].saturating_add(b[lane]);
    }
    a
}

#[inline(always)]
fn least(mut a: Weights, b: Weights) -> Weights {
    for lane in 0..BRANCHES {
        a[lane] = a[lane].min(b[lane]);
    }
    a
}
