use core::arch::aarch64::*;

use crate::kernels::vector::{Shuffle, Vector};

entry_points!("neon", uint8x16_t, uint8x16_t, uint8x8_t);

/// Both zips of `$a` and `$b`, seen as wider elements.
macro_rules! zips {
    ($a:ident, $b:ident, $widen:ident, $first:ident, $second:ident, $narrow:ident) => {
        ($narrow($first($widen($a), $widen($b))), $narrow($second($widen($a), $widen($b))))
    };
}

impl Vector for uint8x16_t {
    const WIDTH: usize = 16;
    const GROUPS: usize = 1;

    #[inline]
    unsafe fn load(from: *const u8) -> Self {
        vld1q_u8(from)
    }

    #[inline]
    unsafe fn store(self, to: *mut u8) {
        vst1q_u8(to, self);
    }

    #[inline]
    unsafe fn zip(size: usize, a: Self, b: Self) -> (Self, Self) {
        match size {
            1 => (vzip1q_u8(a, b), vzip2q_u8(a, b)),
            2 => zips!(a, b, vreinterpretq_u16_u8, vzip1q_u16, vzip2q_u16, vreinterpretq_u8_u16),
            4 => zips!(a, b, vreinterpretq_u32_u8, vzip1q_u32, vzip2q_u32, vreinterpretq_u8_u32),
            _ => zips!(a, b, vreinterpretq_u64_u8, vzip1q_u64, vzip2q_u64, vreinterpretq_u8_u64),
        }
    }
}

impl Shuffle for uint8x16_t {
    #[inline]
    unsafe fn shuffle(self, indices: Self) -> Self {
        vqtbl1q_u8(self, indices)
    }

    #[inline]
    unsafe fn or(self, other: Self) -> Self {
        vorrq_u8(self, other)
    }

    #[cfg(hosted_simd)]
    #[inline]
    unsafe fn store_halves(self, to: [*mut u8; 2]) {
        vst1_u8(to[0], vget_low_u8(self));
    }
}

impl Vector for uint8x8_t {
    const WIDTH: usize = 8;
    const GROUPS: usize = 1;

    #[inline]
    unsafe fn load(from: *const u8) -> Self {
        vld1_u8(from)
    }

    #[inline]
    unsafe fn store(self, to: *mut u8) {
        vst1_u8(to, self);
    }

    /// Only elements of one or two bytes come this way.
    #[inline]
    unsafe fn zip(size: usize, a: Self, b: Self) -> (Self, Self) {
        match size {
            1 => (vzip1_u8(a, b), vzip2_u8(a, b)),
            _ => zips!(a, b, vreinterpret_u16_u8, vzip1_u16, vzip2_u16, vreinterpret_u8_u16),
        }
    }
}
