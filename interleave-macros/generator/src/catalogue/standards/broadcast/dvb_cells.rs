//! The interleavers of cells in DVB-T (ETSI EN 300 744) and DVB-T2 (EN 302 755).

use crate::catalogue::standards::prelude::*;

radios! {
    /// DVB-T's symbol interleaver for an `fft` of 2048, 4096 or 8192.
    /// It is for an even OFDM symbol, such as a frame's first, unless `odd` is set.
    dvb_t_symbol(fft: usize) -> DvbTSymbol { odd: bool }
    example: "fft = 2048, odd = false", starts: (2048) [0, 767, 6, 776], sizes: |_| SYMBOL_FFTS.into();

    /// DVB-T2's frequency interleaver for a symbol with this many data `cells`.
    /// It is for an even symbol, such as the first P2, unless `odd` is set.
    dvb_t2_frequency(fft: usize, cells: usize) -> DvbT2Frequency { odd: bool }
    example: "fft = 1024, cells = 558, odd = false", starts: (1024, 558) [0, 512, 256, 528];

    /// DVB-T2's cell interleaver for a FEC block of this many `cells`.
    /// `fec_block` counts those of a time-interleaving block, and defaults to 0.
    dvb_t2_cell(cells: usize) -> DvbT2Cell {
        fec_block: usize = "the number of the FEC block within its time interleaving block, from 0.",
    }
    example: "cells = 2025, fec_block = 0", starts: (2025) [0, 2, 1012, 78], sizes: |_| BLOCK_CELLS.into();
}

const SYMBOL_FFTS: [u64; 3] = [2048, 4096, 8192];
const BLOCK_CELLS: [u64; 7] = [2025, 2700, 4050, 8100, 10_800, 16_200, 32_400];

/// For an FFT of 1K to 32K, the register's wiring in even and in odd symbols. 32K has only one.
#[rustfmt::skip]
const WIRINGS: [[&[u8]; 2]; 6] = [
    [&[8, 7, 6, 5, 0, 1, 2, 3, 4], &[6, 8, 7, 4, 1, 0, 5, 2, 3]],
    [&[4, 3, 9, 6, 2, 8, 1, 5, 7, 0], &[6, 9, 4, 8, 5, 1, 0, 7, 2, 3]],
    [&[6, 3, 0, 9, 4, 2, 1, 8, 5, 10, 7], &[5, 9, 1, 4, 3, 0, 8, 10, 7, 2, 6]],
    [&[7, 1, 4, 2, 9, 6, 8, 10, 0, 3, 11, 5], &[11, 4, 9, 3, 1, 2, 5, 0, 6, 7, 10, 8]],
    [&[9, 7, 6, 10, 12, 5, 1, 11, 0, 2, 3, 4, 8], &[6, 8, 10, 12, 2, 0, 4, 1, 11, 3, 5, 9, 7]],
    [&[7, 13, 3, 4, 9, 2, 12, 11, 1, 8, 10, 0, 5, 6], &[]],
];

fn wirings(fft: u32) -> [&'static [u8]; 2] {
    WIRINGS[fft.ilog2() as usize - 10]
}

/// With one wiring, odd symbols are read at its addresses and even ones written there.
fn alternating(cells: u32, fft: u32, is_odd: bool) -> Vec<u32> {
    let addresses = register_addresses(cells, wirings(fft)[0]);
    if is_odd { addresses } else { invert(&addresses) }
}

fn dvb_t_symbol<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let (fft, is_odd) = (one_of(request, "fft", &SYMBOL_FFTS)?, request.flag("odd")?);
    let cells = fft / 2048 * 1512;
    Plan::table(cells, move || alternating(cells, fft, is_odd))
}

fn dvb_t2_frequency<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let fft = one_of(request, "fft", &[1024, 2048, 4096, 8192, 16_384, 32_768])?;
    let (cells, is_odd) = (request.bounded("cells", 1..=fft.into())?, request.flag("odd")?);
    Plan::table(cells, move || match fft {
        32_768 => alternating(cells, fft, is_odd),
        _ => register_addresses(cells, wirings(fft)[usize::from(is_odd)]),
    })
}

fn dvb_t2_cell<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let cells = one_of(request, "cells", &BLOCK_CELLS)?;
    let block = request
        .get("fec_block")
        .map_or(Ok(0), |_| request.bounded("fec_block", 0..=u64::from(cells - 1)))?;
    request.fill("fec_block", block);
    Plan::table(cells, move || {
        let bits = cells.next_power_of_two().ilog2();
        let mut shifts =
            (0..1 << bits).map(|k| reverse_bits(k, bits)).filter(|&shift| shift < cells);
        let shift = shifts.nth(block as usize).unwrap_or(0);
        let straight: Vec<u8> = (0..bits as u8 - 1).collect();
        rotated(invert(&register_addresses(cells, &straight)), cells - shift)
    })
}
