//! The wiring of the networks, which the generator's router and the kernels both follow.
//!
//! A frame is cut into rows. Any permutation is a shuffle inside each row, then a permutation
//! inside each column, then another shuffle inside each row. The column step is a Beneš network of
//! masked exchanges between whole rows: it halves the rows into blocks until a block is 1, 2, 3 or
//! 5 rows, sorts those, and joins the halves again.

/// Elements in a row of the network for integers.
pub const LANES: usize = 64;
/// Bytes in a row of the network for bits.
pub const BIT_ROW_BYTES: usize = 128;
/// Exchanges between the two halves of a row of bits, on the way in and again on the way out.
pub const BIT_ROW_STAGES: usize = 10;
/// Rows that the first and last passes over integers hold in registers.
pub const OUTER_RADIX: usize = 8;
/// Rows that each further pass holds, until blocks are small enough for the core pass.
pub const INNER_RADIX: usize = 4;

/// The least count of at least `rows` that halves down to 1, 3 or 5.
#[inline]
const fn padded(rows: usize) -> usize {
    let power = rows.next_power_of_two();
    if power >= 8 && rows <= power / 8 * 5 {
        power / 8 * 5
    } else if power >= 4 && rows <= power / 4 * 3 {
        power / 4 * 3
    } else {
        power
    }
}

/// The size of the blocks that are sorted rather than halved.
#[inline]
pub const fn base(mut rows: usize) -> usize {
    while rows > 2 && rows % 2 == 0 {
        rows /= 2;
    }
    rows
}

/// A sorting network for a base block. It can route any permutation.
#[inline]
pub const fn sorter(base: usize) -> &'static [(usize, usize)] {
    match base {
        2 => &[(0, 1)],
        3 => &[(0, 2), (0, 1), (1, 2)],
        5 => &[(0, 3), (1, 4), (0, 2), (1, 3), (0, 1), (2, 4), (1, 2), (3, 4), (2, 3)],
        _ => &[],
    }
}

/// The number of exchanges in a column network whose blocks end at `base` rows.
#[inline]
pub const fn exchanges(rows: usize, base: usize) -> usize {
    let blocks = rows / base;
    blocks.trailing_zeros() as usize * rows + blocks * sorter(base).len()
}

/// A pass that only halves its rows, down to single ones.
pub const SPLIT: u8 = 0;
/// A pass that is a whole column network.
pub const WHOLE: u8 = 1;
/// The mirror image of [`SPLIT`].
pub const JOIN: u8 = 2;

/// The two rows of a pass's exchange number `step`; `None` past the last.
pub const fn exchange(pass: u8, rows: usize, step: usize) -> Option<(usize, usize)> {
    let base = if pass == WHOLE { base(rows) } else { 1 };
    let pairs = rows / 2;
    let halving = (rows / base).trailing_zeros() as usize * pairs;
    let sorter = sorter(base);
    let joining = halving + rows / base * sorter.len();
    let step = if pass == JOIN { step + joining } else { step };
    let (half, pair) = if step < halving {
        (pairs >> (step / pairs), step % pairs)
    } else if step < joining {
        let first = (step - halving) / sorter.len() * base;
        let (low, high) = sorter[(step - halving) % sorter.len()];
        return Some((first + low, first + high));
    } else if step < joining + halving && pass != SPLIT {
        (base << ((step - joining) / pairs), (step - joining) % pairs)
    } else {
        return None;
    };
    let low = pair / half * 2 * half + pair % half;
    Some((low, low + half))
}

/// The network for a frame of integers: `rows = OUTER_RADIX × INNER_RADIX^k × core`.
///
/// Its data is the shuffles in, the shuffles out (a byte for each lane), the masks in the order of
/// use (a bit for each lane), and the masks again with the bits placed as [`transposed_bit`] says.
#[derive(Clone, Copy, Debug)]
pub struct Lanes {
    /// Rows, padding included.
    pub rows: usize,
    /// Rows in a block of the core pass, at most 16.
    pub core: usize,
}

impl Lanes {
    /// The shape for `len` elements.
    #[inline]
    pub const fn new(len: usize) -> Self {
        let block = padded(len.div_ceil(LANES * OUTER_RADIX));
        let mut core = block;
        while core > 16 {
            core /= INNER_RADIX;
        }
        Self { rows: OUTER_RADIX * block, core }
    }

    /// The bytes of one copy of the masks.
    #[inline]
    pub const fn mask_bytes(self) -> usize {
        exchanges(self.rows, base(self.core)) * (LANES / 8)
    }

    /// The bytes of the network's data.
    #[inline]
    pub const fn bytes(self) -> usize {
        2 * self.rows * LANES + 2 * self.mask_bytes()
    }
}

/// Where a lane's bit is in the second copy of a mask. A CPU with no mask registers can then
/// broadcast 32 bits and find each lane's bit in that lane's own byte.
pub const fn transposed_bit(lane: usize) -> usize {
    lane / 32 * 32 + lane % 4 * 8 + lane % 32 / 4
}

/// The rows, padding included, of the network for `len` bits.
///
/// Its data is each row's masks in, the masks of a [`WHOLE`] pass, and each row's masks out.
#[inline]
pub const fn bit_rows(len: usize) -> usize {
    padded(len.div_ceil(8 * BIT_ROW_BYTES))
}
