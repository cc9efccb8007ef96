//! One turn of the circular buffer in LTE's rate matching for turbo codes (3GPP TS 36.212). The input is
//! the three coded streams of k + 4 bits, one after another. A limited soft buffer is not covered.

use super::lte;
use crate::catalogue::standards::prelude::*;

family! {
    /// LTE's rate matching for `k` bits. The redundancy version `rv` is 0 to 3, and defaults to 0.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::lte_rate_matching(40).rv(1).build()?;
    /// assert_eq!(pi.forward()[..4], [23, 7, 39, 19]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    lte_rate_matching(k: usize) -> LteRateMatching { rv: usize = "the redundancy version, from 0 to 3." }
    traits: Traits::PLAIN, example: "k = 40, rv = 0", sizes: |_| lte::sizes()
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let stream_len = one_of(request, "k", &lte::sizes())? + 4;
    let rv = request.get("rv").map_or(Ok(0), |_| request.bounded("rv", 0..=3))?;
    request.fill("rv", rv);
    Plan::table(3 * stream_len, move || table(stream_len, rv))
}

fn table(stream_len: u32, rv: u32) -> Vec<u32> {
    let rows = stream_len.div_ceil(32);
    let (padded, start) = (32 * rows, rows * (24 * rv + 2));
    let source = |place: u32| {
        // The buffer is the first stream, then the other two in turn.
        let (stream, i) =
            place.checked_sub(padded).map_or((0, place), |rest| (1 + rest % 2, rest / 2));
        let column = (i / rows).reverse_bits() >> 27;
        let position = (column + 32 * (i % rows) + u32::from(stream == 2)) % padded;
        Some(stream * stream_len + position.checked_sub(padded - stream_len)?)
    };
    (start..3 * padded).chain(0..start).filter_map(source).collect()
}
