use super::interface::formula;
use super::walk::Walk;
use super::{FormulaError, ensure};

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
}
