use super::modular::gcd;
use super::quadratic::{Quadratic, quadratic_formula};
use super::{FormulaError, ensure, lte};

/// A quadratic permutation polynomial, `forward[i] = (f1·i + f2·i²) mod len`: the macro's `qpp` and
/// `lte`.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::formula::{Formula, Qpp};
///
/// assert!(Qpp::new(40, 3, 10)?.iter().take(4).eq([0, 13, 6, 19]));
/// assert_eq!(Qpp::lte(40), Qpp::new(40, 3, 10));
/// # Ok::<(), interleaver::formula::FormulaError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Qpp(Quadratic);

quadratic_formula!(Qpp);

impl Qpp {
    /// Checks that the numbers give a permutation.
    ///
    /// # Errors
    ///
    /// Unless every prime in `len` divides `f2` and not `f1`. Where `len` is twice an odd number, the
    /// prime 2 asks only that `f1 + f2` be odd (Sun and Takeshita, 2005).
    pub const fn new(len: usize, f1: usize, f2: usize) -> Result<Self, FormulaError> {
        ensure!(len > 0, "a QPP needs at least 1 entry, but len = 0");
        let twice_odd = len % 4 == 2;
        let mut rest = if twice_odd { len / 2 } else { len };
        let shared = gcd(f1, rest);
        ensure!(
            shared == 1,
            "a QPP needs f1 coprime to len, but f1 = {} and len = {} share the factor {}",
            f1,
            len,
            shared
        );
        while let shared @ 2.. = gcd(f2, rest) {
            rest /= shared;
        }
        ensure!(
            rest == 1,
            "a QPP needs every prime in len to divide f2, but len = {} has the factor {}, which is coprime to f2 = {}",
            len,
            rest,
            f2
        );
        ensure!(
            !twice_odd || (f1 ^ f2) & 1 == 1,
            "with len = {}, twice an odd number, a QPP needs f1 + f2 to be odd, but f1 = {} and f2 = {}",
            len,
            f1,
            f2
        );
        Ok(Self(Quadratic::new(len, 0, f1, f2)))
    }

    /// LTE's turbo interleaver for `k` bits (3GPP TS 36.212).
    ///
    /// # Errors
    ///
    /// If `k` is not one of the standard's 188 sizes.
    #[inline]
    pub const fn lte(k: usize) -> Result<Self, FormulaError> {
        match lte::coefficients(k) {
            Ok([f1, f2]) => Ok(Self(Quadratic::new(k, 0, f1 as usize, f2 as usize))),
            Err(error) => Err(error),
        }
    }

    /// `(f1, f2)`, each reduced modulo the length.
    ///
    /// ```
    /// # use interleave_runtime::formula::Qpp;
    /// assert_eq!(Qpp::lte(6144).map(|pi| pi.coefficients()), Ok((263, 480)));
    /// ```
    #[inline]
    pub const fn coefficients(&self) -> (usize, usize) {
        (self.0.f1, self.0.f2)
    }
}
