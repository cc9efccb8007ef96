use super::interface::formula;
use super::walk::{Walk, each_in_turn};
use super::{FormulaError, ensure};
use crate::kernels::FAVOUR_SIZE;

/// The counters of the next power of two with their bits reversed, keeping those below `len`: the
/// macro's `bit_reversal`.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::formula::{BitReversal, Formula};
///
/// assert!(BitReversal::new(6)?.iter().eq([0, 4, 2, 1, 5, 3]));
/// # Ok::<(), interleaver::formula::FormulaError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct BitReversal {
    len: usize,
    /// The bits of a `usize` that the counters do not use.
    spare_bits: u32,
    is_inverted: bool,
}

formula!(BitReversal, |self| self.len);

impl BitReversal {
    /// Every length gives a permutation.
    ///
    /// # Errors
    ///
    /// If `len` is 0.
    #[inline]
    pub const fn new(len: usize) -> Result<Self, FormulaError> {
        ensure!(len > 0, "a bit reversal needs at least 1 entry, but len = 0");
        Ok(Self { len, spare_bits: ((len - 1) | 1).leading_zeros(), is_inverted: false })
    }

    /// The formula that undoes this one. With 162 entries, it is the macro's `wspr`.
    ///
    /// ```
    /// # use interleave_runtime::formula::BitReversal;
    /// assert!(BitReversal::new(6)?.inverted().into_iter().eq([0, 3, 2, 5, 1, 4]));
    /// # Ok::<(), interleave_runtime::formula::FormulaError>(())
    /// ```
    #[inline]
    #[must_use]
    pub const fn inverted(self) -> Self {
        // With a power of two, it undoes itself.
        Self { is_inverted: !self.is_inverted && !self.len.is_power_of_two(), ..self }
    }

    /// How many of the counters below this one are kept. For each of its ones, the counters that have a zero
    /// there and agree above it reverse to evenly spaced numbers.
    fn rank(&self, counter: usize) -> usize {
        let bits = usize::BITS - self.spare_bits;
        let kept = |bit: u32| {
            let first = (counter >> bit >> 1 << bit << 1).reverse_bits() >> self.spare_bits;
            (self.len - 1).checked_sub(first).map_or(0, |room| 1 + (room >> 1 >> (bits - bit - 1)))
        };
        (0..bits).filter(|bit| counter >> bit & 1 == 1).map(kept).sum()
    }
}

// SAFETY: of the counters, exactly `len` reverse to a source below `len`, and `each` visits only those.
// A rank counts some of the other such counters, so it is below `len` too.
unsafe impl Walk for BitReversal {
    /// The counter.
    type Cursor = usize;

    const SKIPS: bool = true;

    #[inline(always)]
    fn entries(this: &Self) -> usize {
        this.len
    }

    #[inline]
    fn last_cell(this: &Self) -> usize {
        if this.is_inverted { this.len - 1 } else { usize::MAX >> this.spare_bits }
    }

    #[inline]
    fn seek(_: &Self, cell: usize) -> usize {
        cell
    }

    #[inline(always)]
    fn step(this: &Self, counter: &mut usize) -> usize {
        let source = counter.reverse_bits() >> this.spare_bits;
        *counter = counter.wrapping_add(1);
        if this.is_inverted { this.rank(source) } else { source }
    }

    #[inline(always)]
    fn each(this: &Self, mut visit: impl FnMut(usize, usize)) {
        let plain = Self { is_inverted: false, ..*this };
        if this.is_inverted {
            plain.each_plain(|i, source| visit(source, i))
        } else {
            plain.each_plain(visit)
        }
    }
}

impl BitReversal {
    #[inline(always)]
    fn each_plain(&self, mut visit: impl FnMut(usize, usize)) {
        let bits = usize::BITS - self.spare_bits;
        if FAVOUR_SIZE || bits < 4 {
            return each_in_turn(self, visit);
        }
        // Sixteen counters in a row differ only in the source's top four bits, so one reversal serves them all.
        const TOPS: [usize; 16] = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];
        let (span, mut i) = (1usize << (bits - 4), 0);
        for run in 0..span {
            let low = (16 * run).reverse_bits() >> self.spare_bits;
            for top in TOPS {
                let source = top * span + low;
                // The lower half of the sources is always in range.
                if top < 8 || source < self.len {
                    visit(i, source);
                    i += 1;
                }
            }
        }
    }
}
