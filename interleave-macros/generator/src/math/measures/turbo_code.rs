use crate::prelude::*;

/// The two equal recursive encoders of a rate-1/3 turbo code. Each is brought back to zero by a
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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TurboCode {
    feedback: u32,
    feedforward: u32,
}

impl TurboCode {
    /// The code of LTE and UMTS: 13 and 15 in octal.
    pub const LTE: Self = Self { feedback: 0o13, feedforward: 0o15 };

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
        Ok(Self { feedback: feedback as u32, feedforward: feedforward as u32 })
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
pub(super) fn encoded_weight(trellis: &[State], len: u32, ones: &[u32]) -> u32 {
    let (mut state, mut weight) = (0, 0);
    for (i, &one) in ones.iter().enumerate() {
        let (mut branch, mut position) = (trellis[state].one, one + 1);
        let end = ones.get(i + 1).copied().unwrap_or(len);
        loop {
            (state, weight) = (branch.next, weight + branch.parity);
            if position == end || state == 0 {
                break;
            }
            (branch, position) = (trellis[state].zero, position + 1);
        }
    }
    weight + trellis[state].tail
}
