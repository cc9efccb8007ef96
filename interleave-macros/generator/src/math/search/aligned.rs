//! Random aligned tables. Such a table is a permutation of the offsets in a window, and for each offset
//! a permutation of the windows.

use crate::math::random::Random;
use crate::math::tables::tabulate;
use crate::prelude::*;

/// Each of those permutations is uniformly random.
pub(crate) fn uniform(len: u32, windows: u32, random: &mut Random) -> Vec<u32> {
    let width = len / windows;
    let (offsets, lanes) = (random.permutation(width), lane_orders(width, windows, random));
    tabulate(len, |i| {
        offsets[(i % width) as usize] + width * lanes[(i % width) as usize][(i / width) as usize]
    })
}

/// As many cycles of length `j` among `len` points as fit, and the rest fixed.
pub(crate) fn cycles_of(len: u32, j: u64) -> [(u64, u64); 2] {
    [(1, u64::from(len) % j), (j, u64::from(len) / j)]
}

/// The cycle type that [`with_cycles`] gives.
pub(crate) fn cycle_type(len: u32, windows: u32, j: u64) -> [(u64, u64); 2] {
    let fixed = u64::from(len / windows) % j * (u64::from(windows) % j);
    [(1, fixed), (j, (u64::from(len) - fixed) / j)]
}

/// The offsets form cycles of length `j`. The windows of each offset that is left over do too.
pub(crate) fn with_cycles(len: u32, windows: u32, j: u64, random: &mut Random) -> Vec<u32> {
    let width = len / windows;
    let offsets = random.with_cycle_type(width, &cycles_of(width, j));
    let (leftover, lanes) = (
        random.with_cycle_type(windows, &cycles_of(windows, j)),
        lane_orders(width, windows, random),
    );
    // Renaming each offset's windows at random changes no cycle's length.
    let place = |offset: u32, lane: u32| offset + width * lanes[offset as usize][lane as usize];
    let mut table = vec![0; len as usize];
    for (offset, &next) in (0..).zip(&offsets) {
        for lane in 0..windows {
            let next_lane = if next == offset { leftover[lane as usize] } else { lane };
            table[place(offset, lane) as usize] = place(next, next_lane);
        }
    }
    table
}

fn lane_orders(width: u32, windows: u32, random: &mut Random) -> Vec<Vec<u32>> {
    (0..width).map(|_| random.permutation(windows)).collect()
}
