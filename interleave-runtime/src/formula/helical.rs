use super::interface::formula;
use super::modular::Modulus;
use super::walk::{Walk, each_in_turn};
use super::{Block, FormulaError};
use crate::kernels::FAVOUR_SIZE;

/// A matrix read along diagonals: output `r·cols + c` is input `((r + c·step) mod rows)·cols + c`.
/// It is the macro's `helical`.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::formula::{Formula, Helical};
///
/// assert!(Helical::new(3, 2, 1)?.iter().eq([0, 3, 2, 5, 4, 1]));
/// # Ok::<(), interleaver::formula::FormulaError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Helical {
    len: Modulus,
    cols: Modulus,
    /// The cells in `step` rows.
    drop: usize,
}

formula!(Helical, |self| self.len.0);

impl Helical {
    /// Every step gives a permutation.
    ///
    /// # Errors
    ///
    /// As [`Block::new`].
    pub const fn new(rows: usize, cols: usize, step: usize) -> Result<Self, FormulaError> {
        match Block::new(rows, cols) {
            Ok(block) => Ok(Self {
                len: Modulus(block.len()),
                cols: Modulus(cols),
                drop: Modulus(rows).reduce(step) * cols,
            }),
            Err(error) => Err(error),
        }
    }
}

// SAFETY: `each` visits only cells of the matrix: a row below `rows`, and a column below `cols`.
unsafe impl Walk for Helical {
    /// The cell, its column, and how far on its source lies.
    type Cursor = (usize, usize, usize);

    #[inline(always)]
    fn entries(this: &Self) -> usize {
        this.len()
    }

    #[inline]
    fn seek(this: &Self, cell: usize) -> Self::Cursor {
        let column = this.cols.reduce(cell);
        (cell, column, this.len.mul(this.drop, column))
    }

    #[inline(always)]
    fn step(this: &Self, cursor: &mut Self::Cursor) -> usize {
        let (cell, column, lead) = *cursor;
        *cursor = match column + 1 {
            next if next < this.cols.0 => (cell + 1, next, this.len.add(lead, this.drop)),
            _ => (cell + 1, 0, 0),
        };
        this.len.add(cell, lead)
    }

    /// As nested loops, which the compiler can unroll for constant numbers.
    #[inline(always)]
    fn each(this: &Self, mut visit: impl FnMut(usize, usize)) {
        if FAVOUR_SIZE {
            return each_in_turn(this, visit);
        }
        let (cols, rows) = (this.cols.0, this.cols.divide(this.len()));
        let (step, wrap) = (this.cols.divide(this.drop), Modulus(rows));
        for r in 0..rows {
            let mut lead = 0;
            for c in 0..cols {
                let source = if rows.is_power_of_two() {
                    (r + lead) & (rows - 1)
                } else {
                    wrap.add(r, lead)
                };
                visit(r * cols + c, source * cols + c);
                lead = wrap.add(lead, step);
            }
        }
    }
}
