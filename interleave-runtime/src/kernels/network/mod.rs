//! Shuffle networks: permutations as fixed sequences of vector operations.
//!
//! With rows of 2, the table `[3, 0, 2, 1]` turns `abcd` into `dacb` in three steps:
//!
//! ```text
//! a b   shuffle   a b   exchange in   a d   shuffle   d a
//! c d   the rows  c d   column 1      c b   the rows  c b
//! ```
//!
//! `shape` has the wiring, `lanes` the network for integers, and `bits` that for packed bits.

// Without vectors there is no network for integers, and its plumbing goes unused.
#![cfg_attr(not(simd), allow(dead_code, unused_variables))]

pub(super) mod bits;
mod dispatch;
pub(super) mod lanes;
pub mod shape;

use core::mem::MaybeUninit;
use core::slice;

pub use dispatch::Lane;
use shape::BIT_ROW_BYTES;

use super::Aligned;
use crate::BitOrder;
use crate::kernels::backend::Backend;
use crate::kernels::packed::{self, Frames};

/// The networks for one direction of a table, laid out as [`shape`] says.
#[derive(Clone, Copy, Debug)]
pub struct Networks<'a> {
    /// For 1- and 2-byte integers.
    pub lanes: &'a [u8],
    /// For bits packed with the most significant first.
    pub msb_first: &'a [u8],
    /// For bits packed with the least significant first.
    pub lsb_first: &'a [u8],
}

impl<'a> Networks<'a> {
    /// The network for bits in this order.
    #[inline(always)]
    pub const fn bits(&self, order: BitOrder) -> &'a [u8] {
        match order {
            BitOrder::MsbFirst => self.msb_first,
            BitOrder::LsbFirst => self.lsb_first,
        }
    }
}

/// Calls `$run::<.., SIZE>` with the first listed size that is at least `$needed`. Stable Rust
/// cannot size an array by arithmetic on a const parameter.
macro_rules! with_size {
    ($needed:expr, [$size:expr $(, $larger:expr)*], $run:ident $(::<$t:ty>)?, $arguments:tt) => {
        if const { $needed <= $size } {
            $run::<$($t,)? { $size }> $arguments
        } else {
            with_size!($needed, [$($larger),*], $run $(::<$t>)?, $arguments)
        }
    };
    // The macro refuses to route a table past the last size.
    ($needed:expr, [], $run:ident $(::<$t:ty>)?, $arguments:tt) => {
        Default::default()
    };
}

/// Runs the network for integers, if `T` is one and the back end has a network that wins.
#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) fn try_lanes<T: Copy, const N: usize>(
    backend: Backend,
    network: &[u8],
    input: &[T],
    output: &mut [T],
) -> bool {
    if !backend.lanes_beat_gather(size_of::<T>(), N) {
        return false;
    }
    // The size of `T` is not enough to go by: it may have padding, or hold a pointer.
    let id = typeid::of::<T>();
    if const { size_of::<T>() == 1 } && (id == typeid::of::<u8>() || id == typeid::of::<i8>()) {
        // SAFETY: `T` is a 1-byte integer.
        unsafe { lanes::<T, u8, N>(backend, network, input, output) }
    } else if const { size_of::<T>() == 2 }
        && (id == typeid::of::<u16>() || id == typeid::of::<i16>())
    {
        // SAFETY: `T` is a 2-byte integer.
        unsafe { lanes::<T, u16, N>(backend, network, input, output) }
    } else {
        false
    }
}

/// # Safety
///
/// `T` and `L` must be integers of one size.
#[inline(always)]
unsafe fn lanes<T, L: Lane, const N: usize>(
    backend: Backend,
    network: &[u8],
    input: &[T],
    output: &mut [T],
) -> bool {
    // SAFETY: integers of one size have the same alignment and the same valid bit patterns.
    let (input, output) = unsafe {
        (
            slice::from_raw_parts(input.as_ptr().cast::<L>(), input.len()),
            slice::from_raw_parts_mut(output.as_mut_ptr().cast::<L>(), output.len()),
        )
    };
    lanes_on_stack::<L, N>(backend, network, input, output)
}

/// Not inlined, so that the scratch leaves the stack when the call ends.
#[inline(never)]
fn lanes_on_stack<L: Lane, const N: usize>(
    backend: Backend,
    network: &[u8],
    input: &[L],
    output: &mut [L],
) -> bool {
    fn run<L: Lane, const ROWS: usize>(
        backend: Backend,
        network: &[u8],
        input: &[L],
        output: &mut [L],
    ) -> bool {
        // Built as one value, since an unoptimised build would copy an array into its wrapper.
        let mut room = MaybeUninit::<Aligned<[[MaybeUninit<L>; shape::LANES]; ROWS]>>::uninit();
        // SAFETY: an array of `MaybeUninit` needs no initialising.
        let scratch = unsafe { room.assume_init_mut() };
        backend.permute_lanes(network, input, output, scratch.0.as_flattened_mut())
    }
    with_size!(
        shape::Lanes::new(N).rows,
        [8, 16, 24, 32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048],
        run::<L>,
        (backend, network, input, output)
    )
}

/// Runs the network for bits. Both buffers hold `N.div_ceil(8)` bytes.
#[inline(never)]
pub(crate) fn bits<const N: usize>(
    backend: Backend,
    network: &[u8],
    input: &[u8],
    output: &mut [u8],
    order: BitOrder,
) {
    #[cfg_attr(not(unoptimised), inline(always))]
    fn run<const ROWS: usize>(
        backend: Backend,
        network: &[u8],
        len: usize,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) {
        let mut scratch = Aligned([[0; BIT_ROW_BYTES]; ROWS]);
        backend.permute_bits(network, len, input, output, order, &mut scratch.0);
    }
    with_size!(
        shape::bit_rows(N),
        [1, 2, 4, 8, 16, 32, 64, 128],
        run,
        (backend, network, N, input, output, order)
    )
}

/// Runs the network for bits on frames that may start inside a byte.
#[inline(never)]
pub(crate) fn bits_at<const N: usize>(backend: Backend, network: &[u8], frames: Frames<'_>) {
    #[cfg_attr(not(unoptimised), inline(always))]
    fn run<const ROWS: usize>(backend: Backend, network: &[u8], frames: Frames<'_>) {
        let Frames { len, input, input_bit, output, output_bit, order } = frames;
        let mut scratch = Aligned([[0; BIT_ROW_BYTES]; ROWS]);
        let Some(rows) = scratch.0.get_mut(..shape::bit_rows(len)) else { return };
        let frame = rows.as_flattened_mut();
        packed::copy(Frames { len, input, input_bit, output: frame, output_bit: 0, order });
        backend.permute_bit_rows(network, rows);
        let frame = rows.as_flattened();
        packed::copy(Frames { len, input: frame, input_bit: 0, output, output_bit, order });
    }
    with_size!(shape::bit_rows(N), [1, 2, 4, 8, 16, 32, 64, 128], run, (backend, network, frames))
}
