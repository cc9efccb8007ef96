use super::interface::formula;
use super::modular::Modulus;
use super::walk::Walk;
use super::{Block, FormulaError};

/// A matrix read along diagonals: output `r·cols + c` is input `((r + c·step) mod rows)·cols + c`.
/// It is the macro's `helical`.
///
/// ```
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

impl Walk for Helical {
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
}
