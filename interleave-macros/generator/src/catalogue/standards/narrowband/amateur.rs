//! Amateur modes for weak signals, balloons and voice.

use interleave_runtime::formula::{BitReversal, Linear};

use crate::catalogue::standards::prelude::*;

radios! {
    /// WSPR: each bit goes to the next reversed counter that is in range.
    wspr() -> Wspr {}
    example: "", starts: () [0, 81, 41, 122];

    /// JT9: as WSPR, with more bits.
    jt9() -> Jt9 {}
    example: "", starts: () [0, 103, 52, 155];

    /// JT65's symbols.
    jt65() -> Jt65 {}
    example: "", starts: () [0, 7, 14, 21];

    /// Horus Binary's packets of so many `bytes`, without the unique word.
    /// Bits count from the least significant of each byte.
    horus(bytes: usize) -> Horus {}
    example: "bytes = 43", starts: (43) [0, 49, 98, 147];

    /// FreeDV's `k` QPSK symbols.
    freedv(k: usize) -> Freedv {}
    example: "k = 56", starts: (56) [0, 53, 50, 47];
}

fn wspr<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::formula_then(BitReversal::new(162), |table| invert(&table))
}

fn jt9<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::formula_then(BitReversal::new(206), |table| invert(&table))
}

fn jt65<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::table(63, || in_rows_of(63, 7))
}

fn horus<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    match 8 * request.bounded("bytes", 1..=MAX_LEN / 8)? {
        344 => scattered(344, 337),
        504 => scattered(504, 389),
        len => by_golden_prime("bytes", len, 8),
    }
}

fn freedv<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    by_golden_prime("k", request.size("k")?, 1)
}

/// The least prime above ⌊len/1.62⌋.
fn golden_prime(len: u64) -> u64 {
    (len * 100 / 162 + 1..).find(|&step| matches!(prime_power(step), Some((_, 1)))).unwrap_or(1)
}

/// The argument `key` counts `unit`s of entries.
fn by_golden_prime<'a>(key: &str, len: u32, unit: u64) -> Result<Plan<'a>> {
    let (step, permutes) =
        (golden_prime(len.into()), |size: u64| size * unit % golden_prime(size * unit) != 0);
    let size = u64::from(len) / unit;
    if permutes(size) {
        return scattered(len, step);
    }
    let message = format!(
        "with {len} entries the step is {step}, which divides that and so gives no permutation"
    );
    Err(Error::at(key, message).nearest(size, 1..=MAX_LEN, permutes))
}

/// Input k goes to `step`·k.
fn scattered<'a>(len: u32, step: u64) -> Result<Plan<'a>> {
    Plan::formula_then(Linear::new(len as usize, step as usize, 0), |table| invert(&table))
}
