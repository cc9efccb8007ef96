//! Packed bits beside bytes, and the generator beside the macro.

use std::hint::black_box;

use interleaver::BitOrder::MsbFirst;
use interleaver::{Interleaver, generator, interleaver};

use crate::timing::compare;

/// Each bit shifted out of its byte, with no bounds checks: what a microcontroller runs.
pub fn gather_bits(table: &[u16], input: &[u8], output: &mut [u8]) {
    assert!(table.len() <= 8 * input.len());
    for (byte, sources) in output.iter_mut().zip(black_box(table).chunks_exact(8)) {
        // SAFETY: the table is a permutation, so its entries are below its length.
        let load = |source: usize| u32::from(unsafe { *input.get_unchecked(source / 8) });
        *byte =
            sources.iter().enumerate().fold(0, |byte, (k, &source)| {
                byte | (load(source.into()) << (source % 8) & 0x80) >> k
            }) as u8;
    }
}

fn bits(pi: impl Interleaver, name: &str, beside_bytes: bool) {
    let (len, bytes) = (pi.len(), pi.len().div_ceil(8));
    let aligned = |input: &[u8], output: &mut [u8]| {
        pi.interleave_bits(&input[..bytes], &mut output[..bytes], MsbFirst).unwrap()
    };
    if beside_bytes {
        compare(&format!("Packed bits, {name}"), "its bytes", len, aligned, |input, output| {
            pi.interleave(input, output).unwrap()
        });
    }
    let shifted = |input: &[u8], output: &mut [u8]| {
        pi.interleave_bits_at(input, black_box(3), output, black_box(13), MsbFirst).unwrap()
    };
    compare(&format!("`interleave_bits_at`, {name}"), "aligned", len, shifted, aligned);
}

pub fn run() {
    bits(interleaver!(m17), "368 entries", true);
    bits(interleaver!(random, len = 6144), "6144 entries", true);
    bits(interleaver!(random, len = 64800), "64800 entries", true);
    bits(interleaver!(random, len = 6144, routed = true), "6144 entries, routed", false);
    bits(interleaver!(block, rows = 64, cols = 96), "block of 64×96", false);

    let (table, owned) =
        (interleaver!(random, len = 6144), generator::random(6144).build().unwrap());
    compare::<u8>(
        "`Permutation` in place, `random, len = 6144`",
        "a `Table`",
        6144,
        |_, data| owned.interleave_in_place(data).unwrap(),
        |_, data| table.interleave_in_place(data).unwrap(),
    );
}
