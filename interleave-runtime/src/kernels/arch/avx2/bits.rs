use core::arch::x86_64::*;

use crate::kernels::network::bits::{self, Bytes, Half};
use crate::kernels::network::shape::BIT_ROW_BYTES;

/// # Safety
///
/// The CPU must have AVX2.
#[target_feature(enable = "avx2")]
pub(in crate::kernels) unsafe fn run(network: &[u8], rows: &mut [[u8; BIT_ROW_BYTES]]) {
    // SAFETY: this function has the feature.
    unsafe { bits::run::<[__m256i; 2]>(network, rows) }
}

impl Half for [__m256i; 2] {
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn load(bytes: &Bytes) -> Self {
        let first = bytes.as_ptr().cast::<__m256i>();
        // SAFETY: the 64 bytes hold two vectors.
        unsafe { [_mm256_loadu_si256(first), _mm256_loadu_si256(first.add(1))] }
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn store(self, bytes: &mut Bytes) {
        let first = bytes.as_mut_ptr().cast::<__m256i>();
        // SAFETY: the 64 bytes hold two vectors.
        unsafe {
            _mm256_storeu_si256(first, self[0]);
            _mm256_storeu_si256(first.add(1), self[1]);
        }
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn exchange(mut a: Self, mut b: Self, mask: Self) -> (Self, Self) {
        for i in 0..2 {
            let differing = _mm256_and_si256(_mm256_xor_si256(a[i], b[i]), mask[i]);
            a[i] = _mm256_xor_si256(a[i], differing);
            b[i] = _mm256_xor_si256(b[i], differing);
        }
        (a, b)
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn rotate<const LEFT: i32, const RIGHT: i32>(self) -> Self {
        let turn = |x| _mm256_or_si256(_mm256_slli_epi64::<LEFT>(x), _mm256_srli_epi64::<RIGHT>(x));
        [turn(self[0]), turn(self[1])]
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn swap_words<const DISTANCE: usize>(self) -> Self {
        const SWAP: i32 = 0b01_00_11_10;
        let [low, high] = self;
        match DISTANCE {
            1 => [_mm256_shuffle_epi32::<SWAP>(low), _mm256_shuffle_epi32::<SWAP>(high)],
            2 => [_mm256_permute4x64_epi64::<SWAP>(low), _mm256_permute4x64_epi64::<SWAP>(high)],
            _ => [high, low],
        }
    }
}
