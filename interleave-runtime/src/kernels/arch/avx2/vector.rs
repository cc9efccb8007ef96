use core::arch::x86_64::*;

use crate::kernels::vector::{Shuffle, Vector};

entry_points!("avx2", __m256i, __m128i, LowHalf);

impl Vector for __m256i {
    const WIDTH: usize = 16;
    const GROUPS: usize = 2;

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn load(from: *const u8) -> Self {
        _mm256_loadu_si256(from.cast())
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn store(self, to: *mut u8) {
        _mm256_storeu_si256(to.cast(), self);
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn load_groups([first, second]: [*const u8; 2]) -> Self {
        _mm256_loadu2_m128i(second.cast(), first.cast())
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn store_groups(self, [first, second]: [*mut u8; 2]) {
        _mm256_storeu2_m128i(second.cast(), first.cast(), self);
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn zip(size: usize, a: Self, b: Self) -> (Self, Self) {
        match size {
            1 => (_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b)),
            2 => (_mm256_unpacklo_epi16(a, b), _mm256_unpackhi_epi16(a, b)),
            4 => (_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b)),
            _ => (_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)),
        }
    }
}

impl Shuffle for __m256i {
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn shuffle(self, indices: Self) -> Self {
        _mm256_shuffle_epi8(self, indices)
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn or(self, other: Self) -> Self {
        _mm256_or_si256(self, other)
    }

    #[cfg(hosted_simd)]
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn store_halves(self, [first, second]: [*mut u8; 2]) {
        LowHalf(_mm256_castsi256_si128(self)).store(first);
        LowHalf(_mm256_extracti128_si256::<1>(self)).store(second);
    }
}

impl Vector for __m128i {
    const WIDTH: usize = 16;
    const GROUPS: usize = 1;

    #[inline]
    unsafe fn load(from: *const u8) -> Self {
        _mm_loadu_si128(from.cast())
    }

    #[inline]
    unsafe fn store(self, to: *mut u8) {
        _mm_storeu_si128(to.cast(), self);
    }

    #[inline]
    unsafe fn zip(size: usize, a: Self, b: Self) -> (Self, Self) {
        match size {
            1 => (_mm_unpacklo_epi8(a, b), _mm_unpackhi_epi8(a, b)),
            2 => (_mm_unpacklo_epi16(a, b), _mm_unpackhi_epi16(a, b)),
            4 => (_mm_unpacklo_epi32(a, b), _mm_unpackhi_epi32(a, b)),
            _ => (_mm_unpacklo_epi64(a, b), _mm_unpackhi_epi64(a, b)),
        }
    }
}

impl Shuffle for __m128i {
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn shuffle(self, indices: Self) -> Self {
        _mm_shuffle_epi8(self, indices)
    }

    #[inline]
    unsafe fn or(self, other: Self) -> Self {
        _mm_or_si128(self, other)
    }

    #[cfg(hosted_simd)]
    #[inline]
    unsafe fn store_halves(self, to: [*mut u8; 2]) {
        LowHalf(self).store(to[0]);
    }
}

#[derive(Clone, Copy)]
struct LowHalf(__m128i);

impl Vector for LowHalf {
    const WIDTH: usize = 8;
    const GROUPS: usize = 1;

    #[inline]
    unsafe fn load(from: *const u8) -> Self {
        Self(_mm_cvtsi64_si128(from.cast::<i64>().read_unaligned()))
    }

    #[inline]
    unsafe fn store(self, to: *mut u8) {
        to.cast::<i64>().write_unaligned(_mm_cvtsi128_si64(self.0));
    }

    #[inline]
    unsafe fn zip(size: usize, a: Self, b: Self) -> (Self, Self) {
        let both = __m128i::zip(size, a.0, b.0).0;
        (Self(both), Self(_mm_unpackhi_epi64(both, both)))
    }
}
