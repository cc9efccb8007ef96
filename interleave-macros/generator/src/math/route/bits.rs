//! The network for packed bits.

use interleave_runtime::__private::shape::{self, BIT_ROW_BYTES, BIT_ROW_STAGES};

use super::benes::{columns, halve, push_mask};
use super::relabelled;
use crate::prelude::*;

const ROW: usize = 8 * BIT_ROW_BYTES;
const HALF: usize = ROW / 2;

/// Bit `i` of the frame is bit `i ^ order` of the little-endian buffer.
pub(super) fn route(table: &[u32], order: u32) -> Vec<u8> {
    let rows = shape::bit_rows(table.len());
    let mut table = relabelled(table, rows * ROW, |i| i ^ order);
    let mut stages = Vec::new();
    for stage in 0..BIT_ROW_STAGES {
        // The turn after a stage flips this bit of the upper half's positions, so the sides are
        // chosen to leave both halves of each later pair on one side. The last stage has no turn.
        let bit = (1 << stage) % HALF as u32;
        stages.push(halve(&mut table, HALF, bit as usize));
        table = relabelled(&table, rows * ROW, |position| match position & HALF as u32 {
            0 => position,
            _ if bit < 64 => (position & !63) | ((position + bit) & 63),
            _ => position ^ bit,
        });
    }

    let mut data = Vec::new();
    for row in 0..rows {
        stages
            .iter()
            .for_each(|stage| push_mask(&mut data, &stage.inward[row * ROW..][..HALF], |i| i));
    }
    for exchange in columns(table, ROW, shape::base(rows)) {
        push_mask(&mut data, &exchange.swaps, |i| i);
    }
    for row in 0..rows {
        stages
            .iter()
            .rev()
            .for_each(|stage| push_mask(&mut data, &stage.outward[row * ROW..][..HALF], |i| i));
    }
    data
}
