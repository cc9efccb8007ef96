//! A Skolem sequence of order n with a hole in the last place but one: 2n + 1 entries, one of them
//! fixed. One exists iff n ≡ 2 or 3 (mod 4), by Theorem 2.2.

use crate::catalogue::prelude::*;

family! {
    /// The table of a hooked Skolem sequence. Set `n` or `len`; with `seed` it is well mixed.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::{Interleaver, generator};
    /// let pi = generator::hooked_skolem().n(6).build()?;
    /// assert!(pi.len() == 13 && pi.fixed_points().eq([11]));
    /// # Ok::<(), generator::Error>(())
    /// ```
    hooked_skolem() -> HookedSkolem { n: u64, seed: u64 }
    traits: super::skolem::TRAITS, example: "n = 6"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    super::skolem::of_order(request, true)
}
