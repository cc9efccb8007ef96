use interleave_runtime::{Index, Interleaver};

use crate::prelude::*;

/// How irregular a table is: the share of the pairs i < j that give distinct (j − i, π(j) − π(i)).
///
/// A random table has about 0.81 and a linear one nearly 0. It is 0 for fewer than two entries.
/// The time is quadratic in the length, and the memory linear.
///
/// ```
/// use interleaver::{generator::measures::dispersion, interleaver};
///
/// assert_eq!(dispersion(&interleaver!(table, indices = [0, 1, 2, 3])), 0.5);
/// assert!(dispersion(&interleaver!(random, len = 500)) > 0.8);
/// ```
pub fn dispersion(pi: &impl Interleaver) -> f64 {
    let table = pi.tables().forward();
    let len = table.len();
    if len < 2 {
        return 0.0;
    }
    // For each difference of entries, the last gap that had it.
    let mut last_gap = vec![0; 2 * len];
    let mut distinct = 0u64;
    for gap in 1..len {
        for (first, second) in table.iter().zip(&table[gap..]) {
            let slot = &mut last_gap[len + second.to_usize() - first.to_usize()];
            distinct += u64::from(core::mem::replace(slot, gap as u32) != gap as u32);
        }
    }
    distinct as f64 / (len as f64 * (len - 1) as f64 / 2.0)
}
