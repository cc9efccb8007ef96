//! Tables in source code and JSON.
//!
//! A table is read only if it has one of a closed list of shapes, from its first token to its last:
//!
//! - a literal list, in the wrappers of `wrappers`, that is the whole value of a name (`declaration`);
//! - assignments of a number to each element, or the arms of a ROM's `case` (`elements`).
//!
//! `bounds` must then know its direction, and `writes` must find no other code that changes it.

mod bounds;
mod code;
mod declaration;
mod elements;
mod language;
mod lists;
mod tokens;
mod wrappers;
mod writes;

use code::Code;
use declaration::Declaration;
pub(super) use language::Language;
use tokens::Lexeme;

use super::check::is_permutation;
use super::data::{Data, Entry, names_size};
use super::prelude::*;
use super::reading::Reading;
use super::{sheet, table_in};

pub(super) struct Source<'a> {
    code: Code<'a>,
    /// In the order of the file.
    arrays: Vec<Array>,
}

struct Array {
    /// The place of its bracket, or of its first mention.
    at: usize,
    name: Option<usize>,
    form: Form,
    /// Whether it may be the table that is meant, when no name is given. If two may, neither is read.
    is_rival: bool,
}

enum Form {
    /// Whether every item is a number.
    List {
        is_clean: bool,
    },
    Assignments,
    Case,
}

/// The refusal of code that has none of the shapes.
fn unknown_shape(line: u32, cause: impl core::fmt::Display) -> Refusal {
    fault(line, cause).remedy(Remedy::Print)
}

impl<'a> Source<'a> {
    /// `None` if the text is a sheet or a bare list, even if brackets dress its rows. `is_code` says that
    /// the file's name gives the language.
    pub(super) fn scan(text: &'a str, language: Language, is_code: bool) -> Result<Option<Self>> {
        if !is_code && !language.is_fortran() && !text.contains(['[', '(', '{']) {
            return Ok(None);
        }
        let code = Code::new(text, language, tokens::scan(text, language)?);
        let mut arrays: Vec<Array> = lists::find(&code)
            .into_iter()
            .filter_map(|(at, tally)| Array::of_list(&code, at, tally))
            .collect();
        arrays.extend(elements::find(&code));
        arrays.sort_by_key(|array| array.at);
        let source = Self { code, arrays };
        let is_declared = language != Language::Unknown
            && source.arrays.iter().any(|array| array.is_rival && array.name.is_some());
        let is_sheet = if is_code {
            source.is_bare_list()
        } else {
            source.arrays.is_empty() || source.has_loose_data()
        };
        Ok((is_declared || !is_sheet).then_some(source))
    }

    /// Numbers and nothing else, but for `name =` before them.
    fn is_bare_list(&self) -> bool {
        let first = if self.code.spells(0, "_ =") { 2 } else { 0 };
        let is_data = |token: &tokens::Token| {
            matches!(
                token.kind,
                Lexeme::Number | Lexeme::Directive | Lexeme::Open(..) | Lexeme::Close(_)
            )
        };
        self.code.tokens[first..].iter().all(is_data)
            && (self.arrays.is_empty() || self.has_loose_data())
    }

    /// Whether numbers outside all brackets look like data, or lists follow each other like rows.
    fn has_loose_data(&self) -> bool {
        let code = &self.code;
        let is_number = |at: usize| code.kind(at) == Some(Lexeme::Number);
        let is_list = |at: usize| {
            self.arrays.binary_search_by_key(&at, |array| array.at).is_ok() && code.bracket(at) != 0
        };
        code.outer(0..code.tokens.len()).any(|at| {
            let on_its_line =
                |other: usize| other < code.tokens.len() && code.line(other) == code.line(at);
            let is_text = code.kind(at + 1) == Some(Lexeme::Word) && on_its_line(at + 1);
            let leads = !on_its_line(at.wrapping_sub(1))
                || matches!(code.kind(at - 1), Some(Lexeme::Close(_)));
            let starts_row = (leads && !is_text)
                || (is_number(at + 1) && is_number(at + 2) && on_its_line(at + 1));
            (is_number(at) && starts_row && code.number(at..at + 1, 10).is_some())
                || (is_list(at) && is_list(code.next(at)))
        })
    }

    pub(super) fn read(&self, reading: &Reading) -> Result<Data> {
        let slots = if reading.select.is_some() && reading.name.is_none() {
            self.slots()
        } else {
            Vec::new()
        };
        let rivals = if slots.len() > 1 {
            slots
        } else {
            self.rivals(reading.name)?.into_iter().map(Some).collect()
        };
        let selected = rivals.len() > 1;
        let array = match reading.select {
            _ if !selected => rivals[0],
            Some(_) => {
                rivals[reading.selected(rivals.len(), || fault(1, "it holds several arrays"))?]
            }
            None => return Err(self.several(rivals.into_iter().flatten().collect(), reading)),
        };
        let array = array.ok_or_else(|| {
            Refusal::of(Choice::Select, "that number falls on brackets that hold no array")
                .remedy(Remedy::Print)
        })?;
        let mut data = Data { selected, ..array.read(&self.code, reading)? };
        if self.arrays.len() == 1 {
            data.sizes.extend(self.keyed_sizes());
        }
        Ok(data)
    }

    fn name_of(&self, array: &Array) -> Option<&'a str> {
        array.name.map(|at| self.code.spelling(at))
    }

    /// The arrays that may be meant: at least one.
    fn rivals(&self, name: Option<&str>) -> Result<Vec<&Array>> {
        let all = |test: &dyn Fn(&Array) -> bool| {
            Some(self.arrays.iter().filter(|array| test(array)).collect())
                .filter(|found: &Vec<_>| !found.is_empty())
        };
        let Some(name) = name else {
            // With no rival, the first array's refusal says the most.
            let found = all(&|array| array.is_rival)
                .or_else(|| self.arrays.first().map(|first| vec![first]));
            return found.ok_or_else(|| {
                unknown_shape(1, "it holds no list of numbers in a shape that is known")
            });
        };
        let named = |is_it: fn(&str, &str) -> bool| {
            let has_name =
                |array: &Array| self.name_of(array).is_some_and(|found| is_it(found, name));
            all(&|array| has_name(array) && array.is_rival).or_else(|| all(&has_name))
        };
        named(|a, b| a == b).or_else(|| named(str::eq_ignore_ascii_case)).ok_or_else(|| {
            let found = self.described(&all(&|array| array.is_rival).unwrap_or_default());
            Refusal::of(
                Choice::Name,
                format!(
                    "no array is named {name:?}: it has {}",
                    if found.is_empty() { "none" } else { &found }
                ),
            )
        })
    }

    /// The refusal to choose. It offers every array that gives a table, and names some of the others.
    fn several(&self, rivals: Vec<&Array>, reading: &Reading) -> Refusal {
        let gives_table = |array: &&Array| {
            array.read(&self.code, reading).and_then(|data| table_in(&data, reading)).is_ok()
        };
        let (tables, others): (Vec<&Array>, Vec<&Array>) =
            rivals.iter().copied().partition(gives_table);
        let mut names: Vec<&str> = rivals.iter().filter_map(|array| self.name_of(array)).collect();
        names.sort_unstable();
        let is_unique =
            |name: &&str| names.get(names.partition_point(|other| other < name) + 1) != Some(name);
        let slots = Some(self.slots()).filter(|slots| slots.len() > 1 && reading.name.is_none());
        let places: Vec<Option<usize>> = slots
            .unwrap_or_else(|| rivals.iter().copied().map(Some).collect())
            .iter()
            .map(|slot| slot.map(|array| array.at))
            .collect();
        let pick = |array: &&Array| match self.name_of(array).filter(is_unique) {
            Some(name) => Some(Pick::Name(name.into())),
            None => places.iter().position(|&at| at == Some(array.at)).map(Pick::Number),
        };
        let cause = format!(
            "it holds {} arrays: {}",
            rivals.len(),
            self.described(&[&tables[..], &others].concat())
        );
        Refusal::new(cause).remedy(Remedy::Pick(tables.iter().filter_map(pick).collect()))
    }

    /// What a number picks among: every group of plain numbers, if each list is one, and otherwise the
    /// lists. Users have stored these numbers, so the rule stays.
    fn slots(&self) -> Vec<Option<&Array>> {
        let start = |array: &Array| self.code.tokens[array.at].end as usize - 1;
        let within = |bytes: core::ops::Range<usize>| {
            let first = self.arrays.partition_point(|array| start(array) < bytes.start);
            self.arrays.get(first).filter(|array| start(array) < bytes.end)
        };
        let groups: Vec<_> =
            sheet::numeric_groups(self.code.text).into_iter().map(within).collect();
        let is_list = |array: &&Array| {
            matches!(array.form, Form::List { is_clean: true })
                && !lists::is_argument(&self.code, array.at)
        };
        let lists = self.arrays.iter().filter(is_list);
        let covered = groups.iter().flatten().copied().filter(is_list).count();
        if covered == lists.clone().count() { groups } else { lists.map(Some).collect() }
    }

    fn described(&self, arrays: &[&Array]) -> String {
        const SHOWN: usize = 12;
        let describe = |array: &&Array| {
            let name = self
                .name_of(array)
                .map_or("one".into(), |name| format!("{:?}", format!("{name:.60}")));
            format!("{name} on line {}", self.code.line(array.name.unwrap_or(array.at)))
        };
        listed(
            arrays
                .iter()
                .take(SHOWN)
                .map(describe)
                .chain((arrays.len() > SHOWN).then(|| "more".into())),
            "and",
        )
    }

    /// The sizes that keys such as `"length": 12` declare.
    fn keyed_sizes(&self) -> impl Iterator<Item = Entry> {
        let code = &self.code;
        let is_key = |&at: &usize| {
            matches!((code.tokens[at].kind, code.kind(at + 1)), (Lexeme::Text, Some(Lexeme::Key)))
        };
        let keys = (0..code.tokens.len())
            .filter(is_key)
            .filter(|&at| names_size(code.spelling(at)) && code.spelling(at) != "N");
        keys.filter_map(|at| {
            Some(Entry { value: code.number(at + 2..at + 3, 10)?, line: code.line(at) })
        })
    }
}

impl Array {
    /// `None` for brackets that are no list: the arguments of a call, or Rust's `[0; 12]`.
    fn of_list(code: &Code, at: usize, tally: lists::Tally) -> Option<Self> {
        let is_filled = code.language == Language::Rust
            && code.outer(code.inside(at)).any(|item| code.tokens[item].after == b';');
        let declaration = Declaration::of(code, at);
        if is_filled
            || (lists::is_argument(code, at) && (declaration.is_err() || tally.entries < 2))
        {
            return None;
        }
        let is_clean = tally.faults == 0 && tally.entries > 1;
        let (name, is_rival) = match declaration {
            Ok(declaration) => {
                (declaration.name, is_clean || (tally.entries > 2 && tally.entries > tally.faults))
            }
            // The table that is meant may be in code that is not understood.
            Err(_) => (
                declaration::name_in_statement(code, at),
                tally.entries > 2
                    && lists::read(code, at, 10).is_ok_and(|data| is_permutation(&data.entries)),
            ),
        };
        Some(Self { at, name, form: Form::List { is_clean }, is_rival })
    }

    fn read(&self, code: &Code, reading: &Reading) -> Result<Data> {
        let radix = reading.radix.unwrap_or(10);
        let data = match self.form {
            Form::List { .. } => Declaration::of(code, self.at)?.read(code, radix),
            Form::Assignments => elements::assigned(code, self.at, radix),
            Form::Case => elements::case(code, self.at, radix),
        }?;
        // Programs are full of lists such as `[0]`, `(1, 0)` and `[1, 2, 3]`.
        let (entries, other_code) =
            (&data.entries, code.tokens.len().saturating_sub(data.entries.len()));
        let is_trivial = entries.len() <= 2 || entries.is_sorted_by_key(|entry| entry.value);
        let allowed = if entries.len() == 1 { 12 } else { 128 + 6 * entries.len() };
        if is_trivial
            && other_code > allowed
            && reading.name.is_none()
            && reading.select.is_none()
            && is_permutation(entries)
        {
            let remedy = self.name.map_or(Remedy::Print, |name| {
                Remedy::Pick(vec![Pick::Name(code.spelling(name).into())])
            });
            return Err(fault(
                entries[0].line,
                "among other code, so short or so plain a list is a table only if it is picked",
            )
            .remedy(remedy));
        }
        Ok(data)
    }
}
