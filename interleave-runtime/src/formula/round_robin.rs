use super::interface::formula;
use super::modular::Modulus;
use super::walk::{Walk, permute_each};
use super::{FormulaError, ensure};
use crate::kernels::backend::Backend;
#[cfg(hosted_simd)]
use crate::kernels::transpose::Vectors;
use crate::kernels::transpose::{Part, Shape};
use crate::kernels::{Direction, FAVOUR_SIZE};

/// Blocks of up to two lengths, which lie back to back in the input. The output takes the first entry of each
/// block, then the second of each block that has one, and so on. It is the macro's `round_robin`.
///
/// QR codes interleave their Reed-Solomon blocks like this.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::formula::{Formula, RoundRobin};
///
/// // Two blocks of 2 entries, and then one of 3.
/// let pi = RoundRobin::new([(2, 2), (3, 1)])?;
/// assert_eq!(&pi.apply(b"abABxyz")?, b"aAxbByz");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RoundRobin {
    /// It has at least one block.
    first: Group,
    /// If all blocks are equally long, it has their length and no block.
    second: Group,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Group {
    length: usize,
    count: usize,
}

impl Group {
    #[inline(always)]
    const fn entries(self) -> usize {
        self.length * self.count
    }
}

formula!(RoundRobin, |self| self.first.entries() + self.second.entries());

impl RoundRobin {
    /// Takes two groups of blocks, each as `(length, count)`. Either may have the longer blocks, and one may
    /// have a count of 0.
    ///
    /// # Errors
    ///
    /// If there is no block, a block is empty, or there are more entries than a `usize` can count.
    #[inline]
    pub const fn new(groups: [(usize, usize); 2]) -> Result<Self, FormulaError> {
        let [(a, m), (b, n)] = match groups {
            [(_, 0), (length, count)] | [(length, count), (_, 0)] => [(length, count), (length, 0)],
            _ => groups,
        };
        ensure!(m > 0, "a round robin needs at least 1 block, but both counts are 0");
        ensure!(
            a > 0 && b > 0,
            "a block needs at least 1 entry, but the group (0, {}) has length 0",
            if a == 0 { m } else { n }
        );
        ensure!(
            matches!((a.checked_mul(m), b.checked_mul(n)), (Some(x), Some(y)) if x.checked_add(y).is_some()),
            "the blocks must have at most {} entries in all, but they have more",
            usize::MAX
        );
        let (m, n) = if a == b { (m + n, 0) } else { (m, n) };
        Ok(Self { first: Group { length: a, count: m }, second: Group { length: b, count: n } })
    }

    #[inline(always)]
    fn blocks(&self) -> usize {
        self.first.count + self.second.count
    }

    /// The rounds in which every block has an entry.
    #[inline(always)]
    fn full_rounds(&self) -> usize {
        self.first.length.min(self.second.length)
    }

    /// The group that goes on after those, and the number of its first block.
    #[inline(always)]
    fn longer(&self) -> (Group, usize) {
        let Self { first, second } = *self;
        if first.length >= second.length { (first, 0) } else { (second, first.count) }
    }

    /// Where a block starts in the input.
    #[inline(always)]
    fn start_of(&self, block: usize) -> usize {
        let before = block.min(self.first.count);
        before * self.first.length + (block - before) * self.second.length
    }

    /// Each group in the full rounds, and the longer one in the others. Some may have no cells.
    #[inline(always)]
    fn parts(&self) -> [Part; 3] {
        let (blocks, full, (longer, leader)) = (self.blocks(), self.full_rounds(), self.longer());
        let part = |group: Group, cols: usize, width: usize, from: usize, to: usize| {
            let (input_stride, output_stride) = (group.length as isize, width as isize);
            Part { shape: Shape { rows: group.count, cols, input_stride, output_stride }, from, to }
        };
        let (late_rounds, from) = (longer.length - full, self.start_of(leader) + full);
        [
            part(self.first, full, blocks, 0, 0),
            part(self.second, full, blocks, self.first.entries(), self.first.count),
            part(longer, late_rounds, longer.count, from, full * blocks),
        ]
    }
}

// SAFETY: the default `each` passes over any source that is too large, and the parts cover only the blocks' cells.
unsafe impl Walk for RoundRobin {
    /// The round, and the block whose turn it is.
    type Cursor = (usize, usize);

    #[inline(always)]
    fn entries(this: &Self) -> usize {
        this.len()
    }

    #[inline]
    fn seek(this: &Self, cell: usize) -> Self::Cursor {
        let (full, (longer, leader)) = (this.full_rounds(), this.longer());
        let (cell, round, block, turns) = match cell.checked_sub(full * this.blocks()) {
            Some(cell) => (cell, full, leader, Modulus(longer.count)),
            None => (cell, 0, 0, Modulus(this.blocks())),
        };
        (round + turns.divide(cell), block + turns.reduce(cell))
    }

    #[inline(always)]
    fn step(this: &Self, cursor: &mut Self::Cursor) -> usize {
        let (Self { first, second }, (round, block)) = (*this, *cursor);
        let end = if round < second.length { this.blocks() } else { first.count };
        *cursor = match block + 1 {
            next if next < end => (round, next),
            _ => (round + 1, if round + 1 < first.length { 0 } else { first.count }),
        };
        this.start_of(block) + round
    }

    #[cfg(hosted_simd)]
    #[inline(always)]
    fn gains_from_table(this: &Self, bytes_in_lanes: bool) -> bool {
        bytes_in_lanes && Vectors::of(&this.parts()) == Vectors::Unused
    }

    #[inline(always)]
    unsafe fn move_elements<T: Copy>(
        this: &Self,
        direction: Direction,
        input: &[T],
        output: &mut [T],
    ) {
        // SAFETY: the walk and the parts stay within the `len` cells, which both buffers have.
        unsafe {
            if FAVOUR_SIZE {
                return permute_each(this, direction, input, output);
            }
            let (input, output) = (input.as_ptr(), output.as_mut_ptr());
            for part in this.parts().iter().filter(|part| part.shape.rows * part.shape.cols > 0) {
                part.oriented(direction).move_elements(Backend::narrow, input, output);
            }
        }
    }
}
