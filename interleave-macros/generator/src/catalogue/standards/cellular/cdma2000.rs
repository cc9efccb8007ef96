//! The turbo code of cdma2000 and EV-DO (3GPP2 C.S0002): 32 rows in bit-reversed order, each with a
//! multiplier of its own.

use crate::catalogue::standards::prelude::*;

radios! {
    /// cdma2000's turbo interleaver for `k` bits, 65 to 32768.
    cdma2000_turbo(k: usize) -> Cdma2000Turbo {}
    example: "k = 378", starts: (378) [5, 271, 133, 65];
}

fn cdma2000_turbo<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let k = request.bounded("k", 65..=32_768)?;
    let width = k.next_power_of_two() / 32;
    let multipliers = &MULTIPLIERS[width.ilog2() as usize - 2];
    Plan::table(k, move || {
        let mut table = tabulate(32 * width, |i| {
            width * reverse_bits(i % 32, 5)
                + (i / 32 + 1) * u32::from(multipliers[i as usize % 32]) % width
        });
        table.retain(|&source| source < k);
        table
    })
}

/// For rows of 4 to 1024 entries.
#[rustfmt::skip]
const MULTIPLIERS: [[u16; 32]; 9] = [
    [3, 3, 3, 1, 3, 1, 3, 1, 1, 1, 3, 1, 1, 1, 1, 3,
     3, 1, 3, 3, 3, 1, 3, 1, 3, 1, 3, 1, 3, 1, 1, 3],
    [1, 1, 3, 5, 1, 5, 1, 5, 3, 5, 3, 5, 3, 5, 5, 1,
     3, 5, 3, 5, 3, 5, 5, 5, 1, 5, 1, 5, 3, 5, 5, 3],
    [5, 15, 5, 15, 1, 9, 9, 15, 13, 15, 7, 11, 15, 3, 15, 5,
     13, 15, 9, 3, 1, 3, 15, 1, 13, 1, 9, 15, 11, 3, 15, 5],
    [27, 3, 1, 15, 13, 17, 23, 13, 9, 3, 15, 3, 13, 1, 13, 29,
     21, 19, 1, 3, 29, 17, 25, 29, 9, 13, 23, 13, 13, 1, 13, 13],
    [3, 27, 15, 13, 29, 5, 1, 31, 3, 9, 15, 31, 17, 5, 39, 1,
     19, 27, 15, 13, 45, 5, 33, 15, 13, 9, 15, 31, 17, 5, 15, 33],
    [15, 127, 89, 1, 31, 15, 61, 47, 127, 17, 119, 15, 57, 123, 95, 5,
     85, 17, 55, 57, 15, 41, 93, 87, 63, 15, 13, 15, 81, 57, 31, 69],
    [3, 1, 5, 83, 19, 179, 19, 99, 23, 1, 3, 13, 13, 3, 17, 1,
     63, 131, 17, 131, 211, 173, 231, 171, 23, 147, 243, 213, 189, 51, 15, 67],
    [13, 335, 87, 15, 15, 1, 333, 11, 13, 1, 121, 155, 1, 175, 421, 5,
     509, 215, 47, 425, 295, 229, 427, 83, 409, 387, 193, 57, 501, 313, 489, 391],
    [1, 349, 303, 721, 973, 703, 761, 327, 453, 95, 241, 187, 497, 909, 769, 349,
     71, 557, 197, 499, 409, 259, 335, 253, 677, 717, 313, 757, 189, 15, 75, 163],
];
