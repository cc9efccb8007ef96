use core::arch::x86_64::*;

use crate::kernels::network::lanes::{self, Job, Row};
use crate::kernels::network::shape::LANES;

#[target_feature(enable = "avx2")]
pub(in crate::kernels) unsafe fn bytes(job: Job<'_, u8>) -> bool {
    // SAFETY: this function has the feature, and a row is 64 bytes.
    unsafe { lanes::run::<[__m256i; 2], _>(job) }
}

impl Row for [__m256i; 2] {
    const TRANSPOSED_MASKS: bool = true;

    /// A byte shuffle reaches only 16 bytes, so each quarter is shuffled and the index's bits 4
    /// and 5 pick among the four results.
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn shuffle(self, indices: *const [u8; LANES]) -> Self {
        let quarters = [
            _mm256_permute2x128_si256::<0x00>(self[0], self[0]),
            _mm256_permute2x128_si256::<0x11>(self[0], self[0]),
            _mm256_permute2x128_si256::<0x00>(self[1], self[1]),
            _mm256_permute2x128_si256::<0x11>(self[1], self[1]),
        ];
        let pick = |half: usize| {
            // SAFETY: the caller vouches for the 64 bytes.
            let indices = unsafe { _mm256_loadu_si256(indices.cast::<__m256i>().add(half)) };
            let from = |quarter: usize| _mm256_shuffle_epi8(quarters[quarter], indices);
            let (odd, upper) = (_mm256_slli_epi16::<3>(indices), _mm256_slli_epi16::<2>(indices));
            let low = _mm256_blendv_epi8(from(0), from(1), odd);
            _mm256_blendv_epi8(low, _mm256_blendv_epi8(from(2), from(3), odd), upper)
        };
        [pick(0), pick(1)]
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn exchange(mut a: Self, mut b: Self, mask: *const [u8; 8]) -> (Self, Self) {
        // Each lane's bit goes to the top of its byte, where the blend looks.
        let shifts = _mm256_setr_epi32(7, 6, 5, 4, 3, 2, 1, 0);
        for i in 0..2 {
            // SAFETY: the caller vouches for the 8 bytes.
            let word = unsafe { mask.cast::<i32>().add(i).read_unaligned() };
            let swap = _mm256_sllv_epi32(_mm256_set1_epi32(word), shifts);
            (a[i], b[i]) =
                (_mm256_blendv_epi8(a[i], b[i], swap), _mm256_blendv_epi8(b[i], a[i], swap));
        }
        (a, b)
    }
}
