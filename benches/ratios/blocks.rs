//! Transpositions. A `TableRef` goes through its arrays, as any other table does.

use std::any::type_name;
use std::hint::black_box;

use interleaver::formula::{Block, Formula};
use interleaver::{BitOrder, Interleaver, interleaver};

use crate::timing::compare;

fn nested<T: Copy, const ROWS: usize, const COLS: usize>(input: &[T], output: &mut [T]) {
    let (input, output) = (&input[..ROWS * COLS], &mut output[..ROWS * COLS]);
    for c in 0..COLS {
        for r in 0..ROWS {
            output[c * ROWS + r] = input[r * COLS + c];
        }
    }
}

macro_rules! shapes {
    ($($rows:literal x $cols:literal),*) => {$({
        fn of<T: Copy + Default>() {
            let pi = interleaver!(block, rows = $rows, cols = $cols);
            let work = format!("Block of {}×{}, `{}`", $rows, $cols, type_name::<T>());
            let ours = |input: &[T], output: &mut [T]| pi.interleave(input, output).unwrap();
            compare(&work, "nested loop", pi.len(), ours, nested::<T, $rows, $cols>);
            compare(&work, "its arrays", pi.len(), ours, |input, output| pi.table_ref().interleave(input, output).unwrap());
        }
        of::<u8>();
        of::<i16>();
        of::<f32>();
        of::<[f32; 2]>();
    })*};
}

macro_rules! nr {
    ($($qm:literal)*) => {$(
        let pi = interleaver!(nr_ldpc_bit, e = 24576, qm = $qm);
        let work = concat!("`nr_ldpc_bit`, e = 24576, qm = ", $qm, ", deinterleave `i8`");
        compare::<i8>(work, "a copy", pi.len(), |input, output| pi.deinterleave(input, output).unwrap(), |input, output| output.copy_from_slice(input));
    )*};
}

pub fn run() {
    nr!(2 4 6 8);
    let pi = interleaver!(dvb_s2, frame = 64800, columns = 3);
    compare::<i8>(
        "`dvb_s2`, 64800 by 3, interleave `i8`",
        "its arrays",
        pi.len(),
        |input, output| pi.interleave(input, output).unwrap(),
        |input, output| pi.table_ref().interleave(input, output).unwrap(),
    );
    compare::<i8>(
        "`dvb_s2`, 64800 by 3, deinterleave `i8`",
        "its arrays",
        pi.len(),
        |input, output| pi.deinterleave(input, output).unwrap(),
        |input, output| pi.table_ref().deinterleave(input, output).unwrap(),
    );
    for (rows, cols) in [(64, 96), (80, 65)] {
        let block = black_box(Block::new(rows, cols).unwrap());
        compare::<u8>(
            &format!("`Block::new({rows}, {cols})`, bytes"),
            "the crate `transpose`",
            rows * cols,
            |input, output| block.interleave(input, output).unwrap(),
            |input, output| transpose::transpose(input, output, cols, rows),
        );
    }
    let pi = interleaver!(block, rows = 64, cols = 96);
    let ours = |input: &[u8], output: &mut [u8]| {
        pi.interleave_bits(input, output, BitOrder::MsbFirst).unwrap()
    };
    compare("Packed bits, block of 64×96", "a bit gather", pi.len() / 8, ours, |input, output| {
        crate::tables::gather_bits(pi.forward(), input, output)
    });
    shapes!(12 x 20, 20 x 12, 17 x 33, 19 x 35, 80 x 65, 64 x 96, 256 x 256, 500 x 700);
}
