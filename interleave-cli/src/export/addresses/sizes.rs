//! The numbers that depend on LTE's size. They share one ROM, which is read at `k` during a reset.

use super::circuit::{Circuit, Rom, Word};
use crate::export::text::bits_for;

const SIZE_BITS: u32 = 13;

/// Part of the ROM's word.
pub(super) struct Field {
    name: String,
    bits: u32,
    /// For each table.
    values: Vec<u32>,
}

/// The word that has each table's value: a number if they agree, and otherwise a field.
pub(super) fn constant(fields: &mut Vec<Field>, name: &str, values: Vec<u32>) -> Word {
    let bits = |values: &[u32]| bits_for(values.iter().max().map_or(0, |&most| most as usize + 1));
    if values.iter().all(|&value| value == values[0]) {
        return Word::number(bits(&values), values[0]);
    }
    // Low bits that are always 0 are not stored, and neither is a field that another equals.
    let zeros = values.iter().fold(0, |all, value| all | value).trailing_zeros();
    let values: Vec<u32> = values.iter().map(|value| value >> zeros).collect();
    let known = fields.iter().position(|field| field.values == values).unwrap_or_else(|| {
        fields.push(Field { name: name.into(), bits: bits(&values), values });
        fields.len() - 1
    });
    Word::join([Word::signal(fields[known].bits, &fields[known].name), Word::number(zeros, 0)])
}

/// Adds the input `k` and the ROM, if there are any fields.
pub(super) fn store(circuit: &mut Circuit, tables: &[&[u32]], fields: &[Field]) {
    if fields.is_empty() {
        return;
    }
    circuit.comment.note(
        "The numbers that depend on k are in constants_rom, without the low bits that are always 0.\n\
         Among them, first_x is the value of x in step 0, and growth_of_x is what x gains in each step.\n\
         The ROM's row is k/8 below 512, 32 + k/16 below 1024, 64 + k/32 below 2048, and 96 + k/64 from there.",
    );
    // Sizes are 8 apart up to 512, and twice as far after each of 512, 1024 and 2048. So four slices of k
    // number them with no gaps.
    let size = Word::signal(SIZE_BITS, "size");
    let part = |head: u32, low: u32, bits: u32| {
        Word::join([Word::number(8 - bits, head), size.slice(low, bits)])
    };
    let longest = part(0, 6, 7).plus(&Word::number(8, 96));
    let row = [(2048, part(3, 5, 5)), (1024, part(2, 4, 5)), (512, part(0, 3, 6))]
        .into_iter()
        .fold(longest, |longer, (end, row)| size.is_below(end).choose(row, longer));
    let first_size = |row: usize| match row {
        ..64 => 8 * row,
        64..96 => 16 * (row - 32),
        96..128 => 32 * (row - 64),
        _ => 64 * (row - 96),
    };
    let word = |row: usize| {
        let table = tables.partition_point(|table| table.len() <= first_size(row)).max(1) - 1;
        fields
            .iter()
            .rev()
            .fold(0, |word, field| word << field.bits | u128::from(field.values[table]))
    };

    let (bits, mut low) = (fields.iter().map(|field| field.bits).sum(), 0);
    let (name, others) = ("constants", std::mem::take(&mut circuit.wires));
    for field in fields {
        circuit.wire(&field.name, Word::signal(bits, name).slice(low, field.bits));
        low += field.bits;
    }
    let address = circuit.wire("row", row);
    circuit.wires.extend(others);
    circuit.roms.push(Rom {
        name: name.into(),
        bits,
        words: (0..256).map(word).collect(),
        address,
        is_read_each_step: false,
    });
    circuit.size_bits = Some(SIZE_BITS);
}
