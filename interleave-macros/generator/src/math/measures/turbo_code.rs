use crate::math::number::gcd;
use crate::prelude::*;

/// The two equal recursive encoders of a turbo code, of rate 1/3 unless it is punctured. Each is brought back to zero by a
/// tail of its own, whose input and parity bits are sent, as in LTE.
///
/// Polynomials are in the usual octal form: the highest bit of `feedback` stands for D⁰.
///
/// ```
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
    pub const LTE: Self = Self { feedback: 0o13, feedforward: 0o15, patterns: [Pattern::ALL; 2] };

    /// The code with these polynomials.
    ///
    /// # Errors
    ///
    /// Unless `feedback` is odd and of degree 1 to 6, and `feedforward` is no longer and shares no
    /// factor with it.
    pub fn new(feedback: u64, feedforward: u64) -> Result<Self> {
        const EXAMPLES: &str =
            "write octal: LTE has feedback = 0o13, feedforward = 0o15, and CCSDS 0o23 and 0o33";
        let refuse = |key, message: String| Err(Error::at(key, message).help(EXAMPLES));
        if !(3..=0o177).contains(&feedback) || feedback % 2 == 0 {
            return refuse(
                "feedback",
                format!(
                    "`feedback` takes an odd number from 0o3 to 0o177, but this is {feedback:#o}"
                ),
            );
        }
        let most = feedback.next_power_of_two() - 1;
        if !(1..=most).contains(&feedforward) {
            let message = format!(
                "with feedback = {feedback:#o}, `feedforward` runs from 0o1 to {most:#o}, but this is {feedforward:#o}"
            );
            return refuse("feedforward", message);
        }
        let (mut common, mut rest) = (feedback, feedforward);
        while rest != 0 {
            match common.checked_ilog2().and_then(|degree| degree.checked_sub(rest.ilog2())) {
                Some(shift) => common ^= rest << shift,
                None => (common, rest) = (rest, common),
            }
        }
        if common != 1 {
            let message = format!(
                "the two polynomials must share no factor, but {common:#o} divides {feedback:#o} and {feedforward:#o}"
            );
            return refuse("feedforward", message);
        }
        Ok(Self { feedback: feedback as u32, feedforward: feedforward as u32, ..Self::LTE })
    }

    /// The same code with only some parity bits sent. `patterns` has one string of ones and zeros for
    /// each encoder, repeated over its frame. Systematic and tail bits are always sent.
    ///
    /// ```
    /// use interleaver::generator::measures::TurboCode;
    ///
    /// let half_rate = TurboCode::LTE.punctured("10,01")?;
    /// assert_eq!(half_rate.rate(1024), 1024.0 / (2048.0 + 12.0));
    /// # Ok::<(), interleaver::generator::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Unless there are two patterns of 1 to 64 digits, with a comma between.
    pub fn punctured(self, patterns: &str) -> Result<Self> {
        let pattern = |digits: &str| {
            let is_valid = (1..=64).contains(&digits.len())
                && digits.bytes().all(|digit| matches!(digit, b'0' | b'1'));
            let bits = digits.bytes().rev().fold(0, |bits, digit| bits << 1 | u64::from(digit & 1));
            is_valid.then_some(Pattern { bits, period: digits.len() as u32 })
        };
        let both = patterns
            .split_once(',')
            .and_then(|(first, second)| Some([pattern(first.trim())?, pattern(second.trim())?]));
        both.map(|patterns| Self { patterns, ..self }).ok_or_else(|| {
            Error::at("puncture", format!("puncturing takes two patterns of 1 to 64 ones and zeros, but this is {patterns:?}"))
                .help("`10,01` gives rate 1/2, and `0100,0001` rate 2/3")
        })
    }

    /// The bits of a frame of `len` over those sent for it, tails included.
    pub fn rate(&self, len: usize) -> f64 {
        let parities = (0..len).map(|position| {
            usize::from(self.sends(0, position)) + usize::from(self.sends(1, position))
        });
        len as f64 / (len + parities.sum::<usize>() + 4 * self.feedback.ilog2() as usize) as f64
    }

    /// Whether encoder 0 or 1 sends its parity bit at this position.
    #[doc(hidden)]
    #[inline]
    pub fn sends(&self, encoder: usize, position: usize) -> bool {
        self.patterns[encoder].sent(position as u32) == 1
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

    pub(super) fn has_polynomials_of_lte(self) -> bool {
        Self { patterns: self.patterns, ..Self::LTE } == self
    }

    /// What each state does, from state 0 up.
    pub(super) fn trellis(self) -> Vec<State> {
        let memory = self.feedback.ilog2();
        let parity = |bits: u32| bits.count_ones() & 1;
        let step = |state: u32, input: u32| {
            let register = (input ^ parity(state & self.feedback)) << memory | state;
            Branch { next: (register >> 1) as usize, parity: parity(register & self.feedforward) }
        };
        let tail = |state: u32| {
            let shifted = (0..memory).map(|shift| state >> shift);
            shifted
                .map(|state| parity(state & self.feedback) + parity(state & self.feedforward))
                .sum()
        };
        (0..1 << memory)
            .map(|state| State { zero: step(state, 0), one: step(state, 1), tail: tail(state) })
            .collect()
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct State {
    pub(super) zero: Branch,
    pub(super) one: Branch,
    /// The weight of the tail that starts here.
    pub(super) tail: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Branch {
    pub(super) next: usize,
    pub(super) parity: u32,
}

/// The weight of one encoder's parity and tail, for a frame with ones at these rising positions.
fn encoded_weight(trellis: &[State], pattern: Pattern, len: u32, ones: &[u32]) -> u32 {
    let (mut state, mut weight) = (0, 0);
    for (i, &one) in ones.iter().enumerate() {
        let (mut branch, mut position) = (trellis[state].one, one + 1);
        let end = ones.get(i + 1).copied().unwrap_or(len);
        loop {
            (state, weight) = (branch.next, weight + branch.parity * pattern.sent(position - 1));
            if position == end || state == 0 {
                break;
            }
            (branch, position) = (trellis[state].zero, position + 1);
        }
    }
    weight + trellis[state].tail
}

/// The weight of the codeword whose input has ones at these rising positions.
pub(super) fn word_weight(
    trellis: &[State],
    patterns: [Pattern; 2],
    inverse: &[u32],
    ones: &[u32],
) -> u32 {
    let mut interleaved: Vec<u32> = ones.iter().map(|&one| inverse[one as usize]).collect();
    interleaved.sort_unstable();
    let len = inverse.len() as u32;
    ones.len() as u32
        + encoded_weight(trellis, patterns[0], len, ones)
        + encoded_weight(trellis, patterns[1], len, &interleaved)
}
