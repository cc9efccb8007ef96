//! Bounded backtracking for sequences in which each difference stands j times.

use crate::prelude::*;

/// The cells that backtracking may look at.
const BUDGET: u64 = 1 << 26;

pub(crate) enum Outcome {
    Found(Vec<u32>),
    Impossible,
    OutOfBudget,
    /// Known to exist, but not in the catalogue.
    TooRare,
}

pub(super) fn mark(sequence: &mut [u32], j: usize, start: usize, difference: usize, symbol: u32) {
    let mut copy = 0;
    while copy < j {
        sequence[start + copy * difference] = symbol;
        copy += 1;
    }
}

/// Places the largest difference first, each as far left as it goes.
pub(super) fn backtrack(j: u32, n: u32, hole: Option<u32>) -> Outcome {
    let (j, n) = (j as usize, n as usize);
    let len = j * n + usize::from(hole.is_some());
    let hole = hole.map_or(len, |hole| hole as usize);
    let mut sequence = vec![0; len];
    let (symbols, starts) = (&mut sequence[..], &mut vec![0; n + 1][..]);
    let (mut difference, mut start, mut work) = (n, 0, 0);
    while difference > 0 {
        if work > BUDGET {
            return Outcome::OutOfBudget;
        }
        let last = start + (j - 1) * difference;
        if last >= len {
            if difference == n {
                return Outcome::Impossible;
            }
            difference += 1;
            mark(symbols, j, starts[difference], difference, 0);
            start = starts[difference] + 1;
            continue;
        }
        let mut cell = start;
        while cell <= last && symbols[cell] == 0 && cell != hole {
            (cell, work) = (cell + difference, work + 1);
        }
        if cell > last {
            mark(symbols, j, start, difference, difference as u32);
            starts[difference] = start;
            (difference, start) = (difference - 1, 0);
        } else {
            (start, work) = (start + 1, work + 1);
        }
    }
    Outcome::Found(sequence)
}
