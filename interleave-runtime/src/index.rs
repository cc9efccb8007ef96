use core::fmt::Debug;
use core::hash::Hash;

mod sealed {
    pub trait Sealed {}
}

/// The type of a table's entries: `u8`, `u16` or `u32`. The trait is sealed.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::{Index, Interleaver};
///
/// fn second_source(pi: &impl Interleaver) -> usize {
///     pi.tables().forward()[1].to_usize()
/// }
/// assert_eq!(second_source(&interleaver::TableRef::<u8>::new(&[1, 2, 0], &[2, 0, 1]).unwrap()), 2);
/// ```
pub trait Index:
    sealed::Sealed + Copy + Ord + Hash + Debug + Into<u32> + Send + Sync + 'static
{
    /// The entry as a position in a slice.
    fn to_usize(self) -> usize;
}

macro_rules! indices {
    ($($index:ty),*) => {$(
        impl sealed::Sealed for $index {}

        impl Index for $index {
            #[inline(always)]
            fn to_usize(self) -> usize {
                self as usize
            }
        }
    )*};
}
indices!(u8, u16, u32);

/// An entry's value in a `const fn`, which cannot call a trait's method.
#[inline(always)]
pub(crate) const fn to_u32<I: Index>(entry: &I) -> u32 {
    let entry = core::ptr::from_ref(entry);
    // SAFETY: `I` is `u8`, `u16` or `u32`, and its size says which.
    unsafe {
        match size_of::<I>() {
            1 => *entry.cast::<u8>() as u32,
            2 => *entry.cast::<u16>() as u32,
            _ => *entry.cast::<u32>(),
        }
    }
}

/// Turns the macro's byte string into an array, at compile time.
pub const fn from_le_bytes<I: Index, const N: usize>(bytes: &[u8]) -> [I; N] {
    assert!(bytes.len() == size_of::<[I; N]>());
    // SAFETY: the sizes are equal, the read needs no alignment, and `Index` is sealed to integers,
    // for which every bit pattern is valid.
    let mut entries = unsafe { bytes.as_ptr().cast::<[I; N]>().read_unaligned() };
    if cfg!(target_endian = "big") && size_of::<I>() > 1 {
        let mut position = 0;
        while position < N {
            let entry = &raw mut entries[position];
            // SAFETY: `I` is `u16` or `u32`, and its size says which.
            unsafe {
                if size_of::<I>() == 2 {
                    *entry.cast::<u16>() = u16::from_le(*entry.cast::<u16>());
                } else {
                    *entry.cast::<u32>() = u32::from_le(*entry.cast::<u32>());
                }
            }
            position += 1;
        }
    }
    entries
}

/// The number as an entry, cut to its width.
#[inline(always)]
pub(crate) fn from_usize<I: Index>(number: usize) -> I {
    // SAFETY: `Index` is sealed, so its size says which of these types it is.
    unsafe {
        match size_of::<I>() {
            1 => core::mem::transmute_copy(&(number as u8)),
            2 => core::mem::transmute_copy(&(number as u16)),
            _ => core::mem::transmute_copy(&(number as u32)),
        }
    }
}
