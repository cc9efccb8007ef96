//! The arguments that settle what a file leaves open.

use crate::prelude::*;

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

#[derive(Clone, Copy)]
pub(crate) struct Reading<'a> {
    pub(crate) format: Option<Format>,
    pub(crate) select: Option<u64>,
    pub(crate) name: Option<&'a str>,
    pub(crate) base: Option<u32>,
    pub(crate) radix: Option<u32>,
}

impl Reading<'_> {
    /// The one of `count` tables that `select` picks. `found` says what they are, for the error.
    pub(super) fn selected(&self, count: usize, found: impl FnOnce() -> Error) -> Result<usize> {
        let help = match count {
            1 => "remove `select`".into(),
            _ => format!("pick one with `select`, from 0 to {}", count - 1),
        };
        match self.select {
            None if count == 1 => Ok(0),
            None => Err(found().help(help)),
            Some(k) if k < count as u64 => Ok(k as usize),
            Some(k) => Err(Error::at(
                "select",
                format!("select = {k} is past the last table that it holds"),
            )
            .help(help)),
        }
    }

    /// Where there is one table, `select` can only be 0.
    pub(super) fn select_only(&self) -> Result<()> {
        self.selected(1, || Error::at("path", "it holds one table")).map(drop)
    }

    /// For the kinds of file that hold one table, with no name.
    pub(super) fn refuse_name(&self) -> Result<()> {
        match self.name {
            Some(name) => Err(Error::at(
                "name",
                format!("this kind of file holds one table and no names, but name = {name:?}"),
            )
            .help("remove `name`")),
            None => Ok(()),
        }
    }
}
