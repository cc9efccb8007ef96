//! The interleaver of the CCSDS telemetry turbo code (131.0-B), shifted to count from 0.

use crate::catalogue::standards::prelude::*;
use crate::turbo::termination::Termination;

family! {
    /// The CCSDS turbo interleaver for `k` bits: 1784, 3568, 7136 or 8920.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::ccsds(1784).build()?;
    /// assert_eq!(pi.forward()[..4], [3, 170, 299, 466]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    ccsds(k: usize) -> Ccsds {}
    traits: Traits { code: |_| Some(MadeFor::Binary([0o23, 0o33], Some(Termination::Ccsds))), ..Traits::PLAIN },
    example: "k = 1784", sizes: |_| first_column(SIZES)
}

const SIZES: &[[u32; 1]] = &[[1784], [3568], [7136], [8920]];
const K1: u32 = 8;
/// The standard lists eight primes, but with k1 = 8 only these are reached.
const PRIMES: [u32; 4] = [31, 37, 43, 47];

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let [k] = row(request, "k", SIZES)?;
    let k2 = k / K1;
    Plan::table(k, move || {
        tabulate(k, |x| {
            let (m, i, j) = (x % 2, x / (2 * k2), x / 2 % k2);
            let t = (19 * i + 1) % (K1 / 2);
            let c = (PRIMES[t as usize] * j + 21 * m) % k2;
            2 * (t + c * (K1 / 2)) + 1 - m
        })
    })
}
