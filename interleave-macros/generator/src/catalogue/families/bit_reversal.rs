//! The counters of the next power of two with their bits reversed, keeping those below `len`.

use crate::catalogue::prelude::*;

family! {
    /// The bit-reversal table.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::bit_reversal(6).build()?;
    /// assert_eq!(pi.forward(), [0, 4, 2, 1, 5, 3]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    bit_reversal(len: usize) -> BitReversal {}
    traits: Traits::PLAIN, example: "len = 256", formula: "BitReversal::new(len)"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::formula(formula::BitReversal::new(request.size("len")? as usize))
}
