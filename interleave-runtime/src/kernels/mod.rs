//! The algorithms that move data, each once. Those for vectors are written over small traits, which
//! `arch` implements in one folder for each back end.
//!
//! A vector algorithm must be inlined into the entry point that enables its CPU features. An unoptimised
//! build would then give every local of every copy a stack slot of its own, so there it is not inlined.
//!
//! Unchecked code relies on these facts, and a `debug_assert!` restates them where it can.
//!
//! | Fact | Who makes sure |
//! |---|---|
//! | A table's arrays are inverse permutations. | `TableRef::new` checks. The macro's arrays and a `Permutation` passed `Permutation::new`, and enter through `unsafe` constructors. |
//! | A `Table`'s cycle leaders are below its length, its count of columns divides it, and its formula has that length. | The macro, through `Table::from_raw_parts` and `with_formula`. |
//! | A window plan writes every element, and only those. | Its maker, through the `unsafe` `Plan::new`. Across frames, the plan is the inverse array. |
//! | A formula gives only positions below its length. | Its constructor checks, and it implements the `unsafe` trait `Walk`. |
//! | Buffers have the right length. | Every safe method checks first. |
//! | A shuffle network has the right length. | Its kernel checks. The contents are not trusted. |
//! | Elements in vectors have no padding or pointers. | `is_plain` knows such types by name. |
//! | The CPU has the instructions. | A `Backend` is made only by detection. |

mod arch;
pub(crate) mod backend;
pub(crate) mod bit_gather;
pub(crate) mod chunks;
pub(crate) mod gather;
pub(crate) mod in_place;
pub(crate) mod network;
pub(crate) mod packed;
pub(crate) mod transpose;
mod unpacked;
#[cfg(simd)]
mod vector;
pub mod windows;

/// Which way a permutation is applied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Direction {
    Forward,
    Inverse,
}

impl Direction {
    /// The two sides as input and output, given as they are in the forward direction.
    #[inline(always)]
    pub(crate) fn orient<T>(self, input: T, output: T) -> (T, T) {
        match self {
            Self::Forward => (input, output),
            Self::Inverse => (output, input),
        }
    }
}

/// Data that starts on a cache line, so that no vector straddles two.
#[derive(Clone, Copy, Debug)]
#[repr(C, align(64))]
pub struct Aligned<T>(pub T);

/// A microcontroller gains little from unrolling or from extra arrays, and its flash counts for more.
pub(crate) const FAVOUR_SIZE: bool = cfg!(target_os = "none");

/// Whether a kernel may take kilobytes of stack unasked: only on a 64-bit CPU with an operating system.
pub(crate) const ROOMY_STACK: bool = cfg!(hosted_simd);

/// Keeps a microcontroller's loop from being unrolled. It costs no instruction.
#[inline(always)]
pub(crate) fn keep_rolled() {
    if FAVOUR_SIZE {
        core::hint::black_box(());
    }
}

/// Whether `T` is a number or a small array of numbers, of 1, 2, 4 or 8 bytes. Its size is not enough
/// to go by: a type may have padding, or hold a pointer. The optimiser works out the answer.
#[cfg_attr(not(unoptimised), inline(always))]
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
