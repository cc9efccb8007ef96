//! The coded-bit interleaver of the 5G NR polar code (3GPP TS 38.212), for I_BIL = 1: a triangle
//! written by rows and read by columns.

use interleave_runtime::formula::Triangle;

use crate::catalogue::standards::prelude::*;

family! {
    /// The NR polar channel interleaver for `e` bits, 1 to 8192.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::nr_polar_channel(8).build()?;
    /// assert_eq!(pi.forward(), [0, 4, 7, 1, 5, 2, 6, 3]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    nr_polar_channel(e: usize) -> NrPolarChannel {}
    traits: Traits::PLAIN, example: "e = 108", formula: "Triangle::new(e)"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::formula(Triangle::new(request.bounded("e", 1..=8192)? as usize))
}
