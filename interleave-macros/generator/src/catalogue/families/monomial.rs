//! x ↦ x^n over GF(q), as in Definition 3.2. It permutes the field iff gcd(n, q − 1) = 1.

use crate::catalogue::exponents::{self, Exponents};
use crate::catalogue::prelude::*;
use crate::math::theory::ExponentFamily;

family! {
    /// The monomial x^n. Set `q` or `len`; `n` is chosen if left out.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::monomial().q(13).n(11).build()?;
    /// assert_eq!(pi.forward(), [0, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 12]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    monomial() -> Monomial { q: u64, n: u64, poly: &[u64], alpha: u64 }
    traits: exponents::traits::<Monomial>(false), example: "q = 13, n = 11"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    exponents::plan::<Monomial>(request)
}

impl Exponents for Monomial {
    fn members(_: &Request, field: Field) -> Result<ExponentFamily> {
        Ok(ExponentFamily::monomial_over(field))
    }

    fn tables(family: ExponentFamily) -> impl Fn(u64) -> Vec<u32> {
        move |n| table(family.field.q, n)
    }

    fn theorem(family: ExponentFamily) -> Option<String> {
        Some(exponents::power_map(family.modulus(), "Theorem 3.4"))
    }
}

/// Position i holds α^i, so the power multiplies positions. The elements 0 and 1 stay at the ends.
pub(super) fn table(q: u32, n: u64) -> Vec<u32> {
    let units = q as u64 - 1;
    let n = n % units;
    tabulate(q, |i| if i == q - 1 { i } else { (i as u64 * n % units) as u32 })
}
