//! The turbo code interleaver of LTE (3GPP TS 36.212): a QPP for each of 188 sizes.

use interleave_runtime::formula::Qpp;

use crate::catalogue::standards::prelude::*;

family! {
    /// LTE's turbo interleaver for `k` bits.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::lte(40).build()?;
    /// assert_eq!(pi.forward()[..4], [0, 13, 6, 19]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    lte(k: usize) -> Lte {}
    traits: Traits::PLAIN, example: "k = 40", sizes: |_| sizes(), formula: "Qpp::lte(k)"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::formula(Qpp::lte(one_of(request, "k", &sizes())? as usize))
}

pub(super) fn sizes() -> Vec<u64> {
    (40..=6144).step_by(8).filter(|&k| Qpp::lte(k).is_ok()).map(|k| k as u64).collect()
}
