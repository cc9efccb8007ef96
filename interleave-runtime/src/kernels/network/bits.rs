//! The network for packed bits.
//!
//! A row is two halves of 512 bits. The usual in-word Beneš stage costs six operations a word and
//! wastes half of its mask. Here every stage exchanges bits between the two halves, and one half
//! then turns against the other, so that the next stage pairs other bits. That is the same
//! topology, at five operations for two words and with every mask bit in use.

use crate::kernels::chunks::{arrays, arrays_mut};
use crate::kernels::network::shape::{self, BIT_ROW_BYTES, BIT_ROW_STAGES};

pub(in crate::kernels) type Bytes = [u8; BIT_ROW_BYTES / 2];

/// Half a row in registers: eight little-endian 64-bit words.
///
/// Every method needs the back end's CPU features, and nothing else.
pub(in crate::kernels) trait Half: Copy {
    unsafe fn load(bytes: &Bytes) -> Self;

    unsafe fn store(self, bytes: &mut Bytes);

    /// Swaps the bits of `a` and `b` where the mask has one.
    unsafe fn exchange(a: Self, b: Self, mask: Self) -> (Self, Self);

    /// Rotates each word left by `LEFT`, which is `64 - RIGHT`.
    unsafe fn rotate<const LEFT: i32, const RIGHT: i32>(self) -> Self;

    /// Moves word `i` to `i ^ DISTANCE`, for a distance of 1, 2 or 4.
    unsafe fn swap_words<const DISTANCE: usize>(self) -> Self;
}

/// Expands to a row's stages: an exchange, then for each turn that turn and another exchange.
macro_rules! stages {
    ($row:ident, $masks:ident, $($turn:ident::<$($by:literal),*>)*) => {
        if let [low, high] = arrays_mut($row).0 {
            let mut stage = 0;
            let (mut a, mut b) = H::exchange(H::load(low), H::load(high), H::load(&$masks[stage]));
            $(
                stage += 1;
                (a, b) = H::exchange(a, b.$turn::<$($by),*>(), H::load(&$masks[stage]));
            )*
            a.store(low);
            b.store(high);
        }
    };
}

/// # Safety
///
/// The CPU must have `H`'s features.
#[cfg_attr(not(unoptimised), inline(always))]
pub(in crate::kernels) unsafe fn run<H: Half>(network: &[u8], rows: &mut [[u8; BIT_ROW_BYTES]]) {
    let row_masks = rows.len() * BIT_ROW_STAGES * size_of::<Bytes>();
    let Some((masks_in, rest)) = network.split_at_checked(row_masks) else { return };
    let Some((column_masks, masks_out)) = rest.split_at_checked(rest.len().wrapping_sub(row_masks))
    else {
        return;
    };
    // SAFETY: the caller has the CPU features; all memory is reached through references.
    unsafe {
        for (row, masks) in rows.iter_mut().zip(by_row(masks_in)) {
            stages!(row, masks,
                rotate::<1, 63> rotate::<2, 62> rotate::<4, 60>
                rotate::<8, 56> rotate::<16, 48> rotate::<32, 32>
                swap_words::<1> swap_words::<2> swap_words::<4>
            );
        }
        permute_columns::<H>(column_masks, rows);
        for (row, masks) in rows.iter_mut().zip(by_row(masks_out)) {
            stages!(row, masks,
                swap_words::<4> swap_words::<2> swap_words::<1>
                rotate::<32, 32> rotate::<48, 16> rotate::<56, 8>
                rotate::<60, 4> rotate::<62, 2> rotate::<63, 1>
            );
        }
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
fn by_row(masks: &[u8]) -> &[[Bytes; BIT_ROW_STAGES]] {
    arrays(arrays(masks).0).0
}

/// The exchanges of a `shape::WHOLE` pass, in its order, as loops that need no division.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn permute_columns<H: Half>(masks: &[u8], rows: &mut [[u8; BIT_ROW_BYTES]]) {
    let (count, base) = (rows.len(), shape::base(rows.len()));
    let mut masks = arrays(masks).0.iter();
    // SAFETY: the caller has the CPU features.
    unsafe {
        let mut half = count;
        while half > base {
            half /= 2;
            exchange_halves::<H>(rows, half, &mut masks);
        }
        let mut first = 0;
        while first < count {
            for &(low, high) in shape::sorter(base) {
                exchange_rows::<H>(rows, [first + low, first + high], &mut masks);
            }
            first += base;
        }
        while half < count {
            exchange_halves::<H>(rows, half, &mut masks);
            half *= 2;
        }
    }
}

type RowMasks<'a> = core::slice::Iter<'a, [u8; BIT_ROW_BYTES]>;

#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn exchange_halves<H: Half>(
    rows: &mut [[u8; BIT_ROW_BYTES]],
    half: usize,
    masks: &mut RowMasks<'_>,
) {
    let mut first = 0;
    while first < rows.len() {
        for low in first..first + half {
            // SAFETY: the caller has the CPU features.
            unsafe { exchange_rows::<H>(rows, [low, low + half], masks) };
        }
        first += 2 * half;
    }
}

#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn exchange_rows<H: Half>(
    rows: &mut [[u8; BIT_ROW_BYTES]],
    pair: [usize; 2],
    masks: &mut RowMasks<'_>,
) {
    let Some((below, [high, ..])) = rows.split_at_mut_checked(pair[1]) else { return };
    let (Some(low), Some(mask)) = (below.get_mut(pair[0]), masks.next()) else { return };
    let halves = arrays_mut(low).0.iter_mut().zip(arrays_mut(high).0);
    for ((low, high), mask) in halves.zip(arrays(mask).0) {
        // SAFETY: the caller has the CPU features.
        unsafe {
            let (a, b) = H::exchange(H::load(low), H::load(high), H::load(mask));
            a.store(low);
            b.store(high);
        }
    }
}
