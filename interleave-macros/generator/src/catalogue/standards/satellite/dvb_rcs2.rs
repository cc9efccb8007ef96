//! The permutation of couples in the DVB-RCS2 turbo code (ETSI EN 301 545-2), for the reference
//! waveforms: an ARP of period 4. The swap inside every second couple is not in the table.

use crate::catalogue::families::arp;
use crate::catalogue::standards::prelude::*;

family! {
    /// The DVB-RCS2 permutation of `n` couples.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::dvb_rcs2(384).build()?;
    /// assert_eq!(pi.forward()[..4], [3, 36, 153, 182]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    dvb_rcs2(n: usize) -> DvbRcs2 {}
    traits: Traits { code: |_| Some(MadeFor::DuoBinary), ..Traits::PLAIN },
    example: "n = 752", sizes: |_| first_column(SIZES)
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let [n, p, q0, q1, q2, q3] = row(request, "n", SIZES)?;
    let offsets = [0, q1, q0 * p + q2, q0 * p + q3].map(|quarter| u64::from(4 * quarter + 3));
    Plan::table(n, move || arp::table(n, p.into(), &offsets))
}

/// n, p, q0, q1, q2, q3.
#[rustfmt::skip]
const SIZES: &[[u32; 6]] = &[
    [56, 9, 2, 2, 8, 0], [152, 17, 9, 5, 14, 1], [204, 23, 10, 5, 0, 0],
    [220, 23, 6, 10, 4, 0], [236, 23, 10, 2, 11, 1], [248, 23, 6, 8, 1, 1],
    [276, 25, 1, 1, 2, 0], [336, 23, 8, 1, 4, 1], [340, 23, 6, 13, 10, 0],
    [372, 25, 1, 7, 2, 1], [384, 25, 1, 2, 0, 1], [400, 23, 10, 8, 2, 1],
    [432, 29, 1, 4, 1, 1], [460, 29, 6, 5, 0, 0], [492, 31, 0, 3, 1, 0],
    [520, 31, 0, 1, 2, 0], [576, 31, 0, 0, 0, 0], [680, 33, 9, 15, 3, 1],
    [700, 37, 0, 2, 0, 2], [752, 37, 1, 3, 4, 2], [776, 39, 7, 0, 0, 0],
    [1056, 43, 0, 0, 6, 2], [1192, 49, 0, 3, 5, 0], [1332, 49, 0, 5, 0, 5],
    [1420, 53, 1, 4, 6, 2], [1600, 53, 1, 10, 7, 1], [1752, 59, 1, 1, 2, 1],
    [1776, 59, 3, 8, 5, 1], [2156, 65, 0, 3, 7, 0], [2396, 81, 1, 2, 5, 2],
];
