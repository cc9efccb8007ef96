//! The transposition kernels and frames that start inside a byte, against naive loops. Buffers are
//! misaligned and of exact size, for the memory checker.

use std::fmt::Debug;

use fastrand::Rng;
use interleaver::formula::{Block, Formula};
use interleaver::{BitOrder, Buffer, Interleaver, generator, interleaver};

use crate::common::{Frame, ORDERS, entries, gather, gather_bits, inverse};

fn by_columns(len: usize, cols: usize) -> Vec<usize> {
    (0..cols).flat_map(|c| (c..len).step_by(cols)).collect()
}

/// Lengths and columns: every small shape, every narrow one both ways, and some large and ragged ones.
fn shapes() -> impl Iterator<Item = (usize, usize)> {
    let small = (1..=35).flat_map(|rows| (1..=35).map(move |cols| (rows * cols, cols)));
    let narrow = (1..=16).flat_map(|k| {
        [63, 64, 65, 131]
            .into_iter()
            .flat_map(move |long| [(k * long, k), (k * long, long), (k * long + 1, k)])
    });
    small.chain(narrow).chain([
        (80 * 65, 65),
        (660, 24),
        (3 * 5400, 3),
        (3 * 5400, 5400),
        (130 * 141 + 77, 141),
        (100 * 90, 90),
    ])
}

fn check_elements<T: Copy + PartialEq + Debug>(value: fn(u64) -> T) {
    let mut random = Rng::with_seed(3);
    for (len, cols) in shapes() {
        let (block, table) = (Block::ragged(len, cols).unwrap(), by_columns(len, cols));
        let (mut input, mut output) =
            (Frame::new(len, || value(random.u64(..))), Frame::new(len, || value(0)));
        block.interleave(input.get(), output.get()).unwrap();
        assert!(*output.get() == gather(&table, input.get()), "{block:?}");
        block.deinterleave(input.get(), output.get()).unwrap();
        assert!(gather(&table, output.get()) == input.get(), "{block:?}");
    }
}

#[test]
fn elements_of_every_size() {
    check_elements(|bits| bits as u8);
    check_elements(|bits| bits as i16);
    check_elements(|bits| bits as u32 as f32);
    check_elements(|bits| [bits as u32, (bits >> 32) as u32]);
}

#[test]
fn elements_with_padding_or_pointers() {
    check_elements(|bits| (bits as u8, (bits >> 8) as u16));
    check_elements(|bits| &[1u8, 2, 3][bits as usize % 3]);
    check_elements(|_| ());
}

#[test]
fn packed_bits() {
    let mut random = Rng::with_seed(4);
    for (len, cols) in shapes() {
        let (block, table, order) =
            (Block::ragged(len, cols).unwrap(), by_columns(len, cols), ORDERS[random.usize(..2)]);
        let (mut input, mut output) =
            (Frame::new(len.div_ceil(8), || random.u8(..)), Frame::new(len.div_ceil(8), || 0xFF));
        block.interleave_bits(input.get(), output.get(), order).unwrap();
        assert!(*output.get() == gather_bits(&table, input.get(), order), "{block:?}");
        block.deinterleave_bits(input.get(), output.get(), order).unwrap();
        assert!(*output.get() == gather_bits(&inverse(&table), input.get(), order), "{block:?}");
    }
}

#[test]
fn tables_that_are_transpositions_agree_with_their_arrays() {
    fn check(pi: impl Interleaver) {
        let (table, input): (_, Vec<u16>) = (entries(&pi), (0..pi.len() as u16).collect());
        let mut output = input.clone();
        pi.interleave(&input, &mut output).unwrap();
        assert_eq!(output, gather(&table, &input));
        pi.deinterleave(&input, &mut output).unwrap();
        assert_eq!(output, gather(&inverse(&table), &input));
    }
    check(interleaver!(burst, len = 2048, longest = 24));
    check(interleaver!(burst, len = 2048, longest = 24, invert = true));
    check(interleaver!(burst, len = 2048, longest = 24, routed = true).inverted());
    check(interleaver!(burst, len = 296, longest = 12).inverted());
    check(interleaver!(burst, len = 200, longest = 3));
    check(interleaver!(block, len = 1000, cols = 3));
    check(interleaver!(dvb_s2, frame = 16200, columns = 3, reversed = true));
    check(interleaver!(dvb_s2, frame = 16200, columns = 3, reversed = true, invert = true));
    check(interleaver!(block, rows = 12, cols = 20, invert = true));
    check(interleaver!(block, rows = 12, cols = 20, routed = true).inverted());
    check(interleaver!(wifi, bits_per_subcarrier = 2));
    check(interleaver!(nr_ldpc_bit, e = 600, qm = 6));
    check(interleaver!(linear, len = 100, step = 1));
    check(interleaver!(block, rows = 3, cols = 4, column_order = [0, 2, 1, 3]));
}

fn check_offsets(pi: impl Interleaver) {
    let (table, mut random) = (entries(&pi), Rng::with_seed(5));
    for round in 0..24 {
        let (from, to, order) = (random.usize(..20), random.usize(..20), ORDERS[round % 2]);
        let mask =
            |i: usize| if order == BitOrder::MsbFirst { 0x80 >> (i % 8) } else { 1 << (i % 8) };
        let mut input = Frame::new((from + table.len()).div_ceil(8), || random.u8(..));
        let mut output = Frame::new((to + table.len()).div_ceil(8) + round % 3, || random.u8(..));
        let (mut expected, undo) = (output.get().to_vec(), round % 4 >= 2);
        for (i, &source) in table.iter().enumerate() {
            let (read, written) =
                if undo { (from + i, to + source) } else { (from + source, to + i) };
            expected[written / 8] &= !mask(written);
            expected[written / 8] |=
                if input.get()[read / 8] & mask(read) != 0 { mask(written) } else { 0 };
        }
        match undo {
            false => pi.interleave_bits_at(input.get(), from, output.get(), to, order).unwrap(),
            true => pi.deinterleave_bits_at(input.get(), from, output.get(), to, order).unwrap(),
        }
        assert!(*output.get() == expected, "{} entries from {from} to {to}", table.len());
        let error =
            pi.interleave_bits_at(input.get(), from + 8, output.get(), to, order).unwrap_err();
        assert_eq!((error.buffer(), error.expected()), (Buffer::Input, input.get().len() + 1));
        assert_eq!(
            pi.interleave_bits_at(input.get(), from, output.get(), usize::MAX, order)
                .unwrap_err()
                .buffer(),
            Buffer::Output
        );
        assert!(*output.get() == expected);
    }
}

#[test]
fn frames_that_start_inside_a_byte() {
    (1..70)
        .chain([8190, 8210, 65_560])
        .for_each(|len| check_offsets(generator::random(len).build().unwrap()));
    check_offsets(interleaver!(block, rows = 3, cols = 5));
    check_offsets(interleaver!(block, rows = 13, cols = 21));
    check_offsets(interleaver!(block, rows = 70, cols = 135));
    check_offsets(interleaver!(random, len = 1021, routed = true));
    check_offsets(interleaver!(random, len = 1024, routed = true));
    check_offsets(interleaver!(random, len = 30, routed = true));
}
