//! The rules that several standards share. Each gives a transmitter's table.

use crate::math::tables::tabulate;
use crate::prelude::*;

/// The `width` low bits of `x`, reversed.
pub(super) fn reverse_bits(x: u32, width: u32) -> u32 {
    x.reverse_bits().checked_shr(32 - width).unwrap_or(0)
}

/// Writes `empty` cells and then `len` entries in rows, and reads the columns in this order. It skips
/// the empty cells, and any at the end of the last row.
pub(super) fn by_columns(len: u32, empty: u32, order: &[u32]) -> Vec<u32> {
    let mut table = Vec::with_capacity(len as usize);
    for &column in order {
        let mut cell = column;
        while cell < empty + len {
            if cell >= empty {
                table.push(cell - empty);
            }
            cell += order.len() as u32;
        }
    }
    table
}

/// The same with the columns in their own order.
pub(super) fn in_rows_of(len: u32, cols: u32) -> Vec<u32> {
    by_columns(len, 0, &tabulate(cols, |column| column))
}

/// The values of x ← (factor·x + size/4 − 1) mod size, from 0, for a power of two `size`.
pub(super) fn congruential_walk(size: u32, factor: u32) -> Vec<u32> {
    let mut next = 0;
    tabulate(size, |_| {
        let x = next;
        next = (factor * x + size / 4 - 1) % size;
        x
    })
}

/// The addresses below `len` that DVB's shift register makes. Its bit j is the address's bit `wiring[j]`,
/// and the address's top bit toggles.
pub(super) fn register_addresses(len: u32, wiring: &[u8]) -> Vec<u32> {
    const TAPS: [u32; 6] = [0x11, 0x9, 0x5, 0x53, 0xA33, 0x1007];
    let (width, mut register) = (wiring.len() as u32, 0u32);
    let mut table = tabulate(2 << width, |step| {
        let feedback = (register & TAPS[width as usize - 9]).count_ones() & 1;
        register = if step < 3 { step / 2 } else { register >> 1 | feedback << (width - 1) };
        let (mut address, mut bit) = ((step % 2) << width, 0);
        while bit < width {
            address |= (register >> bit & 1) << wiring[bit as usize];
            bit += 1;
        }
        address
    });
    table.retain(|&address| address < len);
    table
}

/// OFDM's two steps: a block of `cols` columns, and a rotation of each half of a carrier's `bits`.
pub(super) fn two_step(len: u32, cols: u32, bits: u32) -> Vec<u32> {
    let (rows, half) = (len / cols, (bits / 2).max(1));
    tabulate(len, |i| {
        let turned = half * (i / half) + (i + i / rows) % half;
        cols * (turned % rows) + turned / rows
    })
}

/// The table started at its entry `shift`, round and round.
pub(super) fn rotated(mut table: Vec<u32>, shift: u32) -> Vec<u32> {
    let shift = shift as usize % table.len();
    table.rotate_left(shift);
    table
}
