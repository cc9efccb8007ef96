//! What `Table` and `Routed` have in common. A trait would not do, since most of it is `const`.

use core::fmt;
use core::hash::{Hash, Hasher};

use super::borrowed::entries;
use super::{INVERT, Routed, Table, TableRef};
use crate::index::to_u32;
use crate::message::Message;
use crate::{BitOrder, Index, Interleaver};

const fn assert_bytes(bits: usize, bytes: usize) {
    if bits.div_ceil(8) != bytes {
        let template = "a table of {} bits needs an array of {} bytes, but this one has {}";
        Message::new(template, [bits, bits.div_ceil(8), bytes]).panic()
    }
}

/// The type must have `plain`, `inverted` and `apply`.
macro_rules! table {
    ($table:ident) => {
        impl<I: Index, const N: usize> $table<I, N> {
            /// The table: interleaving is `output[i] = input[forward[i]]`.
            #[inline(always)]
            pub const fn forward(&self) -> &'static [I; N] {
                self.plain().forward
            }

            /// The inverse table. For a self-inverse table it is the same array.
            #[inline(always)]
            pub const fn inverse(&self) -> &'static [I; N] {
                self.plain().inverse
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

            crate::__untyped_permute_methods!(const);

            /// `forward[i]`, if the table is that long. Unlike indexing, it works in `const`.
            #[inline(always)]
            pub const fn get(&self, i: usize) -> Option<usize> {
                if i < N { Some(to_u32(&self.plain().forward[i]) as usize) } else { None }
            }

            /// The arrays without the length in the type, so that tables of several lengths fit in one list.
            #[inline(always)]
            pub const fn table_ref(&self) -> TableRef<'static, I> {
                // SAFETY: `from_raw_parts` demands inverse permutations.
                unsafe { TableRef::new_unchecked(self.plain().forward, self.plain().inverse) }
            }

            /// The invocation with every chosen parameter filled in. Pasted into the macro, it gives the
            /// same table.
            #[inline(always)]
            pub const fn spec(&self) -> &'static str {
                match self
                    .plain()
                    .spec
                    .as_bytes()
                    .split_at_checked(self.plain().spec.len().saturating_sub(INVERT.len()))
                {
                    // SAFETY: text that is cut before an ASCII character is still UTF-8.
                    Some((plain, [b',', ..])) if !self.plain().inverted => unsafe {
                        core::str::from_utf8_unchecked(plain)
                    },
                    _ => self.plain().spec,
                }
            }

            /// Deinterleaves an array, which undoes [`apply`](Self::apply).
            #[inline(always)]
            pub fn apply_inverse<T: Copy>(&self, input: &[T; N]) -> [T; N] {
                self.inverted().apply(input)
            }

            /// Interleaves an array of packed bits. One of other than `N.div_ceil(8)` bytes fails the build.
            #[inline(always)]
            pub fn apply_bits<const BYTES: usize>(
                &self,
                input: &[u8; BYTES],
                order: BitOrder,
            ) -> [u8; BYTES] {
                const { assert_bytes(N, BYTES) };
                let mut output = [0; BYTES];
                // The lengths were checked in the build, so there is no error to lose.
                let _ = Interleaver::interleave_bits(self, input, &mut output, order);
                output
            }

            /// Undoes [`apply_bits`](Self::apply_bits).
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
                size_of::<[I; N]>() * if self.plain().self_inverse { 1 } else { 2 }
            }
        }

        /// Tables are equal if their entries are, however they were made.
        impl<I: Index, const N: usize> PartialEq for $table<I, N> {
            fn eq(&self, other: &Self) -> bool {
                self.plain().forward == other.plain().forward
            }
        }

        impl<I: Index, const N: usize> Eq for $table<I, N> {}

        impl<I: Index, const N: usize> Hash for $table<I, N> {
            fn hash<H: Hasher>(&self, state: &mut H) {
                self.plain().forward.hash(state);
            }
        }

        impl<I: Index, const N: usize> From<$table<I, N>> for TableRef<'_, I> {
            fn from(table: $table<I, N>) -> Self {
                table.table_ref()
            }
        }

        impl<I: Index, const N: usize> From<&$table<I, N>> for TableRef<'_, I> {
            fn from(table: &$table<I, N>) -> Self {
                table.table_ref()
            }
        }

        entries!([I: Index, const N: usize] $table<I, N>, 'static);

        impl<I: Index, const N: usize> fmt::Debug for $table<I, N> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($table))
                    .field("spec", &self.spec())
                    .field("len", &N)
                    .finish()
            }
        }
    };
}

table!(Table);
table!(Routed);
