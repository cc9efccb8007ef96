//! Between packed bits and bytes of 0 or 1, which the kernels for bytes can move.

use core::mem::MaybeUninit;

use super::chunks::{arrays, arrays_mut};
use super::packed;
use crate::BitOrder;
use crate::backend::Backend;

/// The bit of a packed byte that each of eight unpacked ones stands for, the first lowest.
const fn weights(order: BitOrder) -> u64 {
    match order {
        BitOrder::MsbFirst => 0x0102_0408_1020_4080,
        BitOrder::LsbFirst => 0x8040_2010_0804_0201,
    }
}

const ONES: u64 = 0x0101_0101_0101_0101;

/// Writes eight bytes for each of `packed`, as far as `bits` reaches.
#[inline]
pub(crate) fn unpack(
    backend: Backend,
    packed: &[u8],
    order: BitOrder,
    bits: &mut [MaybeUninit<u8>],
) {
    let done = match backend.has_vectors() {
        // SAFETY: on x86, a back end with vectors has AVX2.
        #[cfg(x86)]
        true => unsafe { avx2::unpack(packed, order, bits) },
        _ => 0,
    };
    for (&byte, eight) in packed.iter().zip(arrays_mut::<_, 8>(bits).0).skip(done) {
        let picked = (u64::from(byte) * ONES) & weights(order);
        // Adding 0x7F carries any set bit to the top of its byte.
        *eight = (((picked + 0x7F * ONES) >> 7) & ONES).to_le_bytes().map(MaybeUninit::new);
    }
}

/// Packs `bits` into `packed` from bit `first` on, and leaves its other bits as they are.
#[inline]
pub(crate) fn pack(
    backend: Backend,
    bits: &[u8],
    order: BitOrder,
    packed: &mut [u8],
    first: usize,
) {
    let (body, bytes) = packed::whole_bytes(first, bits.len());
    for i in (0..body.start).chain(body.end..bits.len()) {
        packed::write(packed, first + i, order, bits[i]);
    }
    let (Some(bits), Some(packed)) = (bits.get(body), packed.get_mut(bytes)) else { return };
    let done = match backend.has_vectors() {
        // SAFETY: on x86, a back end with vectors has AVX2.
        #[cfg(x86)]
        true => unsafe { avx2::pack(bits, order, packed) },
        _ => 0,
    };
    // The product's top byte is the sum of each bit times its weight.
    let factor = weights(order).swap_bytes();
    for (byte, eight) in packed.iter_mut().zip(arrays(bits).0).skip(done) {
        *byte = (u64::from_le_bytes(*eight).wrapping_mul(factor) >> 56) as u8;
    }
}

/// Each function takes four packed bytes at a time, and returns how many it took in all.
#[cfg(x86)]
mod avx2 {
    use core::arch::x86_64::*;

    use super::*;

    #[target_feature(enable = "avx2")]
    pub(super) unsafe fn unpack(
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
                let copies =
                    _mm256_shuffle_epi8(_mm256_set1_epi32(i32::from_le_bytes(*four)), spread);
                let picked =
                    _mm256_min_epu8(_mm256_and_si256(copies, weights), _mm256_set1_epi8(1));
                _mm256_storeu_si256(bits.as_mut_ptr().cast(), picked);
            }
        }
        done
    }

    #[target_feature(enable = "avx2")]
    pub(super) unsafe fn pack(bits: &[u8], order: BitOrder, packed: &mut [u8]) -> usize {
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
                let bits =
                    _mm256_shuffle_epi8(_mm256_loadu_si256(bits.as_ptr().cast()), least_first);
                *four = _mm256_movemask_epi8(_mm256_slli_epi16::<7>(bits)).to_le_bytes();
            }
        }
        done
    }
}
