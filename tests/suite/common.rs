//! Naive references, and shorthands.

use std::collections::BTreeMap;

use interleaver::generator::{self, Error, Permutation};
use interleaver::{BitOrder, Index, Interleaver};

pub fn parse(text: &str) -> Result<interleave_syntax::Parsed, String> {
    text.parse::<interleave_syntax::Parsed>().map_err(|error| error.to_string())
}

pub fn build(text: &str) -> Result<Permutation, Error> {
    let parsed = parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    generator::__private::build(&parsed.invocation).map(|built| built.permutation)
}

#[track_caller]
pub fn table(text: &str) -> Vec<usize> {
    entries(&build(text).unwrap_or_else(|error| panic!("{text}: {error}")))
}

/// Asserts that an invocation is refused at `argument`, in words that include `part`.
#[track_caller]
pub fn refused(text: &str, argument: &str, part: &str) {
    let error = build(text).map(|pi| pi.spec().to_string()).expect_err(text);
    assert_eq!(error.argument().unwrap_or_default(), argument, "{text}: {error}");
    assert!(error.to_string().contains(part), "{text}: {error}");
}

pub fn entries(pi: &impl Interleaver) -> Vec<usize> {
    pi.tables().forward().iter().map(|entry| entry.to_usize()).collect()
}

/// FNV-1a over each entry as four little-endian bytes.
pub fn digest(pi: &impl Interleaver) -> u64 {
    let bytes = pi.tables().forward().iter().flat_map(|&entry| entry.into().to_le_bytes());
    bytes.fold(0xCBF2_9CE4_8422_2325, |hash, byte: u8| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)
    })
}

pub fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

pub fn is_permutation(table: &[usize]) -> bool {
    let mut sorted = table.to_vec();
    sorted.sort_unstable();
    sorted.into_iter().eq(0..table.len())
}

pub fn inverse(table: &[usize]) -> Vec<usize> {
    let mut positions: Vec<usize> = (0..table.len()).collect();
    positions.sort_by_key(|&i| table[i]);
    positions
}

pub fn cycles(table: &[usize]) -> Vec<Vec<usize>> {
    let mut seen = vec![false; table.len()];
    let walk = |start| {
        let members = std::iter::successors(Some(start), |&i: &usize| Some(table[i]));
        members.take_while(|&i| !std::mem::replace(&mut seen[i], true)).collect()
    };
    (0..table.len()).map(walk).filter(|cycle: &Vec<usize>| !cycle.is_empty()).collect()
}

pub fn cycle_type(table: &[usize]) -> Vec<(usize, usize)> {
    let mut counts = BTreeMap::new();
    cycles(table).iter().for_each(|cycle| *counts.entry(cycle.len()).or_insert(0) += 1);
    counts.into_iter().collect()
}

pub fn has_cycle_length(table: &[usize], j: usize) -> bool {
    let lengths: Vec<usize> = cycle_type(table).iter().map(|pair| pair.0).collect();
    lengths == [j] || lengths == [1, j]
}

pub fn spread(table: &[usize]) -> usize {
    let pairs = (0..table.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    pairs.map(|(i, j)| i - j + table[i].abs_diff(table[j])).min().unwrap_or(0)
}

pub fn gather<T: Clone>(table: &[usize], input: &[T]) -> Vec<T> {
    table.iter().map(|&source| input[source].clone()).collect()
}

pub const ORDERS: [BitOrder; 2] = [BitOrder::MsbFirst, BitOrder::LsbFirst];

pub fn gather_bits(table: &[usize], input: &[u8], order: BitOrder) -> Vec<u8> {
    let mask = |i: usize| if order == BitOrder::MsbFirst { 0x80 >> (i % 8) } else { 1 << (i % 8) };
    let mut output = vec![0; input.len()];
    for (i, &source) in table.iter().enumerate() {
        output[i / 8] |= if input[source / 8] & mask(source) != 0 { mask(i) } else { 0 };
    }
    output
}

/// Random values that start one element into an allocation and end with it, so that they are
/// misaligned for vectors and a memory checker sees any overrun.
pub struct Frame<T>(Box<[T]>);

impl<T> Frame<T> {
    pub fn new(len: usize, value: impl FnMut() -> T) -> Self {
        Self(std::iter::repeat_with(value).take(len + 1).collect())
    }

    pub fn get(&mut self) -> &mut [T] {
        &mut self.0[1..]
    }
}

/// Checks both directions of a table or a formula against the naive loop, for each of these integers.
macro_rules! check_moves {
    ($pi:expr, $expected:expr, $($integer:ty),*) => {$(
        $crate::common::check_both_ways(
            $expected,
            |number| number as $integer,
            &|input, output| $pi.interleave(input, output).unwrap(),
            &|input, output| $pi.deinterleave(input, output).unwrap(),
        );
    )*};
}
pub(crate) use check_moves;

type Move<'a, T> = &'a dyn Fn(&[T], &mut [T]);

#[track_caller]
pub fn check_both_ways<T: Copy + PartialEq>(
    table: &[usize],
    convert: fn(u64) -> T,
    there: Move<T>,
    back: Move<T>,
) {
    let mut random = fastrand::Rng::with_seed(table.len() as u64);
    let mut frame = || Frame::new(table.len(), || convert(random.u64(..)));
    let (mut input, mut output) = (frame(), frame());
    let (input, output) = (input.get(), output.get());
    there(input, output);
    assert!((0..table.len()).all(|i| output[i] == input[table[i]]), "{} entries", table.len());
    back(input, output);
    assert!(
        (0..table.len()).all(|i| output[table[i]] == input[i]),
        "{} entries, back",
        table.len()
    );
}

/// The back ends that this CPU can run. The others are named on standard error, past the harness's capture.
pub fn backends() -> impl Iterator<Item = interleaver::__private::Backend> {
    use std::io::Write;
    static NAMED: std::sync::Once = std::sync::Once::new();
    let all = interleaver::__private::Backend::all;
    NAMED.call_once(|| {
        let skipped: Vec<_> = all().filter_map(Result::err).collect();
        let _ =
            writeln!(std::io::stderr(), "skipped, as this CPU lacks them: {}", skipped.join(", "));
    });
    all().flatten()
}
