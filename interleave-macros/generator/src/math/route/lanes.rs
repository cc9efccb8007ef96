//! The network for 1- and 2-byte integers.

use alloc::collections::VecDeque;

use interleave_runtime::__private::shape::{
    self, INNER_RADIX, JOIN, LANES, Lanes, OUTER_RADIX, SPLIT, WHOLE,
};

use super::benes::{columns, halve, push_mask};
use super::relabelled;
use crate::math::tables::{invert, tabulate};
use crate::prelude::*;

/// Empty for a frame shorter than a row, which has no network.
pub(super) fn route(table: &[u32]) -> Vec<u8> {
    if table.len() < LANES {
        return Vec::new();
    }
    let (len, lanes) = (table.len() as u32, LANES as u32);
    let shape = Lanes::new(table.len());
    let size = shape.rows * LANES;
    // A last row that is not full is loaded so that it ends with the frame.
    let (whole, overlap) = (len / lanes * lanes, lanes - len % lanes);
    let mut table = relabelled(table, size, |i| if i < whole { i } else { i + overlap });

    // The stages inside a row merge into one shuffle at each end.
    let mut origins = [(); 2].map(|()| tabulate(size as u32, |position| position));
    for distance in (0..LANES.ilog2()).map(|level| 1 << level) {
        let swaps = halve(&mut table, distance, 0);
        for (origins, swaps) in origins.iter_mut().zip([&swaps.inward[..], &swaps.outward[..]]) {
            let before = &origins[..];
            *origins = tabulate(size as u32, |p| {
                before[p as usize ^ (distance * swaps[p as usize] as usize)]
            });
        }
    }
    let shuffles = origins[0].iter().copied().chain(invert(&origins[1]));
    let mut data: Vec<u8> = shuffles.map(|position| (position % lanes) as u8).collect();

    // The first pass deals neighbouring rows out to the blocks of the scratch.
    let (radix, block) = (OUTER_RADIX as u32, (shape.rows / OUTER_RADIX) as u32);
    let dealt = relabelled(&table, size, |p| {
        (p / lanes % radix * block + p / lanes / radix) * lanes + p % lanes
    });
    // The kernel takes the exchanges in another order, but those of any one row in the same.
    let mut by_row = vec![VecDeque::new(); shape.rows];
    for exchange in columns(dealt, LANES, shape::base(shape.core)) {
        by_row[exchange.low_row].push_back(exchange.swaps);
    }
    let masks: Vec<_> =
        low_rows(shape).into_iter().filter_map(|row| by_row[row].pop_front()).collect();
    masks.iter().for_each(|swaps| push_mask(&mut data, swaps, |lane| lane));
    masks.iter().for_each(|swaps| push_mask(&mut data, swaps, shape::transposed_bit));
    data
}

/// The lower row of each exchange, in the kernel's order.
fn low_rows(Lanes { rows, core }: Lanes) -> Vec<usize> {
    let block = rows / OUTER_RADIX;
    let mut lows = Vec::new();
    let mut hold = |pass: u8, count: usize, first: usize, stride: usize| {
        let exchanges = (0..).map_while(|step| shape::exchange(pass, count, step));
        lows.extend(exchanges.map(|(low, _)| first + low * stride));
    };
    let strides = core::iter::successors(Some(core), |stride| Some(stride * INNER_RADIX));
    let strides: Vec<usize> = strides.take_while(|&stride| stride < block).collect();
    let splits = strides.iter().rev().map(|&stride| (SPLIT, INNER_RADIX, stride));
    let joins = strides.iter().map(|&stride| (JOIN, INNER_RADIX, stride));
    let passes: Vec<_> = splits.chain([(WHOLE, core, 1)]).chain(joins).collect();

    (0..block).for_each(|group| hold(SPLIT, OUTER_RADIX, group, block));
    for part in 0..OUTER_RADIX {
        for &(pass, count, stride) in &passes {
            let firsts = (0..block).filter(|row| row % (count * stride) < stride);
            firsts.for_each(|row| hold(pass, count, part * block + row, stride));
        }
    }
    (0..block).rev().for_each(|group| hold(JOIN, OUTER_RADIX, group, block));
    lows
}
