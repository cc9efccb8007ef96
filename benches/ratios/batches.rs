//! Formulas beside their tables on many frames, and what the type of the elements costs.

use std::hint::black_box;

use bytemuck::{Pod, Zeroable, cast_slice, cast_slice_mut};
use interleaver::formula::{Block, Qpp, Umts, require};
use interleaver::{Permute, interleaver};

use crate::timing::compare;

fn through<T>(pi: impl Permute<T>) -> impl Fn(&[T], &mut [T]) {
    move |input, output| pi.permute(input, output).unwrap()
}

fn formula_beside_table(name: &str, formula: impl Permute<i8>, table: impl Permute<i8>) {
    let (work, len) = (format!("32 frames of `i8`, `{name}`"), 32 * table.frame_len());
    compare(&work, "its table", len, through(black_box(formula)), through(table));
}

macro_rules! formulas {
    ($formula:path, $family:ident: $($k:literal)*) => {$(
        let name = format!("{}({})", stringify!($formula), $k);
        formula_beside_table(&name, $formula($k).unwrap(), interleaver!($family, k = $k));
    )*};
}

macro_rules! bursts {
    ($($len:literal $longest:literal),*) => {$(
        let work = concat!("`burst, len = ", $len, ", longest = ", $longest, "`, `i8`");
        let table = interleaver!(burst, len = $len, longest = $longest);
        let formula = const { require(Block::burst($len, $longest)) };
        compare::<i8>(work, "its formula", $len, through(table), through(formula));
    )*};
}

#[derive(Clone, Copy, Default, Pod, Zeroable)]
#[repr(transparent)]
struct Llr(i8);

fn elements() {
    let (pi, len) = (interleaver!(redei, q = 509, n = 7), 509);
    let copy = |input: &[[i8; 32]], output: &mut [[i8; 32]]| output.copy_from_slice(input);
    compare("32 frames that stay in lanes, `[i8; 32]`", "a copy", len, through(pi), copy);
    let plain = |input: &[[Llr; 32]], output: &mut [[Llr; 32]]| {
        through::<[i8; 32]>(pi)(cast_slice(input), cast_slice_mut(output))
    };
    compare("32 frames that stay in lanes, `[Llr; 32]`", "`[i8; 32]`", len, through(pi), plain);
    let cast = |input: &[Llr], output: &mut [Llr]| {
        through::<i8>(pi)(cast_slice(input), cast_slice_mut(output))
    };
    compare("32 frames of `Llr(i8)`", "the same, cast to `i8`", 32 * len, through(pi), cast);
}

pub fn run() {
    formulas!(Umts::new, umts: 40 100 512 2048 5114);
    formulas!(Qpp::lte, lte: 40 256 512 1024 2048 6144);
    let (square, thin) = (Block::new(32, 32).unwrap(), Block::burst(1000, 333).unwrap());
    formula_beside_table("Block::new(32, 32)", square, interleaver!(block, rows = 32, cols = 32));
    formula_beside_table(
        "Block::burst(1000, 333)",
        thin,
        interleaver!(burst, len = 1000, longest = 333),
    );
    bursts!(100 7, 296 12, 1000 5, 2048 24, 6143 50);
    elements();
}
