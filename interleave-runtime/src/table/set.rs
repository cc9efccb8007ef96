use core::fmt;

use crate::kernels::chunks::arrays;
use crate::{Index, TableRef};

/// Static tables of several lengths, from `interleaver_set!`, to pick from at run time.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TableSet<I: Index> {
    forward: &'static [I],
    inverse: &'static [I],
    /// Each table's length and start, by rising length. Offsets need no relocation, as pointers
    /// would, so a set takes no RAM in a position-independent program either.
    directory: &'static [[u32; 2]],
}

impl<I: Index> TableSet<I> {
    /// For the macro only.
    ///
    /// # Safety
    ///
    /// For each length and start in `directory`, those parts of `forward` and `inverse` must be
    /// inverse permutations.
    #[doc(hidden)]
    pub const unsafe fn from_raw_parts(
        forward: &'static [I],
        inverse: &'static [I],
        directory: &'static [u32],
    ) -> Self {
        Self { forward, inverse, directory: arrays(directory).0 }
    }

    /// The table of `len` entries, if the set has one. It is a binary search.
    #[inline]
    pub const fn get(&self, len: usize) -> Option<TableRef<'static, I>> {
        let mut candidates = self.directory;
        while let Some((below, [[found, start], above @ ..])) =
            candidates.split_at_checked(candidates.len() / 2)
        {
            if *found as u64 == len as u64 {
                let start = *start as usize;
                return match (part(self.forward, start, len), part(self.inverse, start, len)) {
                    (Some(forward), Some(inverse)) => {
                        // SAFETY: `from_raw_parts` demands that these parts are inverse permutations.
                        Some(unsafe { TableRef::new_unchecked(forward, inverse) })
                    }
                    _ => None,
                };
            }
            candidates = if (*found as u64) < len as u64 { above } else { below };
        }
        None
    }

    /// The lengths in the set, in rising order.
    pub fn lengths(&self) -> impl ExactSizeIterator<Item = usize> + use<I> {
        self.directory.iter().map(|&[len, _]| len as usize)
    }
}

/// `entries.get(start..start + len)`, for `const`.
const fn part<I>(entries: &[I], start: usize, len: usize) -> Option<&[I]> {
    let Some((_, rest)) = entries.split_at_checked(start) else { return None };
    let Some((part, _)) = rest.split_at_checked(len) else { return None };
    Some(part)
}

impl<I: Index> fmt::Debug for TableSet<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("TableSet ")?;
        f.debug_list().entries(self.lengths()).finish()
    }
}
