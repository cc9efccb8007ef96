//! Permutations as plain lists of numbers.

use alloc::collections::BTreeMap;
use core::fmt;

use interleave_runtime::Index;
use interleave_runtime::formula::{Block, Formula};

use crate::prelude::*;

/// Why a list is no permutation.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Flaw {
    TooLarge { position: usize },
    Repeated { first: usize, second: usize },
}

pub(crate) fn try_invert(table: &[u32]) -> core::result::Result<Vec<u32>, Flaw> {
    let len = table.len();
    let mut inverse = vec![u32::MAX; len];
    let (slots, mut position) = (&mut inverse[..], 0);
    while position < len {
        let source = table[position] as usize;
        if source >= len {
            return Err(Flaw::TooLarge { position });
        }
        if slots[source] != u32::MAX {
            return Err(Flaw::Repeated { first: slots[source] as usize, second: position });
        }
        slots[source] = position as u32;
        position += 1;
    }
    Ok(inverse)
}

/// The inverse of a table that is known to be a permutation.
pub fn invert(table: &[u32]) -> Vec<u32> {
    try_invert(table).unwrap_or_default()
}

/// The table whose entry `i` is `entry(i)`, in rising order of `i`.
#[inline(always)]
pub(crate) fn tabulate(len: u32, mut entry: impl FnMut(u32) -> u32) -> Vec<u32> {
    let mut table = vec![0; len as usize];
    let (entries, mut i) = (&mut table[..], 0);
    while i < len {
        entries[i as usize] = entry(i);
        i += 1;
    }
    table
}

pub(crate) fn tabulate_formula(formula: impl Formula) -> Vec<u32> {
    let mut sources = formula.iter();
    tabulate(formula.len() as u32, |_| match sources.next() {
        Some(source) => source as u32,
        None => 0,
    })
}

/// Each entry j becomes the `width` entries from `width * j` on.
pub(crate) fn grouped(table: &[u32], width: u32) -> Vec<u32> {
    tabulate(table.len() as u32 * width, |i| table[(i / width) as usize] * width + i % width)
}

/// The table applied to `frames` frames in a row.
pub(crate) fn repeated(table: &[u32], frames: u32) -> Vec<u32> {
    let len = table.len() as u32;
    tabulate(len * frames, |i| table[(i % len) as usize] + i / len * len)
}

/// The columns of the matrix that the table writes by rows and reads by columns, if it does.
pub fn transposed_cols(table: &[u32]) -> Option<u32> {
    let (len, cols) = (table.len() as u32, table.get(1).copied().unwrap_or(1));
    let (rows, mut i) = (len.checked_div(cols).filter(|rows| rows * cols == len)?, 0);
    while i < len && table[i as usize] == i % rows * cols + i / rows {
        i += 1;
    }
    (i == len).then_some(cols)
}

/// The block that gives this table, with its columns and whether they are reversed. Its last row may be short.
pub fn as_block(table: &[u32], inverse: &[u32]) -> Option<(Block, usize, bool)> {
    // The cell below the first is read next.
    let cols = *table.get(*inverse.first()? as usize + 1)? as usize;
    let (plain, is_reversed) = (Block::ragged(table.len(), cols).ok()?, table[0] != 0);
    let block = if is_reversed { plain.reversed() } else { plain };
    block.iter().eq(table.iter().map(|&source| source as usize)).then_some((
        block,
        cols,
        is_reversed,
    ))
}

pub(crate) fn count_fixed_points(table: &[u32]) -> u64 {
    let (len, mut count, mut i) = (table.len(), 0, 0);
    while i < len {
        count += (table[i] as usize == i) as u64;
        i += 1;
    }
    count
}

pub(crate) fn is_involution(table: &[u32]) -> bool {
    let (len, mut i) = (table.len(), 0);
    while i < len && table[table[i] as usize] as usize == i {
        i += 1;
    }
    i == len
}

/// A table's cycles, found in linear time.
#[derive(Clone, Debug)]
pub struct Cycles {
    /// The least member of each cycle that moves.
    pub leaders: Vec<u32>,
    /// `(length, count)` by rising length.
    pub cycle_type: Vec<(usize, usize)>,
}

impl Cycles {
    /// Walks a permutation.
    pub fn of(table: &[u32]) -> Self {
        let len = table.len();
        let (mut leaders, mut counts) = (Vec::new(), BTreeMap::new());
        // Short cycles can be so many that a map look-up for each would dominate.
        let mut short = [0; 64];
        let (seen, mut start) = (&mut vec![false; len][..], 0);
        while start < len {
            let (mut member, mut length) = (start, 0);
            while !seen[member] {
                seen[member] = true;
                member = table[member] as usize;
                length += 1;
            }
            if length > 1 {
                leaders.push(start as u32);
            }
            if length < 64 {
                short[length] += 1;
            } else {
                *counts.entry(length).or_insert(0) += 1;
            }
            start += 1;
        }
        let short = short.into_iter().enumerate().skip(1).filter(|&(_, count)| count > 0);
        Self { leaders, cycle_type: short.chain(counts).collect() }
    }
}

/// A cycle type as "1x5 2x3", cut short if it is long.
#[derive(Clone, Copy, Debug)]
pub struct CycleType<'a>(pub &'a [(usize, usize)]);

impl fmt::Display for CycleType<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 24;
        for (i, (length, count)) in self.0.iter().take(SHOWN).enumerate() {
            write!(f, "{}{length}x{count}", if i == 0 { "" } else { " " })?;
        }
        if self.0.len() > SHOWN { f.write_str(" ..") } else { Ok(()) }
    }
}

/// Whether every cycle has length `j` or 1, and one has length `j`.
pub(crate) fn has_cycle_length(cycle_type: &[(usize, usize)], j: u64) -> bool {
    let mut lengths = cycle_type.iter().map(|&(length, _)| length as u64);
    lengths.clone().all(|length| length == 1 || length == j) && lengths.any(|length| length == j)
}

pub(crate) fn widened<I: Index>(table: &[I]) -> Vec<u32> {
    table.iter().map(|&entry| entry.into()).collect()
}
