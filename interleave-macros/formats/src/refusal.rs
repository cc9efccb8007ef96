//! Why a file gives no table. The reader says what would help, and the catalogue says how to write it.

use core::fmt::Display;

use crate::prelude::{String, Vec, format};

pub(crate) type Result<T> = core::result::Result<T, Refusal>;

/// Why a file gives no table.
#[derive(Debug)]
pub struct Refusal {
    /// With the line, if there is one.
    pub cause: String,
    /// What is at fault, if it is not the file.
    pub choice: Option<Choice>,
    /// The way on.
    pub remedy: Option<Remedy>,
}

/// A field of [`Reading`](super::Reading).
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "each is the field of its name")]
pub enum Choice {
    Name,
    Select,
    Radix,
    Skip,
    Take,
    Stride,
    Order,
}

/// What would make a file readable.
#[derive(Debug)]
pub enum Remedy {
    /// A change to the file.
    Edit(&'static str),
    /// Have the program print its table, which always works.
    Print,
    /// Do without the choice that is at fault.
    Drop,
    /// Pick one of these.
    Pick(Vec<Pick>),
    /// Pick one of this many by its number.
    Number(usize),
    /// Correct a word, or give the radix that it is in.
    Radix,
    /// Say whether the first number is an entry or a length.
    FirstNumber,
    /// Say that the identity is meant.
    Identity,
    /// Check the format that was asked for.
    CheckFormat,
    /// The rule for entries that count from this.
    Rule(Option<u32>),
    /// Tables of these lengths lie back to back, perhaps before padding.
    Cut(Vec<usize>),
    /// Each number may be this many times an entry.
    Stride(u32),
    /// Say how a matrix is gone through.
    Order,
}

/// How to pick one table of several.
#[derive(Debug)]
pub enum Pick {
    /// By its name.
    Name(String),
    /// By its place.
    Number(usize),
}

/// Why a table that was read as written may not be the one that the program uses.
#[derive(Debug)]
pub struct Doubt {
    /// The line that raises it.
    pub line: u32,
    /// What stands there.
    pub cause: String,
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

/// The refusal of code that has none of the shapes.
pub(super) fn unknown_shape(line: u32, cause: impl Display) -> Refusal {
    fault(line, cause).remedy(Remedy::Print)
}

/// "a, b and c", or with another last word.
pub fn listed<T: Display>(items: impl IntoIterator<Item = T>, last: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| format!("{item}")).collect();
    match items.split_last() {
        Some((end, rest)) if !rest.is_empty() => format!("{} {last} {end}", rest.join(", ")),
        _ => items.concat(),
    }
}
