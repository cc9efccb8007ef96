//! x ↦ x^n over GF(q), as in Definition 3.2. It permutes the field iff gcd(n, q − 1) = 1.

use crate::catalogue::Plan;
use crate::catalogue::fields::{exponents, over_fields};
use crate::catalogue::plan::entering;
use crate::invocation::Request;
use crate::math::tables::tabulate;
use crate::math::theory::ExponentFamily;
use crate::prelude::*;

family! {
    /// The monomial x^n. Set `q` or `len`; `n` is chosen if left out.
    ///
    /// ```
    /// # use interleave_generator::__private::interleaver;
    /// # use interleaver::generator;
    /// let pi = generator::monomial().q(13).n(11).build()?;
    /// assert_eq!(pi.forward(), [0, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 12]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    monomial() -> Monomial { q: u64, n: u64, poly: &[u64], alpha: u64 }
    example: "q = 13, n = 11"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    over_fields(request, &["n"], |request, field| {
        let exponents = exponents(request, &ExponentFamily::monomial_over(field))?;
        entering(move |enter| {
            exponents.into_iter().for_each(|n| enter(&[("n", n)], table(field.q, n)))
        })
    })
}

/// Position i holds α^i, so the power multiplies positions. The elements 0 and 1 stay at the ends.
pub(super) fn table(q: u32, n: u64) -> Vec<u32> {
    let units = q as u64 - 1;
    let n = n % units;
    tabulate(q, |i| if i == q - 1 { i } else { (i as u64 * n % units) as u32 })
}
