//! The back ends. Each implements the kernels' traits, and has the entry points that enable its CPU
//! features. Those are not generic, so they are compiled once, and as this crate is optimised.

// Intrinsics are unsafe before Rust 1.87 and safe from then on, where a block around them would
// be reported as unused. They need only the feature that each function enables.
#![allow(unsafe_op_in_unsafe_fn)]

#[cfg(x86)]
pub(super) mod avx2;
#[cfg(avx512)]
#[clippy::msrv = "1.89"]
pub(super) mod avx512;
#[cfg(neon)]
pub(super) mod neon;
pub(super) mod portable;

/// What every back end with vectors can run.
#[cfg(x86)]
pub(super) use avx2 as narrow;
#[cfg(neon)]
pub(super) use neon as narrow;
