//! Formulas beside the loops that users would write, with the same numbers known at run time only.

use std::hint::black_box;

use interleaver::formula::{
    Arp, BitReversal, Block, Diagonal, Formula, Helical, Linear, Qpp, Triangle, Umts,
};
use interleaver::{BitOrder, Interleaver, interleaver};

use crate::timing::compare;

fn beside_loop(name: &str, pi: impl Formula, plain: impl Fn(&[f32], &mut [f32])) {
    let input: Vec<f32> = (0..pi.len()).map(|i| i as f32).collect();
    let mut output = input.clone();
    plain(&input, &mut output);
    assert!(pi.iter().map(|source| source as f32).eq(output), "the loop for {name} is another");
    let ours = |input: &[f32], output: &mut [f32]| black_box(pi).interleave(input, output).unwrap();
    compare(&format!("`{name}`, `f32`"), "a plain loop", pi.len(), ours, plain);
}

fn fill(output: &mut [f32], input: &[f32], sources: impl Iterator<Item = usize>) {
    let mut slots = output.iter_mut();
    sources.for_each(|source| *slots.next().unwrap() = input[source]);
}

fn loops() {
    let [len, f1, f2, rows, cols, sf, side] = black_box([368, 45, 92, 16, 23, 12, 27]);
    let offsets = black_box([0, 92, 300, 12]);
    beside_loop("BitReversal::new(162)", BitReversal::new(162).unwrap(), |input, output| {
        fill(
            output,
            input,
            (0..=255u8).map(|i| i.reverse_bits().into()).filter(|&source| source < 162),
        )
    });
    beside_loop("Linear::new(368, ..)", Linear::new(len, f1, 0).unwrap(), |input, output| {
        fill(output, input, (0..len).map(|i| f1 * i % len))
    });
    beside_loop("Qpp::new(368, ..)", Qpp::new(len, f1, f2).unwrap(), |input, output| {
        fill(output, input, (0..len).map(|i| (f1 + f2 * i) * i % len))
    });
    beside_loop("Arp::new(368, ..)", Arp::new(len, f1, &offsets).unwrap(), |input, output| {
        fill(output, input, (0..len).map(|i| (f1 * i + offsets[i % 4]) % len))
    });
    beside_loop(
        "Helical::new(16, 23, 1)",
        Helical::new(rows, cols, 1).unwrap(),
        |input, output| {
            fill(
                output,
                input,
                (0..rows).flat_map(|r| (0..cols).map(move |c| (r + c) % rows * cols + c)),
            )
        },
    );
    beside_loop("Diagonal::new(12, 8)", Diagonal::new(sf, 8).unwrap(), |input, output| {
        fill(
            output,
            input,
            (0..8).flat_map(|i| (0..sf).map(move |j| (i + sf - j - 1) % sf * 8 + i)),
        )
    });
    beside_loop("Triangle::new(368)", Triangle::new(len).unwrap(), |input, output| {
        let column = |c: usize| (0..side - c).map(move |r| r * (2 * side + 1 - r) / 2 + c);
        fill(output, input, (0..side).flat_map(column).filter(|&source| source < len))
    });
}

fn blocks() {
    for (rows, cols) in [(64, 96), (12, 25), (4, 1536), (3, 5400), (1536, 4)] {
        let plain = Block::new(rows, cols).unwrap();
        let undoing = Block::new(cols, rows).unwrap().reversed().inverted();
        for (name, block) in [("reversed", plain.reversed()), ("reversed and inverted", undoing)] {
            let (work, len) = (format!("`Block` of {rows}×{cols}, {name}"), plain.len());
            let bytes = |block: Block| {
                move |input: &[u8], output: &mut [u8]| {
                    black_box(block).interleave(input, output).unwrap()
                }
            };
            compare(&format!("{work}, bytes"), "the plain block", len, bytes(block), bytes(plain));
            let bits = |block: Block| {
                move |input: &[u8], output: &mut [u8]| {
                    black_box(block).interleave_bits(input, output, BitOrder::MsbFirst).unwrap()
                }
            };
            compare(
                &format!("{work}, packed bits"),
                "the plain block",
                len.div_ceil(8),
                bits(block),
                bits(plain),
            );
        }
    }
}

pub fn run() {
    loops();
    blocks();
    let (table, formula) = (interleaver!(umts, k = 5114), Umts::new(black_box(5114)).unwrap());
    compare::<u8>(
        "`Umts::new(5114)`, bytes",
        "the table",
        5114,
        |input, output| formula.interleave(input, output).unwrap(),
        |input, output| table.interleave(input, output).unwrap(),
    );
    let (table, formula) = (interleaver!(lte, k = 6144), Qpp::lte(6144).unwrap());
    compare::<usize>(
        "`Qpp::lte(6144).get`, 100 times",
        "the table",
        100,
        |_, output| {
            (6000..).zip(output).for_each(|(i, slot)| *slot = black_box(&formula).get(i).unwrap())
        },
        |_, output| {
            (6000..).zip(output).for_each(|(i, slot)| *slot = black_box(&table).get(i).unwrap())
        },
    );
}
