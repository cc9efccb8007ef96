//! A turbo decoder for LTE's constituent code: max-log-MAP with its extrinsic values scaled by 3/4, on
//! 16-bit integers, for one frame in each lane of a vector.
//!
//! A value is what a 1 costs more than a 0, so a positive one says 0.

use core::array::from_fn;

use crate::prelude::*;

/// The frames that are decoded at once.
pub const LANES: usize = 16;

/// A value for each frame. Arithmetic saturates.
#[allow(missing_docs, reason = "the operations are what their names say")]
pub trait Lanes: Copy {
    fn load(values: &[i16; LANES]) -> Self;
    fn values(self) -> [i16; LANES];
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    fn least(self, other: Self) -> Self;
    /// The magnitude less a quarter of it, up to `limit`, with the same sign.
    fn scaled(self, limit: Self) -> Self;
}

impl Lanes for [i16; LANES] {
    #[inline(always)]
    fn load(values: &Self) -> Self {
        *values
    }

    #[inline(always)]
    fn values(self) -> Self {
        self
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        from_fn(|i| self[i].saturating_add(other[i]))
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        from_fn(|i| self[i].saturating_sub(other[i]))
    }

    #[inline(always)]
    fn least(self, other: Self) -> Self {
        from_fn(|i| self[i].min(other[i]))
    }

    #[inline(always)]
    fn scaled(self, limit: Self) -> Self {
        from_fn(|i| (self[i] - self[i] / 4).min(limit[i]).max(-limit[i]))
    }
}

/// Keeps the metrics, which span a few branches, within 16 bits.
const MAX_EXTRINSIC: i16 = 1500;
const IMPOSSIBLE: i16 = 12_000;

const fn parity(bits: usize) -> usize {
    bits.count_ones() as usize & 1
}

/// The input and parity bit of the branch from `state` that shifts in `bit`.
const fn labels(state: usize, bit: usize) -> (usize, usize) {
    (bit ^ parity(state & 0o13), parity((bit << 3 | state) & 0o15))
}

/// Repeats a block with a constant for each state, so that the trellis is worked out in the build.
macro_rules! each_state {
    ($state:ident, $block:block) => { each_state!($state, $block, 0 1 2 3 4 5 6 7) };
    ($state:ident, $block:block, $($value:literal)*) => {
        $({
            const $state: usize = $value;
            $block
        })*
    };
}

/// What was received. A bit that was not sent has 0.
pub struct Channel {
    /// The frame's own bits.
    pub systematic: Vec<[i16; LANES]>,
    /// Each encoder's, in its own order.
    pub parity: [Vec<[i16; LANES]>; 2],
    /// For each encoder and each step of its tail, the input and the parity.
    pub tails: [[[[i16; LANES]; 2]; 3]; 2],
}

/// The decoder for one table, with its working memory.
pub struct Decoder<'a, L> {
    /// To be filled before [`restart`](Self::restart).
    pub channel: Channel,
    /// After each pass, the verdict on every bit.
    pub posterior: Vec<L>,
    forward: &'a [u32],
    /// What the last pass told the other decoder.
    extrinsic: Vec<L>,
    /// For each step, the cost of reaching every state, and what the input bit costs.
    history: Vec<([L; 8], L)>,
}

impl<'a, L: Lanes> Decoder<'a, L> {
    /// The second encoder reads the frame through `forward`.
    pub fn new(forward: &'a [u32]) -> Self {
        let (len, zero) = (forward.len(), L::load(&[0; LANES]));
        let silence = vec![[0; LANES]; len];
        let channel = Channel {
            parity: [silence.clone(), silence.clone()],
            systematic: silence,
            tails: [[[[0; LANES]; 2]; 3]; 2],
        };
        Self {
            channel,
            posterior: vec![zero; len],
            forward,
            extrinsic: vec![zero; len],
            history: vec![([zero; 8], zero); len],
        }
    }

    /// Forgets the frames before.
    #[inline(always)]
    pub fn restart(&mut self) {
        self.extrinsic.fill(L::load(&[0; LANES]));
    }

    /// Half an iteration, with decoder 0 or 1. It returns each frame's least posterior value.
    #[inline(always)]
    pub fn pass(&mut self, decoder: usize) -> [i16; LANES] {
        let Self { channel, posterior, forward, extrinsic, history } = self;
        let place = |step: usize| if decoder == 0 { step } else { forward[step] as usize };
        let (zero, limit) = (L::load(&[0; LANES]), L::load(&[MAX_EXTRINSIC; LANES]));
        let mut only_zero = [L::load(&[IMPOSSIBLE; LANES]); 8];
        only_zero[0] = zero;

        let mut alpha = only_zero;
        for (step, (kept, check)) in history.iter_mut().zip(&channel.parity[decoder]).enumerate() {
            let costs = Costs::new(
                L::load(&channel.systematic[place(step)]).plus(extrinsic[place(step)]),
                L::load(check),
            );
            let earlier = alpha;
            *kept = (earlier, costs.input);
            each_state!(NEXT, {
                let from = NEXT % 4 * 2;
                let even = costs.after(earlier[from], const { labels(NEXT % 4 * 2, NEXT / 4) });
                alpha[NEXT] = even.least(
                    costs.after(earlier[from + 1], const { labels(NEXT % 4 * 2 + 1, NEXT / 4) }),
                );
            });
            normalise(&mut alpha, step);
        }

        let mut beta = only_zero;
        for [input, check] in channel.tails[decoder].iter().rev() {
            let (costs, later) = (Costs::new(L::load(input), L::load(check)), beta);
            for state in 0..8 {
                beta[state] = costs.after(later[state / 2], labels(state, 0));
            }
        }
        let mut least = L::load(&[i16::MAX; LANES]);
        for (step, ((alpha, input), check)) in
            history.iter().zip(&channel.parity[decoder]).enumerate().rev()
        {
            let (costs, later) = (Costs::new(*input, L::load(check)), beta);
            let mut best = [L::load(&[i16::MAX; LANES]); 2];
            each_state!(STATE, {
                let (low, high) = const { (labels(STATE, 0), labels(STATE, 1)) };
                let onward =
                    [costs.after(later[STATE / 2], low), costs.after(later[STATE / 2 + 4], high)];
                best[low.0] = best[low.0].least(alpha[STATE].plus(onward[0]));
                best[high.0] = best[high.0].least(alpha[STATE].plus(onward[1]));
                beta[STATE] = onward[0].least(onward[1]);
            });
            normalise(&mut beta, step);
            let verdict = best[1].minus(best[0]);
            (posterior[place(step)], extrinsic[place(step)]) =
                (verdict, verdict.minus(*input).scaled(limit));
            least = least.least(verdict);
        }
        least.values()
    }
}

/// What a branch costs for each of its bits that is 1.
struct Costs<L> {
    input: L,
    check: L,
    both: L,
}

impl<L: Lanes> Costs<L> {
    #[inline(always)]
    fn new(input: L, check: L) -> Self {
        Self { input, check, both: input.plus(check) }
    }

    #[inline(always)]
    fn after(&self, metric: L, labels: (usize, usize)) -> L {
        match labels {
            (0, 0) => metric,
            (0, _) => metric.plus(self.check),
            (_, 0) => metric.plus(self.input),
            _ => metric.plus(self.both),
        }
    }
}

/// Only differences between metrics matter, and they drift little in four steps.
#[inline(always)]
fn normalise<L: Lanes>(metrics: &mut [L; 8], step: usize) {
    if step % 4 == 0 {
        let first = metrics[0];
        for metric in metrics {
            *metric = metric.minus(first);
        }
    }
}
