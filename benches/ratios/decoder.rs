//! The command's simulation beside pccc's, noise included, on one core.

use std::time::Instant;

use interleave_cli::turbo::code::TERMINATIONS;
use interleave_cli::turbo::{Link, Stop};
use interleaver::Interleaver;
use interleaver::generator::{self, measures::TurboCode};
use pccc::{Bit, DecodingAlgo};

use crate::timing::{is_wanted, print};

/// Far below capacity no frame stops early, so each takes all of its iterations.
fn per_bit_and_iteration(code: TurboCode) -> f64 {
    let pi = generator::lte(1024).build().unwrap();
    let link = Link { forward: pi.forward(), code, iterations: 8, seed: 0 };
    let one_core = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
    let once = |_| {
        let start = Instant::now();
        let point =
            one_core.install(|| link.measure(-3.0, Stop { frames: 2048, lost: u64::MAX }, |_| ()));
        start.elapsed().as_nanos() as f64 / point.lost as f64 / 1024.0 / 8.0
    };
    (0..7).map(once).fold(f64::MAX, f64::min)
}

pub fn run() {
    for (feedback, feedforward) in
        [(0o7, 0o5), (0o15, 0o17), (0o23, 0o33), (0o37, 0o21), (0o23, 0o35), (0o103, 0o147)]
    {
        let work =
            format!("`simulate --code {feedback:o},{feedforward:o}`, 1000 bits and an iteration");
        if is_wanted(&work) {
            let codes = [TurboCode::new(feedback, feedforward).unwrap(), TurboCode::LTE];
            print(&work, "LTE's code", codes.map(|code| 1000.0 * per_bit_and_iteration(code)));
        }
    }
    for (name, termination, _) in &TERMINATIONS[1..] {
        let work = format!("`simulate --termination {name}`, 1000 bits and an iteration");
        if is_wanted(&work) {
            let codes = [TurboCode::LTE.terminated(*termination), TurboCode::LTE];
            print(&work, "tails", codes.map(|code| 1000.0 * per_bit_and_iteration(code)));
        }
    }
    const WORK: &str = "A frame of `simulate`, N = 1024, 1.5 dB";
    if !is_wanted(WORK) {
        return;
    }
    let pi = generator::lte(1024).build().unwrap();
    let link = Link { forward: pi.forward(), code: TurboCode::LTE, iterations: 8, seed: 0 };
    let (one_core, start) =
        (rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap(), Instant::now());
    let frames = one_core
        .install(|| link.measure(1.5, Stop { frames: 100_000, lost: u64::MAX }, |_| ()))
        .frames;
    let ours = start.elapsed().as_nanos() as f64 / frames as f64;

    let (peer, start) =
        (pccc::Interleaver::new(&pi.iter().collect::<Vec<_>>()).unwrap(), Instant::now());
    for _ in 0..50 {
        let sent = pccc::encoder(&[Bit::Zero; 1024], &peer, &[0o13, 0o15]).unwrap();
        let received =
            pccc::utils::bpsk_awgn_channel(&sent, 1.5 + 10.0 * link.code.rate(1024).log10());
        std::hint::black_box(
            pccc::decoder(&received, &peer, &[0o13, 0o15], DecodingAlgo::LinearLogMAP(8)).unwrap(),
        );
    }
    print(WORK, "pccc", [ours, start.elapsed().as_nanos() as f64 / 50.0]);
}
