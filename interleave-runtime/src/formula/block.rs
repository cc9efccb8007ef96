use super::interface::formula;
use super::modular::Modulus;
use super::walk::{Walk, permute_each, permute_each_bit};
use super::{FormulaError, ensure};
use crate::kernels::backend::Backend;
use crate::kernels::packed::Frames;
use crate::kernels::transpose::{Part, Shape, Vectors};
use crate::kernels::{Direction, FAVOUR_SIZE, ROOMY_STACK};

/// A matrix written by rows and read by columns: the macro's `block`.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::formula::{Block, Formula};
///
/// assert!(Block::new(2, 3)?.iter().eq([0, 3, 1, 4, 2, 5]));
/// assert!(Block::ragged(5, 3)?.iter().eq([0, 3, 1, 4, 2]));
/// # Ok::<(), interleaver::formula::FormulaError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Block {
    /// The whole rows: at least one.
    rows: usize,
    cols: usize,
    /// The cells of the short last row, and so the number of longer columns.
    extra: usize,
    is_reversed: bool,
    is_inverted: bool,
}

formula!(Block, |self| self.rows * self.cols + self.extra);

impl Block {
    /// A full matrix. 5G's LDPC bit interleaver is `Block::new(qm, e / qm)`.
    ///
    /// # Errors
    ///
    /// If there are no cells, or more than a `usize` can count.
    #[inline]
    pub const fn new(rows: usize, cols: usize) -> Result<Self, FormulaError> {
        ensure!(
            rows > 0 && cols > 0,
            "a block needs at least 1 row and 1 column, but rows = {} and cols = {}",
            rows,
            cols
        );
        ensure!(
            rows.checked_mul(cols).is_some(),
            "rows * cols must fit in a usize, but rows = {} and cols = {}",
            rows,
            cols
        );
        Ok(Self { rows, cols, extra: 0, is_reversed: false, is_inverted: false })
    }

    /// A matrix of `len` cells whose last row may be short. Its empty cells are skipped.
    ///
    /// # Errors
    ///
    /// If `len` or `cols` is 0.
    #[inline]
    pub const fn ragged(len: usize, cols: usize) -> Result<Self, FormulaError> {
        ensure!(
            len > 0 && cols > 0,
            "a block needs at least 1 entry and 1 column, but len = {} and cols = {}",
            len,
            cols
        );
        let cols = if cols < len { cols } else { len };
        Ok(Self {
            rows: len / cols,
            cols,
            extra: len % cols,
            is_reversed: false,
            is_inverted: false,
        })
    }

    /// The block that best breaks up bursts of up to `longest` errors: the macro's `burst`.
    ///
    /// ```
    /// # use interleave_runtime::formula::Block;
    /// assert_eq!(Block::burst(7, 2), Block::ragged(7, 3).map(Block::reversed));
    /// ```
    ///
    /// # Errors
    ///
    /// Unless `longest` is from 1 to `len`.
    #[inline]
    pub const fn burst(len: usize, longest: usize) -> Result<Self, FormulaError> {
        ensure!(
            longest > 0 && longest <= len,
            "a burst is from 1 to len = {} long, but longest = {}",
            len,
            longest
        );
        match Self::ragged(len, len / longest) {
            Ok(block) => Ok(block.reversed()),
            error => error,
        }
    }

    /// The same matrix with its columns read from last to first, or the usual way again.
    ///
    /// ```
    /// # use interleave_runtime::formula::{Block, Formula};
    /// assert!(Block::ragged(5, 3)?.reversed().iter().eq([2, 1, 4, 0, 3]));
    /// # Ok::<(), interleave_runtime::formula::FormulaError>(())
    /// ```
    #[inline]
    #[must_use]
    pub const fn reversed(self) -> Self {
        Self { is_reversed: !self.is_reversed, ..self }.simplified()
    }

    /// The block that undoes this one. For a full matrix that is not reversed, that is the matrix with
    /// rows and columns exchanged. Call it after [`reversed`](Self::reversed), not before.
    ///
    /// ```
    /// # use interleave_runtime::formula::{Block, Formula};
    /// assert_eq!(Block::new(2, 3)?.inverted(), Block::new(3, 2)?);
    /// assert!(Block::ragged(5, 3)?.inverted().iter().eq([0, 2, 4, 1, 3]));
    /// # Ok::<(), interleave_runtime::formula::FormulaError>(())
    /// ```
    #[inline]
    #[must_use]
    pub const fn inverted(self) -> Self {
        Self { is_inverted: !self.is_inverted, ..self }.simplified()
    }

    #[inline]
    const fn simplified(self) -> Self {
        match self {
            Self { rows, cols, extra: 0, is_reversed: false, is_inverted: true } => {
                Self { rows: cols, cols: rows, is_inverted: false, ..self }
            }
            _ => self,
        }
    }

    /// Where a column starts in the output of the block that is not inverted.
    #[inline(always)]
    fn start_of(&self, column: usize) -> usize {
        let before = |column: usize| column * self.rows + column.min(self.extra);
        if self.is_reversed { self.len() - before(column + 1) } else { before(column) }
    }

    /// The longer columns, or the others.
    #[inline(always)]
    fn part(&self, direction: Direction, is_longer: bool) -> Part {
        let (rows, cols, first) = if is_longer {
            (self.rows + 1, self.extra, 0)
        } else {
            (self.rows, self.cols - self.extra, self.extra)
        };
        let output_stride =
            if self.is_reversed { (rows as isize).wrapping_neg() } else { rows as isize };
        let shape = Shape { rows, cols, input_stride: self.cols as isize, output_stride };
        let part = Part { shape, from: first, to: self.start_of(first) };
        if self.is_inverted { part.oriented(Direction::Inverse) } else { part }.oriented(direction)
    }

    /// For the macro, which gives a table this kernel only where it gains.
    #[doc(hidden)]
    #[inline(always)]
    pub fn __vectors(&self) -> Vectors {
        let part = |is_longer| self.part(Direction::Forward, is_longer);
        match self.extra {
            0 => Vectors::of(&[part(false)]),
            _ => Vectors::of(&[part(true), part(false)]),
        }
    }

    /// Writes every element of `output`.
    ///
    /// # Safety
    ///
    /// `input` must be readable and `output` writable for `len` elements, and they must not overlap.
    #[inline(always)]
    pub(crate) unsafe fn move_parts<T: Copy>(
        &self,
        backend: impl Fn() -> Backend,
        direction: Direction,
        input: *const T,
        output: *mut T,
    ) {
        // SAFETY: the parts cover the block's `len` cells, and no others.
        unsafe {
            if self.extra > 0 {
                self.part(direction, true).move_elements(&backend, input, output);
            }
            self.part(direction, false).move_elements(&backend, input, output);
        }
    }
}

// SAFETY: the default `each` passes over any source that is too large, and the parts cover only the block's cells.
unsafe impl Walk for Block {
    /// The source and its column; in an inverted block, the row and the column.
    type Cursor = (usize, usize);

    #[inline(always)]
    fn entries(this: &Self) -> usize {
        this.len()
    }

    #[inline]
    fn seek(this: &Self, cell: usize) -> Self::Cursor {
        if this.is_inverted {
            return (Modulus(this.cols).divide(cell), Modulus(this.cols).reduce(cell));
        }
        // Read backwards, a reversed block has its columns in order, each from the bottom up.
        let cell = if this.is_reversed { this.len() - 1 - cell } else { cell };
        let (skipped, cell, height) = match cell.checked_sub(this.extra * this.rows + this.extra) {
            Some(cell) => (this.extra, cell, Modulus(this.rows)),
            None => (0, cell, Modulus(this.rows + 1)),
        };
        let (row, column) = (height.reduce(cell), skipped + height.divide(cell));
        let row = if this.is_reversed { height.0 - 1 - row } else { row };
        (row * this.cols + column, column)
    }

    #[inline(always)]
    fn step(this: &Self, cursor: &mut Self::Cursor) -> usize {
        if this.is_inverted {
            let (row, column) = *cursor;
            *cursor = if column + 1 < this.cols { (row, column + 1) } else { (row + 1, 0) };
            return this.start_of(column) + row;
        }
        let (source, column) = *cursor;
        let next = if this.is_reversed { column.wrapping_sub(1) } else { column + 1 };
        let has_cell_below = source < this.len() - this.cols;
        *cursor = if has_cell_below { (source + this.cols, column) } else { (next, next) };
        source
    }

    #[inline(always)]
    unsafe fn move_elements<T: Copy>(
        this: &Self,
        direction: Direction,
        input: &[T],
        output: &mut [T],
    ) {
        // SAFETY: both buffers have the block's `len` cells.
        unsafe {
            if FAVOUR_SIZE {
                return permute_each(this, direction, input, output);
            }
            this.move_parts(Backend::narrow, direction, input.as_ptr(), output.as_mut_ptr());
        }
    }

    #[cfg(hosted_simd)]
    #[inline(always)]
    fn gains_from_table(this: &Self, bytes_in_lanes: bool) -> bool {
        bytes_in_lanes && this.__vectors() == Vectors::Unused
    }

    #[inline(always)]
    fn move_bits(this: &Self, direction: Direction, mut frames: Frames<'_>) {
        if !ROOMY_STACK {
            return permute_each_bit(this, direction, frames);
        }
        for is_longer in [true, false].into_iter().skip(usize::from(this.extra == 0)) {
            this.part(direction, is_longer).move_bits(&mut frames);
        }
    }
}
