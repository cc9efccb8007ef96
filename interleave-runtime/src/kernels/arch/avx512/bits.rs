use core::arch::x86_64::*;

use crate::kernels::network::bits::{self, Bytes, Half};
use crate::kernels::network::shape::BIT_ROW_BYTES;

#[target_feature(enable = "avx512f")]
pub(in crate::kernels) fn run(network: &[u8], rows: &mut [[u8; BIT_ROW_BYTES]]) {
    // SAFETY: this function has the feature.
    unsafe { bits::run::<__m512i>(network, rows) }
}

/// The truth table of "if the first, then the second, else the third".
const SELECT: i32 = 0xCA;

impl Half for __m512i {
    #[inline(always)]
    unsafe fn load(bytes: &Bytes) -> Self {
        // SAFETY: the sizes are equal, and any bits make a vector.
        unsafe { bytes.as_ptr().cast::<Self>().read_unaligned() }
    }

    #[inline(always)]
    unsafe fn store(self, bytes: &mut Bytes) {
        // SAFETY: the sizes are equal.
        unsafe { bytes.as_mut_ptr().cast::<Self>().write_unaligned(self) }
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    unsafe fn exchange(a: Self, b: Self, mask: Self) -> (Self, Self) {
        (
            _mm512_ternarylogic_epi64::<SELECT>(mask, b, a),
            _mm512_ternarylogic_epi64::<SELECT>(mask, a, b),
        )
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    unsafe fn rotate<const LEFT: i32, const RIGHT: i32>(self) -> Self {
        _mm512_rol_epi64::<LEFT>(self)
    }

    #[inline]
    #[target_feature(enable = "avx512f")]
    unsafe fn swap_words<const DISTANCE: usize>(self) -> Self {
        match DISTANCE {
            1 => _mm512_shuffle_epi32::<0b01_00_11_10>(self),
            2 => _mm512_permutex_epi64::<0b01_00_11_10>(self),
            _ => _mm512_shuffle_i64x2::<0b01_00_11_10>(self, self),
        }
    }
}
