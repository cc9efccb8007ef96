//! Many frames of one table, beside a loop of single calls, a copy and the crate pccc.

use std::hint::black_box;

use interleaver::{Interleaver, generator, interleaver};

use crate::timing::compare;

fn beside_loop<T: Copy + Default>(pi: impl Interleaver, name: &str, frames: usize) -> String {
    let (len, element) = (pi.len(), std::any::type_name::<T>());
    let work = format!("{frames} frames of `{element}`, {name}");
    let each = |input: &[T], output: &mut [T]| {
        let pairs = input.chunks_exact(len).zip(output.chunks_exact_mut(len));
        pairs.for_each(|(input, output)| pi.interleave(input, output).unwrap());
    };
    compare(
        &work,
        "a loop",
        frames * len,
        |input, output| pi.interleave_frames(input, output).unwrap(),
        each,
    );
    work
}

fn beside_all<T: Copy + Default>(pi: impl Interleaver, name: &str, frames: usize) {
    let (work, len) = (beside_loop::<T>(&pi, name, frames), pi.len());
    let ours = |input: &[T], output: &mut [T]| pi.interleave_frames(input, output).unwrap();
    compare(&work, "a copy", frames * len, ours, |input, output| output.copy_from_slice(input));
    let (peer, mut sent) =
        (pccc::Interleaver::new(&pi.iter().collect::<Vec<_>>()).unwrap(), Vec::new());
    compare(&work, "pccc", frames * len, ours, |input, _| {
        input
            .chunks_exact(len)
            .for_each(|frame| peer.interleave(frame, black_box(&mut sent)).unwrap());
    });
}

pub fn run() {
    let redei = interleaver!(redei, q = 1021, n = 57);
    beside_all::<u8>(redei, "`redei, q = 1021`", 16);
    beside_all::<i16>(redei, "`redei, q = 1021`", 16);
    for frames in [1, 7, 8, 13, 17, 23, 64] {
        beside_loop::<u8>(redei, "1021 entries", frames);
        beside_loop::<i16>(redei, "1021 entries", frames);
    }
    beside_loop::<f32>(redei, "1021 entries", 16);
    for len in [
        16, 24, 45, 100, 251, 500, 512, 750, 1024, 2039, 2048, 4096, 6143, 8192, 16_384, 30_000,
        65_536,
    ] {
        let pi = generator::random(len).build().unwrap();
        beside_loop::<u8>(&pi, &format!("`Permutation` of {len}"), 16);
        beside_loop::<i16>(&pi, &format!("`Permutation` of {len}"), 16);
    }
    beside_loop::<u8>(interleaver!(random, len = 500), "500 entries", 16);
    beside_loop::<i16>(interleaver!(random, len = 500), "500 entries", 16);
    beside_loop::<u8>(interleaver!(random, len = 1021, routed = true), "routed", 16);
    beside_loop::<u8>(interleaver!(lte, k = 1024), "aligned", 16);
    beside_loop::<u8>(interleaver!(block, rows = 32, cols = 32), "a transposition", 16);
}
