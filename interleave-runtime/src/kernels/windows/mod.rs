//! Aligned tables, with no gather.
//!
//! Cut the frame into as many windows as a vector has lanes. In an aligned table, the elements at one
//! offset of all windows go to one offset again. With two windows, `[6, 0, 7, 5, 2, 4, 3, 1]` does this:
//!
//! ```text
//! input      1. transpose   2. shuffle each vector, and store   3. transpose
//!               each tile      it as a row of its new tile         each tile
//! a b|c d       a e|c g        g c|h d                             g a|h f
//! e f|g h       b f|d h        a e|f b                             c e|d b
//! ```
//!
//! Steps 1 and 2 are one pass, and step 3 works in place. A tile is always 16 bytes wide, so with 8
//! windows of bytes, each of its rows holds two offsets.

#[cfg(hosted_simd)]
pub(crate) mod frames;
#[cfg(hosted_simd)]
pub(crate) mod quadratic;
#[cfg(hosted_simd)]
pub(super) mod vector;

/// The longest table that has plans. Places must fit in 16 bits.
const MAX_LEN: usize = 1 << 15;

/// The plans of one direction, for elements of 1, 2 and 4 bytes.
pub type Plans = [Option<Plan<'static>>; 3];

/// Where each offset's vector goes, and how its lanes are shuffled.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(hosted_simd), allow(dead_code))]
pub struct Plan<'a> {
    pub(crate) windows: usize,
    steps: &'a [u16],
    shuffles: &'a [u8],
}

impl<'a> Plan<'a> {
    /// # Safety
    ///
    /// `windows` must be one of the [`choices`] for the size of element that the plan is run with, and each
    /// window at least 16 bytes. `steps` must hold two numbers for each offset of the input: the [`place`] of
    /// its new offset, and where in `shuffles` its shuffle of 16 bytes starts. Unless the output is already
    /// initialised, every offset must be some step's new one.
    #[inline(always)]
    pub const unsafe fn new(windows: usize, steps: &'a [u16], shuffles: &'a [u8]) -> Self {
        Self { windows, steps, shuffles }
    }
}

/// Where this offset of the output waits for step 3, in elements of `size` bytes. If a window is no whole
/// number of tiles, the last offsets wait in a spare tile, whose places follow the frame's.
#[inline(always)]
pub const fn place(offset: u16, width: u16, windows: u16, size: u16) -> u16 {
    let side = 16 / size;
    let (left, inside) = (offset - offset % side, offset % side * windows);
    if left + side <= width {
        inside / side * width + left + inside % side
    } else {
        width * windows + inside
    }
}

/// How many windows a plan for elements of `size` bytes may have, the fastest first.
pub const fn choices(size: usize) -> &'static [usize] {
    match size {
        1 => &[16, 8],
        2 => &[8],
        4 => &[4],
        _ => &[],
    }
}

/// Whether the kernel takes a table of this length, and is faster than a gather. The spare tile costs as
/// much as gathering a hundred elements.
pub const fn pays(len: usize, windows: usize, size: usize) -> bool {
    let least = if windows == 8 { 128 } else { 256 };
    let least = if len / windows * size % 16 == 0 { least } else { least + least / 2 };
    least <= len && len <= MAX_LEN
}

/// Writes every element of `output`.
///
/// # Safety
///
/// The back end must have vectors, and `T` be plain. The plan must be one for its size, as [`Plan`] says.
/// `input` must be readable and `output` writable for the plan's elements, and they must not overlap.
#[cfg(hosted_simd)]
#[inline(always)]
pub(crate) unsafe fn run<T>(plan: &Plan<'_>, input: *const T, output: *mut T) {
    // SAFETY: the contract is the same.
    unsafe {
        super::arch::narrow::vector::windows(size_of::<T>(), plan, input.cast(), output.cast())
    }
}
