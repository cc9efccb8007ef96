//! What a turbo code's counts, distances and floors are worth, and the words that say so in text, JSON and CSV.

use std::fmt::{self, Display};

/// How a figure is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    /// Every codeword that could change it was counted.
    Proved,
    /// A count or a floor, which words that were not found would raise.
    AtLeast,
    /// A distance, which a word that was not found may lower.
    AtMost,
    /// A floor where the union bound reaches 1, and so says nothing.
    Useless,
    /// A rate of errors.
    Simulated {
        /// The lost frames behind it.
        lost: u64,
    },
}

impl Display for Basis {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Proved => out.write_str("proved"),
            Self::AtLeast => out.write_str("at least"),
            Self::AtMost => out.write_str("at most"),
            Self::Useless => out.write_str("useless"),
            Self::Simulated { lost } => write!(out, "simulated, {lost} lost"),
        }
    }
}

impl From<Basis> for serde_json::Value {
    fn from(basis: Basis) -> Self {
        basis.to_string().into()
    }
}

/// A value, and how it is known. It prints as "27 (at most)".
#[derive(Clone, Copy, Debug, PartialEq)]
#[allow(missing_docs, reason = "the fields are what their names say")]
pub struct Figure<T> {
    pub value: T,
    pub basis: Basis,
}

impl<T: Display> Display for Figure<T> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} ({})", self.value, self.basis)
    }
}

impl Figure<f64> {
    /// A rate of errors at an Eb/N0, as in "1.1e-7 at 2 dB (at least)".
    pub fn at(&self, decibels: f64) -> String {
        match self.basis {
            Basis::Useless => format!("the union bound is useless at {decibels} dB"),
            basis if self.value == 0.0 => {
                format!("0 at {decibels} dB ({basis}; no codeword was counted)")
            }
            basis => format!("{:.1e} at {decibels} dB ({basis})", self.value),
        }
    }
}

/// Each weight with its count, as in "16 x 1, 20 x 2 (weight x count; proved)". Any proved counts come first.
pub fn counts(all: &[(usize, Figure<u64>)]) -> String {
    let terms: Vec<_> =
        all.iter().map(|(weight, count)| format!("{weight} x {}", count.value)).collect();
    let runs: Vec<_> = all.chunk_by(|a, b| a.1.basis == b.1.basis).collect();
    let basis = match runs[..] {
        [[.., (last, proved)], [(first, found), ..]] => {
            format!("{} up to weight {last}, {} from {first}", proved.basis, found.basis)
        }
        [[(_, count), ..]] => count.basis.to_string(),
        _ => return "no codeword was found".into(),
    };
    format!("{} (weight x count; {basis})", terms.join(", "))
}
