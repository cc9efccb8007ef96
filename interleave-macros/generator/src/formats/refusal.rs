//! Why a file gives no table. The reader says what would help, and the catalogue says how to write it.

use core::fmt::Display;

use crate::prelude::{String, Vec, format};

pub(crate) type Result<T> = core::result::Result<T, Refusal>;

pub(crate) struct Refusal {
    pub(crate) cause: String,
    /// What is at fault, if it is not the file.
    pub(crate) choice: Option<Choice>,
    pub(crate) remedy: Option<Remedy>,
}

/// A field of [`Reading`](super::Reading).
#[derive(Clone, Copy)]
pub(crate) enum Choice {
    Name,
    Select,
    Radix,
    Skip,
    Take,
    Stride,
    Order,
}

pub(crate) enum Remedy {
    /// A change to the file.
    Edit(&'static str),
    /// Have the program print its table, which always works.
    Print,
    /// Do without the choice that is at fault.
    Drop,
    Pick(Vec<Pick>),
    /// Pick one of this many by its number.
    Number(usize),
    Radix,
    /// Say whether the first number is an entry or a length.
    FirstNumber,
    /// Say that the identity is meant.
    Identity,
    CheckFormat,
    /// The rule for entries that count from this.
    Rule(Option<u32>),
    /// Say that the entries count from 1.
    Base,
    /// Tables of these lengths lie back to back, perhaps before padding.
    Cut(Vec<usize>),
    Stride(u32),
    Order,
}

/// How to pick one table of several.
pub(crate) enum Pick {
    Name(String),
    Number(usize),
}

impl Refusal {
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), choice: None, remedy: None }
    }

    pub(super) fn of(choice: Choice, cause: impl Into<String>) -> Self {
        Self { choice: Some(choice), ..Self::new(cause) }
    }

    pub(super) fn remedy(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    pub(super) fn help(self, edit: &'static str) -> Self {
        self.remedy(Remedy::Edit(edit))
    }
}

pub(super) fn fault(line: u32, cause: impl Display) -> Refusal {
    Refusal::new(format!("line {line}: {cause}"))
}
