//! Transposition of packed bits.

use core::mem::MaybeUninit;
use core::slice;

use super::{Shape, TINY};
use crate::kernels::Aligned;
use crate::kernels::backend::Backend;
use crate::kernels::packed::Frames;
use crate::kernels::{ROOMY_STACK, keep_rolled, unpacked};

/// Moves every cell of the block, whose strides count bits. Cells outside a buffer are left out.
#[inline(always)]
pub(crate) fn bits(backend: Backend, shape: Shape, mut frames: Frames<'_>) {
    if ROOMY_STACK && shape.rows * shape.cols >= TINY {
        return in_pieces(backend, shape, frames);
    }
    for c in 0..shape.cols {
        keep_rolled();
        for r in 0..shape.rows {
            keep_rolled();
            frames.move_bit(shape.source(r, c) as usize, shape.target(r, c) as usize);
        }
    }
}

/// The most cells in a piece, and the most rows where they are unpacked one by one.
const CELLS: usize = 8192;
const ROWS: usize = 128;
/// Whole bytes are unpacked, so a run of bits spills up to seven on each side.
const MARGIN: usize = 8;

/// Unpacks a piece of the block to bytes, transposes those, and packs them.
#[inline(never)]
fn in_pieces(backend: Backend, shape: Shape, frames: Frames<'_>) {
    let Shape { rows, cols, input_stride, output_stride } = shape;
    let Frames { input, input_bit, output, output_bit, order, .. } = frames;
    let is_dense = cols == input_stride.unsigned_abs();
    let height = if is_dense && cols <= ROWS { rows.min(CELLS / cols) } else { rows.min(ROWS) };
    let whole_rows = is_dense && height * cols <= CELLS;
    let whole_columns = height == output_stride.unsigned_abs() && height == rows;
    let width = cols.min(CELLS / height);
    let mut before =
        const { Aligned([MaybeUninit::<u8>::uninit(); CELLS + 2 * MARGIN * ROWS + 64]) };
    let mut after = const { Aligned([MaybeUninit::<u8>::uninit(); CELLS]) };

    for left in (0..cols).step_by(width) {
        for top in (0..rows).step_by(height) {
            // Whole rows or columns are one run of bits, which starts with the last if they go backwards.
            let mut piece = Shape::dense(height.min(rows - top), width.min(cols - left));
            piece.input_stride =
                if whole_rows { input_stride } else { (piece.cols + 2 * MARGIN) as isize };
            piece.output_stride = if whole_columns { output_stride } else { piece.output_stride };
            let lowest =
                [piece.source(piece.rows - 1, 0).min(0), piece.target(0, piece.cols - 1).min(0)];

            let (runs, run) =
                if whole_rows { (1, piece.rows * cols) } else { (piece.rows, piece.cols) };
            for r in 0..runs {
                let first = input_bit.wrapping_add_signed(shape.source(top + r, left) + lowest[0]);
                let Some(packed) = input.get(first / 8..(first + run).div_ceil(8)) else { return };
                let start = 64 + piece.source(r, 0) as usize - first % 8;
                unpacked::unpack(
                    backend,
                    packed,
                    order,
                    &mut before.0[start..start + 8 * packed.len()],
                );
            }
            // SAFETY: every cell of the piece was just unpacked, from byte 64 on. It has at most
            // `CELLS`, and transposing it writes that many bytes at the start of `after`.
            let columns = unsafe {
                let (from, to) =
                    (before.0.as_ptr().cast::<u8>().add(64), after.0.as_mut_ptr().cast::<u8>());
                super::elements(|| backend, piece, from.offset(-lowest[0]), to.offset(-lowest[1]));
                slice::from_raw_parts(to, piece.rows * piece.cols)
            };
            let run = if whole_columns { columns.len() } else { piece.rows };
            for (c, column) in columns.chunks(run).enumerate() {
                let first = output_bit.wrapping_add_signed(shape.target(top, left + c) + lowest[1]);
                unpacked::pack(backend, column, order, output, first);
            }
        }
    }
}
