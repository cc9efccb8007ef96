use super::modular::gcd;
use super::quadratic::{Quadratic, quadratic_formula};
use super::{FormulaError, ensure};

/// `forward[i] = (step·i + offset) mod len`: the macro's `linear`.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::formula::{Formula, Linear};
///
/// assert!(Linear::new(5, 2, 1)?.iter().eq([1, 3, 0, 2, 4]));
/// # Ok::<(), interleaver::formula::FormulaError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Linear(Quadratic);

quadratic_formula!(Linear);

impl Linear {
    /// Checks that the numbers give a permutation.
    ///
    /// # Errors
    ///
    /// If `len` is 0, or shares a factor with `step`.
    pub const fn new(len: usize, step: usize, offset: usize) -> Result<Self, FormulaError> {
        ensure!(len > 0, "a linear interleaver needs at least 1 entry, but len = 0");
        let shared = gcd(step, len);
        ensure!(
            shared == 1,
            "a linear interleaver needs gcd(step, len) = 1, but gcd({}, {}) = {}",
            step,
            len,
            shared
        );
        Ok(Self(Quadratic::new(len, offset, step, 0)))
    }

    /// The formula that undoes this one.
    ///
    /// ```
    /// # use interleave_runtime::formula::Linear;
    /// assert_eq!(Linear::new(196, 181, 0)?.inverted(), Linear::new(196, 13, 0)?);
    /// # Ok::<(), interleave_runtime::formula::FormulaError>(())
    /// ```
    #[must_use]
    pub const fn inverted(self) -> Self {
        let Quadratic { len, offset, f1: step, .. } = self.0;
        let step = len.inverse(step);
        Self(Quadratic::new(len.0, len.sub(0, len.mul(step, offset)), step, 0))
    }
}
