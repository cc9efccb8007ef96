//! The sub-block interleaver of the 5G NR polar code (3GPP TS 38.212): 32 pieces, reordered.

use crate::catalogue::standards::prelude::*;

family! {
    /// The NR polar sub-block interleaver for `n` bits, a power of two from 32 to 1024.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::nr_polar_subblock(64).build()?;
    /// assert_eq!(pi.forward()[4..8], [4, 5, 8, 9]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    nr_polar_subblock(n: usize) -> NrPolarSubblock {}
    traits: Traits::PLAIN, example: "n = 64", sizes: |_| first_column(SIZES)
}

const SIZES: &[[u32; 1]] = &[[32], [64], [128], [256], [512], [1024]];
const PIECES: [u32; 32] = [
    0, 1, 2, 4, 3, 5, 6, 7, 8, 16, 9, 17, 10, 18, 11, 19, 12, 20, 13, 21, 14, 22, 15, 23, 24, 25,
    26, 28, 27, 29, 30, 31,
];

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let [n] = row(request, "n", SIZES)?;
    Plan::table(n, move || grouped(&PIECES, n / 32))
}
