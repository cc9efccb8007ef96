//! A turbo code's polynomials and puncturing.

use crate::prelude::*;
use crate::turbo::code::{TurboCode, Unusable};

impl TurboCode {
    /// The code with these polynomials.
    ///
    /// # Errors
    ///
    /// Unless `feedback` is odd and of degree 1 to 6, and `feedforward` is no longer and shares no
    /// factor with it.
    pub fn new(feedback: u64, feedforward: u64) -> Result<Self> {
        let refusal = |why| match why {
            Unusable::Feedback => Error::at(
                "feedback",
                format!(
                    "`feedback` takes an odd number from 0o3 to 0o177, but this is {feedback:#o}"
                ),
            ),
            Unusable::Feedforward { most } => Error::at(
                "feedforward",
                format!(
                    "with feedback = {feedback:#o}, `feedforward` runs from 0o1 to {most:#o}, but this is {feedforward:#o}"
                ),
            ),
            Unusable::SharedFactor(common) => Error::at(
                "feedforward",
                format!(
                    "the two polynomials must share no factor, but {common:#o} divides {feedback:#o} and {feedforward:#o}"
                ),
            ),
        };
        Self::of_polynomials(feedback, feedforward).map_err(|why| {
            refusal(why).help(
                "write octal: LTE has feedback = 0o13, feedforward = 0o15, and CCSDS 0o23 and 0o33",
            )
        })
    }

    /// The same code with only some parity bits sent. `patterns` has one string of ones and zeros for
    /// each encoder, repeated over its frame. Systematic and tail bits are always sent.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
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
        let both = patterns.split_once(',');
        both.and_then(|(first, second)| self.with_patterns([first.trim(), second.trim()])).ok_or_else(|| {
            Error::at("puncture", format!("puncturing takes two patterns of 1 to 64 ones and zeros, but this is {patterns:?}"))
                .help("`10,01` gives rate 1/2, and `0100,0001` rate 2/3")
        })
    }
}
