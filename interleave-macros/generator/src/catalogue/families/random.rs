//! A uniformly random table: a Fisher–Yates shuffle driven by SplitMix64, as
//! [the manual](../../../manual/choosing/index.html) states.

use crate::catalogue::Plan;
use crate::invocation::Request;
use crate::math::random;
use crate::prelude::*;

family! {
    /// A random table.
    ///
    /// ```
    /// # use interleaver::{Interleaver, generator};
    /// let pi = generator::random(100).seed(7).build()?;
    /// assert!(pi.len() == 100 && pi != generator::random(100).build()?);
    /// # Ok::<(), generator::Error>(())
    /// ```
    random(len: usize) -> Random { seed: u64 }
    example: "len = 1024, seed = 1"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let (len, seed) = (request.size("len")?, request.number_or("seed", 0)?);
    Plan::table(len, move || random::Random::new(seed).permutation(len))
}
