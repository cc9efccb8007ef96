use super::interface::formula;
use super::modular::Modulus;
use super::walk::Walk;
use super::{FormulaError, ensure};

/// LoRa's diagonal interleaver: `codewords` of `bits` bits become `bits` symbols of `codewords` bits, all
/// most significant first. Bit j of symbol i is bit i of codeword `(i − j − 1) mod codewords`.
///
/// The macro's `lora` is `Diagonal::new(sf, 4 + cr)`, with `sf − 2` if it is `reduced`.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::formula::{Diagonal, Formula};
///
/// assert!(Diagonal::new(5, 5)?.iter().take(6).eq([20, 15, 10, 5, 0, 1]));
/// # Ok::<(), interleaver::formula::FormulaError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Diagonal {
    codewords: Modulus,
    bits: usize,
}

formula!(Diagonal, |self| self.codewords.0 * self.bits);

impl Diagonal {
    /// Any two numbers from 1 give a permutation.
    ///
    /// # Errors
    ///
    /// If there are no entries, or more than a `usize` can count.
    pub const fn new(codewords: usize, bits: usize) -> Result<Self, FormulaError> {
        ensure!(
            matches!(codewords.checked_mul(bits), Some(1..)),
            "codewords * bits must be at least 1 and fit in a usize, but codewords = {} and bits = {}",
            codewords,
            bits
        );
        Ok(Self { codewords: Modulus(codewords), bits })
    }
}

// SAFETY: `each` makes `codewords * bits` visits. A source is a multiple of `bits` below the length, plus less than `bits`.
unsafe impl Walk for Diagonal {
    /// The symbol, the bits of it that are left, and the codeword that the last bit came from.
    type Cursor = (usize, usize, usize);

    #[inline(always)]
    fn entries(this: &Self) -> usize {
        this.len()
    }

    #[inline]
    fn seek(this: &Self, cell: usize) -> Self::Cursor {
        let (codewords, symbol) = (this.codewords, this.codewords.divide(cell));
        let done = codewords.reduce(cell);
        (symbol, codewords.0 - done, codewords.sub(codewords.reduce(symbol), done))
    }

    #[inline(always)]
    fn step(this: &Self, cursor: &mut Self::Cursor) -> usize {
        let (codewords, (symbol, left, last)) = (this.codewords.0, *cursor);
        let codeword = if last == 0 { codewords - 1 } else { last - 1 };
        *cursor = match left {
            2.. => (symbol, left - 1, codeword),
            _ => (symbol + 1, codewords, if codeword + 1 == codewords { 0 } else { codeword + 1 }),
        };
        codeword * this.bits + symbol
    }

    #[inline(always)]
    fn each(this: &Self, mut visit: impl FnMut(usize, usize)) {
        let (len, mut i, mut diagonal) = (this.len(), 0, 0);
        for symbol in 0..this.bits {
            let mut start = diagonal;
            for _ in 0..this.codewords.0 {
                start = if start == 0 { len } else { start } - this.bits;
                visit(i, start + symbol);
                i += 1;
            }
            diagonal = if diagonal == len - this.bits { 0 } else { diagonal + this.bits };
        }
    }
}
