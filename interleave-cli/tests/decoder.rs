//! The simulation against the crate `pccc`, which sends random frames and decodes with log-MAP.

use std::f64::consts::TAU;

use interleave_cli::turbo::{Link, Stop};
use interleaver::Interleaver;
use interleaver::generator::{self, measures::TurboCode};
use pccc::{Bit, DecodingAlgo};

#[test]
fn it_loses_about_a_tenth_of_a_decibel_to_log_map() {
    const LEN: usize = 256;
    const LEVEL: f64 = 0.5;
    const FRAMES: usize = 1200;
    let pi = generator::lte(LEN).build().unwrap();
    let peer = pccc::Interleaver::new(&pi.iter().collect::<Vec<_>>()).unwrap();
    let (mut random, snr) = (
        fastrand::Rng::with_seed(1),
        10f64.powf(LEVEL / 10.0) * LEN as f64 / (3 * LEN + 12) as f64,
    );
    let is_lost = |_: &usize| {
        let message: Vec<Bit> =
            (0..LEN).map(|_| if random.bool() { Bit::One } else { Bit::Zero }).collect();
        let likelihood = |bit: &Bit| {
            let noise = (-2.0 * (1.0 - random.f64()).ln()).sqrt() * (TAU * random.f64()).cos();
            4.0 * snr * (if *bit == Bit::Zero { 1.0 } else { -1.0 } + noise / (2.0 * snr).sqrt())
        };
        let received: Vec<f64> =
            pccc::encoder(&message, &peer, &[0o13, 0o15]).unwrap().iter().map(likelihood).collect();
        pccc::decoder(&received, &peer, &[0o13, 0o15], DecodingAlgo::LinearLogMAP(8)).unwrap()
            != message
    };
    let theirs = (0..FRAMES).filter(is_lost).count() as f64 / FRAMES as f64;

    let link = Link { forward: pi.forward(), code: TurboCode::LTE, iterations: 8, seed: 0 };
    let ours = |level| link.measure(level, Stop { frames: 20_000, lost: u64::MAX }, |_| ()).rate();
    assert!(ours(LEVEL + 0.2) < theirs && theirs < ours(LEVEL), "{theirs}");
}
