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
}

/// A vector with groups of 16 bytes, which has a byte shuffle.
pub(super) trait Shuffle: Vector {
    /// Byte `i` of each group is the byte of that group which byte `i` of `indices` names, or 0 for
    /// [`NONE`].
    unsafe fn shuffle(self, indices: Self) -> Self;

    unsafe fn or(self, other: Self) -> Self;

    /// As `store_groups`, but only the first 8 bytes of each.
    #[cfg(hosted_simd)]
    unsafe fn store_halves(self, to: [*mut u8; 2]);
}

pub(super) const NONE: u8 = 0x80;

/// Perfect shuffles of the elements of the first `count` vectors, a power of two. After log2(count)
/// rounds, the vectors hold the columns one after another:
///
/// ```text
/// a b c d     a i b j     a e i m
/// e f g h  →  c k d l  →  b f j n
/// i j k l     e m f n     c g k o
/// m n o p     g o h p     d h l p
/// ```
#[cfg_attr(not(unoptimised), inline(always))]
pub(super) unsafe fn interleave<V: Vector>(
    size: usize,
    count: usize,
    rounds: u32,
    row: impl Fn(usize) -> V,
) -> [V; 16] {
    // SAFETY: the caller has the CPU features.
    unsafe {
        if (size, count, rounds) != (1, 16, 4) {
            return shuffled(size, count, rounds, row);
        }
        // Sixteen vectors and a spare one exceed AVX2's registers. In two halves, far fewer are spilled.
        let (upper, lower) = (shuffled(1, 8, 3, &row), shuffled(1, 8, 3, |r| row(8 + r)));
        let mut columns = upper;
        for pair in 0..8 {
            (columns[2 * pair], columns[2 * pair + 1]) = V::zip(8, upper[pair], lower[pair]);
        }
        columns
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn shuffled<V: Vector>(
    size: usize,
    count: usize,
    rounds: u32,
    row: impl Fn(usize) -> V,
) -> [V; 16] {
    let mut vectors = [row(0); 16];
    for (r, slot) in vectors[1..count].iter_mut().enumerate() {
        *slot = row(r + 1);
    }
    for _ in 0..rounds {
        let before = vectors;
        for i in 0..count / 2 {
            // SAFETY: the caller has the CPU features.
            (vectors[2 * i], vectors[2 * i + 1]) =
                unsafe { V::zip(size, before[i], before[i + count / 2]) };
        }
    }
    vectors
}
