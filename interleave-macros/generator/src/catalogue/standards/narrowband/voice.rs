//! Digital voice, and a transceiver's own interleaver. Each has one size.

use interleave_runtime::formula::{Linear, Qpp};

use crate::catalogue::standards::prelude::*;

radios! {
    /// M17: a self-inverse QPP.
    m17() -> M17 {}
    example: "", starts: () [0, 137, 90, 227];

    /// DMR's block product turbo code: bit i goes to 181·i mod 196.
    dmr() -> Dmr {}
    example: "", starts: () [0, 13, 26, 39];

    /// P25's data blocks, and DMR's at rate 3/4.
    p25_data() -> P25Data {}
    example: "", starts: () [0, 1, 2, 3, 16];

    /// P25's voice frames.
    p25_voice() -> P25Voice {}
    example: "", starts: () [0, 24, 48, 72, 96, 120, 25];

    /// D-STAR's header.
    dstar() -> Dstar {}
    example: "", starts: () [0, 24, 48, 72];

    /// System Fusion's frames of 100 dibits.
    ysf() -> Ysf {}
    example: "", starts: () [0, 1, 10, 11];

    /// The CC1101 transceiver: four bytes, most significant bit first.
    cc1101() -> Cc1101 {}
    example: "", starts: () [30, 31, 22, 23];
}

fn m17<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::formula(Qpp::new(368, 45, 92))
}

fn dmr<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::formula_then(Linear::new(196, 181, 0), |table| invert(&table))
}

fn p25_data<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::table(196, || grouped(&in_rows_of(49, 4), 4))
}

fn p25_voice<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::table(144, || tabulate(144, |i| 24 * ((i % 6) ^ (i / 6 % 2)) + i / 6))
}

fn dstar<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::table(660, || in_rows_of(660, 24))
}

fn ysf<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::table(200, || grouped(&in_rows_of(100, 5), 2))
}

fn cc1101<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::table(32, || grouped(&tabulate(16, |j| 15 - 4 * (j % 4) - j / 4), 2))
}
