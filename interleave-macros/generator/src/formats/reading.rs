//! The arguments that settle what a file leaves open.

use crate::formats::prelude::*;

/// How the numbers in a file are laid out, where the file alone does not tell.
///
/// ```
/// use interleaver::generator::{self, Format};
///
/// let table = || generator::table().file("pi.txt", b"3\n1 2 0\n");
/// assert!(table().build().is_err());
/// assert_eq!(table().format(Format::Plain).build()?.forward(), [3, 1, 2, 0]);
/// assert_eq!(table().format(Format::GnuRadio).build()?.forward(), [1, 2, 0]);
/// # Ok::<(), generator::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The entries, with or without an index column.
    Plain,
    /// The length, then the entries.
    GnuRadio,
    /// The number of tables, the length, then the entries.
    Aff3ct,
}

impl Format {
    pub(crate) const WORDS: &[(&str, Self)] =
        &[("plain", Self::Plain), ("gnuradio", Self::GnuRadio), ("aff3ct", Self::Aff3ct)];
}

/// How a matrix becomes a list. MATLAB's own `x(:)` goes by columns.
///
/// ```
/// use interleaver::generator::{self, Order};
///
/// let table = || generator::table().file("pi.m", b"pi = [3 1; 4 2];");
/// assert_eq!(table().order(Order::Columns).build()?.forward(), [2, 3, 0, 1]);
/// # Ok::<(), generator::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// As it is written.
    Rows,
    /// Down each column in turn.
    Columns,
}

#[derive(Clone, Copy)]
pub(crate) struct Reading<'a> {
    pub(crate) format: Option<Format>,
    pub(crate) select: Option<u64>,
    pub(crate) name: Option<&'a str>,
    pub(crate) base: Option<u32>,
    pub(crate) radix: Option<u32>,
    pub(crate) order: Option<Order>,
    pub(crate) skip: u64,
    pub(crate) take: Option<u64>,
    pub(crate) stride: u32,
}

impl Reading<'_> {
    /// The one of `count` tables that `select` picks. `found` says what they are, for the error.
    pub(super) fn selected(&self, count: usize, found: impl FnOnce() -> Refusal) -> Result<usize> {
        match self.select {
            None if count == 1 => Ok(0),
            None => Err(found().remedy(Remedy::Number(count))),
            Some(k) if k < count as u64 => Ok(k as usize),
            Some(k) => Err(Refusal::of(
                Choice::Select,
                format!("number {k} is past the last table that it holds"),
            )
            .remedy(if count == 1 { Remedy::Drop } else { Remedy::Number(count) })),
        }
    }

    /// Where there is one table, `select` can only be 0.
    pub(super) fn select_only(&self) -> Result<()> {
        self.selected(1, || Refusal::new("it holds one table")).map(drop)
    }

    /// For the kinds of file that hold one table, with no name.
    pub(super) fn refuse_name(&self) -> Result<()> {
        match self.name {
            Some(name) => Err(Refusal::of(
                Choice::Name,
                format!("this kind of file holds one table and no names, so none is {name:?}"),
            )
            .remedy(Remedy::Drop)),
            None => Ok(()),
        }
    }
}
