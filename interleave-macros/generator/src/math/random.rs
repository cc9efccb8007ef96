//! The one source of randomness. Its output is part of every searched table, so it never changes.

use crate::math::tables::tabulate;
use crate::prelude::*;

/// SplitMix64 (Steele, Lea and Flood, 2014), whose state starts as the seed.
#[derive(Clone, Debug)]
pub struct Random(u64);

impl Random {
    /// The generator with this seed.
    pub fn new(seed: u64) -> Self {
        Self(seed)
    }

    /// The next 64 bits.
    #[inline(always)]
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        z ^ (z >> 31)
    }

    /// The next output modulo `bound`.
    #[inline(always)]
    pub fn below(&mut self, bound: u32) -> u32 {
        (self.bits() % bound as u64) as u32
    }

    /// The same from two outputs, the first high.
    pub fn below_wide(&mut self, count: u128) -> u128 {
        (u128::from(self.bits()) << 64 | u128::from(self.bits())) % count
    }

    /// Fisher–Yates on the identity: for `i` from `len − 1` down to 1, swap `i` and `below(i + 1)`.
    pub fn permutation(&mut self, len: u32) -> Vec<u32> {
        let mut table = tabulate(len, |i| i);
        let (entries, mut left) = (&mut table[..], len as usize);
        while left > 1 {
            let other = self.below(left as u32) as usize;
            left -= 1;
            (entries[left], entries[other]) = (entries[other], entries[left]);
        }
        table
    }

    /// A random order of `len` positions, cut into cycles. The `(length, count)` pairs add up to `len`.
    pub(crate) fn with_cycle_type(&mut self, len: u32, lengths: &[(u64, u64)]) -> Vec<u32> {
        let order = &self.permutation(len)[..];
        let mut table = vec![0; len as usize];
        let (entries, mut i) = (&mut table[..], 0);
        for &(length, count) in lengths {
            let end = i + (length * count) as usize;
            while i < end {
                let (first, last) = (i, i + length as usize - 1);
                while i <= last {
                    entries[order[i] as usize] = order[if i == last { first } else { i + 1 }];
                    i += 1;
                }
            }
        }
        table
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn output_is_the_published_splitmix64() {
        let mut random = super::Random::new(0);
        assert_eq!([random.bits(), random.bits()], [0xE220_A839_7B1D_CDAF, 0x6E78_9E6A_A1B9_65F4]);
    }
}
