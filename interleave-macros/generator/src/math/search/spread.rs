//! The local search that moves a table's points apart.
//!
//! It takes a point that is too close to another and pushes it away, or now and then sends it
//! anywhere. A move is kept if the summed shortfall does not grow, and rarely if it grows a little.

use super::Layout;
use super::grid::Grid;
use crate::math::measures::spread::{Metric, least_distance};
use crate::math::tables::count_fixed_points;
use crate::prelude::*;

/// The spread that is sought unless more is required: ⌈0.8·√(2·len)⌉.
pub(crate) fn usual(len: u32) -> u32 {
    (32 * len - 1).isqrt() / 5 + 1
}

/// The same for cycles longer than 2, where a move shifts twice as many unrelated points.
pub(crate) fn usual_with_long_cycles(len: u32) -> u32 {
    usual(len) * 3 / 4
}

/// The same for aligned tables, whose points move less freely: ⌈0.6·√(2·len)⌉.
pub(crate) fn usual_if_aligned(len: u32) -> u32 {
    (18 * len - 1).isqrt() / 5 + 1
}

/// The steps, all told, spent on distances above the usual one.
const EXTRA_STEPS: u64 = 1 << 22;

/// Raises the least distance between points to `usual`, or as near as it can, and from there one
/// at a time towards `required`.
pub(crate) fn widen(layout: &mut Layout, metric: Metric, usual: u32, required: u32) {
    let len = layout.forward.len() as u64;
    if len < 2 {
        return;
    }
    let mut reached = least_distance(&layout.forward, metric, 0);
    // Fixed points share the diagonal, which bounds their distance.
    let gap = ((len - 1) / count_fixed_points(&layout.forward).saturating_sub(1).max(1)) as u32;
    let [usual, required] =
        [usual, required].map(|goal| goal.min(metric.distance([0, 0], [gap, gap])));
    // A goal is missed only by tiny tables and by those with many fixed points. It is then bisected.
    let (mut goal, mut ceiling, mut steps) = (usual, usual, 256 * len + (1 << 17));
    while reached < ceiling {
        if reach(layout, metric, goal, 8 * len + (1 << 14), &mut steps) {
            reached = least_distance(&layout.forward, metric, 0);
        } else {
            ceiling = goal - 1;
        }
        goal = (reached + ceiling).div_ceil(2);
    }
    let mut steps = EXTRA_STEPS;
    while reached < required && reach(layout, metric, reached + 1, EXTRA_STEPS / 4, &mut steps) {
        reached = least_distance(&layout.forward, metric, 0);
    }
}

/// Searches until no two points are closer than `wanted`. It gives up, and leaves the table as it
/// was, when the steps run out or `patience` of them bring no new low.
pub(crate) fn reach(
    layout: &mut Layout,
    metric: Metric,
    wanted: u32,
    patience: u64,
    steps: &mut u64,
) -> bool {
    let (before, len) = (layout.forward.clone(), layout.forward.len() as u32);
    let mut grid = Grid::new(len, metric, wanted);
    // Of any two points that are too close, at least one is among the first `count` suspects.
    let (suspects, listed) = (&mut vec![0; len as usize][..], &mut vec![false; len as usize][..]);
    let (mut count, mut x) = (0, 0);
    while x < len {
        let point = [x, before[x as usize]];
        if grid.shortfall(point) > 0 {
            (suspects[count], listed[x as usize]) = (x, true);
            count += 1;
        }
        grid.insert(point);
        x += 1;
    }

    let unit = layout.unit_of_rise(wanted);
    let (mut level, mut lowest, mut waited) = (0, 0, 0);
    while count > 0 && *steps > 0 && waited < patience {
        let slot = layout.random.below(count as u32) as usize;
        let x = suspects[slot];
        let mut pair = [[x, layout.forward[x as usize]]; 2];
        if grid.shortfall(pair[0]) == 0 {
            count -= 1;
            (suspects[slot], listed[x as usize]) = (suspects[count], false);
            continue;
        }
        (pair[1], *steps, waited) = (grid.rival, *steps - 1, waited + 1);

        let choice = layout.random.below(4) as usize;
        let (axis, moved) = (choice & 1, choice >> 1);
        let (from, rival) = (pair[moved][axis], pair[1 - moved][axis]);
        let missing = wanted - metric.distance(pair[0], pair[1]);
        let to = if layout.random.below(4) == 0 {
            layout.random.below(len)
        } else {
            let push = 1 + layout.random.below(missing + 2);
            if from > rival { from + push } else { from.wrapping_sub(push) }
        };
        let to = layout.destination(from, to);
        // A rise of k units is kept with probability 2^−k.
        let allowed = layout.random.bits().trailing_zeros() as i64 * unit;
        let Some(change) = layout.try_exchange(&mut grid, axis, [from, to], allowed) else {
            continue;
        };
        level += change;
        if level < lowest {
            (lowest, waited) = (level, 0);
        }
        for shift in &layout.moved {
            for &[x, _] in shift.points() {
                if !listed[x as usize] {
                    (suspects[count], listed[x as usize]) = (x, true);
                    count += 1;
                }
            }
        }
    }
    if count > 0 {
        layout.restore(before);
    }
    count == 0
}
