//! Instantiates every kernel, so that building this for a target compiles them for it.

#![no_std]

use interleaver::formula::{self, Formula, FormulaError, require};
use interleaver::stream::Convolutional;
use interleaver::{
    BitOrder, Interleaver, LengthError, assert_len, describe, interleaver, interleaver_set,
};

interleaver! {
    const PLAIN = redei, q = 1021, n = 11;
    const ROUTED = m17, routed = true;
}
interleaver_set! { const SET = lte, k = [40, 512]; }
assert_len!(PLAIN, 1021);
const _: () = assert!(ROUTED.forward()[1] == 137);

pub const DESCRIPTION: &str = describe!(PLAIN);

fn exercise(pi: impl Interleaver, input: &[u8], output: &mut [u8]) -> Result<usize, LengthError> {
    pi.interleave(input, output)?;
    pi.deinterleave_in_place(output)?;
    pi.interleave_bits(input, output, BitOrder::LsbFirst)?;
    Ok(pi.spread() + pi.cycle_type().count() + usize::from(pi.order().is_some()))
}

#[inline(never)]
pub fn exercise_all(input: &[u8], output: &mut [u8]) -> [Option<usize>; 3] {
    let picked = SET.get(input.len()).and_then(|pi| exercise(pi, input, output).ok());
    [exercise(PLAIN, input, output).ok(), exercise(ROUTED, input, output).ok(), picked]
}

// On a 16-bit target, the build fails here if anything overflows.
const _: formula::Qpp = require(formula::Qpp::new(usize::MAX / 2 + 1, usize::MAX, 2));
const _: formula::Arp = require(formula::Arp::new(usize::MAX, usize::MAX - 1, &[usize::MAX, 0, 0]));
const _: formula::Umts = require(formula::Umts::new(5114));
const _: formula::Triangle = require(formula::Triangle::new(8192));
const _: formula::RoundRobin = require(formula::RoundRobin::new([(usize::MAX - 3, 1), (1, 3)]));
const _: () = assert!(Convolutional::forney(3, usize::MAX / 4).is_err());

fn follow(
    pi: Result<impl Formula, FormulaError>,
    input: &[u8],
    output: &mut [u8],
) -> Option<usize> {
    let pi = pi.ok()?;
    pi.deinterleave(input, output)
        .and(pi.interleave_bits(input, output, BitOrder::MsbFirst))
        .ok()?;
    pi.iter().next_back()
}

#[inline(never)]
pub fn exercise_formulas(input: &[u8], output: &mut [u8], memory: &mut [u8]) -> Option<usize> {
    let len = input.len();
    Convolutional::forney(12, len).ok()?.start(memory).ok()?.process(output);
    follow(formula::Block::ragged(len, 7), input, output)
        .or(follow(formula::Qpp::lte(len), input, output))
        .or(follow(formula::RoundRobin::new([(len, 2), (7, 1)]), input, output))
        .or(follow(formula::Umts::new(len), input, output))
}

#[cfg(feature = "defmt")]
pub fn log(length: LengthError, table: interleaver::TableError, rule: FormulaError) {
    defmt::println!("{}", rule);
    defmt::println!(
        "{} {} {} {} {} {} {}",
        PLAIN,
        ROUTED,
        SET,
        PLAIN.tables(),
        BitOrder::MsbFirst,
        length,
        table
    );
}
