use core::arch::x86_64::*;

use crate::kernels::network::lanes::{self, Job, Row};
use crate::kernels::network::shape::LANES;

#[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
pub(in crate::kernels) unsafe fn bytes(job: Job<'_, u8>) -> bool {
    // SAFETY: this function has the features, and a row is 64 bytes.
    unsafe { lanes::run::<__m512i, _>(job) }
}

#[target_feature(enable = "avx512f,avx512bw")]
pub(in crate::kernels) unsafe fn words(job: Job<'_, u16>) -> bool {
    // SAFETY: this function has the features, and a row is 64 words.
    unsafe { lanes::run::<[__m512i; 2], _>(job) }
}

impl Row for __m512i {
    const TRANSPOSED_MASKS: bool = false;

    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vbmi")]
    unsafe fn shuffle(self, indices: *const [u8; LANES]) -> Self {
        // SAFETY: the caller vouches for the 64 bytes.
        _mm512_permutexvar_epi8(unsafe { _mm512_loadu_si512(indices.cast()) }, self)
    }

    #[inline]
    #[target_feature(enable = "avx512f,avx512bw")]
    unsafe fn exchange(a: Self, b: Self, mask: *const [u8; 8]) -> (Self, Self) {
        // SAFETY: the caller vouches for the 8 bytes.
        let swap = u64::from_le_bytes(unsafe { *mask });
        (_mm512_mask_blend_epi8(swap, a, b), _mm512_mask_blend_epi8(swap, b, a))
    }
}

impl Row for [__m512i; 2] {
    const TRANSPOSED_MASKS: bool = false;

    #[inline]
    #[target_feature(enable = "avx512f,avx512bw")]
    unsafe fn shuffle(self, indices: *const [u8; LANES]) -> Self {
        let pick = |half: usize| {
            // SAFETY: the caller vouches for the 64 bytes.
            let indices = unsafe { _mm256_loadu_si256(indices.cast::<__m256i>().add(half)) };
            _mm512_permutex2var_epi16(self[0], _mm512_cvtepu8_epi16(indices), self[1])
        };
        [pick(0), pick(1)]
    }

    #[inline]
    #[target_feature(enable = "avx512f,avx512bw")]
    unsafe fn exchange(mut a: Self, mut b: Self, mask: *const [u8; 8]) -> (Self, Self) {
        for i in 0..2 {
            // SAFETY: the caller vouches for the 8 bytes.
            let swap = unsafe { mask.cast::<u32>().add(i).read_unaligned() };
            (a[i], b[i]) = (
                _mm512_mask_blend_epi16(swap, a[i], b[i]),
                _mm512_mask_blend_epi16(swap, b[i], a[i]),
            );
        }
        (a, b)
    }
}
