//! Lower bounds on what an encoder must send, which prune the search for light codewords.
//!
//! An event is a stretch in which an encoder is away from state 0. It opens at an input one, and
//! closes at another or runs into the tail.

use super::code::Pattern;
use super::termination::Trellis;
use crate::prelude::*;

/// The heaviest input searched.
pub(super) const MAX_ONES: usize = 6;

/// More than any limit, and small enough to add up.
const NEVER: u32 = 1 << 20;

/// A weight for each number of ones in an event.
type ByOnes = [u32; MAX_ONES + 1];

#[derive(Clone)]
pub(super) struct EventBounds {
    /// By distance: the lightest event that closes at least this far from where it opens.
    closed: Vec<ByOnes>,
    /// By distance: the lightest event whose tail starts at least this far from where it opens.
    open: Vec<ByOnes>,
}

impl EventBounds {
    /// The bounds for events lighter than `limit` in a frame of `len`, in either encoder and wherever
    /// they open.
    pub(super) fn new(trellis: &Trellis, limit: u32, len: u32) -> Self {
        let Trellis { states: trellis, patterns, ends, .. } = trellis;
        let never = [NEVER; MAX_ONES + 1];
        let starts = patterns.iter().take(if patterns[0] == patterns[1] { 1 } else { 2 });
        let starts =
            starts.flat_map(|&pattern| (0..pattern.period).map(move |phase| (pattern, phase)));
        let opened = |(pattern, phase): (Pattern, u32)| {
            let mut paths = vec![never; trellis.len()];
            paths[trellis[0].one.next][1] = trellis[0].one.parity * pattern.sent(phase);
            (pattern, phase, paths)
        };
        let mut walks: Vec<_> = starts.map(opened).collect();
        let (mut closed, mut open) = (vec![never], vec![never]);
        // Coprime polynomials leave no loop of zeros without parity, but puncturing can.
        let longest = len.max(1 << 14) as usize;
        while closed.len() <= longest
            && walks.iter().any(|walk| walk.2.iter().flatten().any(|&weight| weight < limit))
        {
            let (mut closing, mut ending) = (never, never);
            for (pattern, phase, paths) in &mut walks {
                let (sent, mut next) =
                    (pattern.sent(*phase + closed.len() as u32), vec![never; trellis.len()]);
                next[0] = closing;
                for (number, (state, weights)) in trellis.iter().zip(&*paths).enumerate() {
                    let tail = ends[0][number].min(ends[1][number]);
                    for (ones, &weight) in weights.iter().enumerate() {
                        ending[ones] = ending[ones].min(weight + tail);
                        for (branch, ones) in [(state.zero, ones), (state.one, ones + 1)] {
                            if let Some(slot) = next[branch.next].get_mut(ones) {
                                *slot = (*slot).min(weight + branch.parity * sent);
                            }
                        }
                    }
                }
                closing = core::mem::replace(&mut next[0], never);
                *paths = next;
            }
            closed.push(closing);
            open.push(ending);
        }
        for table in [&mut closed, &mut open] {
            for far in (1..table.len()).rev() {
                table[far - 1] =
                    core::array::from_fn(|ones| table[far - 1][ones].min(table[far][ones]));
            }
        }
        Self { closed, open }
    }

    /// The greatest distance between two ones of an event lighter than `weight`.
    pub(super) fn reach(&self, weight: u32) -> u32 {
        let light =
            |table: &[ByOnes]| table.partition_point(|row| row.iter().any(|&least| least < weight));
        light(&self.closed).max(light(&self.open)) as u32
    }

    /// For a frame whose tails start at `len`.
    pub(super) fn covering(&self, len: u32, extra_cost: u32) -> Cover<'_> {
        Cover { closed: &self.closed, open: &self.open, len, extra_cost }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Cover<'a> {
    closed: &'a [ByOnes],
    open: &'a [ByOnes],
    len: u32,
    /// What each further one adds to the weight, apart from its parity.
    extra_cost: u32,
}

impl Cover<'_> {
    /// The least weight of events that hold the rising positions `ones[from..to]` and at most
    /// `spare` more ones.
    pub(super) fn least(
        &self,
        ones: &[u32; MAX_ONES],
        from: usize,
        to: usize,
        spare: usize,
    ) -> u32 {
        if from == to {
            return 0;
        }
        let (first, rows, mut least) = (ones[from], self.closed.len(), NEVER);
        let mut end = from + 1;
        while end <= to && ((ones[end - 1] - first) as usize) < rows {
            let closed = &self.closed[(ones[end - 1] - first) as usize];
            let to_tail = (self.len - first) as usize;
            let open = if end == to && to_tail < rows { &self.open[to_tail] } else { closed };
            let mut extra = 0;
            while extra <= spare {
                let count = end - from + extra;
                let event = if open[count] < closed[count] { open[count] } else { closed[count] };
                let mut weight = event + extra as u32 * self.extra_cost;
                if weight < least && end < to {
                    weight += self.least(ones, end, to, spare - extra);
                }
                if weight < least {
                    least = weight;
                }
                extra += 1;
            }
            end += 1;
        }
        least
    }
}
