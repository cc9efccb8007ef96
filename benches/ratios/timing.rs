//! Timing two pieces of work in turn.

use std::hint::black_box;
use std::time::{Duration, Instant};

pub fn is_wanted(work: &str) -> bool {
    std::env::args()
        .skip(1)
        .find(|word| !word.starts_with('-'))
        .is_none_or(|part| work.contains(&part))
}

pub fn print(work: &str, peer: &str, [ours, theirs]: [f64; 2]) {
    println!("| {work} | {peer} | {ours:.1} | {theirs:.1} | {:.2} |", theirs / ours);
}

/// Prints a row.
pub fn compare<T: Copy + Default>(
    work: &str,
    peer: &str,
    len: usize,
    ours: impl FnMut(&[T], &mut [T]),
    theirs: impl FnMut(&[T], &mut [T]),
) {
    if is_wanted(work) {
        print(work, peer, fastest(len, Duration::from_millis(150), ours, theirs));
    }
}

/// The fastest time of each in nanoseconds, which is the steadiest on a shared machine.
///
/// The input starts on a page, and the output half a page further into another: at nearly equal page
/// offsets, some CPUs copy over ten times slower.
pub fn fastest<T: Copy + Default>(
    len: usize,
    patience: Duration,
    mut ours: impl FnMut(&[T], &mut [T]),
    mut theirs: impl FnMut(&[T], &mut [T]),
) -> [f64; 2] {
    let page = 4096 / size_of::<T>();
    let mut memory = vec![T::default(); 2 * len + 4 * page];
    // Untouched pages would all be one page of zeros.
    black_box(&mut memory).fill(black_box(T::default()));
    let start = memory.as_ptr().align_offset(4096).min(page);
    let (input, output) = memory[start..].split_at_mut(len.next_multiple_of(page) + page / 2);
    let (input, output) = (&input[..len], &mut output[..len]);

    let (calls, mut best, start) = (1 + 100_000 / len, [f64::MAX; 2], Instant::now());
    while start.elapsed() < patience {
        let first = Instant::now();
        (0..calls).for_each(|_| ours(black_box(input), black_box(&mut *output)));
        let second = Instant::now();
        (0..calls).for_each(|_| theirs(black_box(input), black_box(&mut *output)));
        let times =
            [second - first, second.elapsed()].map(|time| time.as_nanos() as f64 / calls as f64);
        best = [best[0].min(times[0]), best[1].min(times[1])];
    }
    best
}
