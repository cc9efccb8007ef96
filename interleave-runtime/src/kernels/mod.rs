//! Kernels that move one element or bit at a time, by index.

pub(crate) mod bits;
pub(crate) mod chunks;
pub(crate) mod gather;
pub(crate) mod in_place;
pub(crate) mod packed;
pub(crate) mod unpacked;

/// A microcontroller gains little from unrolling or from extra arrays, and its flash counts for more.
pub(crate) const FAVOUR_SIZE: bool = cfg!(target_os = "none");

/// Whether a kernel may take kilobytes of stack unasked: only on a 64-bit CPU with an operating system.
pub(crate) const ROOMY_STACK: bool = cfg!(simd) && !FAVOUR_SIZE;

/// Keeps a microcontroller's loop from being unrolled. It costs no instruction.
#[inline(always)]
pub(crate) fn keep_rolled() {
    if FAVOUR_SIZE {
        core::hint::black_box(());
    }
}
