//! Skolem's (1957) and O'Keefe's (1961) constructions, as runs of nested pairs of positions.

use super::backtrack::{Outcome, backtrack};
use crate::prelude::*;

/// The Skolem sequence of order `n`, or the hooked one where n ≡ 2 or 3 (mod 4).
pub(crate) fn sequence(n: u32) -> Vec<u32> {
    let hooked = n % 4 >= 2;
    let len = 2 * n + u32::from(hooked);
    // The formulas need s ≥ 2.
    let searched = (n < 8).then(|| backtrack(2, n, hooked.then_some(len.saturating_sub(2))));
    if let Some(Outcome::Found(sequence)) = searched {
        return sequence;
    }
    let mut sequence = vec![0; len as usize];
    let symbols = &mut sequence[..];
    for (mut low, mut high, count) in runs(n) {
        let end = low + count;
        while low < end {
            (symbols[low as usize - 1], symbols[high as usize - 1]) = (high - low, high - low);
            (low, high) = (low + 1, high - 1);
        }
    }
    sequence
}

/// Each run is its outermost pair, counted from 1, and its number of pairs.
#[rustfmt::skip]
fn runs(n: u32) -> Vec<(u32, u32, u32)> {
    let s = (n + 1) / 4;
    match n % 4 {
        0 => vec![
            (4 * s, 8 * s, 2 * s), (1, 4 * s - 2, s - 2), (s + 2, 3 * s - 1, s - 2),
            (s - 1, 3 * s, 1), (s, s + 1, 1), (2 * s, 4 * s - 1, 1), (2 * s + 1, 6 * s, 1),
        ],
        1 => vec![
            (4 * s + 2, 8 * s + 2, 2 * s), (1, 4 * s, s), (s + 3, 3 * s, s - 2),
            (s + 1, s + 2, 1), (2 * s + 1, 6 * s + 2, 1), (2 * s + 2, 4 * s + 1, 1),
        ],
        2 => vec![
            (1, 4 * s + 1, 2 * s), (4 * s + 4, 8 * s + 3, s - 1), (5 * s + 3, 7 * s + 2, s - 1),
            (2 * s + 1, 6 * s + 2, 1), (4 * s + 2, 6 * s + 3, 1), (4 * s + 3, 8 * s + 5, 1),
            (7 * s + 3, 7 * s + 4, 1),
        ],
        _ => vec![
            (4 * s + 1, 8 * s - 3, 2 * s - 2), (1, 4 * s - 2, s - 2), (s + 2, 3 * s - 1, s - 2),
            (s - 1, 3 * s, 1), (s, s + 1, 1), (2 * s, 4 * s - 1, 1), (2 * s + 1, 6 * s - 1, 1),
            (4 * s, 8 * s - 1, 1),
        ],
    }
}
