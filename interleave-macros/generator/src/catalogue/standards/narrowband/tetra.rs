//! The block interleaver of TETRA (ETSI EN 300 392-2): bit i goes to a·(i + 1) mod k.

use interleave_runtime::formula::Linear;

use crate::catalogue::standards::prelude::*;

family! {
    /// TETRA's interleaver for `k` bits: 120, 168, 216 or 432.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::tetra(120).build()?;
    /// assert_eq!(pi.forward()[..4], [119, 10, 21, 32]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    tetra(k: usize) -> Tetra {}
    traits: Traits::PLAIN, example: "k = 120", sizes: |_| first_column(SIZES)
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let [k, a] = row(request, "k", SIZES)?;
    Plan::formula_then(Linear::new(k as usize, a as usize, a as usize), |table| invert(&table))
}

/// k, a.
const SIZES: &[[u32; 2]] = &[[120, 11], [168, 13], [216, 101], [432, 103]];
