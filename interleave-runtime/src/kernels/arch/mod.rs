//! The back ends. Each implements the kernels' traits, and has the entry points that enable its CPU
//! features. Those are not generic, so they are compiled once, and as this crate is optimised.

// Intrinsics are unsafe before Rust 1.87 and safe from then on, where a block around them would
// be reported as unused. They need only the feature that each function enables.
#![allow(unsafe_op_in_unsafe_fn)]

/// Declares a back end's entry points, from its vectors: the widest, one of 16 bytes and one of 8.
#[cfg(simd)]
macro_rules! entry_points {
    ($feature:literal, $wide:ty, $mid:ty, $low:ty) => {
        entry_points!($feature, $wide, $mid, $low; transpose_1 1, transpose_2 2, transpose_4 4, transpose_8 8);

        /// As `windows::run`, for plain elements of `size` bytes.
        #[cfg(hosted_simd)]
        #[target_feature(enable = $feature)]
        pub(in crate::kernels) unsafe fn windows(size: usize, plan: &$crate::kernels::windows::Plan<'_>, input: *const u8, output: *mut u8) {
            use $crate::kernels::windows::vector::Tiles;
            match (size, plan.windows) {
                (1, 8) => Tiles::<1, 8>::run::<$wide, $mid>(*plan, input, output),
                (1, _) => Tiles::<1, 16>::run::<$wide, $mid>(*plan, input, output),
                (2, _) => Tiles::<2, 8>::run::<$wide, $mid>(*plan, input, output),
                _ => Tiles::<4, 4>::run::<$wide, $mid>(*plan, input, output),
            }
        }

        /// Interleaves 8 frames of plain elements of 1 or 2 bytes, or 16 of 1 byte.
        #[cfg(hosted_simd)]
        #[target_feature(enable = $feature)]
        pub(in crate::kernels) unsafe fn frames(size: usize, count: usize, targets: $crate::kernels::windows::frames::Targets, input: *const u8, output: *mut u8) {
            use $crate::kernels::windows::vector::Tiles;
            match (size, count) {
                (1, 8) => Tiles::<1, 8>::run::<$wide, $mid>(targets, input, output),
                (1, _) => Tiles::<1, 16>::run::<$wide, $mid>(targets, input, output),
                _ => Tiles::<2, 8>::run::<$wide, $mid>(targets, input, output),
            }
        }

        /// As `Job::run`, with this back end's vectors for the compiler to use.
        #[cfg(hosted_simd)]
        #[target_feature(enable = $feature)]
        pub(in crate::kernels) unsafe fn windows_of_rule(job: $crate::kernels::windows::quadratic::Job<'_>) {
            job.run()
        }
    };
    ($feature:literal, $wide:ty, $mid:ty, $low:ty; $($name:ident $size:literal),*) => {$(
        /// As `transpose::elements`, for plain elements.
        #[target_feature(enable = $feature)]
        pub(in crate::kernels) unsafe fn $name(shape: &$crate::kernels::transpose::Shape, input: *const [u8; $size], output: *mut [u8; $size]) {
            $crate::kernels::transpose::vector::run::<$wide, $mid, $low, $size>(shape, input, output)
        }
    )*};
}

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
