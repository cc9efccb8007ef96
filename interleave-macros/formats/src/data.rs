//! What every kind of reader gives.

use crate::Doubt;
use crate::prelude::*;

/// A number in a file.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub(super) value: u32,
    pub(super) line: u32,
}

/// The numbers of a file that are data, as rows, and what the rest of it says about them.
#[derive(Default)]
pub(super) struct Data {
    pub(super) entries: Vec<Entry>,
    /// Where each row starts.
    pub(super) rows: Vec<usize>,
    /// Whether the numbers are known to be one table, with no index or size among them.
    pub(super) settled: bool,
    /// Whether `select` has been used up, on choosing an array.
    pub(super) selected: bool,
    /// Whether the file is a memory's words, which have no index beside them.
    pub(super) words: bool,
    /// Whether entries have positions, and no lines.
    pub(super) binary: bool,
    /// The names above the columns, if there are any.
    pub(super) header: Vec<String>,
    /// Whether the first row has the mark that separates the names in the header.
    pub(super) has_cells: bool,
    /// Whether the rows are nothing but decimal digits and whitespace.
    pub(super) bare: bool,
    /// Whether the file has titles or comments.
    pub(super) annotated: bool,
    /// Whether the first row ends in a separator, as it does if its last cell is empty.
    pub(super) first_row_open: bool,
    /// Whether the first number stands apart from the others, as a size would.
    pub(super) first_apart: bool,
    /// Whether the rows are those of a MATLAB matrix, which may be meant by rows or by columns.
    pub(super) is_matrix: bool,
    /// The line of a declared size that is not known, in a language that fills an array up with zeros.
    pub(super) unknown_size: Option<u32>,
    /// The line of a variable's list, if its numbers may be pairs of an index and an entry only by their values.
    pub(super) flat_list: Option<u32>,
    pub(super) doubt: Option<Doubt>,
    /// Declared sizes, which the table must have.
    pub(super) sizes: Vec<Entry>,
    /// Numbers in text beside the data, which might belong to it.
    pub(super) doubtful: Vec<Entry>,
}

impl Data {
    pub(super) fn settled(entries: Vec<Entry>) -> Self {
        Self { entries, rows: vec![0], settled: true, ..Self::default() }
    }

    /// Replaces any earlier doubt.
    pub(super) fn doubt(&mut self, line: u32, cause: impl Into<String>, remedy: &'static str) {
        self.doubt = Some(Doubt { line, cause: cause.into(), remedy });
    }

    pub(super) fn rows(&self) -> Vec<&[Entry]> {
        let ends = self.rows.iter().skip(1).copied().chain([self.entries.len()]);
        self.rows.iter().zip(ends).map(|(&start, end)| &self.entries[start..end]).collect()
    }
}

pub(super) fn not_an_entry(line: u32, spelling: &str) -> Refusal {
    let shown = format!("{spelling:.40}");
    let cause =
        format!("{shown:?} stands among the entries, but is not a whole number from 0 to 2^24");
    fault(line, cause).remedy(Remedy::Radix(None))
}

pub(super) fn among_directives(line: u32) -> Refusal {
    let help = "keep only the entries of the branch that is meant";
    fault(line, "a preprocessor line stands among the entries").help(help)
}

/// Puts each entry at its address. The addresses must be each of 0 to N − 1, or each of 1 to N.
pub(super) fn by_address(addresses: &[Entry], entries: &[Entry]) -> Result<Vec<Entry>> {
    let first = u32::from(addresses.iter().all(|address| address.value > 0));
    let (len, mut placed) = (entries.len(), vec![None::<Entry>; entries.len()]);
    for (&Entry { value, line }, entry) in addresses.iter().zip(entries) {
        let Some(slot) = placed.get_mut((value - first) as usize) else {
            let cause = format!("the index {value} leaves a gap, as there are {len} entries");
            return Err(fault(line, cause));
        };
        if let Some(earlier) = slot.replace(*entry) {
            return Err(fault(line, format!("the index {value} is on line {} too", earlier.line)));
        }
    }
    Ok(placed.into_iter().flatten().collect())
}

/// Whether a column's name says that it holds positions.
pub(super) fn names_index(name: &str) -> bool {
    is_among(name, "i k n idx index pos position addr address row")
}

/// Whether a word before or after a number says that it is the table's length.
pub(super) fn names_size(word: &str) -> bool {
    word == "N" || is_among(word, "len length size entries elements indices")
}

/// Whether a word may be what became of an entry: a missing value, a letter, or digits of some kind.
pub(super) fn may_be_entry(word: &str) -> bool {
    let is_digit = |byte: u8| byte.is_ascii_hexdigit() || b"lIOxXzZ".contains(&byte);
    let is_numeric = word.bytes().all(is_digit) || word.contains(|c: char| c.is_ascii_digit());
    let is_missing = is_among(word, "nan na n/a inf null none nil undefined");
    !word.starts_with('/') && (word.len() == 1 || is_numeric || is_missing)
}

/// Whether it is one of these words, in any case.
pub(super) fn is_among(word: &str, known: &str) -> bool {
    known.split_whitespace().any(|known| word.eq_ignore_ascii_case(known))
}
