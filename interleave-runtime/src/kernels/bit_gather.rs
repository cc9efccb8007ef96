//! The gather for packed bits. With the most significant bit first, the table `[2, 0, 1]` turns
//! `0b0010_0000` into `0b1000_0000`.

use core::mem::MaybeUninit;

use super::chunks::{arrays, arrays_mut};
use super::gather::entry;
use super::packed::{self, Frames};
use super::{ROOMY_STACK, unpacked};
use crate::kernels::backend::Backend;
use crate::{BitOrder, Index, LengthError, TableRef};

#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) fn checked<I: Index>(
    tables: TableRef<'_, I>,
    input: &[u8],
    output: &mut [u8],
    order: BitOrder,
) -> Result<(), LengthError> {
    let table = tables.forward();
    LengthError::check_both(table.len().div_ceil(8), input, output)?;
    // SAFETY: a `TableRef`'s entries are below its length, and `input` holds that many bits.
    unsafe { gather(table, input, 0, output, order) };
    Ok(())
}

#[cfg_attr(not(unoptimised), inline(always))]
pub(crate) fn checked_at<I: Index>(
    tables: TableRef<'_, I>,
    frames: Frames<'_>,
) -> Result<(), LengthError> {
    let table = tables.forward();
    let mut frames = Frames { len: table.len(), ..frames }.trimmed()?;
    let (body, bytes) = packed::whole_bytes(frames.output_bit, table.len());
    let entries = table.iter().enumerate();
    for (i, source) in entries.clone().take(body.start).chain(entries.skip(body.end)) {
        frames.move_bit(source.to_usize(), i);
    }
    if let (Some(table), Some(output)) = (table.get(body), frames.output.get_mut(bytes)) {
        // SAFETY: the entries are below the frame's length, and `trimmed` checked that it fits.
        unsafe { gather(table, frames.input, frames.input_bit, output, frames.order) };
    }
    Ok(())
}

/// Output bit `i` is input bit `skew + table[i]`. Spare bits are 0.
///
/// # Safety
///
/// Every such input bit must exist.
#[cfg_attr(not(unoptimised), inline(always))]
unsafe fn gather<I: Index>(
    table: &[I],
    input: &[u8],
    skew: usize,
    output: &mut [u8],
    order: BitOrder,
) {
    const SMALL: usize = 8 * 1025;
    #[cfg(simd)]
    const LARGE: usize = 8 * 8193;
    // A debug build has to fit a thread of 64 KiB.
    #[cfg(simd)]
    let is_large =
        |bits| !cfg!(any(debug_assertions, unoptimised)) && (SMALL + 1..=LARGE).contains(&bits);
    // SAFETY: each kernel has this function's contract, and the scratch holds the input's bits.
    unsafe {
        match (order, if ROOMY_STACK { input.len().saturating_mul(8) } else { 0 }) {
            (BitOrder::MsbFirst, 32..=SMALL) => {
                unpacking::<I, true, SMALL>(table, input, skew, output)
            }
            (BitOrder::LsbFirst, 32..=SMALL) => {
                unpacking::<I, false, SMALL>(table, input, skew, output)
            }
            #[cfg(simd)]
            (BitOrder::MsbFirst, bits) if is_large(bits) => {
                unpacking::<I, true, LARGE>(table, input, skew, output)
            }
            #[cfg(simd)]
            (BitOrder::LsbFirst, bits) if is_large(bits) => {
                unpacking::<I, false, LARGE>(table, input, skew, output)
            }
            (BitOrder::MsbFirst, _) => shifting::<I, true>(table, input, skew, output),
            (BitOrder::LsbFirst, _) => shifting::<I, false>(table, input, skew, output),
        }
    }
}

/// Takes each bit out of its byte, with no scratch.
///
/// # Safety
///
/// As for [`gather`].
unsafe fn shifting<I: Index, const MSB_FIRST: bool>(
    table: &[I],
    input: &[u8],
    skew: usize,
    output: &mut [u8],
) {
    let pack = |sources: &[I]| {
        let mut byte = 0u32;
        for (k, source) in sources.iter().enumerate() {
            let source = skew + source.to_usize();
            debug_assert!(source / 8 < input.len());
            // SAFETY: the caller vouches for the entries.
            let loaded = u32::from(unsafe { *input.get_unchecked(source / 8) });
            byte |= if MSB_FIRST {
                ((loaded << (source % 8)) & 0x80) >> k
            } else {
                ((loaded >> (source % 8)) & 1) << k
            };
        }
        byte as u8
    };
    let (whole, rest) = arrays::<_, 8>(table);
    for (byte, sources) in output.iter_mut().zip(whole) {
        *byte = pack(sources);
    }
    if let Some(last) = output.get_mut(whole.len()) {
        *last = pack(rest);
    }
}

/// Unpacks the input first, so that a bit costs one load and one addition. It is not inlined, so
/// that the scratch leaves the stack when the call ends.
///
/// # Safety
///
/// As for [`gather`], and `input` must have at most `BITS` bits.
#[inline(never)]
unsafe fn unpacking<I: Index, const MSB_FIRST: bool, const BITS: usize>(
    table: &[I],
    input: &[u8],
    skew: usize,
    output: &mut [u8],
) {
    let mut bits = [MaybeUninit::uninit(); BITS];
    let order = if MSB_FIRST { BitOrder::MsbFirst } else { BitOrder::LsbFirst };
    unpacked::unpack(Backend::narrow(), input, order, &mut bits);
    let frame = bits.as_ptr().cast::<u8>().wrapping_add(skew);
    let pack = |sources: &[I; 8]| {
        let bit = |k: usize| {
            let k = if MSB_FIRST { k } else { 7 - k };
            // Half the entries come from one word and half alone, which balances loads against shifts.
            let source = if k < 4 { entry(sources, k) } else { sources[k].to_usize() };
            // SAFETY: the bit exists in `input`, all of which was unpacked.
            u32::from(unsafe { *frame.add(source) })
        };
        (0..8).fold(0, |byte, k| 2 * byte + bit(k))
    };
    // Two bytes at a time, or the compiler would work in 8 bits, which has no shift-and-add.
    let (pairs, _) = arrays::<_, 2>(arrays::<_, 8>(table).0);
    for (bytes, [low, high]) in arrays_mut(output).0.iter_mut().zip(pairs) {
        *bytes = ((pack(low) + (pack(high) << 8)) as u16).to_le_bytes();
    }
    if let (Some(rest), Some(last)) =
        (table.get(16 * pairs.len()..), output.get_mut(2 * pairs.len()..))
    {
        // SAFETY: the contract is the same.
        unsafe { shifting::<I, MSB_FIRST>(rest, input, skew, last) };
    }
}
