use core::hash::{Hash, Hasher};

use interleave_runtime::__private::{INVERT, along_cycles, untyped_permute_methods};
use interleave_runtime::{Interleaver, LengthError, TableRef};

use crate::math::tables::{Cycles, try_invert};
use crate::prelude::*;

/// A table made at run time, which owns its arrays.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// use interleaver::{Interleaver, generator};
///
/// let pi = generator::block(2, 3).build()?;
/// let mut frame = *b"abcdef";
/// pi.interleave_in_place(&mut frame).unwrap();
/// assert_eq!((&frame, pi.spec()), (b"adbecf", "block, rows = 2, cols = 3"));
/// # Ok::<(), generator::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Permutation {
    forward: Vec<u32>,
    inverse: Vec<u32>,
    pub(crate) cycles: Cycles,
    spec: String,
}

impl Permutation {
    /// The one gate that every table passes, so that a fault in a family cannot reach unchecked code.
    pub(crate) fn new(forward: Vec<u32>, spec: String) -> Result<Self> {
        match try_invert(&forward) {
            Ok(inverse) => Ok(Self { cycles: Cycles::of(&forward), forward, inverse, spec }),
            Err(_) => {
                Err(Error::at_family(format!("internal error: `{spec}` gave no permutation")))
            }
        }
    }

    /// The table: interleaving is `output[i] = input[forward[i]]`.
    pub fn forward(&self) -> &[u32] {
        &self.forward
    }

    /// The inverse table.
    pub fn inverse(&self) -> &[u32] {
        &self.inverse
    }

    /// The invocation, with every chosen parameter, for which the macro gives the same table.
    pub fn spec(&self) -> &str {
        &self.spec
    }

    /// The same table with the directions swapped.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// let pi = interleaver::generator::lte(40).build()?.inverted();
    /// assert_eq!((pi.forward()[1], pi.spec()), (37, "lte, k = 40, invert = true"));
    /// # Ok::<(), interleaver::generator::Error>(())
    /// ```
    #[must_use]
    pub fn inverted(&self) -> Self {
        let spec = self
            .spec
            .strip_suffix(INVERT)
            .map_or_else(|| format!("{}{INVERT}", self.spec), Into::into);
        Self {
            forward: self.inverse.clone(),
            inverse: self.forward.clone(),
            cycles: self.cycles.clone(),
            spec,
        }
    }

    untyped_permute_methods!();

    #[inline]
    fn in_place<T>(
        &self,
        tables: TableRef<'_, u32>,
        data: &mut [T],
    ) -> core::result::Result<(), LengthError> {
        // SAFETY: the leaders are positions in the table.
        unsafe { along_cycles(tables, &self.cycles.leaders, self.is_self_inverse(), data) }
    }
}

impl Interleaver for Permutation {
    type Index = u32;

    #[inline]
    fn tables(&self) -> TableRef<'_, u32> {
        // SAFETY: `new` checked that `forward` is a permutation and made `inverse` from it, and
        // nothing changes either afterwards.
        unsafe { TableRef::new_unchecked(&self.forward, &self.inverse) }
    }

    #[inline]
    fn interleave_in_place<T>(&self, data: &mut [T]) -> core::result::Result<(), LengthError> {
        self.in_place(self.tables(), data)
    }

    #[inline]
    fn deinterleave_in_place<T>(&self, data: &mut [T]) -> core::result::Result<(), LengthError> {
        self.in_place(self.tables().inverted(), data)
    }

    #[inline]
    fn is_self_inverse(&self) -> bool {
        self.cycles.cycle_type.last().is_none_or(|&(longest, _)| longest <= 2)
    }
}

/// Tables are equal if their entries are, however they were made.
impl PartialEq for Permutation {
    fn eq(&self, other: &Self) -> bool {
        self.forward == other.forward
    }
}

impl Eq for Permutation {}

impl Hash for Permutation {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.forward.hash(state);
    }
}

impl<'a> From<&'a Permutation> for TableRef<'a, u32> {
    fn from(permutation: &'a Permutation) -> Self {
        permutation.tables()
    }
}

/// `forward[i]`.
impl core::ops::Index<usize> for Permutation {
    type Output = u32;

    fn index(&self, i: usize) -> &u32 {
        &self.forward[i]
    }
}

impl IntoIterator for Permutation {
    type Item = usize;
    type IntoIter = core::iter::Map<vec::IntoIter<u32>, fn(u32) -> usize>;

    fn into_iter(self) -> Self::IntoIter {
        self.forward.into_iter().map(|source| source as usize)
    }
}

impl<'a> IntoIterator for &'a Permutation {
    type Item = usize;
    type IntoIter = <TableRef<'a, u32> as IntoIterator>::IntoIter;

    fn into_iter(self) -> Self::IntoIter {
        self.tables().into_iter()
    }
}
