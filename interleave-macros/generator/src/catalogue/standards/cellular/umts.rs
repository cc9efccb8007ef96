//! The turbo code interleaver of UMTS (3GPP TS 25.212): a matrix whose rows are each permuted by the
//! powers of a primitive root, then reordered, and read by columns.

use crate::catalogue::standards::prelude::*;

family! {
    /// UMTS's turbo interleaver for `k` bits, 40 to 5114.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::umts(40).build()?;
    /// assert_eq!(pi.forward()[..4], [39, 25, 17, 9]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    umts(k: usize) -> Umts {}
    traits: Traits::PLAIN, example: "k = 40", sizes: |_| (40..=5114).collect(), formula: "Umts::new(k)"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::formula(formula::Umts::new(request.bounded("k", 40..=5114)? as usize))
}
