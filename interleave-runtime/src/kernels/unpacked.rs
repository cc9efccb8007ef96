//! Between packed bits and bytes of 0 or 1, which the kernels for bytes can move.
//!
//! With the most significant bit first, `0b1010_0000` is `[1, 0, 1, 0, 0, 0, 0, 0]`.

use core::mem::MaybeUninit;

use super::chunks::{arrays, arrays_mut};
use super::packed::{self, ONES, weights};
use crate::BitOrder;
use crate::kernels::backend::Backend;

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
        true => unsafe { super::arch::avx2::unpacked::unpack(packed, order, bits) },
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
        true => unsafe { super::arch::avx2::unpacked::pack(bits, order, packed) },
        _ => 0,
    };
    // The product's top byte is the sum of each bit times its weight.
    let factor = weights(order).swap_bytes();
    for (byte, eight) in packed.iter_mut().zip(arrays(bits).0).skip(done) {
        *byte = (u64::from_le_bytes(*eight).wrapping_mul(factor) >> 56) as u8;
    }
}
