//! Many frames through one formula. Its indices are computed once, on the stack, and serve every frame.

use core::mem::MaybeUninit;

use super::walk::Walk;
use crate::kernels::chunks::filled;
use crate::kernels::windows::frames;
use crate::kernels::{Direction, gather};

/// 16 KiB of indices, which is enough for every size of LTE, UMTS and NR's triangle.
const MAX_LEN: usize = 8192;
/// For fewer frames, storing the indices costs more than it saves.
const MIN_FRAMES: usize = 8;

/// Moves as many of the first frames as it can do faster than single calls, and says how many elements that is.
///
/// # Safety
///
/// Both buffers must have the same whole number of frames.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) unsafe fn leading<W: Walk, T: Copy>(
    walk: &W,
    direction: Direction,
    input: &[T],
    output: &mut [T],
) -> usize {
    let (len, total) = (W::entries(walk), input.len());
    // SAFETY: the contract is the same.
    if total > len && unsafe { W::try_windows(walk, direction, input, output) } {
        return total;
    }
    if !(1..=MAX_LEN).contains(&len) || total / MIN_FRAMES < len {
        return 0;
    }
    let in_lanes = frames::pays::<T>(len, total);
    if !W::gains_from_table(walk, in_lanes && size_of::<T>() == 1) {
        return 0;
    }
    let work = &mut |table: &mut [u16]| {
        // Frames in lanes are scattered, and so need the opposite table to that of a gather.
        match in_lanes == (direction == Direction::Forward) {
            true => tabulate::<W, true>(walk, table),
            false => tabulate::<W, false>(walk, table),
        }
        if in_lanes {
            return frames::leading(table, input, output);
        }
        for start in (0..total).step_by(len) {
            // SAFETY: a walk gives only numbers below its length, and each frame has that many elements.
            unsafe {
                gather::unchecked(table, input.as_ptr().add(start), output.as_mut_ptr().add(start))
            };
        }
        total
    };
    match len {
        ..=512 => with_table::<512>(len, work),
        513..=2048 => with_table::<2048>(len, work),
        _ => with_table::<MAX_LEN>(len, work),
    }
}

/// It is not inlined, so that a call takes only the stack that its length needs.
#[inline(never)]
fn with_table<const ROOM: usize>(len: usize, work: &mut dyn FnMut(&mut [u16]) -> usize) -> usize {
    let mut room = const { [MaybeUninit::uninit(); ROOM] };
    work(filled(&mut room, len, 0))
}

#[inline(never)]
fn tabulate<W: Walk, const INVERSE: bool>(walk: &W, table: &mut [u16]) {
    assert!(table.len() == W::entries(walk));
    W::each(walk, |i, source| {
        let (position, entry) = if INVERSE { (source, i) } else { (i, source) };
        // SAFETY: a walk gives only numbers below its length, which is the table's.
        unsafe { *table.get_unchecked_mut(position) = entry as u16 };
    });
}
