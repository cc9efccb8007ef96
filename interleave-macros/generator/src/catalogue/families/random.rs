//! A uniformly random table: a Fisher–Yates shuffle driven by SplitMix64, as
//! [the manual](../../../manual/rules/index.html) states. With `parallel` it is a random aligned table.

use crate::catalogue::prelude::*;
use crate::catalogue::searching::windows;
use crate::math::random;
use crate::math::search::aligned;

family! {
    /// A random table.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::{Interleaver, generator};
    /// let pi = generator::random(100).seed(7).build()?;
    /// assert!(pi.len() == 100 && pi != generator::random(100).build()?);
    /// # Ok::<(), generator::Error>(())
    /// ```
    random(len: usize) -> Random { seed: u64 }
    traits: Traits { aligns: true, ..Traits::PLAIN },
    example: "len = 1024, seed = 1"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let (len, seed) = (request.size("len")?, request.number_or("seed", 0)?);
    let (windows, wanted_cycle) = (windows(request)?, request.options.wanted_cycle());
    let mut random = random::Random::new(seed);
    Plan::table(len, move || match (windows, wanted_cycle) {
        (Some(windows), Some(j)) => aligned::with_cycles(len, windows, j, &mut random),
        (Some(windows), None) => aligned::uniform(len, windows, &mut random),
        (None, _) => random.permutation(len),
    })
}
