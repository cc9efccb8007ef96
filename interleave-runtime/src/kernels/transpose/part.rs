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
