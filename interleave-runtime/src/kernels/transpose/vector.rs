//! Transposition in vector registers, for elements of `SIZE` bytes.
//!
//! A large block is covered with square tiles, each transposed by zips. A block with a few long rows is
//! merged instead: the rows `abcd`, `efgh` and `ijkl` give the vectors `aeib`, `fjcg` and `kdhl`, each the
//! union of a shuffle of every row. One with a few long columns is split, which is the same backwards.
//!
//! Every `unsafe fn` here needs the CPU features of its vector type and the contract of
//! [`super::elements`], and takes elements whose bytes are all plain data. Most ragged edges are
//! covered by a last piece that overlaps the one before it.

use super::Shape;
use super::scalar::{edges, strips};
use crate::kernels::chunks::starts;
use crate::kernels::vector::{NONE, Shuffle, Vector, interleave};

/// Takes the kernel with the widest vectors that fit.
#[cfg_attr(not(unoptimised), inline(always))]
pub(in crate::kernels) unsafe fn run<Wide: Shuffle, Mid: Vector, Low: Vector, const SIZE: usize>(
    shape: &Shape,
    input: *const [u8; SIZE],
    output: *mut [u8; SIZE],
) {
    let Shape { rows, cols, input_stride, output_stride } = *shape;
    let (long, from, to) = (16 * Wide::GROUPS / SIZE, input.cast(), output.cast());
    macro_rules! by_count {
        ($kernel:ident, $count:expr, $stride:expr, [$($k:literal)*]) => {$(
            if const { $k * SIZE < 16 } && $count == $k {
                return match $stride {
                    0.. => $kernel::<Wide, SIZE, $k, false>(shape, from, to),
                    _ => $kernel::<Wide, SIZE, $k, true>(shape, from, to),
                };
            }
        )*};
    }
    // SAFETY: each kernel's own conditions are checked here or by the kernel.
    unsafe {
        if rows * SIZE < 16 && output_stride.unsigned_abs() == rows && cols >= long {
            by_count!(merge, rows, output_stride, [2 3 4 5 6 7 8 9 10 12]);
        }
        if cols * SIZE < 16 && input_stride.unsigned_abs() == cols && rows >= long {
            by_count!(split, cols, input_stride, [2 3 4 5 6 7 8 9 10 12]);
        }
        let is_done = tiles::<Wide, SIZE>(shape, input, output)
            || const { Wide::GROUPS > 1 } && tiles::<Mid, SIZE>(shape, input, output)
            || const { SIZE <= 2 } && tiles::<Low, SIZE>(shape, input, output);
        if !is_done {
            strips(*shape, input, output);
        }
    }
}

/// Covers the block with tiles of one square for each group, if it is large enough for one.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn tiles<V: Vector, const SIZE: usize>(
    shape: &Shape,
    input: *const [u8; SIZE],
    output: *mut [u8; SIZE],
) -> bool {
    let side = V::WIDTH / SIZE;
    let (rows, cols, height) = (shape.rows, shape.cols, side * V::GROUPS);
    if rows < height || cols < side {
        return false;
    }
    // A thin edge is cheaper cell by cell than under one more line of tiles.
    let rows = if rows % height <= 2 { rows - rows % height } else { rows };
    let cols = if cols % side == 1 { cols - 1 } else { cols };
    if (rows, cols) != (shape.rows, shape.cols) {
        // SAFETY: the corner lies within the block.
        unsafe { edges(shape, rows, cols, input, output) };
    }
    let shape = *shape;
    for left in starts(cols, side) {
        for top in starts(rows, height) {
            debug_assert!(top + height <= shape.rows && left + side <= shape.cols);
            // SAFETY: the tile lies within the block, and each access is to one of its rows or columns.
            unsafe {
                let (from, to) =
                    (input.offset(shape.source(top, left)), output.offset(shape.target(top, left)));
                let row = |r: usize| from.wrapping_offset(shape.source(r, 0)).cast();
                let tile = interleave(SIZE, side, side.ilog2(), |r| {
                    V::load_groups([row(r), row(side + r)])
                });
                for (c, column) in tile.iter().enumerate().take(side) {
                    column.store(to.offset(shape.target(0, c)).cast());
                }
            }
        }
    }
    true
}

/// `count` as a power of two, which zips handle, times an odd number, which takes shuffles.
const fn factors(count: usize) -> (usize, usize) {
    (1 << count.trailing_zeros(), count >> count.trailing_zeros())
}

/// The indices that take each of up to nine results from each of as many vectors.
type Indices = [[[u8; 16]; 9]; 9];

/// Each result is the union of a shuffle of every source.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn mix<V: Shuffle>(
    indices: &[[u8; 16]; 9],
    sources: usize,
    source: impl Fn(usize) -> V,
) -> V {
    // SAFETY: the caller has the CPU features, and each array of indices fills a group.
    unsafe {
        let mut result = source(0).shuffle(V::load_groups([indices[0].as_ptr(); 2]));
        for (s, indices) in indices[1..sources].iter().enumerate() {
            result = result.or(source(s + 1).shuffle(V::load_groups([indices.as_ptr(); 2])));
        }
        result
    }
}

/// The dense side of a merge or a split: one run of `K` cells for each step along the long side.
///
/// With a negative stride the run is `MIRRORED`: its steps go down in memory, while each step's cells go up.
/// For the steps `abc` and `def`, memory then holds `def abc`. Read backwards that is `cba fed`, a plain run
/// whose steps have their cells last to first. The shuffles turn each vector round for free.
struct Run<const SIZE: usize, const K: usize, const MIRRORED: bool>;

impl<const SIZE: usize, const K: usize, const MIRRORED: bool> Run<SIZE, K, MIRRORED> {
    /// Which of a step's cells is the run's `k`-th.
    #[inline(always)]
    const fn cell(k: usize) -> usize {
        if MIRRORED { K - 1 - k } else { k }
    }

    /// Where the 16 bytes from the run's byte `start` lie, counted from the first step's first cell.
    #[inline(always)]
    const fn offset(start: usize) -> isize {
        if MIRRORED { (K * SIZE) as isize - 16 - start as isize } else { start as isize }
    }

    /// Where a vector holds its byte `byte` of the run.
    const fn place(byte: usize) -> usize {
        if MIRRORED { 16 - SIZE - byte / SIZE * SIZE + byte % SIZE } else { byte }
    }

    /// Interleaves `odd` vectors whose elements are bundles of `even` cells.
    const MERGING: Indices = {
        let ((even, odd), mut indices, mut byte) = (factors(K), [[[NONE; 16]; 9]; 9], 0);
        while byte < 16 * odd {
            let (bundle, inside) = (byte / (SIZE * even), byte % (SIZE * even));
            indices[byte / 16][bundle % odd][Self::place(byte % 16)] =
                (bundle / odd * SIZE * even + inside) as u8;
            byte += 1;
        }
        indices
    };

    /// From `odd` vectors of the run, takes each bundle of `even` columns into one vector, column by column.
    const SPLITTING: Indices = {
        let ((even, odd), mut indices, mut byte) = (factors(K), [[[NONE; 16]; 9]; 9], 0);
        while byte < 16 * odd && K * SIZE < 16 {
            let (row, column) = (byte / SIZE / K, byte / SIZE % K);
            let target = column % even * (16 / even) + row * SIZE + byte % SIZE;
            indices[column / even][byte / 16][target] = Self::place(byte % 16) as u8;
            byte += 1;
        }
        indices
    };
}

/// `K` long rows into one run. The output must be dense, and a row must fill a vector.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn merge<V: Shuffle, const SIZE: usize, const K: usize, const MIRRORED: bool>(
    shape: &Shape,
    input: *const u8,
    output: *mut u8,
) {
    let ((even, odd), indices) = const { (factors(K), &Run::<SIZE, K, MIRRORED>::MERGING) };
    let (down, cell) = (shape.input_stride * SIZE as isize, Run::<SIZE, K, MIRRORED>::cell);
    for left in starts(shape.cols * SIZE, 16 * V::GROUPS) {
        let to =
            |k: usize| output.wrapping_offset(Run::<SIZE, K, MIRRORED>::offset(left * K + 16 * k));
        // SAFETY: a vector is read from each row at `left`, and the `K` vectors that those cells fill
        // are written.
        unsafe {
            let from = input.add(left);
            let mut zipped = [[V::load(from); 16]; 9];
            for (g, bundle) in zipped.iter_mut().enumerate().take(odd) {
                *bundle = interleave(SIZE, even, even.ilog2(), |r| {
                    V::load(from.offset(cell(g * even + r) as isize * down))
                });
            }
            for k in 0..K {
                mix(&indices[k % odd], odd, |g| zipped[g][k / odd])
                    .store_groups([to(k), to(K + k)]);
            }
        }
    }
}

/// One run into `K` long rows. The input must be dense, and a column must fill a vector.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn split<V: Shuffle, const SIZE: usize, const K: usize, const MIRRORED: bool>(
    shape: &Shape,
    input: *const u8,
    output: *mut u8,
) {
    let ((even, odd), indices) = const { (factors(K), &Run::<SIZE, K, MIRRORED>::SPLITTING) };
    let (across, cell) = (shape.output_stride * SIZE as isize, Run::<SIZE, K, MIRRORED>::cell);
    for top in starts(shape.rows * SIZE, 16 * V::GROUPS) {
        let from =
            |k: usize| input.wrapping_offset(Run::<SIZE, K, MIRRORED>::offset(top * K + 16 * k));
        // SAFETY: `K` vectors of whole rows are read, and a vector of each column is written at `top`.
        unsafe {
            let mut run = [V::load_groups([from(0), from(K)]); K];
            for (k, vector) in run.iter_mut().enumerate() {
                *vector = V::load_groups([from(k), from(K + k)]);
            }
            for (g, indices) in indices.iter().enumerate().take(odd) {
                let mut pieces = [run[0]; 16];
                for (j, piece) in pieces.iter_mut().enumerate().take(even) {
                    *piece = mix(indices, odd, |s| run[j * odd + s]);
                }
                let bundle = interleave(16 / even, even, even.ilog2(), |j| pieces[j]);
                for (c, column) in bundle.iter().enumerate().take(even) {
                    column.store(output.add(top).offset(cell(g * even + c) as isize * across));
                }
            }
        }
    }
}
