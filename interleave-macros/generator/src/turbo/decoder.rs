//! A turbo decoder for any constituent code: max-log-MAP with its extrinsic values scaled by 3/4, on
//! 16-bit integers, for one frame in each lane of a vector.
//!
//! A value is what a 1 costs more than a 0, so a positive one says 0.
//!
//! In a circular code, each recursion starts some steps before the frame, around the circle, from the metrics that
//! it had there in the iteration before.

use core::array::from_fn;

use super::TurboCode;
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

    /// Runs `work`, which must be inlined, with the CPU features that the operations need.
    fn enabled<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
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

/// On a circle, each recursion runs in over this many steps, or a sixth of the frame. More gain nothing.
const RUN_IN: usize = 24;

/// The parts of a recursion. The last covers the same steps as the first, and where it starts, the next pass will.
#[derive(Clone, Copy, PartialEq)]
enum Stretch {
    RunIn,
    Body,
    NextRunIn,
}

const STRETCHES: [Stretch; 3] = [Stretch::RunIn, Stretch::Body, Stretch::NextRunIn];

const MAX_STATES: usize = 64;

/// For each state and each bit that is shifted in: twice the branch's input bit, plus its parity bit.
type Labels = [[u8; 2]; MAX_STATES];

const LTE: [u32; 2] = TurboCode::LTE.polynomials();
const CCSDS: [u32; 2] = [0o23, 0o33];
/// The first turbo code, of Berrou, Glavieux and Thitimajshima.
const BERROU: [u32; 2] = [0o37, 0o21];

const fn labels_of([feedback, feedforward]: [u32; 2]) -> Labels {
    let (mut labels, mut register) = ([[0; 2]; MAX_STATES], 0);
    let states = 1 << feedback.ilog2();
    while register < 2 * states {
        let (input, parity) =
            ((register & feedback).count_ones() & 1, (register & feedforward).count_ones() & 1);
        labels[(register % states) as usize][(register / states) as usize] =
            (2 * input + parity) as u8;
        register += 1;
    }
    labels
}

/// What was received. A bit that was not sent has 0.
pub struct Channel {
    /// The frame's own bits.
    pub systematic: Vec<[i16; LANES]>,
    /// Each encoder's, in its own order.
    pub parity: [Vec<[i16; LANES]>; 2],
    /// For each encoder and each step of its tail, the input and the parity.
    pub tails: [Vec<[[i16; LANES]; 2]>; 2],
}

/// The decoder for one table, with its working memory.
pub struct Decoder<'a, L> {
    /// To be filled before [`restart`](Self::restart).
    pub channel: Channel,
    /// After each pass, the verdict on every bit.
    pub posterior: Vec<L>,
    forward: &'a [u32],
    sent_parity: [Vec<usize>; 2],
    sent_tails: [Vec<[bool; 2]>; 2],
    /// What the last pass told the other decoder.
    extrinsic: Vec<L>,
    /// For each step, the cost of reaching every state, and then what the input bit costs.
    history: Vec<L>,
    /// For each decoder: the metrics from which its forward and its backward recursion start.
    edges: [[Vec<L>; 2]; 2],
    code: TurboCode,
    labels: Labels,
}

impl<'a, L: Lanes> Decoder<'a, L> {
    /// The second encoder reads the frame through `forward`.
    pub fn new(forward: &'a [u32], code: TurboCode) -> Self {
        let (len, zero, memory) = (forward.len(), L::load(&[0; LANES]), code.memory());
        let (silence, tail) =
            (vec![[0; LANES]; len], vec![[[0; LANES]; 2]; code.tail(0, len).len()]);
        Self {
            channel: Channel {
                parity: [silence.clone(), silence.clone()],
                systematic: silence,
                tails: [tail.clone(), tail],
            },
            posterior: vec![zero; len],
            forward,
            sent_parity: from_fn(|encoder| (0..len).filter(|&i| code.sends(encoder, i)).collect()),
            sent_tails: from_fn(|encoder| code.tail(encoder, len)),
            extrinsic: vec![zero; len],
            history: vec![zero; len * ((1 << memory) + 1)],
            edges: from_fn(|_| from_fn(|_| vec![zero; 1 << memory])),
            code,
            labels: labels_of(code.polynomials()),
        }
    }

    /// Calls `receive` for each bit that is sent, with the place for its values.
    #[inline(always)]
    pub fn fill_channel(&mut self, mut receive: impl FnMut(&mut [i16; LANES])) {
        let Channel { systematic, parity, tails } = &mut self.channel;
        for values in systematic {
            receive(values);
        }
        for (tail, sent) in tails.iter_mut().zip(&self.sent_tails) {
            for (values, _) in
                tail.as_flattened_mut().iter_mut().zip(sent.as_flattened()).filter(|bit| *bit.1)
            {
                receive(values);
            }
        }
        for (parity, sent) in parity.iter_mut().zip(&self.sent_parity) {
            for &position in sent {
                receive(&mut parity[position]);
            }
        }
    }

    /// Forgets the frames before.
    pub fn restart(&mut self) {
        self.extrinsic.fill(L::load(&[0; LANES]));
        let others = if self.code.is_circular() { 0 } else { IMPOSSIBLE };
        for metrics in self.edges.as_flattened_mut() {
            metrics.fill(L::load(&[others; LANES]));
            metrics[0] = L::load(&[0; LANES]);
        }
    }

    /// For each frame, the bits that the last pass took for ones.
    pub(super) fn decided_ones(&self) -> [Vec<u32>; LANES] {
        let mut frames: [Vec<u32>; LANES] = Default::default();
        for (bit, verdicts) in (0..).zip(&self.posterior) {
            let verdicts = verdicts.values();
            if verdicts.iter().fold(0, |signs, verdict| signs | verdict) < 0 {
                let wrong = frames.iter_mut().zip(verdicts).filter(|pair| pair.1 < 0);
                wrong.for_each(|(ones, _)| ones.push(bit));
            }
        }
        frames
    }

    /// Half an iteration, with decoder 0 or 1. It returns each frame's least posterior value.
    #[inline(never)]
    pub fn pass(&mut self, decoder: usize) -> [i16; LANES] {
        L::enabled(
            #[inline(always)]
            || self.sweep_for_code(decoder),
        )
    }

    #[inline(always)]
    fn sweep_for_code(&mut self, decoder: usize) -> [i16; LANES] {
        let labels = &{ self.labels };
        match (self.code.polynomials(), self.code.memory()) {
            // Constant labels double the speed: the compiler keeps the branches' costs in registers.
            (LTE, _) => self.sweep::<8>(decoder, &const { labels_of(LTE) }),
            (CCSDS, _) => self.sweep::<16>(decoder, &const { labels_of(CCSDS) }),
            (BERROU, _) => self.sweep::<16>(decoder, &const { labels_of(BERROU) }),
            (_, 1) => self.sweep::<2>(decoder, labels),
            (_, 2) => self.sweep::<4>(decoder, labels),
            (_, 3) => self.sweep::<8>(decoder, labels),
            (_, 4) => self.sweep::<16>(decoder, labels),
            (_, 5) => self.sweep::<32>(decoder, labels),
            _ => self.sweep::<MAX_STATES>(decoder, labels),
        }
    }

    /// States 2k and 2k + 1 both lead to k and to k + STATES/2, by opposite input bits.
    #[inline(always)]
    fn sweep<const STATES: usize>(&mut self, decoder: usize, labels: &Labels) -> [i16; LANES] {
        let Self { channel, posterior, forward, extrinsic, history, edges, code, .. } = self;
        let place = |step: usize| if decoder == 0 { step } else { forward[step] as usize };
        let (limit, half, [start, end]) =
            (L::load(&[MAX_EXTRINSIC; LANES]), STATES / 2, &mut edges[decoder]);
        let label = |state: usize, bit: usize| usize::from(labels[state][bit] & 3);

        let len = forward.len();
        let run_in = if code.is_circular() { RUN_IN.min(len / 6) } else { 0 };

        let mut alpha: [L; STATES] = from_fn(|state| start[state]);
        for (stretch, steps) in
            STRETCHES.into_iter().zip([len - run_in..len, 0..len - run_in, len - run_in..len])
        {
            if stretch == Stretch::NextRunIn && code.is_circular() {
                start.copy_from_slice(&alpha);
            }
            let rows = history[steps.start * (STATES + 1)..].chunks_exact_mut(STATES + 1);
            for (step, (kept, check)) in
                steps.clone().zip(rows.zip(&channel.parity[decoder][steps]))
            {
                let input = L::load(&channel.systematic[place(step)]).plus(extrinsic[place(step)]);
                let costs = branch_costs(input, L::load(check));
                kept[..STATES].copy_from_slice(&alpha);
                kept[STATES] = input;
                for k in 0..half {
                    for bit in 0..2 {
                        let even = kept[2 * k].plus(costs[label(2 * k, bit)]);
                        alpha[k + bit * half] =
                            even.least(kept[2 * k + 1].plus(costs[label(2 * k + 1, bit)]));
                    }
                }
                normalise(&mut alpha, step);
            }
        }

        let mut beta: [L; STATES] = from_fn(|state| end[state]);
        for [input, check] in channel.tails[decoder].iter().rev() {
            let (costs, later) = (branch_costs(L::load(input), L::load(check)), beta);
            for state in 0..STATES {
                beta[state] = later[state / 2].plus(costs[label(state, 0)]);
            }
        }
        let mut least = L::load(&[i16::MAX; LANES]);
        for (stretch, steps) in STRETCHES.into_iter().zip([0..run_in, run_in..len, 0..run_in]) {
            match stretch {
                Stretch::Body => least = L::load(&[i16::MAX; LANES]),
                Stretch::NextRunIn if code.is_circular() => end.copy_from_slice(&beta),
                _ => {}
            }
            let rows = history[steps.start * (STATES + 1)..].chunks_exact(STATES + 1);
            for (step, (kept, check)) in
                steps.clone().zip(rows.zip(&channel.parity[decoder][steps])).rev()
            {
                let (input, later) = (kept[STATES], beta);
                let costs = branch_costs(input, L::load(check));
                // The best path for each value of the input bit.
                let mut best = [L::load(&[i16::MAX; LANES]); 2];
                for k in 0..half {
                    let (even, odd, low, high) = (2 * k, 2 * k + 1, later[k], later[k + half]);
                    let from_even =
                        [low.plus(costs[label(even, 0)]), high.plus(costs[label(even, 1)])];
                    let from_odd =
                        [low.plus(costs[label(odd, 0)]), high.plus(costs[label(odd, 1)])];
                    (beta[even], beta[odd]) =
                        (from_even[0].least(from_even[1]), from_odd[0].least(from_odd[1]));
                    let straight = kept[even].plus(from_even[0]).least(kept[odd].plus(from_odd[1]));
                    let crossed = kept[even].plus(from_even[1]).least(kept[odd].plus(from_odd[0]));
                    let (by_zero, by_one) =
                        if label(even, 0) < 2 { (straight, crossed) } else { (crossed, straight) };
                    best = [best[0].least(by_zero), best[1].least(by_one)];
                }
                normalise(&mut beta, step);
                let verdict = best[1].minus(best[0]);
                (posterior[place(step)], extrinsic[place(step)]) =
                    (verdict, verdict.minus(input).scaled(limit));
                least = least.least(verdict);
            }
        }
        least.values()
    }
}

/// By label.
#[inline(always)]
fn branch_costs<L: Lanes>(input: L, check: L) -> [L; 4] {
    [L::load(&[0; LANES]), check, input, input.plus(check)]
}

/// Only differences between metrics matter, and they drift little in four steps.
#[inline(always)]
fn normalise<L: Lanes, const STATES: usize>(metrics: &mut [L; STATES], step: usize) {
    if step % 4 == 0 {
        let first = metrics[0];
        for metric in metrics {
            *metric = metric.minus(first);
        }
    }
}
