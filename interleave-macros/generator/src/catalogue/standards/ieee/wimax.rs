//! WiMAX (IEEE 802.16).

use crate::catalogue::standards::dvb_rcs::couples;
use crate::catalogue::standards::prelude::*;

radios! {
    /// WiMAX's bit interleaver for a coded block of `k` bits; `cols` is 12 for OFDM and 16 for OFDMA.
    wimax_bit(k: usize, bits_per_subcarrier: usize, cols: usize) -> WimaxBit {}
    example: "k = 768, bits_per_subcarrier = 4, cols = 12", starts: (768, 4, 12) [0, 12, 24, 36];

    /// The permutation of `n` couples in WiMAX's turbo code, without the swap inside every second couple.
    wimax_ctc(n: usize) -> WimaxCtc {}
    example: "n = 24", starts: (24) [1, 18, 11, 4], sizes: |_| first_column(SIZES), code: MadeFor::DuoBinary;
}

fn wimax_bit<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let (bits, cols) = (
        one_of(request, "bits_per_subcarrier", &[1, 2, 4, 6])?,
        one_of(request, "cols", &[12, 16])?,
    );
    let k = multiple_of(
        request,
        "k",
        cols * (bits / 2).max(1),
        "so that each column holds whole half carriers",
    )?;
    Plan::table(k, move || two_step(k, cols, bits))
}

fn wimax_ctc<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    couples(row(request, "n", SIZES)?)
}

/// n, p0, p1, p2, p3.
#[rustfmt::skip]
const SIZES: &[[u32; 5]] = &[
    [24, 5, 0, 0, 0], [36, 11, 18, 0, 18], [48, 13, 24, 0, 24], [72, 11, 6, 0, 6],
    [96, 7, 48, 24, 72], [108, 11, 54, 56, 2], [120, 13, 60, 0, 60], [144, 17, 74, 72, 2],
    [180, 11, 90, 0, 90], [192, 11, 96, 48, 144], [216, 13, 108, 0, 108], [240, 13, 120, 60, 180],
    [480, 53, 62, 12, 2], [960, 43, 64, 300, 824], [1440, 43, 720, 360, 540], [1920, 31, 8, 24, 16],
    [2400, 53, 66, 24, 2],
];
