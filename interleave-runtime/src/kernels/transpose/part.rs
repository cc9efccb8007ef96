//! A frame that is no full matrix may still be a few of them.

use super::Shape;
use crate::kernels::Direction;
use crate::kernels::backend::Backend;
use crate::kernels::packed::Frames;

/// A block within a frame, whose first cell moves from position `from` to position `to`.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub(crate) shape: Shape,
    pub(crate) from: usize,
    pub(crate) to: usize,
}

/// How well the vector kernels take a frame of bytes, the worst first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Vectors {
    /// Most cells move one at a time, which is no faster than a gather.
    Unused,
    /// Most cells move in vectors, but many of those are half empty.
    Partial,
    /// Nearly all move in full vectors, which is as fast as frames that move together.
    Full,
    /// Nearly all are in a few long rows or columns, which is faster than any other kernel.
    Merged,
}

impl Vectors {
    #[inline(always)]
    pub(crate) fn of(parts: &[Part]) -> Self {
        let cells = |least: Self| {
            let shapes =
                parts.iter().map(|part| part.shape).filter(|&shape| Self::of_shape(shape) >= least);
            shapes.map(|shape| shape.rows * shape.cols).sum::<usize>()
        };
        match cells(Self::Unused) {
            all if cells(Self::Merged) >= all - all / 8 => Self::Merged,
            all if cells(Self::Full) >= all - all / 8 => Self::Full,
            all if cells(Self::Partial) >= all / 2 => Self::Partial,
            _ => Self::Unused,
        }
    }

    /// This follows the choice in `vector::run`, and decides only how fast a frame moves.
    #[inline(always)]
    fn of_shape(shape: Shape) -> Self {
        let merges = |Shape { rows, cols, output_stride, .. }| {
            matches!(rows, 2..=10 | 12) && output_stride.unsigned_abs() == rows && cols >= 32
        };
        match shape.rows.min(shape.cols) {
            _ if shape.is_small(1) => Self::Unused,
            _ if merges(shape) || merges(shape.inverted()) => Self::Merged,
            16.. => Self::Full,
            8.. => Self::Partial,
            _ => Self::Unused,
        }
    }
}

impl Part {
    /// This part, or the one that undoes it.
    #[inline(always)]
    pub(crate) const fn oriented(self, direction: Direction) -> Self {
        match direction {
            Direction::Forward => self,
            Direction::Inverse => {
                Self { shape: self.shape.inverted(), from: self.to, to: self.from }
            }
        }
    }

    /// # Safety
    ///
    /// The part's cells must be readable in the frame `input` and writable in `output`, and must not overlap.
    #[inline(always)]
    pub(crate) unsafe fn move_elements<T: Copy>(
        self,
        backend: impl Fn() -> Backend,
        input: *const T,
        output: *mut T,
    ) {
        // SAFETY: the first cell lies within both frames, and the contract is otherwise the same.
        unsafe { super::elements(backend, self.shape, input.add(self.from), output.add(self.to)) }
    }

    #[inline(always)]
    pub(crate) fn move_bits(self, frames: &mut Frames<'_>) {
        let (input_bit, output_bit) = (frames.input_bit + self.from, frames.output_bit + self.to);
        let part = Frames { input_bit, output: &mut *frames.output, output_bit, ..*frames };
        super::bits(Backend::narrow(), self.shape, part);
    }
}
