use core::fmt;

use crate::index::to_u32;
use crate::{Index, Interleaver, TableError};

/// Two borrowed slices that are known to be inverse permutations.
///
/// That is the one invariant on which the kernels' unchecked indexing rests.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::{Interleaver, TableRef};
///
/// let pi = TableRef::<u8>::new(&[2, 0, 1], &[1, 2, 0]).unwrap();
/// let mut frame = ['a', 'b', 'c'];
/// pi.interleave_in_place(&mut frame).unwrap();
/// assert_eq!(frame, ['c', 'a', 'b']);
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TableRef<'a, I> {
    forward: &'a [I],
    inverse: &'a [I],
}

impl<'a, I: Index> TableRef<'a, I> {
    /// Checks arrays of any origin, in linear time. In `const`, the build does the checking.
    ///
    /// # Errors
    ///
    /// If `forward` is no permutation, or `inverse` is not its inverse.
    pub const fn new(forward: &'a [I], inverse: &'a [I]) -> Result<Self, TableError> {
        if forward.len() != inverse.len() {
            return Err(TableError::Lengths { forward: forward.len(), inverse: inverse.len() });
        }
        let mut position = 0;
        while position < forward.len() {
            // Compared as `u64`, since a 16-bit `usize` would truncate a wild `u32`.
            let source = to_u32(&forward[position]);
            if source as u64 >= inverse.len() as u64 {
                return Err(TableError::OutOfRange { position });
            }
            if to_u32(&inverse[source as usize]) as u64 != position as u64 {
                return Err(TableError::NotInverse { position });
            }
            position += 1;
        }
        Ok(Self { forward, inverse })
    }

    /// # Safety
    ///
    /// The slices must be inverse permutations of `0..len`.
    #[doc(hidden)]
    #[inline(always)]
    pub const unsafe fn new_unchecked(forward: &'a [I], inverse: &'a [I]) -> Self {
        Self { forward, inverse }
    }

    /// The table: interleaving is `output[i] = input[forward[i]]`.
    #[inline(always)]
    pub const fn forward(&self) -> &'a [I] {
        self.forward
    }

    /// The inverse table: `inverse[forward[i]] == i`.
    #[inline(always)]
    pub const fn inverse(&self) -> &'a [I] {
        self.inverse
    }

    /// The number of entries, in `const` too.
    #[inline(always)]
    pub const fn len(&self) -> usize {
        self.forward.len()
    }

    /// Whether there are no entries.
    #[inline(always)]
    pub const fn is_empty(&self) -> bool {
        self.forward.is_empty()
    }

    crate::__untyped_permute_methods!(const);

    /// The same slices with the directions swapped.
    #[inline(always)]
    #[must_use]
    pub const fn inverted(&self) -> Self {
        Self { forward: self.inverse, inverse: self.forward }
    }
}

impl<I: Index> Interleaver for TableRef<'_, I> {
    type Index = I;

    #[inline(always)]
    fn tables(&self) -> TableRef<'_, I> {
        *self
    }
}

impl<I: fmt::Debug> fmt::Debug for TableRef<'_, I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (len, first) = (self.forward.len(), self.forward.chunks(8).next().unwrap_or_default());
        f.debug_struct("TableRef").field("len", &len).field("starts", &first).finish()
    }
}

/// Gives a table `pi[i]` and `for source in pi`. Its arrays live for `$life`.
macro_rules! entries {
    ([$($generics:tt)*] $table:ty, $life:lifetime) => {
        /// `forward[i]`, in the table's own type of index.
        impl<$($generics)*> core::ops::Index<usize> for $table {
            type Output = I;

            #[inline(always)]
            fn index(&self, i: usize) -> &I {
                &self.forward()[i]
            }
        }

        entries!(@into [$($generics)*] $table, $life);
        entries!(@into [$($generics)*] &$table, $life);
    };
    (@into [$($generics:tt)*] $table:ty, $life:lifetime) => {
        impl<$($generics)*> IntoIterator for $table {
            type Item = usize;
            type IntoIter = core::iter::Map<core::slice::Iter<$life, I>, fn(&I) -> usize>;

            #[inline(always)]
            fn into_iter(self) -> Self::IntoIter {
                self.forward().iter().map(|source| source.to_usize())
            }
        }
    };
}
pub(super) use entries;

entries!(['a, I: Index] TableRef<'a, I>, 'a);
