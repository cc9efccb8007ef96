/// Where bit 0 of a packed frame sits in its first byte.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::{BitOrder, Interleaver, TableRef};
///
/// let rotate = TableRef::<u8>::new(&[1, 2, 0], &[2, 0, 1]).unwrap();
/// let mut output = [0];
/// rotate.interleave_bits(&[0b1000_0000], &mut output, BitOrder::MsbFirst).unwrap();
/// assert_eq!(output, [0b0010_0000]);
/// rotate.interleave_bits(&[0b0000_0001], &mut output, BitOrder::LsbFirst).unwrap();
/// assert_eq!(output, [0b0000_0100]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum BitOrder {
    /// Bit 0 is the most significant bit.
    MsbFirst,
    /// Bit 0 is the least significant bit.
    LsbFirst,
}
