//! The parts of the command `interleaver`. They are a library only so that this package's examples and
//! the benchmarks can share them, and may change in any release.

#![doc(hidden)]

pub mod commands;
pub mod design;
mod export;
mod identify;
pub mod measures;
pub mod output;
pub mod plots;
pub mod table;
pub mod turbo;

/// The inverse of a permutation.
fn inverse(table: &[u32]) -> Vec<u32> {
    let mut inverse = vec![0; table.len()];
    (0..).zip(table).for_each(|(i, &source)| inverse[source as usize] = i);
    inverse
}

fn gcd(a: u64, b: u64) -> u64 {
    if b == 0 { a } else { gcd(b, a % b) }
}
