//! Transposition in vector registers, for elements of `SIZE` bytes.
//!
//! Every `unsafe fn` here needs the CPU features of its vector type and the contract of
//! [`super::elements`], and takes elements whose bytes are all plain data. Most ragged edges are
//! covered by a last piece that overlaps the one before it.

use super::Shape;
use super::scalar::{edges, starts};

/// A register of `GROUPS` groups of `WIDTH` bytes. No operation moves a byte out of its group.
pub(super) trait Vector: Copy {
    const WIDTH: usize;
    const GROUPS: usize;

    unsafe fn load(from: *const u8) -> Self;

    unsafe fn store(self, to: *mut u8);

    /// Loads groups that lie `distance` bytes apart.
    #[inline(always)]
    unsafe fn load_groups(from: *const u8, _distance: usize) -> Self {
        // SAFETY: with one group, the contract is that of `load`.
        unsafe { Self::load(from) }
    }

    #[inline(always)]
    unsafe fn store_groups(self, to: *mut u8, _distance: usize) {
        // SAFETY: with one group, the contract is that of `store`.
        unsafe { self.store(to) }
    }

    /// Elements of `size` bytes from `a` and `b` in turn: the first half of them, and the second.
    unsafe fn zip(size: usize, a: Self, b: Self) -> (Self, Self);
}

/// A vector with groups of 16 bytes that has a byte shuffle.
pub(super) trait Lookup: Vector {
    /// Byte `i` of each group is its byte `indices[i]`, or 0 for [`NONE`].
    unsafe fn lookup(self, indices: &[u8; 16]) -> Self;

    unsafe fn or(self, other: Self) -> Self;
}

const NONE: u8 = 0x80;

/// Takes the kernel with the widest vectors that fit, and returns `false` if none does.
#[inline(always)]
pub(super) unsafe fn run<Wide: Lookup, Mid: Vector, Low: Vector, const SIZE: usize>(
    shape: &Shape,
    input: *const u8,
    output: *mut u8,
) -> bool {
    let Shape { rows, cols, input_stride, output_stride } = *shape;
    let long = 16 * Wide::GROUPS / SIZE;
    macro_rules! by_count {
        ($kernel:ident, $count:expr, [$($k:literal)*]) => {$(
            if const { $k * SIZE < 16 } && $count == $k {
                $kernel::<Wide, SIZE, $k>(shape, input, output);
                return true;
            }
        )*};
    }
    // SAFETY: each kernel's own conditions are checked here or by the kernel.
    unsafe {
        if rows * SIZE < 16 && output_stride == rows && cols >= long {
            by_count!(merge, rows, [2 3 4 5 6 7 8 9 10 12]);
        }
        if cols * SIZE < 16 && input_stride == cols && rows >= long {
            by_count!(split, cols, [2 3 4 5 6 7 8 9 10 12]);
        }
        tiles::<Wide, SIZE>(shape, input, output)
            || const { Wide::GROUPS > 1 } && tiles::<Mid, SIZE>(shape, input, output)
            || const { SIZE <= 2 } && tiles::<Low, SIZE>(shape, input, output)
    }
}

/// Interleaves the elements of the first `count` vectors, a power of two, by perfect shuffles. With as
/// many vectors as a group has elements, that transposes them.
#[inline(always)]
unsafe fn interleave<V: Vector>(size: usize, count: usize, vectors: &mut [V; 16]) {
    for _ in 0..count.ilog2() {
        let before = *vectors;
        for i in 0..count / 2 {
            // SAFETY: the caller has the CPU features.
            (vectors[2 * i], vectors[2 * i + 1]) =
                unsafe { V::zip(size, before[i], before[i + count / 2]) };
        }
    }
}

/// Covers the block with tiles of one square for each group, if it is large enough for one.
#[inline(always)]
unsafe fn tiles<V: Vector, const SIZE: usize>(
    shape: &Shape,
    input: *const u8,
    output: *mut u8,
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
        unsafe { edges::<[u8; SIZE]>(shape, rows, cols, input.cast(), output.cast()) };
    }
    let (down, across) = (shape.input_stride * SIZE, shape.output_stride * SIZE);
    for left in starts(cols, side) {
        for top in starts(rows, height) {
            // SAFETY: the tile lies within the block, and each access is to one of its rows or columns.
            unsafe {
                let from = input.add(top * down + left * SIZE);
                let to = output.add(left * across + top * SIZE);
                let mut tile = [V::load_groups(from, side * down); 16];
                for (r, row) in tile.iter_mut().enumerate().take(side) {
                    *row = V::load_groups(from.add(r * down), side * down);
                }
                interleave(SIZE, side, &mut tile);
                for (c, column) in tile.iter().enumerate().take(side) {
                    column.store(to.add(c * across));
                }
            }
        }
    }
    true
}

/// `count` as a power of two, which zips handle, times an odd number, which takes look-ups.
const fn factors(count: usize) -> (usize, usize) {
    (1 << count.trailing_zeros(), count >> count.trailing_zeros())
}

/// The indices that take each of up to nine results from each of as many vectors.
type Indices = [[[u8; 16]; 9]; 9];

/// Each result is the union of a look-up in every source.
#[inline(always)]
unsafe fn mix<V: Lookup>(
    indices: &[[u8; 16]; 9],
    sources: usize,
    source: impl Fn(usize) -> V,
) -> V {
    // SAFETY: the caller has the CPU features.
    unsafe {
        let mut result = source(0).lookup(&indices[0]);
        for (s, indices) in indices.iter().enumerate().take(sources).skip(1) {
            result = result.or(source(s).lookup(indices));
        }
        result
    }
}

/// Interleaves `odd` vectors whose elements have `size` bytes.
const fn merge_indices(size: usize, odd: usize) -> Indices {
    let (mut indices, mut byte) = ([[[NONE; 16]; 9]; 9], 0);
    while byte < 16 * odd {
        let element = byte / size;
        indices[byte / 16][element % odd][byte % 16] = (element / odd * size + byte % size) as u8;
        byte += 1;
    }
    indices
}

/// `K` long rows into one run. The output must be dense, and a row must fill a vector.
#[inline(always)]
unsafe fn merge<V: Lookup, const SIZE: usize, const K: usize>(
    shape: &Shape,
    input: *const u8,
    output: *mut u8,
) {
    let (even, odd) = const { factors(K) };
    let indices = const { &merge_indices(SIZE * factors(K).0, factors(K).1) };
    let down = shape.input_stride * SIZE;
    for left in starts(shape.cols * SIZE, 16 * V::GROUPS) {
        // SAFETY: a vector is read from each row at `left`, and the `K` vectors that those cells fill
        // are written.
        unsafe {
            let (from, to) = (input.add(left), output.add(left * K));
            let mut zipped = [[V::load(from); 16]; 9];
            for (g, bundle) in zipped.iter_mut().enumerate().take(odd) {
                for (r, row) in bundle.iter_mut().enumerate().take(even) {
                    *row = V::load(from.add((g * even + r) * down));
                }
                interleave(SIZE, even, bundle);
            }
            for k in 0..K {
                let result = mix(&indices[k % odd], odd, |g| zipped[g][k / odd]);
                result.store_groups(to.add(16 * k), 16 * K);
            }
        }
    }
}

/// From `odd` vectors of rows of `count` cells, takes each bundle of `even` columns into one vector,
/// column by column.
const fn split_indices(size: usize, count: usize) -> Indices {
    let (even, odd) = factors(count);
    let (mut indices, mut byte) = ([[[NONE; 16]; 9]; 9], 0);
    while byte < 16 * odd && count * size < 16 {
        let (row, column) = (byte / size / count, byte / size % count);
        let place = column % even * (16 / even) + row * size + byte % size;
        indices[column / even][byte / 16][place] = (byte % 16) as u8;
        byte += 1;
    }
    indices
}

/// One run into `K` long rows. The input must be dense, and a column must fill a vector.
#[inline(always)]
unsafe fn split<V: Lookup, const SIZE: usize, const K: usize>(
    shape: &Shape,
    input: *const u8,
    output: *mut u8,
) {
    let (even, odd) = const { factors(K) };
    let indices = const { &split_indices(SIZE, K) };
    let across = shape.output_stride * SIZE;
    for top in starts(shape.rows * SIZE, 16 * V::GROUPS) {
        // SAFETY: `K` vectors of whole rows are read, and a vector of each column is written at `top`.
        unsafe {
            let (from, to) = (input.add(top * K), output.add(top));
            let mut run = [V::load_groups(from, 16 * K); K];
            for (k, vector) in run.iter_mut().enumerate() {
                *vector = V::load_groups(from.add(16 * k), 16 * K);
            }
            for (g, indices) in indices.iter().enumerate().take(odd) {
                let mut bundle = [run[0]; 16];
                for (j, piece) in bundle.iter_mut().enumerate().take(even) {
                    *piece = mix(indices, odd, |s| run[j * odd + s]);
                }
                interleave(16 / even, even, &mut bundle);
                for (c, column) in bundle.iter().enumerate().take(even) {
                    column.store(to.add((g * even + c) * across));
                }
            }
        }
    }
}

/// Declares a back end's entry points. They are not generic, so they are compiled once.
macro_rules! entry_points {
    ($feature:literal, $wide:ty, $mid:ty, $low:ty) => {
        entry_points!($feature, $wide, $mid, $low; of_1_byte 1, of_2_bytes 2, of_4_bytes 4, of_8_bytes 8);
    };
    ($feature:literal, $wide:ty, $mid:ty, $low:ty; $($name:ident $size:literal),*) => {$(
        #[target_feature(enable = $feature)]
        pub(super) unsafe fn $name(shape: &super::Shape, input: *const [u8; $size], output: *mut [u8; $size]) {
            // SAFETY: this function has the feature, and the caller vouches for the block.
            unsafe {
                if !super::vector::run::<$wide, $mid, $low, $size>(shape, input.cast(), output.cast()) {
                    super::scalar::strips(*shape, input, output);
                }
            }
        }
    )*};
}
pub(super) use entry_points;
