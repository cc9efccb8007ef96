//! The three steps, for elements of `SIZE` bytes.
//!
//! Every `unsafe fn` here needs the CPU features of its vector types, and the contract of [`super::run`].

use super::{Plan, place};
use crate::kernels::Aligned;
use crate::kernels::vector::{Vector, transposed};

/// `Wide` takes as many tiles at once as it has groups, and `One` takes one.
#[cfg_attr(not(unoptimised), inline(always))]
pub(in crate::kernels) unsafe fn run<Wide: Vector, One: Vector, const SIZE: usize>(
    plan: &Plan<'_>,
    input: *const u8,
    output: *mut u8,
) {
    let (side, width) = (One::WIDTH / SIZE, plan.steps.len() / 2);
    let (len, whole, stride) = (side * width, width - width % side, width * SIZE);
    // SAFETY: every place is that of a vector in the output or in the spare tile. Each tile lies within
    // the windows, which are at least one tile wide.
    unsafe {
        if whole == width {
            scatter::<Wide, One, SIZE>(plan, input, |place| output.add(place * SIZE));
            return transpose_all::<Wide, One>(SIZE, output, whole * SIZE, stride);
        }
        let mut spare = Aligned([0; 16 * 16]);
        let past_frame = spare.0.as_mut_ptr().wrapping_sub(len * SIZE);
        let address =
            |place: usize| if place < len { output } else { past_frame }.wrapping_add(place * SIZE);
        scatter::<Wide, One, SIZE>(plan, input, address);
        // The last tile overlaps the one before it, so it is read first and written last.
        let last = transposed(SIZE, |r| One::load(address(place(width - side + r, width, side))));
        transpose_all::<Wide, One>(SIZE, output, whole * SIZE, stride);
        for (r, row) in last.iter().enumerate().take(side) {
            row.store(output.add((r + 1) * stride - One::WIDTH));
        }
    }
}

/// Steps 1 and 2.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn scatter<Wide: Vector, One: Vector, const SIZE: usize>(
    plan: &Plan<'_>,
    input: *const u8,
    address: impl Fn(usize) -> *mut u8 + Copy,
) {
    let (side, width) = (One::WIDTH / SIZE, plan.steps.len() / 2);
    let (wide, mut left) = (side * Wide::GROUPS, 0);
    // SAFETY: each tile ends within the windows.
    unsafe {
        // One narrow tile is cheaper than a wide one that mostly overlaps.
        while width >= wide && left + side < width {
            scatter_tile::<Wide, SIZE>(plan, left.min(width - wide), input, address);
            left += wide;
        }
        while left < width {
            scatter_tile::<One, SIZE>(plan, left.min(width - side), input, address);
            left += side;
        }
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn scatter_tile<V: Vector, const SIZE: usize>(
    plan: &Plan<'_>,
    left: usize,
    input: *const u8,
    address: impl Fn(usize) -> *mut u8,
) {
    let (side, width) = (V::WIDTH / SIZE, plan.steps.len() / 2);
    // SAFETY: the tile's offsets are below the width, so each has a step, whose shuffle is in the plan.
    unsafe {
        let (steps, shuffles) = (plan.steps.as_ptr().add(2 * left), plan.shuffles.as_ptr());
        let tile = transposed(SIZE, |r| V::load(input.add((r * width + left) * SIZE)));
        for (c, column) in tile.iter().enumerate().take(side) {
            let (first, second) = (steps.add(2 * c), steps.add(2 * (c + side * (V::GROUPS - 1))));
            let shuffle = |step: *const u16| shuffles.add(8 * usize::from(*step.add(1)));
            let shuffled = column.shuffle(V::load_groups([shuffle(first), shuffle(second)]));
            shuffled.store_groups([address((*first).into()), address((*second).into())]);
        }
    }
}

/// Step 3, on the first `bytes` of each window.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn transpose_all<Wide: Vector, One: Vector>(
    size: usize,
    output: *mut u8,
    bytes: usize,
    stride: usize,
) {
    let wide = Wide::WIDTH * Wide::GROUPS;
    // SAFETY: `bytes` is a whole number of tiles.
    unsafe {
        for tile in 0..bytes / wide {
            transpose_in_place::<Wide>(size, output.add(tile * wide), stride);
        }
        if bytes % wide != 0 {
            transpose_in_place::<One>(size, output.add(bytes - One::WIDTH), stride);
        }
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn transpose_in_place<V: Vector>(size: usize, corner: *mut u8, stride: usize) {
    // SAFETY: the caller names a tile, whose rows are read before any is written.
    unsafe {
        let tile = transposed(size, |r| V::load(corner.add(r * stride)));
        for (r, row) in tile.iter().enumerate().take(V::WIDTH / size) {
            row.store(corner.add(r * stride));
        }
    }
}
