//! Each function takes four packed bytes at a time, and returns how many it took in all.

use core::arch::x86_64::*;
use core::mem::MaybeUninit;

use crate::BitOrder;
use crate::kernels::chunks::{arrays, arrays_mut};
use crate::kernels::packed::{ONES, weights};

#[target_feature(enable = "avx2")]
pub(in crate::kernels) unsafe fn unpack(
    packed: &[u8],
    order: BitOrder,
    bits: &mut [MaybeUninit<u8>],
) -> usize {
    let pairs = arrays(packed).0.iter().zip(arrays_mut::<_, 32>(bits).0);
    let done = 4 * pairs.len();
    // SAFETY: this function has the feature, and each store fills an array of 32 bytes.
    unsafe {
        let ones = ONES as i64;
        let spread = _mm256_setr_epi64x(0, ones, 2 * ones, 3 * ones);
        let weights = _mm256_set1_epi64x(weights(order) as i64);
        for (four, bits) in pairs {
            let copies = _mm256_shuffle_epi8(_mm256_set1_epi32(i32::from_le_bytes(*four)), spread);
            let picked = _mm256_min_epu8(_mm256_and_si256(copies, weights), _mm256_set1_epi8(1));
            _mm256_storeu_si256(bits.as_mut_ptr().cast(), picked);
        }
    }
    done
}

#[target_feature(enable = "avx2")]
pub(in crate::kernels) unsafe fn pack(bits: &[u8], order: BitOrder, packed: &mut [u8]) -> usize {
    let pairs = arrays_mut(packed).0.iter_mut().zip(arrays::<_, 32>(bits).0);
    let done = 4 * pairs.len();
    let low: i64 = match order {
        BitOrder::MsbFirst => 0x0001_0203_0405_0607,
        BitOrder::LsbFirst => 0x0706_0504_0302_0100,
    };
    let high = low + 8 * ONES as i64;
    // SAFETY: this function has the feature, and each load reads an array of 32 bytes.
    unsafe {
        let least_first = _mm256_setr_epi64x(low, high, low, high);
        for (four, bits) in pairs {
            let bits = _mm256_shuffle_epi8(_mm256_loadu_si256(bits.as_ptr().cast()), least_first);
            *four = _mm256_movemask_epi8(_mm256_slli_epi16::<7>(bits)).to_le_bytes();
        }
    }
    done
}
