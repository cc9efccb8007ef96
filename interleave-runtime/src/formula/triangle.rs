use super::interface::formula;
use super::walk::Walk;
use super::{FormulaError, ensure};
use crate::kernels::keep_rolled;

/// The coded-bit interleaver of the 5G NR polar code (3GPP TS 38.212): a triangle written by rows and
/// read by columns. It is the macro's `nr_polar_channel`.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::formula::{Formula, Triangle};
///
/// assert!(Triangle::new(8)?.iter().eq([0, 4, 7, 1, 5, 2, 6, 3]));
/// # Ok::<(), interleaver::formula::FormulaError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Triangle {
    len: usize,
    side: usize,
}

formula!(Triangle, |self| self.len);

impl Triangle {
    /// The interleaver for `e` bits.
    ///
    /// # Errors
    ///
    /// Unless `e` is from 1 to 8192, the standard's limit.
    pub const fn new(e: usize) -> Result<Self, FormulaError> {
        ensure!(e >= 1 && e <= 8192, "NR's triangle takes e from 1 to 8192, but e = {}", e);
        let side = (2 * e).isqrt();
        Ok(Self { len: e, side: if cells(side) < e { side + 1 } else { side } })
    }
}

const fn cells(side: usize) -> usize {
    side * (side + 1) / 2
}

// SAFETY: `each` checks each source, and the triangle holds each of them once.
unsafe impl Walk for Triangle {
    /// The source, the length of its row, and its column.
    type Cursor = (usize, usize, usize);

    const SKIPS: bool = true;

    #[inline(always)]
    fn entries(this: &Self) -> usize {
        this.len
    }

    #[inline]
    fn last_cell(this: &Self) -> usize {
        cells(this.side) - 1
    }

    #[inline]
    fn seek(this: &Self, cell: usize) -> Self::Cursor {
        let (mut row, mut column) = (cell, 0);
        while row >= this.side - column {
            (row, column) = (row - (this.side - column), column + 1);
        }
        let width = this.side - row;
        (cells(this.side) - cells(width) + column, width, column)
    }

    #[inline(always)]
    fn step(this: &Self, cursor: &mut Self::Cursor) -> usize {
        let (source, width, column) = *cursor;
        let has_cell_below = width > column + 1;
        *cursor = if has_cell_below {
            (source + width, width - 1, column)
        } else {
            (column + 1, this.side, column + 1)
        };
        source
    }

    #[inline(always)]
    fn each(this: &Self, mut visit: impl FnMut(usize, usize)) {
        let mut i = 0;
        for column in 0..this.side {
            let (mut source, mut width) = (column, this.side);
            while width > column && source < this.len {
                keep_rolled();
                visit(i, source);
                (i, source, width) = (i + 1, source + width, width - 1);
            }
        }
    }
}
