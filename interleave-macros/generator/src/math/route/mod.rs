//! Routing a table through the runtime's shuffle networks, whose wiring is in its `shape` module.
//!
//! The data made here is not stored by users, so unlike a table it may change between releases.

mod benes;
mod bits;
mod lanes;
pub(crate) mod windows;

use crate::prelude::*;

/// The runtime has scratch for frames up to this length.
pub(crate) const MAX_ROUTED_LEN: u64 = 1 << 17;

/// The networks for one direction of a table.
#[derive(Clone, Debug)]
pub struct Routes {
    /// For 1- and 2-byte integers.
    pub lanes: Vec<u8>,
    /// For bits packed with the most significant first.
    pub msb_first: Vec<u8>,
    /// For bits packed with the least significant first.
    pub lsb_first: Vec<u8>,
}

impl Routes {
    /// Routes a permutation.
    pub fn of(table: &[u32]) -> Self {
        Self {
            lanes: lanes::route(table),
            msb_first: bits::route(table, 7),
            lsb_first: bits::route(table, 0),
        }
    }
}

/// The table on `size` positions that does at `place(i)` what `table` does at `i`, and fixes the rest.
fn relabelled(table: &[u32], size: usize, place: impl Fn(u32) -> u32) -> Vec<u32> {
    let mut moved = crate::math::tables::tabulate(size as u32, |position| position);
    let (entries, mut i) = (&mut moved[..], 0);
    while i < table.len() {
        entries[place(i as u32) as usize] = place(table[i]);
        i += 1;
    }
    moved
}
