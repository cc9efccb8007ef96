//! The permutation of couples in the DVB-RCS turbo code (ETSI EN 301 790): an ARP of period 4.
//! The swap inside every second couple is a separate step, and is not in the table.

use crate::catalogue::families::arp;
use crate::catalogue::standards::prelude::*;

family! {
    /// The DVB-RCS permutation of `n` couples.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::dvb_rcs(48).build()?;
    /// assert_eq!(pi.forward()[..4], [1, 12, 23, 34]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    dvb_rcs(n: usize) -> DvbRcs {}
    traits: Traits { code: |_| Some(MadeFor::DuoBinary), ..Traits::PLAIN },
    example: "n = 48", sizes: |_| first_column(SIZES)
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    couples(row(request, "n", SIZES)?)
}

/// The rule, which WiMAX shares.
pub(crate) fn couples<'a>([n, p0, p1, p2, p3]: [u32; 5]) -> Result<Plan<'a>> {
    let offsets = [0, n / 2 + p1, p2, n / 2 + p3].map(|offset| u64::from(offset + 1));
    Plan::table(n, move || arp::table(n, p0.into(), &offsets))
}

/// n, p0, p1, p2, p3.
#[rustfmt::skip]
const SIZES: &[[u32; 5]] = &[
    [48, 11, 24, 0, 24], [64, 7, 34, 32, 2], [212, 13, 106, 108, 2],
    [220, 23, 112, 4, 116], [228, 17, 116, 72, 188], [424, 11, 6, 8, 2],
    [432, 13, 0, 4, 8], [440, 13, 10, 4, 2], [752, 19, 376, 224, 600],
    [848, 19, 2, 16, 6], [856, 19, 428, 224, 652], [864, 19, 2, 16, 6],
];
