//! The channel interleavers of GSM, UMTS and LTE.

use crate::catalogue::standards::prelude::*;

radios! {
    /// GSM's control channels: four bursts of 114 bits.
    gsm() -> Gsm {}
    example: "", starts: () [0, 228, 64, 292];

    /// LTE's rate matching for the convolutional code: three streams of `k` bits, one after another.
    lte_conv_rate_matching(k: usize) -> LteConvRateMatching {}
    example: "k = 43", starts: (43) [12, 28, 20, 4];

    /// LTE's PDCCH, on `k` quadruplets of symbols, for a `cell_id` from 0 to 503.
    lte_pdcch(k: usize, cell_id: usize) -> LtePdcch {}
    example: "k = 243, cell_id = 503", starts: (243, 503) [92, 124, 156, 188];

    /// UMTS's first interleaver, for `k` bits in an interval of 10, 20, 40 or 80 ms.
    umts_first(k: usize, tti_ms: usize) -> UmtsFirst {}
    example: "k = 360, tti_ms = 80", starts: (360, 80) [0, 8, 16, 24];

    /// UMTS's second interleaver, for `k` bits.
    umts_second(k: usize) -> UmtsSecond {}
    example: "k = 270", starts: (270) [0, 30, 60, 90];
}

fn gsm<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    let target = |k: u32| 114 * (k % 4) + 2 * (49 * k % 57) + k % 8 / 4;
    Plan::table(456, move || invert(&tabulate(456, target)))
}

/// LTE's sub-block for the convolutional code, whose empty cells come first.
fn sub_block(len: u32) -> Vec<u32> {
    by_columns(len, len.next_multiple_of(32) - len, &tabulate(32, |j| reverse_bits(j, 5) ^ 1))
}

fn lte_conv_rate_matching<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let k = request.bounded("k", 1..=MAX_LEN / 3)?;
    Plan::table(3 * k, move || repeated(&sub_block(k), 3))
}

fn lte_pdcch<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let (k, cell) = (request.size("k")?, request.bounded("cell_id", 0..=503)?);
    Plan::table(k, move || rotated(sub_block(k), cell))
}

fn umts_first<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let cols = one_of(request, "tti_ms", &[10, 20, 40, 80])? / 10;
    let k = multiple_of(request, "k", cols, "the radio frames in the interval")?;
    Plan::table(k, move || by_columns(k, 0, &tabulate(cols, |j| reverse_bits(j, cols.ilog2()))))
}

fn umts_second<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    const ORDER: [u32; 30] = [
        0, 20, 10, 5, 15, 25, 3, 13, 23, 8, 18, 28, 1, 11, 21, 6, 16, 26, 4, 14, 24, 19, 9, 29, 12,
        2, 7, 22, 27, 17,
    ];
    let k = request.size("k")?;
    Plan::table(k, move || by_columns(k, 0, &ORDER))
}
