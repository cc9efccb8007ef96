//! Tables in source code and JSON.
//!
//! A table is read only if it has one of a closed list of shapes, from its first token to its last:
//!
//! - a literal list, in the wrappers of `wrappers`, that is the whole value of a name (`declaration`);
//! - assignments of a number to each element, or the arms of a ROM's `case` (`elements`).
//!
//! It is refused if a plain assignment `changes` it. It is read in silence if it is one of the cases of
//! `certainty`, `bounds` knows its direction and no `conditions` surround it, and otherwise with a doubt.

mod array;
mod bounds;
mod certainty;
mod changes;
mod conditions;
mod cursor;
mod declaration;
mod elements;
mod language;
mod lists;
mod tokens;
mod values;
mod wrappers;

use alloc::collections::BTreeMap;

use array::{Array, Form};
use conditions::Conditions;
use cursor::{Code, Cursor};
pub(crate) use language::Language;
use language::Syntax;
use tokens::Lexeme;

use crate::data::{Data, Entry, names_size};
use crate::prelude::*;
use crate::{Reading, sheet, table_in};

/// `None` if the text is a sheet or a bare list, even if brackets dress its rows. `is_program` says that the
/// file's name gives the language.
pub(crate) fn read(
    text: &str,
    language: Language,
    is_program: bool,
    reading: &Reading,
) -> Result<Option<Data>> {
    if !is_program && language.syntax != Syntax::Fortran && !text.contains(['[', '(', '{']) {
        return Ok(None);
    }
    let code = &Code::new(text, language, tokens::scan(text, language)?);
    let source = Source { code, arrays: Array::all(code), conditions: Conditions::of(code) };
    let mut candidates = source.arrays.iter().filter(|array| array.is_candidate);
    let has_candidate = candidates.clone().next().is_some();
    let is_declared = language.is_known() && candidates.any(|array| array.name.is_some());
    let loose = if is_declared { None } else { source.loose_data() };
    if loose.is_some() || source.arrays.is_empty() {
        let is_bare = source.is_only_numbers();
        if !is_program || (is_bare && source.conditions.is_empty()) {
            return Ok(None);
        } else if is_bare || !language.is_known() || (loose.is_some() && !has_candidate) {
            let mut data = sheet::read(text, reading).map_err(|why| why.remedy(Remedy::Print))?;
            let cause = "these numbers stand among code, but in no array";
            data.doubt(loose.map_or(1, Cursor::line), cause, language.how_to_fix);
            return Ok(Some(data));
        }
    }
    let wiring = || elements::wiring(code).filter(|_| !has_candidate);
    source.read(reading).map(Some).map_err(|refusal| wiring().unwrap_or(refusal))
}

struct Source<'c> {
    code: &'c Code<'c>,
    arrays: Vec<Array<'c>>,
    conditions: Conditions,
}

impl<'c> Source<'c> {
    /// Numbers and nothing else, but for `name =` before them.
    fn is_only_numbers(&self) -> bool {
        use Lexeme::{Close, Directive, Number, Open};
        let all = self.code.all();
        let mut rest = all.tokens().skip(if all.start.spells("_ =") { 2 } else { 0 });
        rest.all(|at| matches!(at.kind(), Number | Directive | Open(..) | Close(_)))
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
        let slots = match reading.select {
            Some(_) => self.slots(reading.name)?,
            None => self.candidates(reading.name, false)?.into_iter().map(Some).collect(),
        };
        let k = match reading.select {
            _ if slots.len() == 1 => 0,
            Some(_) => reading.selected(slots.len(), || fault(1, "it holds several arrays"))?,
            None => return Err(self.several(slots.into_iter().flatten().collect(), reading)),
        };
        let cause = "that number falls on brackets that hold no array";
        let array = slots[k].ok_or(Refusal::of("select", cause).remedy(Remedy::Print))?;
        let mut data = Data { selected: slots.len() > 1, ..array.read(&self.conditions, reading)? };
        if self.arrays.len() == 1 {
            data.sizes.extend(self.code.all().tokens().filter_map(keyed_size));
        }
        Ok(data)
    }

    /// The arrays that may be meant: at least one. Those that are switched off count if there is no other.
    fn candidates(&self, name: Option<&str>, with_dead: bool) -> Result<Vec<&Array<'c>>> {
        let all = |test: &dyn Fn(&Array) -> bool| {
            let found: Vec<_> = self.arrays.iter().filter(|array| test(array)).collect();
            let is_live = |array: &&Array| with_dead || !self.conditions.is_dead(array.at);
            let live = found.iter().copied().filter(is_live).collect();
            [live, found].into_iter().find(|arrays| !arrays.is_empty())
        };
        let unnamed = all(&|array| array.is_candidate);
        let Some(name) = name else {
            // With no candidate, the first array's refusal says the most.
            let found = unnamed.or_else(|| Some(vec![self.arrays.first()?]));
            let cause = "it holds no list of numbers in a shape that is known";
            return found.ok_or_else(|| unknown_shape(1, cause));
        };
        let tests: [&dyn Fn(&Array) -> bool; 3] = [
            &|array| array.name.is_some_and(|at| at.text() == name),
            &|array| array.name.is_some_and(|at| at.text().eq_ignore_ascii_case(name)),
            &|array| array.name.is_some_and(|at| declaration::has_heading(at, name)),
        ];
        let named = |test: &dyn Fn(&Array) -> bool| {
            all(&|array| array.is_candidate && test(array)).or_else(|| all(test))
        };
        tests.into_iter().find_map(named).ok_or_else(|| {
            let found = unnamed.map_or("none".into(), |arrays| described(&arrays));
            Refusal::of("name", format!("no array is named {name:?}: it has {found}"))
        })
    }

    /// What `select = k` counts. Users have stored these numbers, so the rule stays.
    ///
    /// Every pair of brackets around plain numbers counts: in `a[] = {1, 0}; f(3, 4); b[] = {0, 1};` the list `b`
    /// is number 2. But if some list is not such a group, only the lists count. With a name, its arrays do.
    fn slots(&self, name: Option<&str>) -> Result<Vec<Option<&Array<'c>>>> {
        let start = |array: &Array| array.at.token().end as usize - 1;
        let within = |bytes: core::ops::Range<usize>| {
            let first = self.arrays.partition_point(|array| start(array) < bytes.start);
            self.arrays.get(first).filter(|array| start(array) < bytes.end)
        };
        let groups = Vec::from_iter(sheet::numeric_groups(self.code.text).into_iter().map(within));
        let is_list =
            |array: &&Array| array.form == Form::CleanList && !lists::is_argument(array.at);
        let lists = Vec::from_iter(self.arrays.iter().filter(is_list).map(Some));
        let is_covered = groups.iter().flatten().copied().filter(is_list).count() == lists.len();
        match if is_covered { groups } else { lists } {
            slots if slots.len() > 1 && name.is_none() => Ok(slots),
            _ => Ok(self.candidates(name, true)?.into_iter().map(Some).collect()),
        }
    }

    /// The refusal to choose. It offers every array that gives a table, and names some of the others.
    fn several(&self, arrays: Vec<&Array>, reading: &Reading) -> Refusal {
        let mut names = BTreeMap::new();
        for name in arrays.iter().filter_map(|array| array.name) {
            *names.entry(name.text()).or_insert(0) += 1;
        }
        let slots = self.slots(reading.name).unwrap_or_default().into_iter().enumerate().rev();
        let numbers = BTreeMap::from_iter(slots.filter_map(|(k, slot)| Some((slot?.at.at, k))));
        let pick = |array: &&Array| match array.name.map(Cursor::text) {
            Some(name) if names[name] == 1 => Some(format!("name = {name:?}")),
            _ => numbers.get(&array.at.at).map(|k| format!("select = {k}")),
        };
        let (tables, others): (Vec<&Array>, Vec<&Array>) = arrays.iter().partition(|array| {
            array
                .numbers(&self.conditions, reading)
                .and_then(|data| table_in(data, reading))
                .is_ok()
        });
        let described = described(&[&tables[..], &others].concat());
        Refusal::new(format!("it holds {} arrays: {described}", arrays.len()))
            .remedy(Remedy::Pick(tables.iter().filter_map(pick).collect()))
    }
}

fn described(arrays: &[&Array]) -> String {
    const SHOWN: usize = 12;
    let describe = |array: &&Array| match array.name {
        Some(name) => format!("{} on line {}", name.quoted(), name.line()),
        None => format!("one on line {}", array.at.line()),
    };
    let more = (arrays.len() > SHOWN).then(|| "more".into());
    listed(arrays.iter().take(SHOWN).map(describe).chain(more), "and")
}

/// The size that a key such as `"length": 12` declares.
fn keyed_size(key: Cursor) -> Option<Entry> {
    let is_key = matches!((key.kind(), (key + 1).kind()), (Lexeme::Text, Lexeme::Key));
    let size = (is_key && names_size(key.text()) && key.text() != "N").then_some(key + 2)?;
    Some(Entry { value: values::number(size.whole(), 10)?, line: key.line() })
}
