//! What a back end gives to the kernels for transpositions and windows.
//!
//! Every `unsafe fn` here needs the CPU features of its vector type, and pointers that are valid for
//! their accesses.

/// A register of `GROUPS` groups of `WIDTH` bytes. No operation moves a byte out of its group.
pub(super) trait Vector: Copy {
    const WIDTH: usize;
    const GROUPS: usize;

    unsafe fn load(from: *const u8) -> Self;

    unsafe fn store(self, to: *mut u8);

    /// Loads each group from an address of its own. With one group, the second address is not used.
    #[inline(always)]
    unsafe fn load_groups(from: [*const u8; 2]) -> Self {
        // SAFETY: with one group, the contract is that of `load`.
        unsafe { Self::load(from[0]) }
    }

    #[inline(always)]
    unsafe fn store_groups(self, to: [*mut u8; 2]) {
        // SAFETY: with one group, the contract is that of `store`.
        unsafe { self.store(to[0]) }
    }

    /// Elements of `size` bytes from `a` and `b` in turn: the first half of them, and the second.
    unsafe fn zip(size: usize, a: Self, b: Self) -> (Self, Self);

    /// Byte `i` of each group is the byte of that group which byte `i` of `indices` names, or 0 for
    /// [`NONE`].
    unsafe fn shuffle(self, indices: Self) -> Self;

    unsafe fn or(self, other: Self) -> Self;
}

pub(super) const NONE: u8 = 0x80;

/// Interleaves the elements of the first `count` vectors, a power of two, by perfect shuffles. With as
/// many vectors as a group has elements, that transposes them:
///
/// ```text
/// a b c d     a i b j     a e i m
/// e f g h  →  c k d l  →  b f j n
/// i j k l     e m f n     c g k o
/// m n o p     g o h p     d h l p
/// ```
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) unsafe fn interleave<V: Vector>(size: usize, count: usize, vectors: &mut [V; 16]) {
    for _ in 0..count.ilog2() {
        let before = *vectors;
        for i in 0..count / 2 {
            // SAFETY: the caller has the CPU features.
            (vectors[2 * i], vectors[2 * i + 1]) =
                unsafe { V::zip(size, before[i], before[i + count / 2]) };
        }
    }
}

/// The columns of the square whose rows `row` gives, for elements of `size` bytes.
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) unsafe fn transposed<V: Vector>(size: usize, row: impl Fn(usize) -> V) -> [V; 16] {
    let mut tile = [row(0); 16];
    for (r, slot) in tile.iter_mut().enumerate().take(V::WIDTH / size).skip(1) {
        *slot = row(r);
    }
    // SAFETY: the caller has the CPU features.
    unsafe { interleave(size, V::WIDTH / size, &mut tile) };
    tile
}

/// Declares a back end's entry points, from its vectors: the widest, one of 16 bytes and one of 8.
macro_rules! entry_points {
    ($feature:literal, $wide:ty, $mid:ty, $low:ty) => {
        entry_points!($feature, $wide, $mid, $low; transpose_1 1, transpose_2 2, transpose_4 4, transpose_8 8);

        /// As `windows::run`, for plain elements of `size` bytes.
        #[cfg(hosted_simd)]
        #[target_feature(enable = $feature)]
        pub(in crate::kernels) unsafe fn windows(size: usize, plan: &$crate::kernels::windows::Plan<'_>, input: *const u8, output: *mut u8) {
            use $crate::kernels::windows::vector::run;
            match (size, plan.windows) {
                (1, 8) => run::<$low, $low, 1>(plan, input, output),
                (1, _) => run::<$wide, $mid, 1>(plan, input, output),
                (2, _) => run::<$wide, $mid, 2>(plan, input, output),
                _ => run::<$wide, $mid, 4>(plan, input, output),
            }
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
pub(super) use entry_points;
