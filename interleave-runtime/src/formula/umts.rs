use core::array::from_fn;

use super::interface::formula;
use super::modular::Modulus;
use super::walk::{SKIP, Walk, each_in_turn};
use super::{FormulaError, ensure};
use crate::kernels::ROOMY_STACK;
use crate::kernels::chunks::arrays;

/// The turbo code interleaver of UMTS (3GPP TS 25.212): a matrix whose rows are each permuted by the
/// powers of a primitive root, then reordered, and read by columns. It is the macro's `umts`.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::formula::{Formula, Umts};
///
/// assert!(Umts::new(40)?.iter().take(4).eq([39, 25, 17, 9]));
/// # Ok::<(), interleaver::formula::FormulaError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Umts {
    k: usize,
    p: Modulus,
    columns: usize,
    /// The input row that each output row takes.
    order: &'static [u8],
    /// For each output row, the primitive root whose powers permute it.
    roots: [u16; MAX_ROWS],
}

const MAX_ROWS: usize = 20;

formula!(Umts, |self| self.k);

impl Umts {
    /// The interleaver for `k` bits.
    ///
    /// # Errors
    ///
    /// Unless `k` is from 40 to 5114.
    pub const fn new(k: usize) -> Result<Self, FormulaError> {
        ensure!(k >= 40 && k <= 5114, "UMTS's sizes run from 40 to 5114, but k = {}", k);
        let order: &[u8] = match k {
            ..=159 => &[4, 3, 2, 1, 0],
            160..=200 | 481..=530 => &[9, 8, 7, 6, 5, 4, 3, 2, 1, 0],
            2281..=2480 | 3161..=3210 => {
                &[19, 9, 14, 4, 0, 2, 5, 7, 12, 18, 16, 13, 17, 15, 3, 1, 6, 11, 8, 10]
            }
            _ => &[19, 9, 14, 4, 0, 2, 5, 7, 12, 18, 10, 8, 13, 17, 3, 1, 16, 6, 15, 11],
        };
        let needed = if let 481..=530 = k { 53 } else { k.div_ceil(order.len()) };
        let p = Modulus(prime_from(needed - 1));
        let columns = if needed < p.0 { p.0 - 1 } else { needed };

        // Each row raises the least primitive root to 1, or to the next prime from 7 that is coprime to p − 1.
        let root = least_primitive_root(p);
        let (mut roots, mut row, mut q) = ([root as u16; MAX_ROWS], 1, 6);
        while row < order.len() && row < MAX_ROWS {
            q = prime_from(q + 1);
            if Modulus(q).reduce(p.0 - 1) != 0 {
                roots[row] = p.pow(root, q) as u16;
                row += 1;
            }
        }
        Ok(Self { k, p, columns, order, roots })
    }

    /// The cell that output row `i` reads in column `j`, where its root's `j`-th power is `power`.
    #[inline(always)]
    fn source_at(&self, i: usize, j: usize, power: usize) -> usize {
        let (p, columns) = (self.p.0, self.columns);
        // In a full matrix of p + 1 columns, the last input row trades its first and last places.
        let trades = i == 0 && columns == p + 1 && self.k == self.order.len() * columns;
        let within_row = match j {
            0 if trades => p,
            _ if j == p && trades => 1,
            _ if j == p => p,
            _ if j == p - 1 => 0,
            _ => power - (columns == p - 1) as usize,
        };
        self.order.get(i).map_or(SKIP, |&row| row as usize * columns + within_row)
    }
}

const fn prime_from(mut number: usize) -> usize {
    let mut divisor = 2;
    while divisor * divisor <= number {
        (number, divisor) = match Modulus(divisor).reduce(number) {
            0 => (number + 1, 2),
            _ => (number, divisor + 1),
        };
    }
    number
}

const fn least_primitive_root(p: Modulus) -> usize {
    let (mut root, mut power, mut order) = (2, 2, 1);
    while order < p.0 - 1 {
        (root, power, order) = match power {
            1 => (root + 1, root + 1, 1),
            _ => (root, p.mul(power, root), order + 1),
        };
    }
    root
}

// SAFETY: `each` checks each source, and the matrix holds each of them once, since each root is primitive. A test
// covers every size.
unsafe impl Walk for Umts {
    /// The row, the column, and the power of its root that each row reads next.
    type Cursor = (usize, usize, [u16; MAX_ROWS]);

    const SKIPS: bool = true;

    #[inline(always)]
    fn entries(this: &Self) -> usize {
        this.k
    }

    #[inline]
    fn last_cell(this: &Self) -> usize {
        this.order.len() * this.columns - 1
    }

    #[inline]
    fn seek(this: &Self, cell: usize) -> Self::Cursor {
        let rows = Modulus(this.order.len());
        let (row, column) = (rows.reduce(cell), rows.divide(cell));
        let power = |i: usize| this.p.pow(this.roots[i].into(), column + (i < row) as usize) as u16;
        (row, column, from_fn(power))
    }

    #[inline(always)]
    fn step(this: &Self, (row, column, powers): &mut Self::Cursor) -> usize {
        let (i, j) = (*row, *column);
        if i >= this.order.len() || i >= MAX_ROWS {
            return SKIP;
        }
        (*row, *column) = if i + 1 < this.order.len() { (i + 1, j) } else { (0, j + 1) };
        let power = powers[i] as usize;
        powers[i] = this.p.mul(power, this.roots[i] as usize) as u16;
        this.source_at(i, j, power)
    }

    #[inline(always)]
    fn each(this: &Self, mut visit: impl FnMut(usize, usize)) {
        if !ROOMY_STACK {
            return each_in_turn(this, visit);
        }
        // All rows step at once, in loops that the compiler turns into vector instructions. Shoup's method
        // reduces each product by its quotient, estimated from the root's share of 2^16.
        const LANES: usize = MAX_ROWS.next_multiple_of(8);
        let (p, rows, mut i) = (this.p.0 as u16, this.order.len().min(MAX_ROWS), 0);
        let roots: [u16; LANES] = from_fn(|row| this.roots.get(row).copied().unwrap_or(0));
        // A share may be one too low. Powers are small, so the estimate still falls short by one at most.
        let reciprocal = this.p.divide(u32::MAX as usize) as u32;
        let shares = roots.map(|root| (u32::from(root).wrapping_mul(reciprocal) >> 16) as u16);
        let firsts: [u16; LANES] = from_fn(|row| this.source_at(row, 1, 1).wrapping_sub(1) as u16);
        let mut powers = [1u16; LANES];
        for column in 0..this.columns {
            let mut sources = [0; LANES];
            for row in 0..LANES {
                sources[row] = firsts[row].wrapping_add(powers[row]);
            }
            if column == 0 || column + 1 >= this.p.0 {
                for row in 0..rows {
                    sources[row] = this.source_at(row, column, powers[row].into()) as u16;
                }
            }
            // There are 5, 10 or 20 rows.
            for five in arrays::<_, 5>(&sources[..rows]).0 {
                for &source in five {
                    if usize::from(source) < this.k {
                        visit(i, source.into());
                        i += 1;
                    }
                }
            }
            for row in 0..LANES {
                let quotient = ((u32::from(powers[row]) * u32::from(shares[row])) >> 16) as u16;
                let rest =
                    powers[row].wrapping_mul(roots[row]).wrapping_sub(quotient.wrapping_mul(p));
                powers[row] = rest.min(rest.wrapping_sub(p));
            }
        }
    }
}
