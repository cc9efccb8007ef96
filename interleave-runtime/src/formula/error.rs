use core::fmt;

use crate::message::Message;

/// Why numbers make no formula or stream: the rule, and the numbers that break it.
///
/// ```
/// # use interleave_runtime as interleaver;
/// let error = interleaver::formula::Linear::new(10, 4, 0).unwrap_err();
/// assert_eq!(error.to_string(), "a linear interleaver needs gcd(step, len) = 1, but gcd(4, 10) = 2");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FormulaError(Message);

impl FormulaError {
    pub(crate) const fn new<const N: usize>(rule: &'static str, given: [usize; N]) -> Self {
        let (mut numbers, mut i) = ([0; 3], 0);
        while i < N {
            numbers[i] = given[i];
            i += 1;
        }
        Self(Message::new(rule, numbers))
    }
}

impl fmt::Display for FormulaError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl core::error::Error for FormulaError {}

/// Returns an error with this rule and up to three numbers, unless the condition holds.
macro_rules! ensure {
    ($condition:expr, $rule:literal $(, $number:expr)* $(,)?) => {
        if !$condition {
            return Err(FormulaError::new($rule, [$($number),*]));
        }
    };
}
pub(crate) use ensure;

/// The value of a constructor's result. In `const`, an error fails the build and is named there.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::formula::{Qpp, require};
///
/// const M17: Qpp = require(Qpp::new(368, 45, 92));
/// assert_eq!(M17.len(), 368);
/// ```
///
/// ```compile_fail,E0080
/// # use interleave_runtime::formula::{Qpp, require};
/// const WRONG: Qpp = require(Qpp::new(368, 46, 92));
/// ```
///
/// # Panics
///
/// On an error, with its text. At run time, use `?`.
#[track_caller]
pub const fn require<F: Copy>(result: Result<F, FormulaError>) -> F {
    match result {
        Ok(formula) => formula,
        Err(error) => error.0.panic(),
    }
}
