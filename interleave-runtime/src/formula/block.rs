use super::interface::formula;
use super::modular::Modulus;
use super::walk::{Walk, each_in_turn};
use super::{FormulaError, ensure};
use crate::backend::Backend;
use crate::kernels::packed::Frames;
use crate::kernels::{FAVOUR_SIZE, ROOMY_STACK};
use crate::transpose::{self, Shape};

/// A matrix written by rows and read by columns: the macro's `block`.
///
/// ```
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
        Ok(Self { rows, cols, extra: 0 })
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
        Ok(Self { rows: len / cols, cols, extra: len % cols })
    }

    /// The longer columns and then the others, each as a block with its first cell in both buffers.
    #[inline(always)]
    fn each_part(&self, undo: bool, mut transpose: impl FnMut(Shape, usize, usize)) {
        let Self { rows, cols: input_stride, extra } = *self;
        let mut part = |rows, cols, from, to| {
            let shape = Shape { rows, cols, input_stride, output_stride: rows };
            if undo { transpose(shape.inverted(), to, from) } else { transpose(shape, from, to) }
        };
        if extra > 0 {
            part(rows + 1, extra, 0, 0);
        }
        part(rows, input_stride - extra, extra, extra * rows + extra);
    }
}

impl Walk for Block {
    /// The source, and its column.
    type Cursor = (usize, usize);

    #[inline(always)]
    fn entries(this: &Self) -> usize {
        this.len()
    }

    #[inline]
    fn seek(this: &Self, cell: usize) -> Self::Cursor {
        let in_longer = this.extra * this.rows + this.extra;
        let (skipped, cell, height) = match cell.checked_sub(in_longer) {
            Some(cell) => (this.extra, cell, Modulus(this.rows)),
            None => (0, cell, Modulus(this.rows + 1)),
        };
        let column = skipped + height.divide(cell);
        (height.reduce(cell) * this.cols + column, column)
    }

    #[inline(always)]
    fn step(this: &Self, cursor: &mut Self::Cursor) -> usize {
        let (source, column) = *cursor;
        let has_cell_below = source < this.len() - this.cols;
        *cursor =
            if has_cell_below { (source + this.cols, column) } else { (column + 1, column + 1) };
        source
    }

    #[inline(always)]
    unsafe fn permute<T: Copy>(this: &Self, undo: bool, input: &[T], output: &mut [T]) {
        let (input, output) = (input.as_ptr(), output.as_mut_ptr());
        // SAFETY: the walk and the parts stay within the block's `len` cells, which both buffers have.
        unsafe {
            match (FAVOUR_SIZE, undo) {
                (true, false) => {
                    each_in_turn(this, |i, source| *output.add(i) = *input.add(source))
                }
                (true, true) => each_in_turn(this, |i, source| *output.add(source) = *input.add(i)),
                (false, _) => this.each_part(undo, |shape, from, to| {
                    transpose::elements(Backend::narrow(), shape, input.add(from), output.add(to));
                }),
            }
        }
    }

    #[inline(always)]
    #[allow(private_interfaces, reason = "the trait cannot be named outside this crate")]
    fn permute_bits(this: &Self, undo: bool, mut frames: Frames<'_>) {
        match (ROOMY_STACK, undo) {
            (false, false) => each_in_turn(this, |i, source| frames.move_bit(source, i)),
            (false, true) => each_in_turn(this, |i, source| frames.move_bit(i, source)),
            (true, _) => this.each_part(undo, |shape, input_bit, output_bit| {
                let part = Frames { input_bit, output: &mut *frames.output, output_bit, ..frames };
                transpose::bits(Backend::narrow(), shape, part);
            }),
        }
    }
}
