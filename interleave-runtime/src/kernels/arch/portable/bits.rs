use core::array::from_fn;

use crate::kernels::chunks::{arrays, arrays_mut};
use crate::kernels::network::bits::{self, Bytes, Half};
use crate::kernels::network::shape::BIT_ROW_BYTES;

#[inline]
pub(in crate::kernels) fn run(network: &[u8], rows: &mut [[u8; BIT_ROW_BYTES]]) {
    // SAFETY: plain integers need no CPU feature.
    unsafe { bits::run::<[u64; 8]>(network, rows) }
}

impl Half for [u64; 8] {
    #[inline(always)]
    unsafe fn load(bytes: &Bytes) -> Self {
        from_fn(|i| u64::from_le_bytes(arrays(bytes).0[i]))
    }

    #[inline(always)]
    unsafe fn store(self, bytes: &mut Bytes) {
        for (chunk, word) in arrays_mut(bytes).0.iter_mut().zip(&self) {
            *chunk = word.to_le_bytes();
        }
    }

    #[inline(always)]
    unsafe fn exchange(mut a: Self, mut b: Self, mask: Self) -> (Self, Self) {
        for i in 0..8 {
            let differing = (a[i] ^ b[i]) & mask[i];
            a[i] ^= differing;
            b[i] ^= differing;
        }
        (a, b)
    }

    #[inline(always)]
    unsafe fn rotate<const LEFT: i32, const RIGHT: i32>(self) -> Self {
        from_fn(|i| self[i].rotate_left(LEFT as u32))
    }

    #[inline(always)]
    unsafe fn swap_words<const DISTANCE: usize>(self) -> Self {
        from_fn(|i| self[i ^ DISTANCE])
    }
}
