//! Arrays in source code and JSON, with any other code around them.

mod arrays;
mod code;
mod dialect;
mod lists;
mod shape;
mod statement;
mod tokens;

use arrays::{Array, Rank};
use code::Code;
pub(super) use dialect::Dialect;
use tokens::Kind;

use super::data::{Data, fault};
use super::reading::Reading;
use super::sheet;
use crate::error::listed;
use crate::prelude::*;

pub(super) struct Source<'a> {
    code: Code<'a>,
    arrays: Vec<Array>,
}

impl<'a> Source<'a> {
    /// `None` if the text has no array, or its brackets only dress the rows of a sheet.
    pub(super) fn scan(text: &'a str, dialect: Dialect) -> Result<Option<Self>> {
        if !dialect.is_fortran() && !['[', '(', '{'].iter().any(|&bracket| text.contains(bracket)) {
            return Ok(None);
        }
        let code = Code::new(text, dialect, tokens::scan(text, dialect)?);
        let source = Self { arrays: arrays::find(&code), code };
        let best = source.arrays.iter().map(|array| array.rank).min();
        let is_declared = dialect != Dialect::Unknown
            && source
                .arrays
                .iter()
                .any(|array| array.rank == Rank::List && array.statement.name.is_some());
        Ok((is_declared || (best.is_some() && !source.has_loose_data())).then_some(source))
    }

    /// Whether numbers outside all brackets look like data, or lists follow each other like rows.
    fn has_loose_data(&self) -> bool {
        let code = &self.code;
        let is_number = |at: usize| code.kind(at) == Some(Kind::Number);
        let is_list = |at: usize| {
            self.arrays
                .binary_search_by_key(&at, |array| array.at)
                .is_ok_and(|k| self.arrays[k].rank < Rank::Other)
        };
        code.outer(0..code.tokens.len()).any(|at| {
            let on_its_line = |other: usize| {
                code.tokens.get(other).is_some_and(|token| token.line == code.tokens[at].line)
            };
            let is_text = code.kind(at + 1) == Some(Kind::Word) && on_its_line(at + 1);
            let leads = !on_its_line(at.wrapping_sub(1))
                || matches!(code.kind(at - 1), Some(Kind::Close(_)));
            let is_entry = is_number(at) && code.number(at..at + 1, 10).is_some();
            (is_entry
                && ((leads && !is_text)
                    || (is_number(at + 1) && is_number(at + 2) && on_its_line(at + 1))))
                || (is_list(at)
                    && code.kind(code.next(at)).is_some_and(|kind| matches!(kind, Kind::Open(..)))
                    && is_list(code.next(at)))
        })
    }

    pub(super) fn read(&self, reading: &Reading) -> Result<Data> {
        let (array, selected) = self.pick(reading)?;
        let mut data = Data { selected, ..array.read(&self.code, reading.radix.unwrap_or(10))? };
        if self.arrays.len() == 1 {
            data.sizes.extend(arrays::keyed_sizes(&self.code));
        }
        Ok(data)
    }

    /// The array to read, and whether `select` chose it.
    fn pick(&self, reading: &Reading) -> Result<(&Array, bool)> {
        let named = |test: &dyn Fn(&str) -> bool| -> Vec<&Array> {
            self.arrays.iter().filter(|array| array.name(&self.code).is_some_and(test)).collect()
        };
        let mut rivals: Vec<&Array> = match reading.name {
            None => self.arrays.iter().collect(),
            Some(name) => Some(named(&|found| found == name))
                .filter(|exact| !exact.is_empty())
                .unwrap_or_else(|| named(&|found| found.eq_ignore_ascii_case(name))),
        };
        let Some(best) = rivals.iter().map(|array| array.rank).min() else {
            let lists: Vec<&Array> =
                self.arrays.iter().filter(|array| array.rank == Rank::List).collect();
            let found = self.described(&if lists.is_empty() {
                self.arrays.iter().collect()
            } else {
                lists
            });
            return Err(Error::at(
                "name",
                format!("no array is named {:?}: it has {found}", reading.name.unwrap_or_default()),
            ));
        };
        let slots = reading
            .select
            .filter(|_| reading.name.is_none())
            .map(|_| self.slots())
            .filter(|slots| slots.len() > 1);
        if let Some(slots) = slots {
            let line = |k: usize| {
                fault(1, format!("select = {k} falls on brackets that hold no array"))
                    .help("pick the array with `name`")
            };
            let k = reading.selected(slots.len(), || line(0))?;
            return slots[k].map(|array| (array, true)).ok_or_else(|| line(k));
        }
        // Assignments to the elements of a list that has been given change it.
        let names: Vec<_> = rivals
            .iter()
            .filter(|array| array.rank == best)
            .take(2)
            .map(|array| array.statement.name.map(|at| self.code.spelling(at)))
            .collect();
        rivals.retain(|array| {
            array.rank == best || (array.is_assigned() && names.contains(&array.name(&self.code)))
        });
        match rivals[..] {
            [only] => Ok((only, false)),
            _ if reading.select.is_some() => Ok((
                rivals[reading.selected(rivals.len(), || fault(1, "it holds several arrays"))?],
                true,
            )),
            _ => {
                let is_unique = |array: &&Array| {
                    array
                        .name(&self.code)
                        .is_some_and(|name| named(&|found| found == name).len() == 1)
                };
                let help = if rivals.iter().take(12).any(is_unique) {
                    "pick one with `name = \"..\"`"
                } else {
                    "keep one, or pick one with `select`, which counts from 0"
                };
                Err(Error::at(
                    "path",
                    format!("it holds {} arrays: {}", rivals.len(), self.described(&rivals)),
                )
                .help(help))
            }
        }
    }

    /// What `select` counts: every group of plain numbers, if each list is one, and otherwise the lists.
    fn slots(&self) -> Vec<Option<&Array>> {
        let start = |array: &Array| self.code.tokens[array.at].end as usize - 1;
        let within = |bytes: core::ops::Range<usize>| {
            let first = self.arrays.partition_point(|array| start(array) < bytes.start);
            self.arrays.get(first).filter(|array| start(array) < bytes.end)
        };
        let groups: Vec<_> =
            sheet::numeric_groups(self.code.text).into_iter().map(within).collect();
        let is_list = |array: &&Array| array.rank == Rank::List && array.is_clean;
        let lists = self.arrays.iter().filter(is_list);
        let covered = groups.iter().flatten().copied().filter(is_list).count();
        if covered == lists.clone().count() { groups } else { lists.map(Some).collect() }
    }

    fn described(&self, arrays: &[&Array]) -> String {
        let describe = |array: &&Array| {
            let line = self.code.tokens[array.statement.name.unwrap_or(array.at)].line;
            let name: Option<String> =
                array.name(&self.code).map(|name| name.chars().take(40).collect());
            format!("{} on line {line}", name.map_or("one".into(), |name| format!("{name:?}")))
        };
        listed(
            arrays.iter().take(12).map(describe).chain((arrays.len() > 12).then(|| "more".into())),
            "and",
        )
    }
}
