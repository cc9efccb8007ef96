//! Permuting a buffer within itself, one cycle at a time.
//!
//! No code here can panic while an element is moved out, so none is ever dropped twice.
//!
//! The table `[2, 0, 1]` has the cycle 0 → 2 → 1. So `abc` gives up `a`, takes `c` into place 0 and `b`
//! into place 2, and puts `a` into place 1: `cab`.

use core::ptr;

use super::FAVOUR_SIZE;
use crate::cycles::length_from_leader;
use crate::{Buffer, Index, LengthError, TableRef};

/// For tables that come with no list of cycles.
pub(crate) fn searching<I: Index, T>(
    tables: TableRef<'_, I>,
    data: &mut [T],
) -> Result<(), LengthError> {
    LengthError::check(Buffer::InPlace, tables.forward().len(), data.len())?;
    for start in 0..data.len() {
        if length_from_leader(tables, start).is_some_and(|length| length > 1) {
            // SAFETY: a `TableRef` is a permutation, of the length of `data`, and `start` is in it.
            unsafe { rotate(tables.forward(), start, data.as_mut_ptr()) };
        }
    }
    Ok(())
}

/// For tables that list one member of each cycle that moves: it takes linear time.
///
/// # Errors
///
/// If the buffer's length is not the table's.
///
/// # Safety
///
/// Every leader must be below the table's length.
#[inline(always)]
pub unsafe fn along_cycles<I: Index, T>(
    tables: TableRef<'_, I>,
    leaders: &[I],
    self_inverse: bool,
    data: &mut [T],
) -> Result<(), LengthError> {
    let (forward, inverse) = (tables.forward(), tables.inverse());
    LengthError::check(Buffer::InPlace, forward.len(), data.len())?;
    // SAFETY: the arrays are inverse permutations of `0..data.len()`, and the leaders are in it.
    unsafe {
        match (self_inverse, FAVOUR_SIZE) {
            (true, true) => swap_rising(forward, data),
            (true, false) => swap_pairs(forward, leaders, data),
            (false, true) => rotate_cycles(forward, leaders, data),
            (false, false) => rotate_cycles_both_ways(forward, inverse, leaders, data),
        }
    }
    Ok(())
}

/// # Safety
///
/// `table` must be a permutation of `0..data.len()`, and every leader below that length.
unsafe fn rotate_cycles<I: Index, T>(table: &[I], leaders: &[I], data: &mut [T]) {
    for leader in leaders {
        // SAFETY: the caller's contract is that of `rotate`.
        unsafe { rotate(table, leader.to_usize(), data.as_mut_ptr()) };
    }
}

/// As [`rotate_cycles`], but from both ends of each cycle at once. Every step waits for a load, so
/// on a CPU that runs ahead, two walks take little longer than one.
///
/// # Safety
///
/// As for [`rotate_cycles`], and `inverse` must be the inverse of `table`.
unsafe fn rotate_cycles_both_ways<I: Index, T>(
    table: &[I],
    inverse: &[I],
    leaders: &[I],
    data: &mut [T],
) {
    let data = data.as_mut_ptr();
    for leader in leaders {
        let (mut hole, mut behind) = (leader.to_usize(), leader.to_usize());
        // SAFETY: both walks stay on the leader's cycle, and stop where they meet. There is always
        // one hole, and one element in hand: the one that was at `behind`.
        unsafe {
            let mut in_hand = data.add(hole).read();
            loop {
                debug_assert!(hole.max(behind) < table.len());
                let source = table.get_unchecked(hole).to_usize();
                if source == behind {
                    break;
                }
                data.add(hole).write(data.add(source).read());
                (hole, behind) = (source, inverse.get_unchecked(behind).to_usize());
                if behind == hole {
                    break;
                }
                in_hand = data.add(behind).replace(in_hand);
            }
            data.add(hole).write(in_hand);
        }
    }
}

/// For self-inverse tables.
///
/// # Safety
///
/// As for [`rotate_cycles`].
unsafe fn swap_pairs<I: Index, T>(table: &[I], leaders: &[I], data: &mut [T]) {
    let data = data.as_mut_ptr();
    for leader in leaders {
        let leader = leader.to_usize();
        debug_assert!(table[leader].to_usize() < table.len());
        // SAFETY: the leader and its entry are both below the length.
        unsafe { ptr::swap(data.add(leader), data.add(table.get_unchecked(leader).to_usize())) };
    }
}

/// For self-inverse tables, with no list of cycles.
///
/// # Safety
///
/// `table` must be a permutation of `0..data.len()`.
unsafe fn swap_rising<I: Index, T>(table: &[I], data: &mut [T]) {
    let data = data.as_mut_ptr();
    for (position, partner) in table.iter().enumerate() {
        if position < partner.to_usize() {
            debug_assert!(partner.to_usize() < table.len());
            // SAFETY: the position and its entry are both below the length.
            unsafe { ptr::swap(data.add(position), data.add(partner.to_usize())) };
        }
    }
}

/// # Safety
///
/// `table` must be a permutation that includes `start`, and `data` valid for as many elements.
#[inline(always)]
unsafe fn rotate<I: Index, T>(table: &[I], start: usize, data: *mut T) {
    // SAFETY: the walk stays in bounds and returns to `start`, since `table` is a permutation.
    // Each step fills the one hole from a different element, and `first` fills the last hole.
    unsafe {
        let first = data.add(start).read();
        let mut hole = start;
        loop {
            debug_assert!(hole < table.len());
            let source = table.get_unchecked(hole).to_usize();
            if source == start {
                break;
            }
            data.add(hole).write(data.add(source).read());
            hole = source;
        }
        data.add(hole).write(first);
    }
}
