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
//!
//! In a circular code, the leader's frame is cut open after a word's longest gap, and the leader starts there in each state
//! in turn. The first one need only be tried in one period of the table. The other encoder's bound lets it start and end anywhere.

mod paths;
mod tally;

use interleave_generator::__private::{Lanes, Symmetry, Trellis, Word};
use interleave_generator::measures::TurboCode;
use paths::{BRANCHES, Paths};
use rayon::prelude::*;
use tally::Tally;

use super::spectrum::Term;
use super::vectors::{Job, run_fastest};

/// The highest weight that can be counted.
pub const MAX_WEIGHT: u8 = 64;

/// The terms of all codewords up to weight `most`, and the `kept` lightest of those; `None` once `go_on` says no.
/// That is asked after each pass through the trellis, and is also given each share of the work that is done.
/// The table has at most 32,767 entries.
pub(super) fn count(
    tables: [&[u32]; 2],
    code: TurboCode,
    most: u8,
    kept: usize,
    go_on: &(dyn Fn(f64) -> bool + Sync),
) -> Option<(Vec<Term>, Vec<Word>)> {
    let (trellis, symmetry) = (Trellis::new(code, tables[0].len()), Symmetry::of(tables[0], code));
    let sides = [0, 1].map(|leader| Side::new(tables, code, &trellis, symmetry, leader, most));
    let (period, starts) =
        (symmetry.period as usize, if code.is_circular() { trellis.states.len() } else { 1 });
    let from_root = |mut tally: Tally, task: usize| {
        for start in 0..starts {
            let root = Root::new(&sides[task % 2], task / 2, start);
            run_fastest(Subtree { root, tally: &mut tally, go_on })?;
        }
        go_on(0.5 / period as f64).then_some(tally)
    };
    let empty = || Tally::new(kept);
    let tallies = (0..2 * period).into_par_iter().with_max_len(1).try_fold(empty, from_root);
    Some(tallies.try_reduce(empty, |a, b| Some(a.joined(b)))?.finished())
}

/// The code as it looks when one encoder leads. In a circular code, the leader's positions run through two turns.
struct Side<'a> {
    trellis: &'a Trellis,
    symmetry: Symmetry,
    is_circular: bool,
    most: u32,
    /// 0 or 1. The other encoder's parity must exceed the leader's by this much, so that a tie counts once.
    leader: u32,
    /// From the leader's positions to the other's, and back.
    across: Vec<u32>,
    back: &'a [u32],
    /// 1 where the leader, and the other, sends its parity.
    sent: [Vec<u8>; 2],
    /// By position and state: the least that the leader must still add to its parity, and to the input's
    /// ones plus twice its parity, before it rests in state 0 or the frame ends.
    to_go: Vec<[u8; 2]>,
}

impl<'a> Side<'a> {
    fn new(
        [forward, inverse]: [&'a [u32]; 2],
        code: TurboCode,
        trellis: &'a Trellis,
        symmetry: Symmetry,
        leader: usize,
        most: u8,
    ) -> Self {
        let (is_circular, states) = (code.is_circular(), trellis.states.len());
        let [across, back] = if leader == 0 { [inverse, forward] } else { [forward, inverse] };
        let across = across.repeat(1 + usize::from(is_circular));
        let sent: [Vec<u8>; 2] = [leader, 1 - leader].map(|encoder| {
            (0..across.len()).map(|i| u8::from(code.sends(encoder, i % back.len()))).collect()
        });
        let mut to_go = vec![[0; 2]; across.len() * states];
        to_go.extend(trellis.ends[leader].iter().map(|&end| [saturated(end), saturated(2 * end)]));
        for slot in (0..across.len() * states).rev() {
            let (position, state) = (slot / states, &trellis.states[slot % states]);
            let [zero, one] = [(state.zero, 0), (state.one, 1)].map(|(edge, input)| {
                let (parity, later) = (
                    edge.parity as u8 & sent[0][position],
                    to_go[(position + 1) * states + edge.next],
                );
                [later[0].saturating_add(parity), later[1].saturating_add(input + 2 * parity)]
            });
            to_go[slot] = [zero[0].min(one[0]), zero[1].min(one[1])];
        }
        let (most, leader) = (most.into(), leader as u32);
        Self { trellis, symmetry, is_circular, most, leader, across, back, sent, to_go }
    }
}

fn saturated(weight: u32) -> u8 {
    weight.try_into().unwrap_or(u8::MAX)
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
    /// The least distance from the last one to the frame's end. On a circle, no gap between ones is longer.
    last_gap: usize,
}

/// The words whose first one is at one position of the leader, and meets it in one state.
struct Root<'a> {
    side: &'a Side<'a>,
    first: usize,
    start: usize,
    /// Where the leader's frame ends.
    end: usize,
    /// If the start is not state 0: by the last gap, its parity. It stops once that is too heavy.
    gap_parity: Vec<u32>,
}

impl<'a> Root<'a> {
    fn new(side: &'a Side<'a>, first: usize, start: usize) -> Self {
        let (states, len) = (&side.trellis.states, side.back.len());
        let end = if side.is_circular { first + len } else { len };
        let (mut gap_parity, mut state, mut parity) = (vec![0, 0], start, 0);
        while start != 0 && gap_parity.len() <= len && parity <= side.most {
            state = states.iter().position(|before| before.zero.next == state).unwrap_or(0);
            parity +=
                states[state].zero.parity & u32::from(side.sent[0][end + 1 - gap_parity.len()]);
            gap_parity.push(parity);
        }
        Self { side, first, start, end, gap_parity }
    }

    fn parity_of_gap(&self, gap: usize) -> u32 {
        self.gap_parity[gap.min(self.gap_parity.len() - 1)]
    }

    /// The branch before the first one. `None` if every word is too heavy.
    fn trunk(&self) -> Option<Branch> {
        let Side { most, back, is_circular, .. } = *self.side;
        // Among k ones on a circle, the longest gap is at least a k-th of it.
        let gap = |ones: u32| if is_circular { back.len().div_ceil(ones as usize) } else { 1 };
        let most_ones =
            (1..=most).rev().find(|&ones| ones + 2 * self.parity_of_gap(gap(ones)) <= most)?;
        let ones = [0; MAX_WEIGHT as usize];
        Some(Branch {
            ones,
            count: 0,
            next: self.first,
            state: self.start,
            parity: 0,
            last_gap: gap(most_ones),
        })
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
        let side = self.side;
        let edge = side.trellis.states[state].one;
        let parity = parity + (edge.parity & u32::from(side.sent[0][position]));
        let last_gap =
            if side.is_circular { branch.last_gap.max(position + 1 - branch.next) } else { 1 };
        let [alone, doubled] = match self.start {
            0 => side.to_go[(position + 1) * side.trellis.states.len() + edge.next].map(u32::from),
            _ => [1, 2].map(|factor| factor * self.parity_of_gap(last_gap)),
        };
        if branch.count + parity + alone + u32::from(other) <= side.most
            && branch.count + 1 + 2 * parity + doubled + side.leader <= side.most
            && position + last_gap <= self.end
        {
            let mut ones = branch.ones;
            ones[branch.count as usize] = side.across[position] as u16;
            let (count, next) = (branch.count + 1, position + 1);
            stack.push(Branch { ones, count, next, state: edge.next, parity, last_gap });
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
        let Side { trellis, most, leader, ref sent, is_circular, .. } = *self.side;
        let Some(room) = most.checked_sub(branch.count + u32::from(lightest)) else { return };
        let room = room.min((most - branch.count).saturating_sub(leader) / 2);
        let (mut state, mut parity) = (branch.state, branch.parity);
        // A later one would open a gap longer than the last.
        let latest = if is_circular { (branch.next + self.end) / 2 } else { self.end };
        for (position, &sent) in (branch.next..).zip(&sent[0][branch.next..self.end]) {
            if parity > room {
                return;
            }
            let other = with_one(position);
            if branch.count + parity + u32::from(other) <= most {
                self.grow(branch, (position, state, parity), other, stack);
            }
            if state != 0 {
                let edge = trellis.states[state].zero;
                (state, parity) = (edge.next, parity + (edge.parity & u32::from(sent)));
            } else if position > latest {
                break;
            }
        }
        parity += trellis.ends[leader as usize][state];
        if parity <= room && (state == self.start || !is_circular) {
            self.count_word(branch, parity, tally);
        }
    }

    /// Counts the word with just these ones, unless it is too heavy, or is counted from another root.
    fn count_word(&self, branch: &Branch, parity: u32, tally: &mut Tally) {
        let Side { trellis, symmetry, most, leader, back, is_circular, .. } = *self.side;
        let mut ones = branch.ones.map(u32::from);
        let ones = &mut ones[..branch.count as usize];
        ones.sort_unstable();
        let other = trellis.parity_weight(1 - leader as usize, ones, most - branch.count - parity);
        let weight = branch.count + parity + other;
        if weight > most || parity + leader > other {
            return;
        }
        let mut shifts = 1;
        if is_circular {
            let unrolled = |&one: &u32| {
                let place = back[one as usize];
                if (place as usize) < self.first { place + back.len() as u32 } else { place }
            };
            let mut own: Vec<u32> = ones.iter().map(unrolled).collect();
            own.sort_unstable();
            let canonical;
            (canonical, shifts) = symmetry.canonical(&own);
            if canonical != own {
                return;
            }
        }
        if leader == 0 {
            ones.iter_mut().for_each(|one| *one = back[*one as usize]);
        }
        tally.add(weight, ones, shifts, symmetry);
    }
}

struct Subtree<'a> {
    root: Root<'a>,
    tally: &'a mut Tally,
    go_on: &'a (dyn Fn(f64) -> bool + Sync),
}

impl Job for Subtree<'_> {
    type Output = Option<()>;

    fn run<L: Lanes>(self) -> Option<()> {
        match self.root.side.trellis.states.len() {
            2 => self.search::<L, 2>(),
            4 => self.search::<L, 4>(),
            8 => self.search::<L, 8>(),
            16 => self.search::<L, 16>(),
            32 => self.search::<L, 32>(),
            _ => self.search::<L, 64>(),
        }
    }
}

impl Subtree<'_> {
    fn search<L: Lanes, const STATES: usize>(self) -> Option<()> {
        let Self { root, tally, go_on } = self;
        let (mut stack, mut batch) = (Vec::new(), Vec::new());
        let Some(trunk) = root.trunk() else { return Some(()) };
        root.grow(&trunk, (root.first, root.start, 0), 1, &mut stack);
        let mut paths = Paths::<STATES>::new(&root);
        while !stack.is_empty() {
            batch.clear();
            batch.extend(stack.drain(stack.len().saturating_sub(BRANCHES)..));
            let lightest = L::enabled(
                #[inline(always)]
                || paths.bound(&root, &batch),
            );
            for (lane, branch) in batch.iter().enumerate() {
                let with_one = |position: usize| paths.with_one[position][lane];
                root.follow(branch, lightest[lane], with_one, &mut stack, tally);
            }
            if !go_on(0.0) {
                return None;
            }
        }
        Some(())
    }
}
