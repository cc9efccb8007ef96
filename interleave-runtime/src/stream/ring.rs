//! Positions in a stream's memory.
//!
//! All branches share one ring, with one cell more than their delays. That cell is the hole. Below it
//! stand the symbols of the current branch, the oldest lowest, and below those the next branch's. A new
//! symbol goes into the hole, and the branch's oldest leaves a new hole above the next branch. So each
//! round moves everything up by one cell, and the hole's position is all the state there is.

/// `position − distance` in a ring of `len` cells, for a distance up to `len`. A longer one, which memory
/// that shrinks can bring about, gives a position outside the ring.
#[inline(always)]
pub(super) fn down(position: usize, distance: usize, len: usize) -> usize {
    if position >= distance {
        position - distance
    } else {
        position.wrapping_add(len).wrapping_sub(distance)
    }
}
