//! The AVX2 back end.

// Intrinsics are unsafe before Rust 1.87 and safe from then on, where a block around them would
// be reported as unused. They need only the feature that each function enables.
#![allow(unsafe_op_in_unsafe_fn)]

pub(super) mod bits;
pub(super) mod lanes;
