//! The positions i, sorted by i·φ mod 1 for the golden ratio φ, in 64-bit fixed point. It has no
//! dither, so it is not AFF3CT's table of that name.

use crate::catalogue::prelude::*;

family! {
    /// The golden interleaver.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::golden(1000).build()?;
    /// assert_eq!(pi.forward()[..4], [0, 610, 233, 843]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    golden(len: usize) -> Golden {}
    traits: Traits::PLAIN, example: "len = 1024"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let len = request.size("len")?;
    Plan::table(len, move || table(len))
}

const GOLDEN: u64 = 0x9E37_79B9_7F4A_7C15;

/// By the three-distance theorem, the least and the greatest of the other positions give each one's
/// successor, so nothing needs sorting.
fn table(len: u32) -> Vec<u32> {
    let key = |&i: &u32| u64::from(i).wrapping_mul(GOLDEN);
    let (least, greatest) =
        ((1..len).min_by_key(key).unwrap_or(0), (1..len).max_by_key(key).unwrap_or(0));
    let mut next = 0;
    tabulate(len, |_| {
        let position = next;
        next = match position {
            i if i + least < len => i + least,
            i if i >= greatest => i - greatest,
            i => i + least - greatest,
        };
        position
    })
}
