//! The interleavers of bits in DVB-T (ETSI EN 300 744) and DVB-T2 (EN 302 755).

use crate::catalogue::standards::prelude::*;

radios! {
    /// DVB-T's bit interleaver for 2, 4 or 6 `bits` a cell, with its demultiplexer and no hierarchy.
    dvb_t_bit(bits: usize) -> DvbTBit {}
    example: "bits = 6", starts: (6) [0, 381, 631, 256], sizes: |_| vec![2, 4, 6];

    /// DVB-T2's bit interleaver: the parity stage, the column twist and the demultiplexer.
    dvb_t2_bit(frame: usize, bits: usize, rate: &str) -> DvbT2Bit {}
    example: "frame = 16200, bits = 4, rate = \"1/2\"", starts: (16200, 4, "1/2") [15699, 2025, 11677, 13463],
    sizes: |_| FRAMES.into();
}

fn dvb_t_bit<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    const SHIFTS: [u32; 6] = [0, 63, 105, 42, 21, 84];
    let bits = one_of(request, "bits", &[2, 4, 6])?;
    Plan::table(126 * bits, move || {
        tabulate(126 * bits, |i| {
            let (cell, bit) = (i / bits, i % bits);
            bits * ((cell + SHIFTS[bit as usize]) % 126) + bit % 2 * bits / 2 + bit / 2
        })
    })
}

fn dvb_t2_bit<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let (frame, bits) =
        (one_of(request, "frame", &FRAMES)?, one_of(request, "bits", &[2, 4, 6, 8])?);
    let rates = if frame == 16_200 { SHORT_RATES } else { NORMAL_RATES };
    let information = named(request, "rate", &format!("frame = {frame}"), rates)?;
    let rate = request.text("rate")?.unwrap_or_default();
    let parity_stage = move |i: u32| match i.checked_sub(information) {
        Some(parity) => information + parity % 360 * ((frame - information) / 360) + parity / 360,
        None => i,
    };
    let Some(mapping) =
        MAPPINGS.iter().find(|mapping| (mapping.frame, mapping.bits) == (frame, bits))
    else {
        // QPSK has only the first stage, and that only at two rates.
        let has_stage = ["1/3", "2/5"].contains(&rate);
        return Plan::table(frame, move || {
            tabulate(frame, |i| if has_stage { parity_stage(i) } else { i })
        });
    };
    let places = mapping
        .places
        .iter()
        .find(|&&(own, _)| own == rate || own.is_empty())
        .map_or(&[][..], |row| row.1);
    Plan::table(frame, move || {
        let (columns, rows) = (invert(places), frame / places.len() as u32);
        tabulate(frame, |i| {
            let (row, column) = (i / places.len() as u32, columns[i as usize % places.len()]);
            parity_stage(rows * column + (row + rows - mapping.twists[column as usize]) % rows)
        })
    })
}

const FRAMES: [u64; 2] = [16_200, 64_800];

/// Each rate, with its information bits.
#[rustfmt::skip]
const SHORT_RATES: &[(&str, u32)] = &[
    ("1/3", 5400), ("2/5", 6480), ("1/2", 7200), ("3/5", 9720),
    ("2/3", 10_800), ("3/4", 11_880), ("4/5", 12_600), ("5/6", 13_320),
];
#[rustfmt::skip]
const NORMAL_RATES: &[(&str, u32)] = &[
    ("1/2", 32_400), ("3/5", 38_880), ("2/3", 43_200), ("3/4", 48_600), ("4/5", 51_840), ("5/6", 54_000),
];

struct Mapping {
    frame: u32,
    bits: u32,
    /// By how many rows each column is twisted.
    twists: &'static [u32],
    /// Where the demultiplexer sends each column's bit: at some rates, and last at all others.
    places: &'static [(&'static str, &'static [u32])],
}

#[rustfmt::skip]
const MAPPINGS: &[Mapping] = &[
    Mapping { frame: 64800, bits: 4, twists: &[0, 0, 2, 4, 4, 5, 7, 7], places: &[
        ("3/5", &[0, 5, 1, 2, 4, 7, 3, 6]),
        ("", &[7, 1, 4, 2, 5, 3, 6, 0]),
    ] },
    Mapping { frame: 64800, bits: 6, twists: &[0, 0, 2, 2, 3, 4, 4, 5, 5, 7, 8, 9], places: &[
        ("3/5", &[2, 7, 6, 9, 0, 3, 1, 8, 4, 11, 5, 10]),
        ("", &[11, 7, 3, 10, 6, 2, 9, 5, 1, 8, 4, 0]),
    ] },
    Mapping { frame: 64800, bits: 8, twists: &[0, 2, 2, 2, 2, 3, 7, 15, 16, 20, 22, 22, 27, 27, 28, 32], places: &[
        ("3/5", &[2, 11, 3, 4, 0, 9, 1, 8, 10, 13, 7, 14, 6, 15, 5, 12]),
        ("2/3", &[7, 2, 9, 0, 4, 6, 13, 3, 14, 10, 15, 5, 8, 12, 11, 1]),
        ("", &[15, 1, 13, 3, 8, 11, 9, 5, 10, 6, 4, 7, 12, 2, 14, 0]),
    ] },
    Mapping { frame: 16200, bits: 4, twists: &[0, 0, 0, 1, 7, 20, 20, 21], places: &[
        ("1/3", &[6, 0, 3, 4, 5, 2, 1, 7]),
        ("2/5", &[7, 5, 4, 0, 3, 1, 2, 6]),
        ("", &[7, 1, 4, 2, 5, 3, 6, 0]),
    ] },
    Mapping { frame: 16200, bits: 6, twists: &[0, 0, 0, 2, 2, 2, 3, 3, 3, 6, 7, 7], places: &[
        ("1/3", &[4, 2, 0, 5, 6, 1, 3, 7, 8, 9, 10, 11]),
        ("2/5", &[4, 0, 1, 6, 2, 3, 5, 8, 7, 10, 9, 11]),
        ("", &[11, 7, 3, 10, 6, 2, 9, 5, 1, 8, 4, 0]),
    ] },
    Mapping { frame: 16200, bits: 8, twists: &[0, 0, 0, 1, 7, 20, 20, 21], places: &[
        ("1/3", &[4, 0, 1, 2, 5, 3, 6, 7]),
        ("2/5", &[4, 0, 5, 1, 2, 3, 6, 7]),
        ("", &[7, 3, 1, 5, 2, 6, 4, 0]),
    ] },
];
