use core::arch::aarch64::*;

use crate::kernels::network::lanes::{self, Job, Row};
use crate::kernels::network::shape::LANES;

pub(in crate::kernels) unsafe fn bytes(job: Job<'_, u8>) -> bool {
    // SAFETY: this module is compiled only for targets with NEON, and a row is 64 bytes.
    unsafe { lanes::run::<[uint8x16_t; 4], _>(job) }
}

/// The bit of a broadcast mask that belongs to each of 32 lanes.
const LANE_BITS: [[u8; 16]; 2] = [
    [1, 1, 1, 1, 2, 2, 2, 2, 4, 4, 4, 4, 8, 8, 8, 8],
    [16, 16, 16, 16, 32, 32, 32, 32, 64, 64, 64, 64, 128, 128, 128, 128],
];

impl Row for [uint8x16_t; 4] {
    const TRANSPOSED_MASKS: bool = true;

    #[inline]
    #[target_feature(enable = "neon")]
    unsafe fn shuffle(self, indices: *const [u8; LANES]) -> Self {
        let table = uint8x16x4_t(self[0], self[1], self[2], self[3]);
        // SAFETY: the caller vouches for the 64 bytes.
        unsafe { indices.cast::<Self>().read_unaligned() }.map(|part| vqtbl4q_u8(table, part))
    }

    #[inline]
    #[target_feature(enable = "neon")]
    unsafe fn exchange(mut a: Self, mut b: Self, mask: *const [u8; 8]) -> (Self, Self) {
        for i in 0..4 {
            // SAFETY: the caller vouches for the 8 bytes, and a row of `LANE_BITS` has 16.
            let (word, bits) = unsafe {
                (
                    mask.cast::<u32>().add(i / 2).read_unaligned(),
                    vld1q_u8(LANE_BITS[i % 2].as_ptr()),
                )
            };
            let swap = vtstq_u8(vreinterpretq_u8_u32(vdupq_n_u32(word)), bits);
            (a[i], b[i]) = (vbslq_u8(swap, b[i], a[i]), vbslq_u8(swap, a[i], b[i]));
        }
        (a, b)
    }
}
