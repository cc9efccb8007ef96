//! Transposition: what a block interleaver does, with no table.
//!
//! `vector` has the algorithms once, over a small trait that `avx2` and `neon` implement. `scalar`
//! moves every other element type, on every CPU.

#[cfg(simd)]
#[cfg_attr(x86, path = "avx2.rs")]
#[cfg_attr(neon, path = "neon.rs")]
mod arch;
mod bits;
mod scalar;
#[cfg(simd)]
mod vector;

pub(crate) use bits::bits;

use crate::backend::Backend;
use crate::kernels::FAVOUR_SIZE;

/// A block within two buffers: cell `(r, c)` moves from `input[r * input_stride + c]` to
/// `output[c * output_stride + r]`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shape {
    pub(crate) rows: usize,
    pub(crate) cols: usize,
    pub(crate) input_stride: usize,
    pub(crate) output_stride: usize,
}

impl Shape {
    /// A block that fills both buffers.
    #[inline(always)]
    pub(crate) const fn dense(rows: usize, cols: usize) -> Self {
        Self { rows, cols, input_stride: cols, output_stride: rows }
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

/// Moves every cell of the block.
///
/// # Safety
///
/// The block's cells must be readable in `input` and writable in `output`, and must not overlap.
#[inline(always)]
pub(crate) unsafe fn elements<T: Copy>(
    backend: Backend,
    shape: Shape,
    input: *const T,
    output: *mut T,
) {
    // SAFETY: each kernel has this function's contract. A back end with vectors has those of `arch`,
    // and every byte of a plain type is initialised and is no part of a pointer.
    unsafe {
        if FAVOUR_SIZE || shape.rows * shape.cols < TINY {
            return scalar::small(shape, input, output);
        }
        match size_of::<T>() {
            _ if !(backend.has_vectors() && is_plain::<T>()) => {
                scalar::strips(shape, input, output)
            }
            #[cfg(simd)]
            1 => arch::of_1_byte(&shape, input.cast(), output.cast()),
            #[cfg(simd)]
            2 => arch::of_2_bytes(&shape, input.cast(), output.cast()),
            #[cfg(simd)]
            4 => arch::of_4_bytes(&shape, input.cast(), output.cast()),
            #[cfg(simd)]
            8 => arch::of_8_bytes(&shape, input.cast(), output.cast()),
            _ => scalar::strips(shape, input, output),
        }
    }
}

/// Whether `T` is a number or a small array of numbers, of 1, 2, 4 or 8 bytes. Its size is not enough
/// to go by: a type may have padding, or hold a pointer. The optimiser works out the answer.
#[inline(always)]
pub(crate) fn is_plain<T>() -> bool {
    macro_rules! is_any {
        ($($plain:ty),*) => {
            $(const { size_of::<T>() == size_of::<$plain>() } && typeid::of::<T>() == typeid::of::<$plain>())||*
        };
    }
    is_any!(u8, i8, bool, u16, i16, u32, i32, f32, u64, i64, f64, usize, isize)
        || is_any!(
            [u8; 2], [i8; 2], [u8; 4], [i8; 4], [u16; 2], [i16; 2], [u32; 2], [i32; 2], [f32; 2]
        )
        || const { size_of::<T>() == 8 } && is_any!((f32, f32))
        || const { size_of::<T>() == 4 } && is_any!((i16, i16))
}
