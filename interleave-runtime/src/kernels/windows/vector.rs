//! The three steps.
//!
//! Every `unsafe fn` here needs the CPU features of its vector types, and the contract of [`super::run`].

use core::ops::Range;

use super::Plan;
use crate::kernels::Aligned;
use crate::kernels::vector::{Shuffle, interleave};

/// From a place to where it lies, in the output or in the spare tile.
pub(in crate::kernels) trait Address: Fn(usize) -> *mut u8 + Copy {}
impl<F: Fn(usize) -> *mut u8 + Copy> Address for F {}

/// What step 2 does with each offset of the input. The kernel's writes rest on every place being that of an
/// offset, as [`super::place`] gives it.
pub(in crate::kernels) trait Route: Copy {
    /// The offsets in a window.
    fn width(self) -> usize;

    /// Steps 1 and 2 for every offset, through [`Tiles::scatter`].
    unsafe fn scatter_all<Wide: Shuffle, One: Shuffle, const SIZE: usize, const WINDOWS: usize>(
        self,
        input: *const u8,
        address: impl Address,
    );
}

/// The same for some offsets, once their places are at hand.
pub(super) trait Steps: Copy {
    /// The vector with its lanes in their new order, and the place of each group. Those hold these `offsets`.
    unsafe fn step<V: Shuffle>(self, offsets: [usize; 2], vector: V) -> (V, [usize; 2]);
}

impl Route for Plan<'_> {
    #[inline(always)]
    fn width(self) -> usize {
        self.steps.len() / 2
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn scatter_all<Wide: Shuffle, One: Shuffle, const SIZE: usize, const WINDOWS: usize>(
        self,
        input: *const u8,
        address: impl Address,
    ) {
        // SAFETY: each offset has a step.
        unsafe {
            Tiles::<SIZE, WINDOWS>::scatter::<Wide, One>(
                self,
                0..self.width(),
                self.width(),
                input,
                address,
            )
        }
    }
}

impl Steps for Plan<'_> {
    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn step<V: Shuffle>(self, [first, second]: [usize; 2], vector: V) -> (V, [usize; 2]) {
        let step = |offset: usize| {
            debug_assert!(usize::from(self.steps[2 * offset + 1]) + 16 <= self.shuffles.len());
            // SAFETY: each offset has a step, whose shuffle is in the plan.
            unsafe {
                let step = self.steps.as_ptr().add(2 * offset);
                (usize::from(*step), self.shuffles.as_ptr().add((*step.add(1)).into()))
            }
        };
        let (first, second) = (step(first), step(second));
        // SAFETY: a shuffle has 16 bytes.
        (unsafe { vector.shuffle(V::load_groups([first.1, second.1])) }, [first.0, second.0])
    }
}

/// Tiles of 16 bytes from each of `WINDOWS` windows, with elements of `SIZE` bytes.
pub(in crate::kernels) struct Tiles<const SIZE: usize, const WINDOWS: usize>;

impl<const SIZE: usize, const WINDOWS: usize> Tiles<SIZE, WINDOWS> {
    /// The offsets in a tile, and in one of its vectors.
    const SIDE: usize = 16 / SIZE;
    const PER_VECTOR: usize = Self::SIDE / WINDOWS;

    /// `Wide` takes as many tiles at once as it has groups, and `One` takes one.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(in crate::kernels) unsafe fn run<Wide: Shuffle, One: Shuffle>(
        route: impl Route,
        input: *const u8,
        output: *mut u8,
    ) {
        let width = route.width();
        let (len, stride) = (WINDOWS * width, width * SIZE);
        let whole = stride - stride % 16;
        debug_assert!(whole > 0);
        // SAFETY: every place is that of an offset in the output or in the spare tile. Each tile lies
        // within the windows, and so does the start of each row of the spare one.
        unsafe {
            if whole == stride {
                route.scatter_all::<Wide, One, SIZE, WINDOWS>(input, |place| {
                    debug_assert!(place < len);
                    output.add(place * SIZE)
                });
                return Self::transpose_all::<Wide, One>(output, whole, stride);
            }
            let mut spare = Aligned([0u8; 16 * 16]);
            let past_frame = spare.0.as_mut_ptr().wrapping_sub(len * SIZE);
            route.scatter_all::<Wide, One, SIZE, WINDOWS>(input, |place| {
                debug_assert!(place < len + Self::SIDE * WINDOWS);
                if place < len { output } else { past_frame }.wrapping_add(place * SIZE)
            });
            // Each row of the spare tile spills into the next window's start, so that is read first and
            // written afterwards. The last row has nothing to spill into.
            let first = Self::transposed::<One>(output, stride);
            let last = Self::transposed::<One>(spare.0.as_ptr(), 16);
            for (r, row) in last[..WINDOWS - 1].iter().enumerate() {
                row.store(output.add(r * stride + whole));
            }
            Self::store(first, output, stride);
            Self::transpose_all::<Wide, One>(output.add(16), whole - 16, stride);
            let end = output.add(WINDOWS * stride - 16);
            One::load(end.sub(stride - whole)).store(spare.0.as_mut_ptr());
            last[WINDOWS - 1].store(spare.0.as_mut_ptr().add(16));
            One::load(spare.0.as_ptr().add(stride - whole)).store(end);
        }
    }

    /// Steps 1 and 2, for these offsets of windows that are `width` wide. They must fill a tile at least.
    #[cfg_attr(not(unoptimised), inline(always))]
    pub(super) unsafe fn scatter<Wide: Shuffle, One: Shuffle>(
        steps: impl Steps,
        Range { start, end }: Range<usize>,
        width: usize,
        input: *const u8,
        address: impl Address,
    ) {
        let (wide, mut left) = (Self::SIDE * Wide::GROUPS, start);
        // SAFETY: each tile lies within the offsets.
        unsafe {
            // One narrow tile is cheaper than a wide one that mostly overlaps.
            while end - start >= wide && left + Self::SIDE < end {
                Self::scatter_tile::<Wide>(steps, left.min(end - wide), width, input, address);
                left += wide;
            }
            while left < end {
                Self::scatter_tile::<One>(steps, left.min(end - Self::SIDE), width, input, address);
                left += Self::SIDE;
            }
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn scatter_tile<V: Shuffle>(
        steps: impl Steps,
        left: usize,
        width: usize,
        input: *const u8,
        address: impl Address,
    ) {
        debug_assert!(left + Self::SIDE * V::GROUPS <= width);
        // SAFETY: the tile's offsets are below the width, and each place is that of an offset.
        unsafe {
            let tile = interleave(SIZE, WINDOWS, WINDOWS.ilog2(), |r| {
                V::load(input.add((r * width + left) * SIZE))
            });
            for c in 0..Self::SIDE {
                let vector = tile[c / Self::PER_VECTOR];
                let vector =
                    if c % Self::PER_VECTOR == 0 { vector } else { V::zip(8, vector, vector).1 };
                let offsets = [left + c, left + c + Self::SIDE * (V::GROUPS - 1)];
                let (shuffled, [first, second]) = steps.step(offsets, vector);
                let to = [address(first), address(second)];
                if Self::PER_VECTOR == 1 {
                    shuffled.store_groups(to)
                } else {
                    shuffled.store_halves(to)
                }
            }
        }
    }

    /// Step 3, on the first `bytes` of each window.
    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn transpose_all<Wide: Shuffle, One: Shuffle>(
        output: *mut u8,
        bytes: usize,
        stride: usize,
    ) {
        let wide = 16 * Wide::GROUPS;
        // SAFETY: `bytes` is a whole number of tiles, and each is read before it is written.
        unsafe {
            for corner in (0..bytes / wide).map(|tile| output.add(tile * wide)) {
                Self::store(Self::transposed::<Wide>(corner, stride), corner, stride);
            }
            if bytes % wide != 0 {
                let corner = output.add(bytes - 16);
                Self::store(Self::transposed::<One>(corner, stride), corner, stride);
            }
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn transposed<V: Shuffle>(corner: *const u8, stride: usize) -> [V; 16] {
        // SAFETY: the caller names a tile.
        unsafe {
            interleave(SIZE, WINDOWS, Self::SIDE.ilog2(), |r| V::load(corner.add(r * stride)))
        }
    }

    #[cfg_attr(not(unoptimised), inline(always))]
    unsafe fn store<V: Shuffle>(tile: [V; 16], corner: *mut u8, stride: usize) {
        for (r, row) in tile[..WINDOWS].iter().enumerate() {
            // SAFETY: the caller names a tile.
            unsafe { row.store(corner.add(r * stride)) };
        }
    }
}
