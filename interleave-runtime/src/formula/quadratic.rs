//! `(offset + f1·i + f2·i²) mod len` by its differences, for [`Linear`](super::Linear) and
//! [`Qpp`](super::Qpp).

use super::modular::Modulus;
use crate::kernels::chunks::arrays;
use crate::kernels::gather::entry;
#[cfg(hosted_simd)]
use crate::kernels::{Direction, windows::quadratic::Rule};
use crate::kernels::{FAVOUR_SIZE, keep_rolled};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Quadratic {
    pub(super) len: Modulus,
    pub(super) offset: usize,
    pub(super) f1: usize,
    pub(super) f2: usize,
}

/// A value, and the difference to the next.
pub(super) type Cursor = (usize, usize);

/// One recurrence waits for itself at every step, so this many run side by side.
const LANES: usize = 16;
/// Sources are worked out this many rounds of the lanes ahead of their use.
const ROUNDS: usize = 32;

impl Quadratic {
    #[inline]
    pub(super) const fn new(len: usize, offset: usize, f1: usize, f2: usize) -> Self {
        let len = Modulus(len);
        Self { len, offset: len.reduce(offset), f1: len.reduce(f1), f2: len.reduce(f2) }
    }

    #[inline]
    pub(super) fn source(&self, i: usize) -> usize {
        let Self { len, offset, f1, f2 } = *self;
        // Where nothing overflows, one division will do.
        let slope = f2.checked_mul(i).and_then(|product| product.checked_add(f1));
        len.add(offset, len.mul(i, slope.unwrap_or_else(|| len.add(f1, len.mul(f2, i)))))
    }

    #[inline(always)]
    pub(super) fn seek(&self, i: usize) -> Cursor {
        let Self { len, offset, f1, f2 } = *self;
        if i == 0 {
            return (offset, len.add(f1, f2));
        }
        let slope = len.add(f1, len.mul(f2, i));
        (len.add(offset, len.mul(slope, i)), len.add(slope, len.mul(f2, i + 1)))
    }

    #[inline(always)]
    pub(super) fn step(&self, cursor: &mut Cursor) -> usize {
        let (len, (value, difference)) = (self.len, *cursor);
        *cursor = (len.add(value, difference), len.add(difference, len.add(self.f2, self.f2)));
        value
    }

    /// As `Rule::try_permute`.
    #[cfg(hosted_simd)]
    #[inline(always)]
    pub(super) unsafe fn try_windows<T>(
        &self,
        direction: Direction,
        input: &[T],
        output: &mut [T],
    ) -> bool {
        let rule = Rule { len: self.len.0, f1: self.f1, f2: self.f2, period: 1 };
        // SAFETY: the contract is the same.
        unsafe {
            rule.try_permute(direction, &|rounds| Lanes::new(self).fill(rounds), input, output)
        }
    }

    /// As `Walk::each`. Every value is a residue, and so below the length.
    #[inline(always)]
    pub(super) fn each(&self, mut visit: impl FnMut(usize, usize)) {
        let len = self.len.0;
        if !FAVOUR_SIZE && len.is_power_of_two() && len <= 16 * LANES {
            // A mask costs less than the recurrence, or than starting the lanes.
            return (0..len).for_each(|i| {
                visit(
                    i,
                    self.f2
                        .wrapping_mul(i)
                        .wrapping_add(self.f1)
                        .wrapping_mul(i)
                        .wrapping_add(self.offset)
                        & (len - 1),
                )
            });
        }
        if FAVOUR_SIZE || !(8 * LANES..=i16::MAX as usize).contains(&len) {
            let mut cursor = self.seek(0);
            return (0..len).for_each(|i| {
                keep_rolled();
                visit(i, self.step(&mut cursor));
            });
        }
        let (mut lanes, mut sources) = (Lanes::new(self), [[0; LANES]; ROUNDS]);
        for first in (0..len).step_by(LANES * ROUNDS) {
            let count = (len - first).min(LANES * ROUNDS);
            lanes.fill(&mut sources[..count.div_ceil(LANES)]);
            let (whole, rest) = arrays::<_, 8>(&sources.as_flattened()[..count]);
            for (b, block) in whole.iter().enumerate() {
                let block: [usize; 8] = core::array::from_fn(|k| entry(block, k));
                block
                    .into_iter()
                    .enumerate()
                    .for_each(|(k, source)| visit(first + 8 * b + k, source));
            }
            for (k, &source) in rest.iter().enumerate() {
                visit(first + count - rest.len() + k, source.into());
            }
        }
    }
}

/// Lane `k` gives the values at `k`, `k + LANES` and so on. The compiler turns its loops into vector
/// instructions.
struct Lanes {
    len: i16,
    values: [i16; LANES],
    differences: [i16; LANES],
    second_difference: i16,
}

impl Lanes {
    fn new(quadratic: &Quadratic) -> Self {
        let (len, mut cursor) = (quadratic.len, quadratic.seek(0));
        let first: [usize; 2 * LANES] = core::array::from_fn(|_| quadratic.step(&mut cursor));
        Self {
            len: len.0 as i16,
            values: core::array::from_fn(|k| first[k] as i16),
            differences: core::array::from_fn(|k| len.sub(first[k + LANES], first[k]) as i16),
            second_difference: len.mul(quadratic.f2, 2 * LANES * LANES) as i16,
        }
    }

    #[inline(never)]
    fn fill(&mut self, rounds: &mut [[u16; LANES]]) {
        #[cfg(x86)]
        if crate::kernels::backend::Backend::narrow().has_vectors() {
            // SAFETY: on x86, a back end with vectors has AVX2.
            return unsafe { self.fill_with_avx2(rounds) };
        }
        self.fill_inlined(rounds);
    }

    #[cfg(x86)]
    #[target_feature(enable = "avx2")]
    unsafe fn fill_with_avx2(&mut self, rounds: &mut [[u16; LANES]]) {
        self.fill_inlined(rounds);
    }

    #[inline(always)]
    fn fill_inlined(&mut self, rounds: &mut [[u16; LANES]]) {
        let Self { len, mut values, mut differences, second_difference } = *self;
        let add = |a: i16, b: i16| {
            let sum = a + (b - len);
            sum + (sum >> 15 & len)
        };
        for round in rounds {
            for k in 0..LANES {
                round[k] = values[k] as u16;
                values[k] = add(values[k], differences[k]);
                differences[k] = add(differences[k], second_difference);
            }
        }
        (self.values, self.differences) = (values, differences);
    }
}

/// Implements `Walk` for a type that wraps a [`Quadratic`].
macro_rules! quadratic_formula {
    ($formula:ident) => {
        super::interface::formula!($formula, |self| self.0.len.0);

        // SAFETY: `each` makes `len` visits, and every value is a residue of it.
        unsafe impl super::walk::Walk for $formula {
            type Cursor = super::quadratic::Cursor;

            #[inline(always)]
            fn entries(this: &Self) -> usize {
                this.len()
            }

            #[inline]
            fn source(this: &Self, i: usize) -> usize {
                this.0.source(i)
            }

            #[cfg(hosted_simd)]
            #[inline(always)]
            unsafe fn try_windows<T>(
                this: &Self,
                direction: crate::kernels::Direction,
                input: &[T],
                output: &mut [T],
            ) -> bool {
                // SAFETY: the contract is the same.
                unsafe { this.0.try_windows(direction, input, output) }
            }

            #[inline]
            fn seek(this: &Self, cell: usize) -> Self::Cursor {
                this.0.seek(cell)
            }

            #[inline(always)]
            fn step(this: &Self, cursor: &mut Self::Cursor) -> usize {
                this.0.step(cursor)
            }

            #[inline(always)]
            fn each(this: &Self, visit: impl FnMut(usize, usize)) {
                this.0.each(visit);
            }
        }
    };
}
pub(super) use quadratic_formula;
