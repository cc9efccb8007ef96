use super::interface::formula;
use super::modular::{Modulus, gcd};
use super::walk::{SKIP, Walk};
use super::{FormulaError, ensure};
#[cfg(hosted_simd)]
use crate::kernels::{
    Direction,
    windows::quadratic::{Round, Rule},
};

/// An almost regular permutation, `forward[i] = (step·i + offsets[i mod count]) mod len`: the macro's
/// `arp`. It borrows its offsets.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::formula::{Arp, Formula};
///
/// assert!(Arp::new(8, 3, &[0, 2])?.iter().eq([0, 5, 6, 3, 4, 1, 2, 7]));
/// # Ok::<(), interleaver::formula::FormulaError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Arp<'a> {
    len: Modulus,
    step: usize,
    offsets: &'a [usize],
}

formula!(Arp<'a>, |self| self.len.0);

impl<'a> Arp<'a> {
    /// Checks that the numbers give a permutation, in time quadratic in the count of offsets.
    ///
    /// # Errors
    ///
    /// If `len` is 0, there are no offsets, or two positions read the same source.
    pub const fn new(len: usize, step: usize, offsets: &'a [usize]) -> Result<Self, FormulaError> {
        ensure!(len > 0, "an ARP needs at least 1 entry, but len = 0");
        ensure!(!offsets.is_empty(), "an ARP needs at least 1 offset, but there are 0");
        let arp = Self::unchecked(len, step, offsets);
        match arp.collision() {
            None => Ok(arp),
            Some((i, j)) => Err(FormulaError::new(
                "this ARP is no permutation: positions {} and {} both read {}",
                [i, j, arp.source(i)],
            )),
        }
    }

    /// For the generator, which checks whole tables in linear time. Wrong numbers give repeated
    /// entries, but no unsoundness.
    #[doc(hidden)]
    pub const fn unchecked(len: usize, step: usize, offsets: &'a [usize]) -> Self {
        let len = Modulus(len);
        Self {
            len,
            step: len.reduce(step),
            offsets: if offsets.is_empty() { &[0] } else { offsets },
        }
    }

    /// The first entries, for a length below 2^15. Each is a constant more than the one some whole periods
    /// before it, so all but the first few are made in runs that the compiler gives to vectors.
    #[cfg(hosted_simd)]
    fn fill(&self, sources: &mut [u16]) {
        let (len, mut cursor) = (self.len.0 as u16, Self::seek(self, 0));
        let mut done = 8usize.next_multiple_of(self.offsets.len()).min(sources.len());
        sources[..done].fill_with(|| Self::step(self, &mut cursor) as u16);
        let mut rise = self.len.mul(self.step, done);
        while done < sources.len() {
            let (earlier, later) = sources.split_at_mut(done);
            for (later, earlier) in later.iter_mut().zip(earlier) {
                let sum = *earlier + rise as u16;
                *later = sum.min(sum.wrapping_sub(len));
            }
            (done, rise) = (2 * done, self.len.add(rise, rise));
        }
    }

    const fn source(&self, i: usize) -> usize {
        let offset = self.len.reduce(self.offsets[i % self.offsets.len()]);
        self.len.add(self.len.mul(self.step, i), offset)
    }

    /// Two positions with one source. The positions that share an offset read an arc of an orbit of
    /// `step·count`, so it is enough to see whether an arc holds the start of another, or its own again.
    const fn collision(&self) -> Option<(usize, usize)> {
        let (len, count) = (self.len.0, self.offsets.len());
        let stride = self.len.mul(self.step, count);
        let orbits = Modulus(gcd(stride, len));
        let orbit = Modulus(orbits.divide(len));
        let per_stride = orbit.inverse(orbits.divide(stride));
        let mut first = 0;
        while first < count && first < len {
            let (start, arc) = (self.source(first), (len - first).div_ceil(count));
            if arc > orbit.0 {
                return Some((first, first + orbit.0 * count));
            }
            let mut other = 0;
            while other < count && other < len {
                let distance = self.len.sub(self.source(other), start);
                if other != first && orbits.reduce(distance) == 0 {
                    let strides = orbit.mul(per_stride, orbits.divide(distance));
                    if strides < arc {
                        return Some((other, first + strides * count));
                    }
                }
                other += 1;
            }
            first += 1;
        }
        None
    }
}

// SAFETY: a source is a residue of the length, or `SKIP`, which the walk passes over.
unsafe impl Walk for Arp<'_> {
    /// `step·i`, and which offset comes next.
    type Cursor = (usize, usize);

    #[inline(always)]
    fn entries(this: &Self) -> usize {
        this.len()
    }

    #[cfg(hosted_simd)]
    #[inline(always)]
    unsafe fn try_windows<T>(
        this: &Self,
        direction: Direction,
        input: &[T],
        output: &mut [T],
    ) -> bool {
        let rule =
            Rule { len: this.len.0, f1: this.step, f2: 0, period: this.offsets.len().min(1 << 16) };
        let sources = |rounds: &mut [Round]| this.fill(rounds.as_flattened_mut());
        // SAFETY: the contract is the same.
        unsafe { rule.try_permute(direction, &sources, input, output) }
    }

    #[inline]
    fn seek(this: &Self, cell: usize) -> Self::Cursor {
        (this.len.mul(this.step, cell), Modulus(this.offsets.len()).reduce(cell))
    }

    #[inline(always)]
    fn step(this: &Self, cursor: &mut Self::Cursor) -> usize {
        let (len, (regular, k)) = (this.len, *cursor);
        *cursor = (len.add(regular, this.step), if k + 1 < this.offsets.len() { k + 1 } else { 0 });
        match this.offsets.get(k) {
            Some(&offset) if offset < len.0 => len.add(regular, offset),
            Some(&offset) => len.add(regular, len.reduce(offset)),
            None => SKIP,
        }
    }
}
