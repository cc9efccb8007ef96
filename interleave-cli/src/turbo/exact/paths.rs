//! The bound from the other encoder's trellis, for one branch in each lane of a vector.

use std::array::from_fn;

use interleave_generator::__private::State;

use super::{Branch, Root, saturated};

pub(super) const BRANCHES: usize = 32;
/// A weight for each branch. Sums saturate, so the largest value stands for no path.
type Weights = [u8; BRANCHES];
const NEVER: Weights = [u8::MAX; BRANCHES];

/// The other encoder's lightest paths. They weigh its parity, and the ones that are not yet decided.
pub(super) struct Paths<const STATES: usize> {
    /// For each state and each bit that enters the register: twice the input, plus the parity.
    labels: [[u8; 2]; STATES],
    /// By the other's positions: the lanes that have a one there, as all bits set.
    is_one: Vec<Weights>,
    /// By the same: the lightest way to each state, and the cost of each label.
    history: Vec<([Weights; STATES], [Weights; 4])>,
    /// By the same: the leader's position in this root's frame.
    places: Vec<u16>,
    /// By the leader's positions: the lightest path with a one there.
    pub(super) with_one: Vec<Weights>,
}

impl<const STATES: usize> Paths<STATES> {
    pub(super) fn new(root: &Root) -> Self {
        let (side, len) = (root.side, root.side.back.len());
        let labels = from_fn(|state| {
            let State { zero, one } = side.trellis.states[state];
            let (low, high) = (zero.parity as u8, 2 + one.parity as u8);
            if zero.next < one.next { [low, high] } else { [high, low] }
        });
        let history = vec![([NEVER; STATES], [NEVER; 4]); len];
        let place = |&place: &u32| if place as usize + len < root.end { place + len as u32 } else { place } as u16;
        let places = side.back.iter().map(place).collect();
        Self {
            labels,
            is_one: vec![[0; BRANCHES]; len],
            history,
            places,
            with_one: vec![NEVER; root.end],
        }
    }

    /// Fills `with_one`, and gives each branch's lightest path. States 2k and 2k + 1 both lead to k and to
    /// k + STATES/2.
    #[inline(always)]
    pub(super) fn bound(&mut self, root: &Root, batch: &[Branch]) -> Weights {
        let (side, labels, half) = (root.side, self.labels, STATES / 2);
        let label = |state: usize, bit: usize| usize::from(labels[state][bit] & 3);
        // A one may still come at so many of the leader's positions, from the next on.
        let (mut next, mut open) = ([0u16; BRANCHES], [0; BRANCHES]);
        for (lane, branch) in batch.iter().enumerate() {
            (next[lane], open[lane]) =
                (branch.next as u16, (root.end + 1 - branch.last_gap - branch.next) as u16);
            for &one in &branch.ones[..branch.count as usize] {
                self.is_one[usize::from(one)][lane] = u8::MAX;
            }
        }

        let mut before = [if side.is_circular { [0; BRANCHES] } else { NEVER }; STATES];
        before[0] = [0; BRANCHES];
        for (position, (kept, costs)) in self.history.iter_mut().enumerate() {
            let zero = std::mem::take(&mut self.is_one[position]);
            let (place, parity) = (self.places[position], [side.sent[1][position]; BRANCHES]);
            let mut one = [1; BRANCHES];
            for lane in 0..BRANCHES {
                one[lane] =
                    if place.wrapping_sub(next[lane]) < open[lane] { 1 } else { !zero[lane] };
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

        let mut after: [Weights; STATES] = from_fn(|state| {
            [saturated(side.trellis.ends[1 - side.leader as usize][state]); BRANCHES]
        });
        for ((before, costs), &place) in self.history.iter().zip(&self.places).rev() {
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
        if side.is_circular { after.into_iter().fold(NEVER, least) } else { after[0] }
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
