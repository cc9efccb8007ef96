//! The looping algorithm for Beneš networks.

use interleave_runtime::__private::shape;

use crate::math::tables::{invert, tabulate};
use crate::prelude::*;

/// The settings of an outer pair of stages: for each position, whether it swaps with its partner.
pub(super) struct Swaps {
    pub(super) inward: Vec<bool>,
    pub(super) outward: Vec<bool>,
}

/// Sets the two stages whose partners lie `distance` apart, so that what is left of `table` between
/// them keeps each position on its side. The lower partner is on side 0, unless it has a bit of `flip`.
pub(super) fn halve(table: &mut Vec<u32>, distance: usize, flip: usize) -> Swaps {
    const UNSET: u8 = 2;
    let (size, step) = (table.len(), distance as u32);
    let partner =
        &tabulate(size as u32, |p| if (p / step) & 1 == 0 { p + step } else { p - step })[..];
    let (sources, targets) = (&table[..], &invert(table)[..]);
    // The side that each input's element crosses on. Partners differ, at both ends.
    let (sides, mut start) = (&mut vec![UNSET; size][..], 0);
    while start < size {
        let mut input = start;
        while sides[input] == UNSET {
            let other = partner[input] as usize;
            (sides[input], sides[other]) = (0, 1);
            input = sources[partner[targets[other] as usize] as usize] as usize;
        }
        start += 1;
    }

    let mut swaps = Swaps { inward: vec![false; size], outward: vec![false; size] };
    let (inward, outward) = (&mut swaps.inward[..], &mut swaps.outward[..]);
    let mut rest = vec![0; size];
    let (entries, mut output) = (&mut rest[..], 0);
    while output < size {
        let input = sources[output] as usize;
        let side = sides[input] == 1;
        inward[input] = side ^ (input > partner[input] as usize) ^ (input & flip != 0);
        outward[output] = side ^ (output > partner[output] as usize) ^ (output & flip != 0);
        let slot = if outward[output] { partner[output] as usize } else { output };
        entries[slot] = if inward[input] { partner[input] } else { input as u32 };
        output += 1;
    }
    *table = rest;
    swaps
}

/// An exchange between two rows.
pub(super) struct Exchange {
    pub(super) low_row: usize,
    pub(super) swaps: Vec<bool>,
}

/// The exchanges, stage by stage, for a table that keeps each element in its column.
pub(super) fn columns(mut table: Vec<u32>, width: usize, base: usize) -> Vec<Exchange> {
    let rows = table.len() / width;
    let stage = |swaps: &[bool], half: usize| -> Vec<Exchange> {
        let lows = (0..rows).filter(|row| (row / half) % 2 == 0);
        lows.map(|low_row| Exchange { low_row, swaps: swaps[low_row * width..][..width].to_vec() })
            .collect()
    };
    let (mut exchanges, mut joins, mut half) = (Vec::new(), Vec::new(), rows);
    while half > base {
        half /= 2;
        let swaps = halve(&mut table, half * width, 0);
        exchanges.extend(stage(&swaps.inward, half));
        joins.push(stage(&swaps.outward, half));
    }
    let targets = &mut invert(&table)[..];
    for first in (0..rows).step_by(base) {
        for &(low, high) in shape::sorter(base) {
            let sort = |column: usize| {
                let (low, high) = ((first + low) * width + column, (first + high) * width + column);
                let swap = targets[low] > targets[high];
                if swap {
                    (targets[low], targets[high]) = (targets[high], targets[low]);
                }
                swap
            };
            exchanges
                .push(Exchange { low_row: first + low, swaps: (0..width).map(sort).collect() });
        }
    }
    exchanges.extend(joins.into_iter().rev().flatten());
    exchanges
}

/// Appends a mask that has the bit `place(i)` for each swap `i`.
pub(super) fn push_mask(data: &mut Vec<u8>, swaps: &[bool], place: impl Fn(usize) -> usize) {
    let start = data.len();
    data.resize(start + swaps.len() / 8, 0);
    let (mask, mut i) = (&mut data[start..], 0);
    while i < swaps.len() {
        if swaps[i] {
            let bit = place(i);
            mask[bit / 8] |= 1 << (bit % 8);
        }
        i += 1;
    }
}
