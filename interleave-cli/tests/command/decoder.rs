//! The simulation against the crate `pccc`, which sends random frames and decodes with log-MAP.

use std::f64::consts::TAU;

use interleave_cli::turbo::{Link, Stop};
use interleaver::Interleaver;
use interleaver::generator::{self, measures::TurboCode};
use pccc::{Bit, DecodingAlgo};

#[test]
#[ignore = "needs the peer optimised, which `.ci/run` asks for"]
fn it_loses_about_a_tenth_of_a_decibel_to_log_map() {
    compare([0o13, 0o15], 1200, 0.2);
}

#[test]
#[ignore = "takes a quarter of a minute, so only `.ci/run` asks for it"]
fn so_it_does_with_4_to_64_states() {
    for (polynomials, frames) in [
        ([0o7, 0o5], 600),
        ([0o23, 0o33], 400),
        ([0o37, 0o21], 200),
        ([0o45, 0o67], 200),
        ([0o103, 0o157], 120),
    ] {
        compare(polynomials, frames, 0.35);
    }
}

/// Ours must match the peer at a level between 0.2 − `margin` and `margin` higher.
fn compare(polynomials: [usize; 2], frames: usize, margin: f64) {
    const LEN: usize = 256;
    const LEVEL: f64 = 0.5;
    let tails = 4 * polynomials[0].ilog2() as usize;
    let pi = generator::lte(LEN).build().unwrap();
    let peer = pccc::Interleaver::new(&pi.iter().collect::<Vec<_>>()).unwrap();
    let (mut random, snr) = (
        fastrand::Rng::with_seed(1),
        10f64.powf(LEVEL / 10.0) * LEN as f64 / (3 * LEN + tails) as f64,
    );
    let is_lost = |_: &usize| {
        let message: Vec<Bit> =
            (0..LEN).map(|_| if random.bool() { Bit::One } else { Bit::Zero }).collect();
        let likelihood = |bit: &Bit| {
            let noise = (-2.0 * (1.0 - random.f64()).ln()).sqrt() * (TAU * random.f64()).cos();
            4.0 * snr * (if *bit == Bit::Zero { 1.0 } else { -1.0 } + noise / (2.0 * snr).sqrt())
        };
        let received: Vec<f64> =
            pccc::encoder(&message, &peer, &polynomials).unwrap().iter().map(likelihood).collect();
        pccc::decoder(&received, &peer, &polynomials, DecodingAlgo::LinearLogMAP(8)).unwrap()
            != message
    };
    let theirs = (0..frames).filter(is_lost).count() as f64 / frames as f64;

    let code = TurboCode::new(polynomials[0] as u64, polynomials[1] as u64).unwrap();
    let link = Link { forward: pi.forward(), code, iterations: 8, seed: 0 };
    let ours = |level| {
        link.measure(level, Stop { frames: 16 * frames as u64, lost: u64::MAX }, |_| ()).rate()
    };
    assert!(
        ours(LEVEL + margin) < theirs && theirs < ours(LEVEL + 0.2 - margin),
        "{polynomials:?}: {theirs}"
    );
}
