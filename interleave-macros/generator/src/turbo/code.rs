use super::termination::Termination;
use crate::math::number::gcd;
use crate::prelude::*;

/// The two equal recursive encoders of a turbo code, of rate 1/3 unless it is punctured. Each is brought back to zero by a
/// tail of its own, whose input and parity bits are sent, as in LTE.
///
/// Polynomials are in the usual octal form: the highest bit of `feedback` stands for D⁰.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// use interleaver::generator::measures::TurboCode;
///
/// assert_eq!(TurboCode::new(0o13, 0o15)?, TurboCode::LTE);
/// assert!(TurboCode::new(0o13, 0o13).is_err());
/// # Ok::<(), interleaver::generator::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TurboCode {
    feedback: u32,
    feedforward: u32,
    patterns: [Pattern; 2],
    pub(super) termination: Termination,
}

/// Why two polynomials make no turbo code.
#[derive(Clone, Copy, Debug)]
pub enum Unusable {
    /// It is even, or its degree is not from 1 to 6.
    Feedback,
    /// It is 0, or longer than the feedback.
    Feedforward {
        /// The largest that fits.
        most: u64,
    },
    /// This polynomial divides both.
    SharedFactor(u64),
}

/// Which of an encoder's parity bits are sent: bit k of `bits` for the positions k mod `period`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Pattern {
    bits: u64,
    pub(super) period: u32,
}

impl Pattern {
    const ALL: Self = Self { bits: 1, period: 1 };

    /// 1 if the parity bit is sent, and 0 if not.
    #[inline(always)]
    pub(super) fn sent(self, position: u32) -> u32 {
        if self.period == 1 {
            self.bits as u32
        } else {
            (self.bits >> (position % self.period)) as u32 & 1
        }
    }
}

impl TurboCode {
    /// The code of LTE and UMTS: 13 and 15 in octal.
    pub const LTE: Self = Self {
        feedback: 0o13,
        feedforward: 0o15,
        patterns: [Pattern::ALL; 2],
        termination: Termination::Tails,
    };

    /// The code with these polynomials, with every parity bit sent.
    #[doc(hidden)]
    pub fn of_polynomials(feedback: u64, feedforward: u64) -> core::result::Result<Self, Unusable> {
        if !(3..=0o177).contains(&feedback) || feedback % 2 == 0 {
            return Err(Unusable::Feedback);
        }
        let most = feedback.next_power_of_two() - 1;
        if !(1..=most).contains(&feedforward) {
            return Err(Unusable::Feedforward { most });
        }
        let (mut common, mut rest) = (feedback, feedforward);
        while rest != 0 {
            match common.checked_ilog2().and_then(|degree| degree.checked_sub(rest.ilog2())) {
                Some(shift) => common ^= rest << shift,
                None => (common, rest) = (rest, common),
            }
        }
        match common {
            1 => {
                Ok(Self { feedback: feedback as u32, feedforward: feedforward as u32, ..Self::LTE })
            }
            _ => Err(Unusable::SharedFactor(common)),
        }
    }

    /// The same code with a pattern of 1 to 64 ones and zeros for each encoder.
    pub(crate) fn with_patterns(self, [first, second]: [&str; 2]) -> Option<Self> {
        let pattern = |digits: &str| {
            let is_valid = (1..=64).contains(&digits.len())
                && digits.bytes().all(|digit| matches!(digit, b'0' | b'1'));
            let bits = digits.bytes().rev().fold(0, |bits, digit| bits << 1 | u64::from(digit & 1));
            is_valid.then_some(Pattern { bits, period: digits.len() as u32 })
        };
        Some(Self { patterns: [pattern(first)?, pattern(second)?], ..self })
    }

    /// The same code with other ends.
    #[doc(hidden)]
    pub const fn terminated(self, termination: Termination) -> Self {
        Self { termination, ..self }
    }

    /// How its encoders start and end.
    #[doc(hidden)]
    pub const fn termination(&self) -> Termination {
        self.termination
    }

    /// The feedback and the feedforward polynomial.
    #[doc(hidden)]
    pub const fn polynomials(&self) -> [u32; 2] {
        [self.feedback, self.feedforward]
    }

    /// The bits of a frame of `len` over those sent for it, tails included.
    #[inline]
    pub fn rate(&self, len: usize) -> f64 {
        len.saturating_sub(self.flush_bits()) as f64 / self.bits_sent(len) as f64
    }

    /// For a frame of `len`, tails included.
    #[doc(hidden)]
    #[inline]
    pub fn bits_sent(&self, len: usize) -> usize {
        let sent = |encoder: usize| {
            let parity = (0..len).map(|position| self.sends(encoder, position));
            parity.chain(self.tail(encoder, len).into_iter().flatten()).filter(|&sent| sent).count()
        };
        len + sent(0) + sent(1)
    }

    /// Whether encoder 0 or 1 sends its parity bit at this position.
    #[doc(hidden)]
    #[inline]
    pub fn sends(&self, encoder: usize, position: usize) -> bool {
        self.patterns[encoder].sent(position as u32) == 1
    }

    /// The digits in the pattern of encoder 0 or 1.
    #[doc(hidden)]
    pub fn pattern_len(&self, encoder: usize) -> usize {
        self.patterns[encoder].period as usize
    }

    /// After how many positions both patterns repeat.
    #[doc(hidden)]
    pub fn period(&self) -> usize {
        let [first, second] = self.patterns.map(|pattern| u64::from(pattern.period));
        (first * second / gcd(first, second)) as usize
    }

    pub(super) fn patterns(self) -> [Pattern; 2] {
        self.patterns
    }

    /// The bits of an encoder's state, and the steps of its tail.
    #[doc(hidden)]
    pub const fn memory(&self) -> usize {
        self.feedback.ilog2() as usize
    }

    /// What each state does, from state 0 up.
    pub(super) fn states(self) -> Vec<State> {
        let memory = self.feedback.ilog2();
        let parity = |bits: u32| bits.count_ones() & 1;
        let step = |state: u32, input: u32| {
            let register = (input ^ parity(state & self.feedback)) << memory | state;
            Branch { next: (register >> 1) as usize, parity: parity(register & self.feedforward) }
        };
        (0..1 << memory).map(|state| State { zero: step(state, 0), one: step(state, 1) }).collect()
    }
}

/// A state of an encoder.
#[derive(Clone, Copy, Debug)]
pub struct State {
    /// What an input of 0 does.
    pub zero: Branch,
    /// What an input of 1 does.
    pub one: Branch,
}

#[derive(Clone, Copy, Debug)]
pub struct Branch {
    pub next: usize,
    pub parity: u32,
}
