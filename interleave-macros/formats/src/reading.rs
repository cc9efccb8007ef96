//! The arguments that settle what a file leaves open.

use crate::prelude::*;

/// How the numbers in a file are laid out, where the file alone does not tell.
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

/// How a matrix becomes a list. MATLAB's own `x(:)` goes by columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Order {
    /// As it is written.
    Rows,
    /// Down each column in turn.
    Columns,
}

/// The arguments of `table` that concern the file.
#[derive(Clone, Copy, Debug, Default)]
#[allow(missing_docs, reason = "each is the argument of its name")]
pub struct Reading<'a> {
    pub format: Option<Format>,
    pub select: Option<u64>,
    pub name: Option<&'a str>,
    pub base: Option<u32>,
    pub radix: Option<u32>,
    pub order: Option<Order>,
    pub skip: u64,
    pub take: Option<u64>,
    pub stride: Option<u32>,
    pub as_written: bool,
}

impl Reading<'_> {
    /// The one of `count` tables that `select` picks. `found` says what they are, for the error.
    pub(super) fn selected(&self, count: usize, found: impl FnOnce() -> Refusal) -> Result<usize> {
        match self.select {
            None if count == 1 => Ok(0),
            None => Err(found().remedy(Remedy::Number(count))),
            Some(k) if k < count as u64 => Ok(k as usize),
            Some(k) => {
                let cause = format!("number {k} is past the last table that it holds");
                let remedy = if count == 1 { Remedy::Drop } else { Remedy::Number(count) };
                Err(Refusal::of("select", cause).remedy(remedy))
            }
        }
    }

    /// Where there is one table, `select` can only be 0.
    pub(super) fn select_only(&self) -> Result<()> {
        self.selected(1, || Refusal::new("it holds one table")).map(drop)
    }

    /// For the kinds of file that hold one table, with no name.
    pub(super) fn refuse_name(&self) -> Result<()> {
        let Some(name) = self.name else { return Ok(()) };
        let cause = format!("this kind of file holds one table and no names, so none is {name:?}");
        Err(Refusal::of("name", cause).remedy(Remedy::Drop))
    }
}
