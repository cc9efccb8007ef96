use super::interface::formula;
use super::walk::{Walk, each_in_turn};
use super::{FormulaError, ensure};
use crate::kernels::FAVOUR_SIZE;

/// The counters of the next power of two with their bits reversed, keeping those below `len`: the
/// macro's `bit_reversal`.
///
/// ```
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
}

formula!(BitReversal, |self| self.len);

impl BitReversal {
    /// Every length gives a permutation.
    ///
    /// # Errors
    ///
    /// If `len` is 0.
    pub const fn new(len: usize) -> Result<Self, FormulaError> {
        ensure!(len > 0, "a bit reversal needs at least 1 entry, but len = 0");
        Ok(Self { len, spare_bits: ((len - 1) | 1).leading_zeros() })
    }
}

impl Walk for BitReversal {
    /// The counter.
    type Cursor = usize;

    const SKIPS: bool = true;

    #[inline(always)]
    fn entries(this: &Self) -> usize {
        this.len
    }

    #[inline]
    fn last_cell(this: &Self) -> usize {
        usize::MAX >> this.spare_bits
    }

    #[inline]
    fn seek(_: &Self, cell: usize) -> usize {
        cell
    }

    #[inline(always)]
    fn step(this: &Self, counter: &mut usize) -> usize {
        let source = counter.reverse_bits() >> this.spare_bits;
        *counter = counter.wrapping_add(1);
        source
    }

    #[inline(always)]
    fn each(this: &Self, mut visit: impl FnMut(usize, usize)) {
        let bits = usize::BITS - this.spare_bits;
        if FAVOUR_SIZE || bits < 4 {
            return each_in_turn(this, visit);
        }
        // Sixteen counters in a row differ only in the source's top four bits, so one reversal serves them all.
        const TOPS: [usize; 16] = [0, 8, 4, 12, 2, 10, 6, 14, 1, 9, 5, 13, 3, 11, 7, 15];
        let (span, mut i) = (1usize << (bits - 4), 0);
        for run in 0..span {
            let low = (16 * run).reverse_bits() >> this.spare_bits;
            for top in TOPS {
                let source = top * span + low;
                // The lower half of the sources is always in range.
                if top < 8 || source < this.len {
                    visit(i, source);
                    i += 1;
                }
            }
        }
    }
}
