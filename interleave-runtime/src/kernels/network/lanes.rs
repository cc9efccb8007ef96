//! The network for integers. Each pass takes several stages at once, with its rows in registers.

use core::marker::PhantomData;
use core::mem::MaybeUninit;

use crate::kernels::network::shape::{
    self, INNER_RADIX, JOIN, LANES, Lanes, OUTER_RADIX, SPLIT, WHOLE,
};

/// `LANES` integers in registers, with no padding.
///
/// Every method needs the back end's CPU features, and pointers that are valid for the read.
pub(in crate::kernels) trait Row: Copy {
    /// Whether this back end reads the masks' transposed copy.
    const TRANSPOSED_MASKS: bool;

    /// Lane `i` of the result is lane `indices[i]`. Any bytes are safe as indices.
    unsafe fn shuffle(self, indices: *const [u8; LANES]) -> Self;

    /// Swaps the lanes of two rows where the mask has a bit.
    unsafe fn exchange(a: Self, b: Self, mask: *const [u8; 8]) -> (Self, Self);
}

/// Buffers whose lengths were checked against each other.
pub(in crate::kernels) struct Job<'a, L> {
    shape: Lanes,
    len: usize,
    network: *const u8,
    input: *const L,
    output: *mut L,
    scratch: *mut L,
    borrows: PhantomData<&'a mut [L]>,
}

impl<'a, L> Job<'a, L> {
    #[inline(always)]
    pub(in crate::kernels) fn new(
        network: &'a [u8],
        input: &'a [L],
        output: &'a mut [L],
        scratch: &'a mut [MaybeUninit<L>],
    ) -> Option<Self> {
        let (len, shape) = (input.len(), Lanes::new(input.len()));
        let fits = len >= LANES
            && output.len() == len
            && scratch.len() / LANES >= shape.rows
            && network.len() == shape.bytes();
        fits.then_some(Self {
            shape,
            len,
            network: network.as_ptr(),
            input: input.as_ptr(),
            output: output.as_mut_ptr(),
            scratch: scratch.as_mut_ptr().cast(),
            borrows: PhantomData,
        })
    }

    /// # Safety
    ///
    /// `L` and `Same` must be integers of one size.
    #[inline(always)]
    pub(in crate::kernels) unsafe fn cast<Same>(self) -> Job<'a, Same> {
        let Self { shape, len, network, input, output, scratch, .. } = self;
        let (input, output, scratch) = (input.cast(), output.cast(), scratch.cast());
        Job { shape, len, network, input, output, scratch, borrows: PhantomData }
    }
}

/// Repeats a block for constant values, since rows stay in registers only under constant indices.
macro_rules! unroll {
    ($name:ident in [$($value:literal)*] $body:block) => {
        $({
            const $name: usize = $value;
            $body
        })*
    };
}

type Masks = *const [u8; 8];

/// Returns `true`, for the back ends to pass on.
///
/// # Safety
///
/// The CPU must have `R`'s features, and `R` must be `LANES` integers of type `L`.
#[cfg_attr(not(unoptimised), inline(always))]
pub(in crate::kernels) unsafe fn run<R: Row, L>(job: Job<'_, L>) -> bool {
    let Lanes { rows, core } = job.shape;
    let block = rows / OUTER_RADIX;
    // A last row that is not full overlaps the one before it, and rows of padding repeat it.
    let offset = |row: usize| (row * LANES).min(job.len - LANES);
    let scratch = job.scratch.cast::<R>();
    // SAFETY: `Job::new` checked that the network has `shape.bytes()`: two shuffles a row, and a
    // mask for each exchange below. `offset` keeps rows inside the frames. The scratch has `rows`
    // rows, and the first loop writes them all before any is read.
    unsafe {
        let shuffles_in = job.network.cast::<[u8; LANES]>();
        let shuffles_out = shuffles_in.add(rows);
        let skipped = if R::TRANSPOSED_MASKS { job.shape.mask_bytes() } else { 0 };
        let mut masks: Masks = shuffles_out.add(rows).byte_add(skipped).cast();

        for group in 0..block {
            let mut held = [job.input.cast::<R>().read_unaligned(); OUTER_RADIX];
            unroll!(K in [0 1 2 3 4 5 6 7] {
                let row = group * OUTER_RADIX + K;
                let loaded = job.input.add(offset(row)).cast::<R>().read_unaligned();
                held[K] = loaded.shuffle(shuffles_in.add(row));
            });
            exchange_all::<R, OUTER_RADIX, SPLIT>(&mut held, &mut masks);
            store(held, scratch.add(group), block);
        }

        if block == core {
            core_pass(scratch, rows, core, &mut masks);
        } else {
            // One block at a time, so that the inner passes stay in the first-level cache.
            for part in 0..OUTER_RADIX {
                permute_block(scratch.add(part * block), block, core, &mut masks);
            }
        }

        // Backwards, so that real rows overwrite what the overlapping ones spill.
        for group in (0..block).rev() {
            let mut held = load::<R, OUTER_RADIX>(scratch.add(group), block);
            exchange_all::<R, OUTER_RADIX, JOIN>(&mut held, &mut masks);
            unroll!(K in [7 6 5 4 3 2 1 0] {
                let row = group * OUTER_RADIX + K;
                let shuffled = held[K].shuffle(shuffles_out.add(row));
                job.output.add(offset(row)).cast::<R>().write_unaligned(shuffled);
            });
        }
    }
    true
}

/// # Safety
///
/// `first` must hold `rows` rows, and `masks` a column network for them.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn permute_block<R: Row>(first: *mut R, rows: usize, core: usize, masks: &mut Masks) {
    // SAFETY: `rows` is `core` times a power of `INNER_RADIX`, so every pass tiles the block.
    unsafe {
        let mut stride = rows;
        while stride > core {
            stride /= INNER_RADIX;
            pass::<R, INNER_RADIX, SPLIT>(first, rows, stride, masks);
        }
        core_pass(first, rows, core, masks);
        while stride < rows {
            pass::<R, INNER_RADIX, JOIN>(first, rows, stride, masks);
            stride *= INNER_RADIX;
        }
    }
}

/// # Safety
///
/// `first` must hold `rows` rows, a multiple of `core`, and `masks` a column network for each block.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn core_pass<R: Row>(first: *mut R, rows: usize, core: usize, masks: &mut Masks) {
    unroll!(CORE in [2 3 4 5 6 8 10 12 16] {
        if core == CORE {
            // SAFETY: the caller's contract is that of `pass`.
            unsafe { pass::<R, CORE, WHOLE>(first, rows, 1, masks) };
        }
    });
}

/// # Safety
///
/// `first` must hold `rows` rows, a multiple of `COUNT * stride`, and `masks` the pass's masks.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn pass<R: Row, const COUNT: usize, const PASS: u8>(
    first: *mut R,
    rows: usize,
    stride: usize,
    masks: &mut Masks,
) {
    let mut start = 0;
    while start < rows {
        for row in start..start + stride {
            // SAFETY: the last row touched is below `start + COUNT * stride`.
            unsafe {
                let mut held = load::<R, COUNT>(first.add(row), stride);
                exchange_all::<R, COUNT, PASS>(&mut held, masks);
                store(held, first.add(row), stride);
            }
        }
        start += COUNT * stride;
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn load<R: Row, const COUNT: usize>(first: *const R, stride: usize) -> [R; COUNT] {
    // SAFETY: the caller has `COUNT` rows at this stride.
    core::array::from_fn(|k| unsafe { first.add(k * stride).read_unaligned() })
}

#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn store<R: Row, const COUNT: usize>(held: [R; COUNT], first: *mut R, stride: usize) {
    for (k, row) in held.iter().enumerate() {
        // SAFETY: the caller has `COUNT` rows at this stride.
        unsafe { first.add(k * stride).write_unaligned(*row) };
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn exchange_all<R: Row, const COUNT: usize, const PASS: u8>(
    held: &mut [R; COUNT],
    masks: &mut Masks,
) {
    unroll!(STEP in [
        0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27
        28 29 30 31 32 33 34 35 36 37 38 39 40 41 42 43 44 45 46 47 48 49 50 51 52 53 54 55
    ] {
        if const { shape::exchange(PASS, COUNT, STEP).is_some() } {
            let Some((a, b)) = (const { shape::exchange(PASS, COUNT, STEP) }) else { return };
            // SAFETY: the caller has the CPU features, and a mask for each exchange of the pass.
            unsafe { exchange_pair(held, a, b, masks) };
        }
    });
}

/// A function of its own, so that an unoptimised build has one set of temporaries for all exchanges.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn exchange_pair<R: Row>(held: &mut [R], a: usize, b: usize, masks: &mut Masks) {
    // SAFETY: the caller has the CPU features, and a mask.
    unsafe {
        (held[a], held[b]) = R::exchange(held[a], held[b], *masks);
        *masks = masks.add(1);
    }
}
