//! `output[i] = input[table[i]]`, with no bounds checks. The table `[2, 0, 1]` turns `abc` into `cab`.

use super::chunks::arrays;
use super::{FAVOUR_SIZE, keep_rolled};
use crate::{Index, LengthError, TableRef};

#[inline(always)]
pub(crate) fn checked<I: Index, T: Copy>(
    tables: TableRef<'_, I>,
    input: &[T],
    output: &mut [T],
) -> Result<(), LengthError> {
    let table = tables.forward();
    LengthError::check_both(table.len(), input, output)?;
    // SAFETY: a `TableRef`'s entries are below its length, which is that of both buffers.
    unsafe { unchecked(table, input.as_ptr(), output.as_mut_ptr()) };
    Ok(())
}

/// Moves the first of many frames in vector lanes, if that is faster, and says how many elements it moved.
#[inline(always)]
#[cfg_attr(not(hosted_simd), allow(unused_variables))]
pub(crate) fn leading_frames<I: Index, T: Copy>(
    tables: TableRef<'_, I>,
    input: &[T],
    output: &mut [T],
) -> usize {
    #[cfg(hosted_simd)]
    return super::windows::frames::leading(tables.inverse(), input, output);
    #[cfg(not(hosted_simd))]
    0
}

/// # Safety
///
/// Every entry must be below `table.len()`. `input` must be readable and `output` writable for
/// that many elements, and they must not overlap.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) unsafe fn unchecked<I: Index, T: Copy>(
    table: &[I],
    input: *const T,
    mut output: *mut T,
) {
    let (blocks, rest) = if FAVOUR_SIZE { (&[][..], table) } else { arrays::<_, 8>(table) };
    debug_assert!(table.iter().all(|source| source.to_usize() < table.len()));
    // SAFETY: each read is at an entry of the table, and there is one write for each entry.
    unsafe {
        for block in blocks {
            for (k, source) in
                core::array::from_fn::<_, 8, _>(|k| entry(block, k)).into_iter().enumerate()
            {
                output.add(k).write(*input.add(source));
            }
            output = output.add(8);
        }
        for source in rest {
            keep_rolled();
            output.write(*input.add(source.to_usize()));
            output = output.add(1);
        }
    }
}

/// `block[k]`. Memory accesses bound the gather, so a 64-bit CPU loads several entries at once.
#[inline(always)]
pub(crate) fn entry<I: Index>(block: &[I; 8], k: usize) -> usize {
    if !cfg!(all(target_pointer_width = "64", target_endian = "little")) {
        return block[k].to_usize();
    }
    let (bits, first_bit) = (8 * size_of::<I>(), 8 * size_of::<I>() * (k % 8));
    // SAFETY: eight integers are `size_of::<I>()` whole words, and the entry lies in one of them.
    let word = unsafe { block.as_ptr().cast::<u64>().add(first_bit / 64).read_unaligned() };
    (word >> (first_bit % 64) & (u64::MAX >> (64 - bits))) as usize
}
