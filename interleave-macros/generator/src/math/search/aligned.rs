//! Random aligned tables. Such a table is a permutation of the offsets in a window, and for each offset
//! a permutation of the windows.

use super::{Layout, spread};
use crate::math::measures::spread::Metric;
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
    let offsets = random.with_cycle_type(len / windows, &cycles_of(len / windows, j));
    over_offsets(&offsets, windows, j, random)
}

/// The same with the offsets spread out first. Offsets that crowd together would need more windows than
/// there are to keep their points apart, and a search seldom gets to move an offset.
pub(crate) fn spread_with_cycles(
    len: u32,
    windows: u32,
    j: u64,
    keeps_cycles: bool,
    random: &mut Random,
) -> Vec<u32> {
    let width = len / windows;
    let mut offsets = Layout::new(
        random.with_cycle_type(width, &cycles_of(width, j)),
        keeps_cycles,
        random.clone(),
    );
    let goal = if keeps_cycles && j > 2 {
        spread::usual_with_long_cycles(width)
    } else {
        spread::usual(width)
    };
    spread::widen(&mut offsets, Metric::Sum, goal, 0);
    over_offsets(offsets.forward(), windows, j, random)
}

fn over_offsets(offsets: &[u32], windows: u32, j: u64, random: &mut Random) -> Vec<u32> {
    let (width, len) = (offsets.len() as u32, offsets.len() as u32 * windows);
    let (leftover, lanes) = (
        random.with_cycle_type(windows, &cycles_of(windows, j)),
        lane_orders(width, windows, random),
    );
    // Renaming each offset's windows at random changes no cycle's length.
    let place = |offset: u32, lane: u32| offset + width * lanes[offset as usize][lane as usize];
    let mut table = vec![0; len as usize];
    for (offset, &next) in (0..).zip(offsets) {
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
