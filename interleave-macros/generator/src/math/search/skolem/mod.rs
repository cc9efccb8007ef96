//! Skolem-type sequences. A sequence is a list of symbols, with 0 for a hole.

mod backtrack;
pub(crate) mod climb;
pub(crate) mod explicit;
pub(crate) mod generalized;
pub(crate) mod holes;
mod pool;

pub(crate) use backtrack::Outcome;

use crate::prelude::*;

/// The table of Theorem 3.25: each symbol d leads to its next place, d further on, and from its last
/// place back to its first. So a symbol that stands j times makes a cycle of length j, and a hole is fixed.
pub(crate) fn table_of(sequence: &[u32]) -> Vec<u32> {
    let len = sequence.len();
    let mut table = vec![0; len];
    let (entries, mut position) = (&mut table[..], 0);
    while position < len {
        let symbol = sequence[position] as usize;
        entries[position] = position as u32;
        if symbol > 0 && position >= symbol && sequence[position - symbol] as usize == symbol {
            // Until now the place before was the last, and so held the first.
            entries[position] = entries[position - symbol];
            entries[position - symbol] = position as u32;
        }
        position += 1;
    }
    table
}
