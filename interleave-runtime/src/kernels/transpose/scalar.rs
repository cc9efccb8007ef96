//! Transposition of any element type. The functions have the contract of [`super::elements`].

use super::Shape;
use crate::kernels::chunks::starts;
use crate::kernels::{FAVOUR_SIZE, keep_rolled};

/// The plain nested loop.
#[inline(always)]
pub(super) unsafe fn small<T: Copy>(shape: Shape, input: *const T, output: *mut T) {
    // A short loop whose count is known would be unrolled all the same.
    let hidden = |count: usize| if FAVOUR_SIZE { core::hint::black_box(count) } else { count };
    let (rows, cols) = (hidden(shape.rows), hidden(shape.cols));
    for c in 0..cols {
        keep_rolled();
        for r in 0..rows {
            keep_rolled();
            // SAFETY: this is a cell of the block.
            unsafe { move_cell(shape, r, c, input, output) };
        }
    }
}

const STRIP: usize = 8;

/// Strips of eight rows or columns, which keep few cache lines in use. The last strip overlaps the
/// one before it.
#[inline]
pub(super) unsafe fn strips<T: Copy>(shape: Shape, input: *const T, output: *mut T) {
    let Shape { rows, cols, .. } = shape;
    // SAFETY: a strip starts at least `STRIP` before the edge, so its cells are in the block.
    unsafe {
        if rows >= STRIP {
            for top in starts(rows, STRIP) {
                for c in 0..cols {
                    (0..STRIP).for_each(|k| move_cell(shape, top + k, c, input, output));
                }
            }
        } else if cols >= STRIP {
            for left in starts(cols, STRIP) {
                for r in 0..rows {
                    (0..STRIP).for_each(|k| move_cell(shape, r, left + k, input, output));
                }
            }
        } else {
            small(shape, input, output);
        }
    }
}

/// The cells outside the first `rows` by `cols`.
#[cfg(simd)]
#[inline(never)]
pub(super) unsafe fn edges<T: Copy>(
    shape: &Shape,
    rows: usize,
    cols: usize,
    input: *const T,
    output: *mut T,
) {
    // SAFETY: these are cells of the block.
    unsafe {
        for r in rows..shape.rows {
            (0..cols).for_each(|c| move_cell(*shape, r, c, input, output));
        }
        for c in cols..shape.cols {
            (0..shape.rows).for_each(|r| move_cell(*shape, r, c, input, output));
        }
    }
}

#[inline(always)]
unsafe fn move_cell<T: Copy>(shape: Shape, r: usize, c: usize, input: *const T, output: *mut T) {
    debug_assert!(r < shape.rows && c < shape.cols);
    // SAFETY: the caller names a cell of the block.
    unsafe { output.offset(shape.target(r, c)).write(*input.offset(shape.source(r, c))) }
}
