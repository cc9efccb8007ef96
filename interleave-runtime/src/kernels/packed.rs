//! Frames of bits, packed eight to a byte and starting anywhere.

use core::ops::Range;

use crate::{BitOrder, Buffer, LengthError};

/// The two frames of one call.
pub(crate) struct Frames<'a> {
    pub(crate) len: usize,
    pub(crate) input: &'a [u8],
    pub(crate) input_bit: usize,
    pub(crate) output: &'a mut [u8],
    pub(crate) output_bit: usize,
    pub(crate) order: BitOrder,
}

impl<'a> Frames<'a> {
    /// Frames that fill their buffers. It clears the output's spare bits.
    #[inline(always)]
    pub(crate) fn whole(
        len: usize,
        input: &'a [u8],
        output: &'a mut [u8],
        order: BitOrder,
    ) -> Result<Self, LengthError> {
        LengthError::check_both(len.div_ceil(8), input, output)?;
        if let Some(last) = output.last_mut() {
            *last = 0;
        }
        Ok(Self { len, input, input_bit: 0, output, output_bit: 0, order })
    }

    /// Checks that the frames fit, and cuts each buffer to the bytes that its frame touches.
    #[inline(always)]
    pub(crate) fn trimmed(self) -> Result<Self, LengthError> {
        let Self { len, input, input_bit, output, output_bit, order } = self;
        // Counted in bytes, which cannot overflow.
        let bytes = |buffer, first: usize, actual: usize| {
            let end = first / 8 + len / 8 + (first % 8 + len % 8).div_ceil(8);
            LengthError::check(buffer, end, actual.min(end)).map(|()| first / 8..end)
        };
        let input = input.get(bytes(Buffer::Input, input_bit, input.len())?).unwrap_or_default();
        let written = bytes(Buffer::Output, output_bit, output.len())?;
        let output = output.get_mut(written).unwrap_or_default();
        Ok(Self { len, input, input_bit: input_bit % 8, output, output_bit: output_bit % 8, order })
    }

    /// Copies one bit of the input's frame to one of the output's. A position before a frame's start wraps.
    #[inline(always)]
    pub(crate) fn move_bit(&mut self, from: usize, to: usize) {
        let bit = read(self.input, self.input_bit.wrapping_add(from), self.order);
        write(self.output, self.output_bit.wrapping_add(to), self.order, bit);
    }
}

/// How far a bit is from the least significant one of its byte.
#[inline(always)]
fn shift(position: usize, order: BitOrder) -> usize {
    (position % 8) ^ if order == BitOrder::MsbFirst { 7 } else { 0 }
}

#[inline(always)]
pub(crate) fn read(bytes: &[u8], position: usize, order: BitOrder) -> u8 {
    bytes.get(position / 8).map_or(0, |byte| (byte >> shift(position, order)) & 1)
}

#[inline(always)]
pub(crate) fn write(bytes: &mut [u8], position: usize, order: BitOrder, bit: u8) {
    if let Some(byte) = bytes.get_mut(position / 8) {
        let shift = shift(position, order);
        *byte = *byte & !(1 << shift) | bit << shift;
    }
}

/// Of `len` bits from bit `first` on, those that fill whole bytes, and those bytes.
#[inline(always)]
pub(crate) fn whole_bytes(first: usize, len: usize) -> (Range<usize>, Range<usize>) {
    let head = (first.wrapping_neg() % 8).min(len);
    let (start, count) = ((first + head) / 8, (len - head) / 8);
    (head..head + 8 * count, start..start + count)
}

/// Copies the input's frame to the output's.
#[inline]
pub(crate) fn copy(mut frames: Frames<'_>) {
    let (body, bytes) = whole_bytes(frames.output_bit, frames.len);
    (0..body.start).chain(body.end..frames.len).for_each(|i| frames.move_bit(i, i));
    let first = frames.input_bit + body.start;
    let input = frames.input.get(first / 8..).unwrap_or_default();
    let output = frames.output.get_mut(bytes).unwrap_or_default();
    let skew = first % 8;
    let next = input.get(usize::from(skew > 0)..).unwrap_or_default();
    let triples = output.iter_mut().zip(input).zip(next);
    match frames.order {
        _ if skew == 0 => triples.for_each(|((byte, a), _)| *byte = *a),
        BitOrder::MsbFirst => {
            triples.for_each(|((byte, a), b)| *byte = a << skew | b >> (8 - skew))
        }
        BitOrder::LsbFirst => {
            triples.for_each(|((byte, a), b)| *byte = a >> skew | b << (8 - skew))
        }
    }
}

/// The bit of a packed byte that each of eight unpacked ones stands for, the first lowest.
pub(super) const fn weights(order: BitOrder) -> u64 {
    match order {
        BitOrder::MsbFirst => 0x0102_0408_1020_4080,
        BitOrder::LsbFirst => 0x8040_2010_0804_0201,
    }
}

pub(super) const ONES: u64 = 0x0101_0101_0101_0101;
