//! The arrays in a file: lists in brackets, and runs of assignments to elements.

use alloc::collections::BTreeMap;

use super::code::Code;
use super::dialect::Dialect;
use super::statement::Statement;
use super::tokens::Kind;
use super::{lists, shape};
use crate::formats::data::{Data, Entry, by_address, names_size, not_an_entry};
use crate::prelude::*;

/// How likely an array is to be the table, the likeliest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// Whole numbers, or mostly so.
    List,
    /// The arguments of a call, or a single number.
    Arguments,
    /// Mostly something else.
    Other,
}

pub(super) struct Array {
    /// The place of its bracket, or of its first `=`.
    pub(super) at: usize,
    pub(super) statement: Statement,
    pub(super) rank: Rank,
    pub(super) is_clean: bool,
    /// The `=` of each assignment to an element.
    assignments: Vec<usize>,
}

pub(super) fn find(code: &Code) -> Vec<Array> {
    let mut arrays = Vec::new();
    for (at, tally) in lists::find(code) {
        let is_argument = lists::is_argument(code, at);
        if is_argument && tally.entries < 2 {
            continue;
        }
        let rank = match (tally.entries, tally.faults) {
            _ if is_shape(code, at) => Rank::Other,
            (2.., 0) if is_argument => Rank::Arguments,
            (2.., 0) => Rank::List,
            (entries @ 3.., faults) if entries > faults && !is_argument => Rank::List,
            (1, 0) => Rank::Arguments,
            _ => Rank::Other,
        };
        arrays.push(Array {
            at,
            statement: Statement::around(code, at),
            rank,
            is_clean: tally.faults == 0,
            assignments: Vec::new(),
        });
    }
    let (mut assigned, mut at): (BTreeMap<&str, Vec<usize>>, _) = (BTreeMap::new(), 4);
    while at < code.tokens.len() {
        if let Some((name, _)) = element(code, at) {
            assigned.entry(code.spelling(name)).or_default().push(at);
        }
        at += 1;
    }
    for assignments in assigned.into_values() {
        let at = assignments[0];
        let is_clean = assignments.iter().all(|&at| code.number(value(code, at), 10).is_some());
        let rank = if assignments.len() > 2 {
            Rank::List
        } else if is_clean {
            Rank::Arguments
        } else {
            Rank::Other
        };
        arrays.push(Array {
            at,
            statement: Statement {
                head: at - 4..at,
                name: element(code, at).map(|(name, _)| name),
            },
            rank,
            is_clean,
            assignments,
        });
    }
    arrays.sort_by_key(|array| array.at);
    arrays
}

/// Whether the brackets give a size: Rust's `[0; 12]`, or NumPy's `reshape((3, 4))`.
fn is_shape(code: &Code, open: usize) -> bool {
    let calls = |name: &&str| code.is_word(open.wrapping_sub(2), name);
    match code.dialect {
        Dialect::Rust => code.outer(code.inside(open)).any(|at| code.tokens[at].after == b';'),
        Dialect::Python => {
            ["reshape", "zeros", "ones", "empty"].iter().any(calls) && code.inside(open).len() < 4
        }
        _ => false,
    }
}

/// The places of the name and the index, if an element is assigned at `at`, which is at least 4.
#[inline(always)]
fn element(code: &Code, at: usize) -> Option<(usize, usize)> {
    use Kind::{Assign, Close, Key, Number, Open, Text, Word};
    if !matches!(code.kind(at)?, Assign) || matches!(code.kind(at + 1), Some(Open(b'{' | b'[', _)))
    {
        return None;
    }
    match [4, 3, 2, 1].map(|back| code.tokens[at - back].kind) {
        // `pi[0] = 3`, or in MATLAB and VHDL `pi(0) = 3`.
        [Word, Open(..), Number, Close(_)] => Some((at - 4, at - 2)),
        // An arm of a ROM's `case`: `0: pi = 3` or `when 0 => pi <= 3`.
        [_, Number, Key, Word] if code.dialect == Dialect::Verilog => Some((at - 1, at - 3)),
        [Word, Number | Text, Key, Word]
            if code.dialect == Dialect::Vhdl && code.is_word(at - 4, "when") =>
        {
            Some((at - 1, at - 3))
        }
        _ => None,
    }
}

/// The tokens after an `=`, up to the end of the statement or line.
fn value(code: &Code, assign: usize) -> core::ops::Range<usize> {
    let continues = |&at: &usize| {
        code.tokens[at].after == 0 && code.tokens[at].line == code.tokens[assign].line
    };
    let rest = code
        .outer(assign + 1..code.tokens.len())
        .take(super::statement::REACH)
        .take_while(continues)
        .last();
    assign + 1..rest.map_or(assign + 1, |last| code.next(last))
}

impl Array {
    pub(super) fn name<'a>(&self, code: &Code<'a>) -> Option<&'a str> {
        self.statement.name.map(|at| code.spelling(at))
    }

    pub(super) fn is_assigned(&self) -> bool {
        !self.assignments.is_empty()
    }

    pub(super) fn read(&self, code: &Code, radix: u32) -> Result<Data> {
        let mut data = if self.is_assigned() {
            self.read_assignments(code, radix)?
        } else {
            lists::read(code, self.at, radix)?
        };
        if !self.is_assigned() {
            self.statement.check_use(
                code,
                self.at,
                data.rows.len() > 1 && data.rows.len() < data.entries.len(),
            )?;
        }
        let shape::Shape { size, descending } = shape::declared(code, &self.statement, self.at)?;
        if descending && !data.settled {
            data.entries.reverse();
            data.settled = true;
        }
        // The size of an array of pairs counts their indices too.
        data.sizes.extend(size.filter(|size| size.value as usize != data.entries.len()));
        Ok(data)
    }

    fn read_assignments(&self, code: &Code, radix: u32) -> Result<Data> {
        let (mut addresses, mut entries) = (Vec::new(), Vec::new());
        for &assign in &self.assignments {
            let (line, value) = (code.tokens[assign].line, value(code, assign));
            let refuse = || not_an_entry(line, code.source(assign - 4..value.end));
            let (_, index) = element(code, assign).ok_or_else(refuse)?;
            addresses
                .push(Entry { value: code.number(index..index + 1, 10).ok_or_else(refuse)?, line });
            entries
                .push(Entry { value: code.number(value.clone(), radix).ok_or_else(refuse)?, line });
        }
        by_address(&addresses, &entries).map(Data::settled)
    }
}

/// The sizes that keys such as `"length": 12` declare.
pub(super) fn keyed_sizes(code: &Code) -> Vec<Entry> {
    let keys = (0..code.tokens.len())
        .filter(|&at| code.kind(at) == Some(Kind::Text) && code.kind(at + 1) == Some(Kind::Key));
    let size = |at: usize| {
        Some(Entry { value: code.number(at + 2..at + 3, 10)?, line: code.tokens[at].line })
    };
    keys.filter(|&at| names_size(code.spelling(at)) && code.spelling(at) != "N")
        .filter_map(size)
        .collect()
}
