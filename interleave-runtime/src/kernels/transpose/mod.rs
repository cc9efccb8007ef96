//! Transposition: what a block interleaver does, with no table.
//!
//! Two rows `abc` and `def` leave as the columns `ad`, `be` and `cf`. `vector` moves numbers, `scalar` every
//! other element type on every CPU, and `bits` packed bits.

mod bits;
mod part;
mod scalar;
#[cfg(simd)]
pub(super) mod vector;

pub(crate) use bits::bits;
pub(crate) use part::Part;
pub use part::Vectors;

#[cfg(simd)]
use crate::kernels::arch::narrow::vector as arch;
use crate::kernels::backend::Backend;
use crate::kernels::{FAVOUR_SIZE, is_plain};

/// A block within two buffers: cell `(r, c)` moves from `input[r * input_stride + c]` to
/// `output[c * output_stride + r]`. A negative stride puts the rows or columns last to first.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) rows: usize,
    pub(crate) cols: usize,
    pub(crate) input_stride: isize,
    pub(crate) output_stride: isize,
}

impl Shape {
    /// A block that fills both buffers.
    #[inline(always)]
    pub(crate) const fn dense(rows: usize, cols: usize) -> Self {
        Self { rows, cols, input_stride: cols as isize, output_stride: rows as isize }
    }

    #[inline(always)]
    const fn source(self, r: usize, c: usize) -> isize {
        (r as isize).wrapping_mul(self.input_stride).wrapping_add(c as isize)
    }

    #[inline(always)]
    const fn target(self, r: usize, c: usize) -> isize {
        self.inverted().source(c, r)
    }

    /// The transposition that undoes this one.
    #[inline(always)]
    pub(crate) const fn inverted(self) -> Self {
        let Self { rows, cols, input_stride, output_stride } = self;
        Self { rows: cols, cols: rows, input_stride: output_stride, output_stride: input_stride }
    }
}

/// Below this many cells, choosing a kernel takes longer than the plain loop.
const TINY: usize = 64;

impl Shape {
    /// Whether the plain loop is fastest. With constant numbers the compiler unrolls it, and then a vector
    /// kernel makes up for its call only on a hundred cells or more.
    #[inline(always)]
    const fn is_small(self, size: usize) -> bool {
        let (short, long) =
            if self.rows < self.cols { (self.rows, self.cols) } else { (self.cols, self.rows) };
        let cells = short * long;
        cells < TINY || (size < 4 && (cells < 144 || (short < 8 && long * size < 32)))
    }
}

/// Moves every cell of the block.
///
/// # Safety
///
/// The block's cells must be readable in `input` and writable in `output`, and must not overlap.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) unsafe fn elements<T: Copy>(
    backend: impl Fn() -> Backend,
    shape: Shape,
    input: *const T,
    output: *mut T,
) {
    // SAFETY: each kernel has this function's contract. A back end with vectors has those of `arch`,
    // and every byte of a plain type is initialised and is no part of a pointer.
    unsafe {
        if FAVOUR_SIZE || shape.is_small(size_of::<T>()) {
            return scalar::small(shape, input, output);
        }
        match size_of::<T>() {
            _ if !(is_plain::<T>() && backend().has_vectors()) => {
                scalar::strips(shape, input, output)
            }
            #[cfg(simd)]
            1 => arch::transpose_1(&shape, input.cast(), output.cast()),
            #[cfg(simd)]
            2 => arch::transpose_2(&shape, input.cast(), output.cast()),
            #[cfg(simd)]
            4 => arch::transpose_4(&shape, input.cast(), output.cast()),
            #[cfg(simd)]
            8 => arch::transpose_8(&shape, input.cast(), output.cast()),
            _ => scalar::strips(shape, input, output),
        }
    }
}
