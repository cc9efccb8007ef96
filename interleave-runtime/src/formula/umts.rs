use super::interface::formula;
use super::modular::Modulus;
use super::walk::{SKIP, Walk};
use super::{FormulaError, ensure};

/// The turbo code interleaver of UMTS (3GPP TS 25.212): a matrix whose rows are each permuted by the
/// powers of a primitive root, then reordered, and read by columns. It is the macro's `umts`.
///
/// ```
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

impl Walk for Umts {
    /// The row, the column, and the power of its root that each row reads next.
    type Cursor = (usize, usize, [u16; MAX_ROWS]);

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
        (row, column, core::array::from_fn(power))
    }

    #[inline(always)]
    fn step(this: &Self, (row, column, powers): &mut Self::Cursor) -> usize {
        let (i, j, p, columns) = (*row, *column, this.p.0, this.columns);
        if i >= this.order.len() || i >= MAX_ROWS {
            return SKIP;
        }
        (*row, *column) = if i + 1 < this.order.len() { (i + 1, j) } else { (0, j + 1) };
        let power = powers[i] as usize;
        powers[i] = this.p.mul(power, this.roots[i] as usize) as u16;
        // In a full matrix of p + 1 columns, the last input row trades its first and last places.
        let trades = i == 0 && columns == p + 1 && this.k == this.order.len() * columns;
        let within_row = match j {
            0 if trades => p,
            _ if j == p => {
                if trades {
                    1
                } else {
                    p
                }
            }
            _ if j == p - 1 => 0,
            _ => power - (columns == p - 1) as usize,
        };
        this.order[i] as usize * columns + within_row
    }
}
