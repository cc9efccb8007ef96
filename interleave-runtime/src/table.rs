use core::fmt;
use core::hash::{Hash, Hasher};
use core::mem::MaybeUninit;

use crate::backend::Backend;
use crate::interleaver::delegate;
use crate::kernels::packed::Frames;
use crate::kernels::{bits, gather, in_place};
use crate::message::Message;
use crate::transpose::{self, Shape};
use crate::{BitOrder, Index, Interleaver, LengthError, TableRef};

/// A `Copy` handle to the static arrays that `interleaver!` made: `N` entries of type `I`.
///
/// ```
/// use interleaver::{Table, interleaver};
///
/// const PI: Table<u8, 6> = interleaver!(block, rows = 2, cols = 3);
/// assert_eq!(PI.forward(), &[0, 3, 1, 4, 2, 5]);
/// assert_eq!(PI.inverse(), &[0, 2, 4, 1, 3, 5]);
/// assert_eq!(&PI.apply(b"abcdef"), b"adbecf");
/// ```
#[derive(Clone, Copy)]
pub struct Table<I: Index, const N: usize> {
    forward: &'static [I; N],
    inverse: &'static [I; N],
    leaders: &'static [I],
    /// Always ends with `INVERT`, so that one text serves both directions.
    spec: &'static str,
    /// The columns of the block that the table transposes, or 0 if it is no transposition.
    cols: u32,
    inverted: bool,
    self_inverse: bool,
}

/// The end of an inverted table's spec. The macro writes it, and `spec` cuts it off.
pub const INVERT: &str = ", invert = true";

impl<I: Index, const N: usize> Table<I, N> {
    /// For the macro only.
    ///
    /// # Safety
    ///
    /// `forward` and `inverse` must be inverse permutations of `0..N`, and every leader below `N`.
    /// `cols` must be 0 or divide `N`. (For right results, `leaders` holds one member of each cycle
    /// that moves, and a table with `cols` is that of `block`.)
    #[doc(hidden)]
    pub const unsafe fn from_raw_parts(
        forward: &'static [I; N],
        inverse: &'static [I; N],
        leaders: &'static [I],
        spec: &'static str,
        cols: u32,
        inverted: bool,
        self_inverse: bool,
    ) -> Self {
        Self { forward, inverse, leaders, spec, cols, inverted, self_inverse }
    }

    /// The table: interleaving is `output[i] = input[forward[i]]`.
    #[inline(always)]
    pub const fn forward(&self) -> &'static [I; N] {
        self.forward
    }

    /// The inverse table. For a self-inverse table it is the same array.
    #[inline(always)]
    pub const fn inverse(&self) -> &'static [I; N] {
        self.inverse
    }

    /// The number of entries, `N`.
    #[inline(always)]
    pub const fn len(&self) -> usize {
        N
    }

    /// Whether `N` is 0, which the macro never makes.
    #[inline(always)]
    pub const fn is_empty(&self) -> bool {
        N == 0
    }

    /// The same arrays with the directions swapped.
    ///
    /// ```
    /// let pi = interleaver::interleaver!(lte, k = 40).inverted();
    /// assert_eq!(pi.forward()[..4], [0, 37, 14, 11]);
    /// assert_eq!(pi.spec(), "lte, k = 40, invert = true");
    /// ```
    #[inline(always)]
    #[must_use]
    pub const fn inverted(&self) -> Self {
        let cols = match (N as u32).checked_div(self.cols) {
            Some(rows) => rows,
            None => 0,
        };
        Self {
            forward: self.inverse,
            inverse: self.forward,
            cols,
            inverted: !self.inverted,
            ..*self
        }
    }

    /// The arrays without the length in the type, so that tables of several lengths fit in one list.
    ///
    /// ```
    /// use interleaver::{TableRef, interleaver};
    ///
    /// const MODES: [TableRef<'static, u8>; 2] =
    ///     [interleaver!(lte, k = 40).table_ref(), interleaver!(wspr).table_ref()];
    /// assert_eq!(MODES[1].forward().len(), 162);
    /// ```
    #[inline(always)]
    pub const fn table_ref(&self) -> TableRef<'static, I> {
        // SAFETY: `from_raw_parts` demands inverse permutations.
        unsafe { TableRef::new_unchecked(self.forward, self.inverse) }
    }

    /// The block that the table transposes. For a constant table the optimiser knows the answer, and
    /// so drops either the arrays or the transposition.
    #[inline(always)]
    pub(crate) const fn block(&self) -> Option<Shape> {
        match self.cols as usize {
            0 => None,
            cols => Some(Shape::dense(N / cols, cols)),
        }
    }

    /// The invocation with every chosen parameter filled in. Pasted into the macro, it gives the
    /// same table.
    ///
    /// ```
    /// let pi = interleaver::interleaver!(redei, q = 11, n = 7);
    /// assert_eq!(pi.spec(), "redei, q = 11, n = 7, a = alpha");
    /// ```
    #[inline(always)]
    pub const fn spec(&self) -> &'static str {
        match self.spec.as_bytes().split_at_checked(self.spec.len().saturating_sub(INVERT.len())) {
            // SAFETY: text that is cut before an ASCII character is still UTF-8.
            Some((plain, [b',', ..])) if !self.inverted => unsafe {
                core::str::from_utf8_unchecked(plain)
            },
            _ => self.spec,
        }
    }

    /// Interleaves an array. The types guarantee the length, so it cannot fail.
    #[inline(always)]
    pub fn apply<T: Copy>(&self, input: &[T; N]) -> [T; N] {
        let mut output = MaybeUninit::<[T; N]>::uninit();
        // SAFETY: both buffers have `N` elements, and every element of `output` is written.
        unsafe {
            self.permute(Backend::narrow, input.as_ptr(), output.as_mut_ptr().cast::<T>());
            output.assume_init()
        }
    }

    /// Writes every element of `output`.
    ///
    /// # Safety
    ///
    /// `input` must be readable and `output` writable for `N` elements, and they must not overlap.
    #[inline(always)]
    pub(crate) unsafe fn permute<T: Copy>(
        &self,
        backend: impl Fn() -> Backend,
        input: *const T,
        output: *mut T,
    ) {
        // SAFETY: the block has `N` cells, and `forward` is a permutation of `0..N`.
        unsafe {
            match self.block() {
                Some(shape) => transpose::elements(backend(), shape, input, output),
                None => gather::unchecked(self.forward, input, output),
            }
        }
    }

    /// Deinterleaves an array, which undoes [`apply`](Self::apply).
    ///
    /// ```
    /// let pi = interleaver::interleaver!(block, rows = 2, cols = 3);
    /// assert_eq!(&pi.apply_inverse(b"adbecf"), b"abcdef");
    /// ```
    #[inline(always)]
    pub fn apply_inverse<T: Copy>(&self, input: &[T; N]) -> [T; N] {
        self.inverted().apply(input)
    }

    /// Interleaves an array of packed bits. One of other than `N.div_ceil(8)` bytes fails the build.
    ///
    /// ```
    /// use interleaver::{BitOrder, interleaver};
    ///
    /// let sent = interleaver!(block, rows = 2, cols = 8).apply_bits(&[0xFF, 0], BitOrder::MsbFirst);
    /// assert_eq!(sent, [0xAA, 0xAA]);
    /// ```
    ///
    /// ```compile_fail,E0080
    /// # use interleaver::{BitOrder, interleaver};
    /// interleaver!(m17).apply_bits(&[0; 45], BitOrder::MsbFirst);
    /// ```
    #[inline(always)]
    pub fn apply_bits<const BYTES: usize>(
        &self,
        input: &[u8; BYTES],
        order: BitOrder,
    ) -> [u8; BYTES] {
        const { assert_bytes(N, BYTES) };
        let mut output = [0; BYTES];
        // The lengths were checked in the build, so there is no error to lose.
        let _ = self.interleave_bits(input, &mut output, order);
        output
    }

    /// Undoes [`apply_bits`](Self::apply_bits).
    ///
    /// ```
    /// # use interleaver::{BitOrder, interleaver};
    /// let pi = interleaver!(block, rows = 2, cols = 8);
    /// assert_eq!(pi.apply_inverse_bits(&[0xAA, 0xAA], BitOrder::MsbFirst), [0xFF, 0]);
    /// ```
    #[inline(always)]
    pub fn apply_inverse_bits<const BYTES: usize>(
        &self,
        input: &[u8; BYTES],
        order: BitOrder,
    ) -> [u8; BYTES] {
        self.inverted().apply_bits(input, order)
    }

    /// The bytes of the forward and inverse arrays, for `describe!`.
    #[doc(hidden)]
    pub const fn array_bytes(&self) -> usize {
        size_of::<[I; N]>() * if self.self_inverse { 1 } else { 2 }
    }
}

pub(crate) const fn assert_bytes(bits: usize, bytes: usize) {
    if bits.div_ceil(8) != bytes {
        let template = "a table of {} bits needs an array of {} bytes, but this one has {}";
        Message::new(template, [bits, bits.div_ceil(8), bytes]).panic()
    }
}

impl<I: Index, const N: usize> Interleaver for Table<I, N> {
    type Index = I;

    #[inline(always)]
    fn tables(&self) -> TableRef<'_, I> {
        self.table_ref()
    }

    #[inline(always)]
    fn interleave<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        LengthError::check_both(N, input, output)?;
        // SAFETY: both buffers have `N` elements.
        unsafe { self.permute(Backend::narrow, input.as_ptr(), output.as_mut_ptr()) };
        Ok(())
    }

    #[inline(always)]
    fn deinterleave<T: Copy>(&self, input: &[T], output: &mut [T]) -> Result<(), LengthError> {
        self.inverted().interleave(input, output)
    }

    #[inline(always)]
    fn interleave_bits(
        &self,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) -> Result<(), LengthError> {
        let Some(shape) = self.block() else {
            return bits::checked(self.tables(), input, output, order);
        };
        transpose::bits(Backend::narrow(), shape, Frames::whole(N, input, output, order)?);
        Ok(())
    }

    #[inline(always)]
    fn deinterleave_bits(
        &self,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) -> Result<(), LengthError> {
        self.inverted().interleave_bits(input, output, order)
    }

    #[inline(always)]
    fn interleave_bits_at(
        &self,
        input: &[u8],
        input_bit: usize,
        output: &mut [u8],
        output_bit: usize,
        order: BitOrder,
    ) -> Result<(), LengthError> {
        let frames = Frames { len: N, input, input_bit, output, output_bit, order };
        let Some(shape) = self.block() else { return bits::checked_at(self.tables(), frames) };
        transpose::bits(Backend::narrow(), shape, frames.trimmed()?);
        Ok(())
    }

    delegate!(bits_at, deinterleave_bits_at, |self| self.inverted(), interleave_bits_at);

    #[inline(always)]
    fn interleave_in_place<T>(&self, data: &mut [T]) -> Result<(), LengthError> {
        // SAFETY: `from_raw_parts` demands leaders below `N`.
        unsafe { in_place::along_cycles(self.tables(), self.leaders, self.self_inverse, data) }
    }

    #[inline(always)]
    fn deinterleave_in_place<T>(&self, data: &mut [T]) -> Result<(), LengthError> {
        self.inverted().interleave_in_place(data)
    }

    #[inline(always)]
    fn is_self_inverse(&self) -> bool {
        self.self_inverse
    }
}

/// Tables are equal if their entries are, however they were made.
impl<I: Index, const N: usize> PartialEq for Table<I, N> {
    fn eq(&self, other: &Self) -> bool {
        self.forward == other.forward
    }
}

impl<I: Index, const N: usize> Eq for Table<I, N> {}

impl<I: Index, const N: usize> Hash for Table<I, N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.forward.hash(state);
    }
}

impl<I: Index, const N: usize> From<Table<I, N>> for TableRef<'_, I> {
    fn from(table: Table<I, N>) -> Self {
        table.table_ref()
    }
}

impl<I: Index, const N: usize> From<&Table<I, N>> for TableRef<'_, I> {
    fn from(table: &Table<I, N>) -> Self {
        table.table_ref()
    }
}

impl<I: Index, const N: usize> fmt::Debug for Table<I, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table").field("spec", &self.spec()).field("len", &N).finish()
    }
}
