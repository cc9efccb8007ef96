use core::arch::aarch64::*;
use core::array::from_fn;

use crate::kernels::network::bits::{self, Bytes, Half};
use crate::kernels::network::shape::BIT_ROW_BYTES;

/// # Safety
///
/// None is needed: it is `unsafe` to match the AVX2 back end.
pub(in crate::kernels) unsafe fn run(network: &[u8], rows: &mut [[u8; BIT_ROW_BYTES]]) {
    // SAFETY: this module is compiled only for targets with NEON.
    unsafe { bits::run::<[uint64x2_t; 4]>(network, rows) }
}

impl Half for [uint64x2_t; 4] {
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
    #[target_feature(enable = "neon")]
    unsafe fn exchange(a: Self, b: Self, mask: Self) -> (Self, Self) {
        (from_fn(|i| vbslq_u64(mask[i], b[i], a[i])), from_fn(|i| vbslq_u64(mask[i], a[i], b[i])))
    }

    #[inline]
    #[target_feature(enable = "neon")]
    unsafe fn rotate<const LEFT: i32, const RIGHT: i32>(self) -> Self {
        self.map(|x| vsriq_n_u64::<RIGHT>(vshlq_n_u64::<LEFT>(x), x))
    }

    #[inline]
    #[target_feature(enable = "neon")]
    unsafe fn swap_words<const DISTANCE: usize>(self) -> Self {
        match DISTANCE {
            1 => self.map(|x| vextq_u64::<1>(x, x)),
            _ => from_fn(|i| self[i ^ (DISTANCE / 2)]),
        }
    }
}
