//! Tables in source code and JSON.
//!
//! A table is read only if it has one of a closed list of shapes, from its first token to its last:
//!
//! - a literal list, in the wrappers of `wrappers`, that is the whole value of a name (`declaration`);
//! - assignments of a number to each element, or the arms of a ROM's `case` (`elements`).
//!
//! It is certain if `bounds` knows its direction, no `conditions` surround it, and its other `uses` are
//! plain reads. Otherwise it is read as written, with a doubt.

mod array;
mod bounds;
mod conditions;
mod cursor;
mod declaration;
mod elements;
mod language;
mod lists;
mod tokens;
mod uses;
mod values;
mod wrappers;

use array::{Array, Form};
use conditions::Conditions;
use cursor::{Code, Cursor};
pub(crate) use language::Language;
use language::Syntax;
use tokens::Lexeme;

use crate::data::{Data, Entry, names_size};
use crate::prelude::*;
use crate::{Reading, sheet, table_in};

/// `None` if the text is a sheet or a bare list, even if brackets dress its rows. `is_code` says that the
/// file's name gives the language.
pub(crate) fn read(
    text: &str,
    language: Language,
    is_code: bool,
    reading: &Reading,
) -> Result<Option<Data>> {
    if !is_code && language.syntax != Syntax::Fortran && !text.contains(['[', '(', '{']) {
        return Ok(None);
    }
    let code = Code::new(text, language, tokens::scan(text, language)?);
    let source =
        Source { code: &code, arrays: Array::all(&code), conditions: Conditions::of(&code) };
    let is_declared = language.is_known()
        && source.arrays.iter().any(|array| array.is_rival && array.name.is_some());
    let loose = if is_declared { None } else { source.loose_data() };
    if !is_declared
        && (source.arrays.is_empty() || loose.is_some())
        && (!is_code || source.is_only_numbers())
    {
        return Ok(None);
    }
    match loose.filter(|_| source.arrays.iter().all(|array| !array.is_rival)) {
        Some(at) => {
            let mut data =
                sheet::read(text, reading).map_err(|refusal| refusal.remedy(Remedy::Print))?;
            data.doubt(at.line(), "these numbers stand among code, but in no array");
            Ok(Some(data))
        }
        None => source.read(reading).map(Some),
    }
}

struct Source<'c> {
    code: &'c Code<'c>,
    arrays: Vec<Array<'c>>,
    conditions: Conditions,
}

impl<'c> Source<'c> {
    /// Numbers and nothing else, but for `name =` before them.
    fn is_only_numbers(&self) -> bool {
        let all = self.code.all();
        let mut rest = all.tokens().skip(if all.start.spells("_ =") { 2 } else { 0 });
        rest.all(|at| {
            matches!(
                at.kind(),
                Lexeme::Number | Lexeme::Directive | Lexeme::Open(..) | Lexeme::Close(_)
            )
        })
    }

    /// Where numbers outside all brackets look like data, or lists follow each other like rows.
    fn loose_data(&self) -> Option<Cursor<'c>> {
        let is_number = |at: Cursor| at.kind() == Lexeme::Number;
        let is_list = |at: Cursor| {
            at.bracket() != 0
                && self.arrays.binary_search_by_key(&at.at, |array| array.at.at).is_ok()
        };
        self.code.all().outer().find(|&at| {
            let is_beside = |other: Cursor| other.token().line == at.token().line;
            let leads = (!is_beside(at - 1) || (at - 1).is_close())
                && !((at + 1).is_word() && is_beside(at + 1));
            let starts_row = leads || (is_number(at + 1) && is_number(at + 2) && is_beside(at + 1));
            (is_number(at) && starts_row && values::number(at.whole(), 10).is_some())
                || (is_list(at) && is_list(at.next()))
        })
    }

    fn read(&self, reading: &Reading) -> Result<Data> {
        let slots = if reading.select.is_some() {
            self.slots(reading)?
        } else {
            self.rivals(reading)?.into_iter().map(Some).collect()
        };
        let array = match reading.select {
            _ if slots.len() == 1 => slots[0],
            Some(_) => {
                slots[reading.selected(slots.len(), || fault(1, "it holds several arrays"))?]
            }
            None => return Err(self.several(slots.into_iter().flatten().collect(), reading)),
        };
        let array = array.ok_or_else(|| {
            Refusal::of(Choice::Select, "that number falls on brackets that hold no array")
                .remedy(Remedy::Print)
        })?;
        let mut data = Data { selected: slots.len() > 1, ..array.read(&self.conditions, reading)? };
        if self.arrays.len() == 1 {
            data.sizes.extend(self.code.all().tokens().filter_map(keyed_size));
        }
        Ok(data)
    }

    /// The arrays that may be meant: at least one. Those that are switched off still have a number.
    fn rivals(&self, reading: &Reading) -> Result<Vec<&Array<'c>>> {
        let all = |test: &dyn Fn(&Array) -> bool| {
            let found: Vec<_> = self.arrays.iter().filter(|array| test(array)).collect();
            let is_live =
                |array: &&Array| reading.select.is_some() || !self.conditions.is_dead(array.at);
            [found.iter().copied().filter(is_live).collect(), found]
                .into_iter()
                .find(|arrays| !arrays.is_empty())
        };
        let Some(name) = reading.name else {
            // With no rival, the first array's refusal says the most.
            let found = all(&|array| array.is_rival)
                .or_else(|| self.arrays.first().map(|first| vec![first]));
            return found.ok_or_else(|| {
                unknown_shape(1, "it holds no list of numbers in a shape that is known")
            });
        };
        let tests: [&dyn Fn(&Array) -> bool; 3] = [
            &|array| array.name.is_some_and(|at| at.text() == name),
            &|array| array.name.is_some_and(|at| at.text().eq_ignore_ascii_case(name)),
            &|array| array.has_heading(name),
        ];
        tests
            .iter()
            .find_map(|test| all(&|array| array.is_rival && test(array)).or_else(|| all(test)))
            .ok_or_else(|| {
                let found =
                    all(&|array| array.is_rival).map_or("none".into(), |arrays| described(&arrays));
                Refusal::of(Choice::Name, format!("no array is named {name:?}: it has {found}"))
            })
    }

    /// The candidates for `select = k`. Users have stored these numbers, so the rule stays.
    ///
    /// Every pair of brackets around plain numbers counts: in `a[] = {1, 0}; f(3, 4); b[] = {0, 1};` the list `b`
    /// is number 2. But if some list is not such a group, only the lists count. With a name, its arrays do.
    fn slots(&self, reading: &Reading) -> Result<Vec<Option<&Array<'c>>>> {
        let start = |array: &Array| array.at.token().end as usize - 1;
        let within = |bytes: core::ops::Range<usize>| {
            let first = self.arrays.partition_point(|array| start(array) < bytes.start);
            self.arrays.get(first).filter(|array| start(array) < bytes.end)
        };
        let groups: Vec<_> =
            sheet::numeric_groups(self.code.text).into_iter().map(within).collect();
        let is_list =
            |array: &&Array| array.form == Form::CleanList && !lists::is_argument(array.at);
        let lists = self.arrays.iter().filter(is_list);
        let is_covered =
            groups.iter().flatten().copied().filter(is_list).count() == lists.clone().count();
        match if is_covered { groups } else { lists.map(Some).collect() } {
            slots if slots.len() > 1 && reading.name.is_none() => Ok(slots),
            _ => Ok(self
                .rivals(&Reading { select: Some(0), ..*reading })?
                .into_iter()
                .map(Some)
                .collect()),
        }
    }

    /// The refusal to choose. It offers every array that gives a table, and names some of the others.
    fn several(&self, rivals: Vec<&Array>, reading: &Reading) -> Refusal {
        let gives_table = |array: &&Array| {
            array.read(&self.conditions, reading).and_then(|data| table_in(data, reading)).is_ok()
        };
        let (tables, others): (Vec<&Array>, Vec<&Array>) =
            rivals.iter().copied().partition(gives_table);
        let mut names: Vec<&str> =
            rivals.iter().filter_map(|array| Some(array.name?.text())).collect();
        names.sort_unstable();
        let is_unique =
            |name: &&str| names.get(names.partition_point(|other| other < name) + 1) != Some(name);
        let slots = self.slots(reading).unwrap_or_default();
        let pick = |array: &&Array| match array.name.map(Cursor::text).filter(is_unique) {
            Some(name) => Some(Pick::Name(name.into())),
            None => slots
                .iter()
                .position(|slot| slot.is_some_and(|other| other.at.at == array.at.at))
                .map(Pick::Number),
        };
        let cause = format!(
            "it holds {} arrays: {}",
            rivals.len(),
            described(&[&tables[..], &others].concat())
        );
        Refusal::new(cause).remedy(Remedy::Pick(tables.iter().filter_map(pick).collect()))
    }
}

fn described(arrays: &[&Array]) -> String {
    const SHOWN: usize = 12;
    let describe = |array: &&Array| {
        format!(
            "{} on line {}",
            array.name.map_or("one".into(), Cursor::quoted),
            array.name.unwrap_or(array.at).line()
        )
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

/// The size that a key such as `"length": 12` declares.
fn keyed_size(key: Cursor) -> Option<Entry> {
    let is_size = matches!(key.kind(), Lexeme::Text)
        && (key + 1).kind() == Lexeme::Key
        && names_size(key.text())
        && key.text() != "N";
    Some(Entry {
        value: is_size.then(|| values::number((key + 2).whole(), 10))??,
        line: key.line(),
    })
}
