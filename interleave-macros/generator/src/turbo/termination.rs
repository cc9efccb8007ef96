//! How the encoders start and end a frame. To the searches and the decoder, a termination is the bits that its tails send, the
//! weight of ending in each state, and whether the frame is a circle.

use super::code::{Pattern, State, TurboCode};
use crate::prelude::*;

/// How the encoders start and end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Termination {
    /// Each is brought to zero by a tail of its own, whose input and parity bits are all sent.
    Tails,
    /// The same, but the second tail's inputs are not sent, and the tails' parity is punctured like the rest.
    Ccsds,
    /// Only inputs that leave both in state zero are codewords.
    Dual,
    /// Tail-biting: each starts in the state in which it will end.
    Circular,
}

/// The weight of an end that is not allowed: more than any word's, and small enough to add up.
const FORBIDDEN: u32 = 1 << 20;

#[doc(hidden)]
impl TurboCode {
    #[inline]
    pub fn is_circular(&self) -> bool {
        self.termination == Termination::Circular
    }

    /// For each step of an encoder's tail after a frame of `len`: whether its input bit is sent, and its parity bit.
    pub fn tail(&self, encoder: usize, len: usize) -> Vec<[bool; 2]> {
        let mut sent = Vec::new();
        while sent.len() < self.memory() {
            sent.push(match self.termination {
                Termination::Tails => [true; 2],
                Termination::Ccsds => [encoder == 0, self.sends(encoder, len + sent.len())],
                Termination::Dual | Termination::Circular => break,
            });
        }
        sent
    }

    /// The bits of a frame that only serve to end it.
    #[inline]
    pub fn flush_bits(&self) -> usize {
        if self.termination == Termination::Dual { 2 * self.memory() } else { 0 }
    }
}

/// A code in frames of one length.
#[derive(Clone)]
pub struct Trellis {
    /// What each state does.
    pub states: Vec<State>,
    /// For each encoder and state: the weight that it adds by ending there.
    pub ends: [Vec<u32>; 2],
    /// After this many zeros, every state has come back.
    pub feedback_period: u32,
    /// Whether every frame has a codeword. On a circle, some lengths leave frames without one, and nothing else holds then.
    pub is_usable: bool,
    /// On a circle: by the state in which a frame leaves an encoder that starts at zero, the state in which it starts and ends.
    pub(super) circulation: Option<Vec<usize>>,
    pub(super) patterns: [Pattern; 2],
    len: u32,
}

impl Trellis {
    /// The code in frames of `len` bits.
    pub fn new(code: TurboCode, len: usize) -> Self {
        let (states, mut ends) = (code.states(), [Vec::new(), Vec::new()]);
        for (encoder, ends) in ends.iter_mut().enumerate() {
            let tail = code.tail(encoder, len);
            while ends.len() < states.len() {
                let (mut state, mut weight) = (ends.len(), 0);
                for &[sends_input, sends_parity] in &tail {
                    // The tail's input is the one that shifts a zero into the register.
                    let State { zero, one } = states[state];
                    let (input, branch) = if zero.next < one.next { (0, zero) } else { (1, one) };
                    weight +=
                        input * u32::from(sends_input) + branch.parity * u32::from(sends_parity);
                    state = branch.next;
                }
                ends.push(if state == 0 || code.is_circular() { weight } else { FORBIDDEN });
            }
        }
        // State 1 and its successors span all states, so its period is the feedback's.
        let (mut state, mut feedback_period) = (states[1].zero.next, 1);
        while state != 1 {
            (state, feedback_period) = (states[state].zero.next, feedback_period + 1);
        }
        let (patterns, len) = (code.patterns(), len as u32);
        let mut trellis = Self {
            states,
            ends,
            feedback_period,
            is_usable: true,
            circulation: None,
            patterns,
            len,
        };
        if code.is_circular() {
            // The encoder is linear, so a start adds its own course to that of the frame.
            let mut starts = vec![0; trellis.states.len()];
            for start in 1..starts.len() {
                starts[start ^ trellis.after_zeros(start, len)] = start;
            }
            (trellis.is_usable, trellis.circulation) = (starts[0] == 0, Some(starts));
        }
        trellis
    }

    fn after_zeros(&self, mut state: usize, count: u32) -> usize {
        for _ in 0..count % self.feedback_period {
            state = self.states[state].zero.next;
        }
        state
    }

    /// What an encoder sends beside a frame with ones at these rising positions: its weight, or anything above `most`.
    pub fn parity_weight(&self, encoder: usize, ones: &[u32], most: u32) -> u32 {
        let (mut state, mut position) = (0, 0);
        if let Some(starts) = &self.circulation {
            for &one in ones {
                (state, position) =
                    (self.states[self.after_zeros(state, one - position)].one.next, one + 1);
            }
            (state, position) = (starts[self.after_zeros(state, self.len - position)], 0);
        }
        let (states, pattern, mut weight, mut taken) =
            (&self.states[..], self.patterns[encoder], 0, 0);
        while weight <= most {
            let next_one = if taken < ones.len() { ones[taken] } else { self.len };
            if state == 0 {
                position = next_one;
            }
            if position == self.len {
                return weight + self.ends[encoder][state];
            }
            let branch = if position == next_one { states[state].one } else { states[state].zero };
            (state, weight) = (branch.next, weight + branch.parity * pattern.sent(position));
            (taken, position) = (taken + (position == next_one) as usize, position + 1);
        }
        weight
    }

    /// The weight of the codeword whose input has ones at these rising positions, or anything above `most`.
    pub(super) fn word_weight(&self, inverse: &[u32], ones: &[u32], most: u32) -> u32 {
        let mut interleaved: Vec<u32> = ones.iter().map(|&one| inverse[one as usize]).collect();
        interleaved.sort_unstable();
        ones.len() as u32
            + self.parity_weight(0, ones, most)
            + self.parity_weight(1, &interleaved, most)
    }
}
