//! Why a file gives no table. The reader says what would help, and the catalogue says how to write it.

use core::fmt::Display;

use crate::prelude::{String, Vec, format};

pub(crate) type Result<T> = core::result::Result<T, Refusal>;

/// Why a file gives no table.
#[derive(Debug)]
pub struct Refusal {
    /// With the line, if there is one.
    pub cause: String,
    /// What is at fault: `path`, or a field of [`Reading`](super::Reading).
    pub argument: &'static str,
    /// The way on.
    pub remedy: Option<Remedy>,
}

/// What would make a file readable.
#[derive(Debug)]
pub enum Remedy {
    /// A sentence that says it.
    Help(&'static str),
    /// Have the program print its table, which always works.
    Print,
    /// Do without the argument that is at fault.
    Drop,
    /// Pick one with one of these arguments.
    Pick(Vec<String>),
    /// Pick one of this many by its number.
    Number(usize),
    /// Correct a word, or give its radix. With this one, the file is a table.
    Radix(Option<u32>),
    /// The rule for entries that count from this.
    Rule(Option<u32>),
    /// The table has one of these lengths, and the rest is padding.
    Take(Vec<usize>),
    /// Tables of these lengths lie back to back, perhaps before padding.
    Cut(Vec<usize>),
    /// Each number may be this many times an entry.
    Stride(u32),
}

/// Why a table that was read as written may not be the one that the program uses.
#[derive(Debug)]
pub struct Doubt {
    /// The line that raises it.
    pub line: u32,
    /// Why the reader cannot be sure.
    pub cause: String,
    /// The change to the file that would make it sure.
    pub remedy: &'static str,
}

impl Refusal {
    pub(super) fn new(cause: impl Into<String>) -> Self {
        Self::of("path", cause)
    }

    pub(super) fn of(argument: &'static str, cause: impl Into<String>) -> Self {
        Self { cause: cause.into(), argument, remedy: None }
    }

    pub(super) fn remedy(self, remedy: Remedy) -> Self {
        Self { remedy: Some(remedy), ..self }
    }

    pub(super) fn help(self, sentence: &'static str) -> Self {
        self.remedy(Remedy::Help(sentence))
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
