//! One array in source code: finding it, and reading it with its doubts.

use super::conditions::{Conditions, Fate};
use super::cursor::{Code, Cursor};
use super::declaration::{self, Declaration};
use super::language::Syntax;
use super::uses::{Variable, is_immutable};
use super::{bounds, elements, lists};
use crate::Reading;
use crate::check::is_permutation;
use crate::data::Data;
use crate::prelude::*;

pub(super) struct Array<'c> {
    /// Its bracket, its first mention, or its `case`.
    pub(super) at: Cursor<'c>,
    pub(super) name: Option<Cursor<'c>>,
    pub(super) form: Form,
    /// Whether it may be the table that is meant, when no name is given. If two may, neither is read.
    pub(super) is_rival: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Form {
    /// A list in which every item is a number.
    CleanList,
    List,
    Assignments,
    Case,
}

impl<'c> Array<'c> {
    /// In the order of the file.
    pub(super) fn all(code: &'c Code) -> Vec<Self> {
        let mut arrays: Vec<Self> = lists::find(code)
            .into_iter()
            .filter_map(|(at, tally)| Self::of_list(at, tally))
            .collect();
        for word in code.words() {
            if let Some((at, count)) = elements::assignments(word) {
                arrays.push(Self {
                    at,
                    name: Some(at),
                    form: Form::Assignments,
                    is_rival: count > 2,
                });
            }
            let is_case = code.language.is_hardware() && word.is("case");
            for at in word.mentions().filter(|&at| is_case && !(at - 1).is("end")) {
                if let Some((target, count @ 2..)) = elements::numbered_arms(at) {
                    arrays.push(Self {
                        at,
                        name: Some(target),
                        form: Form::Case,
                        is_rival: count > 2,
                    });
                }
            }
        }
        arrays.sort_by_key(|array| array.at.at);
        arrays
    }

    /// `None` for brackets that are no list: the arguments of a call, or Rust's `[0; 12]`.
    fn of_list(at: Cursor<'c>, tally: lists::Tally) -> Option<Self> {
        let (is_filled, declaration) =
            (at.syntax() == Syntax::Rust && at.inside().after(b';').is_some(), Declaration::of(at));
        if is_filled || (lists::is_argument(at) && (declaration.is_err() || tally.entries < 2)) {
            return None;
        }
        let is_clean = tally.faults == 0 && tally.entries > 1;
        let (name, is_rival) = match declaration {
            Ok(declaration) => {
                (declaration.name, is_clean || (tally.entries > 2 && tally.entries > tally.faults))
            }
            // The table that is meant may be in code that is not understood.
            Err(_) => (
                declaration::name_in_statement(at),
                tally.entries > 2
                    && lists::read(at, 10).is_ok_and(|data| is_permutation(&data.entries)),
            ),
        };
        Some(Self { at, name, form: if is_clean { Form::CleanList } else { Form::List }, is_rival })
    }

    /// The word of the heading above it, such as a class's name. Releases took that for its name, and users
    /// have stored it.
    pub(super) fn has_heading(&self, word: &str) -> bool {
        let Some(colon) = self.name.map(|name| declaration::head_before(name + 1).start - 1) else {
            return false;
        };
        let mut heading =
            colon.backward().take_while(|&at| at == colon || !at.next().starts_line());
        declaration::ends_heading(colon) && heading.any(|at| at.text() == word)
    }

    pub(super) fn read(&self, conditions: &Conditions, reading: &Reading) -> Result<Data> {
        let (radix, code) = (reading.radix.unwrap_or(10), self.at.code);
        let fate = conditions.fate(self.at);
        if let (Fate::Dead(line), None) = (fate, reading.select) {
            return Err(unknown_shape(line, "the list is switched off by this condition"));
        }
        let mut data = match self.form {
            Form::Assignments => elements::assigned(self.at, conditions, radix),
            Form::Case => elements::case(self.at, radix),
            _ => read_list(Declaration::of(self.at)?, conditions, radix),
        }?;
        if let Fate::Depends(line) | Fate::Dead(line) = fate {
            data.doubt(line, "this condition decides whether the list is compiled");
        }
        // Programs are full of lists such as `[0]`, `(1, 0)` and `[1, 2, 3]`.
        let count = data.entries.len();
        let is_trivial = count <= 2 || data.entries.is_sorted_by_key(|entry| entry.value);
        let is_among_code =
            code.all().len() as usize > count + if count == 1 { 12 } else { 128 + 6 * count };
        if is_trivial && is_among_code && reading.name.is_none() && reading.select.is_none() {
            data.doubt(
                self.at.line(),
                "among other code, so short or so plain a list may be no table",
            );
        }
        let has_variable = !matches!(self.form, Form::List | Form::CleanList)
            || Declaration::of(self.at)
                .is_ok_and(|list| list.variable().is_some() || list.container().is_some());
        if !code.language.is_checked && (has_variable || code.language.is_known()) {
            data.doubt(self.at.line(), "the rules of this language are only guessed at");
        }
        Ok(data)
    }
}

fn read_list(declaration: Declaration, conditions: &Conditions, radix: u32) -> Result<Data> {
    let Declaration { list, value, head, .. } = declaration;
    let mut data = lists::read(list, radix)?;
    let rows = data.rows();
    let is_matrix =
        rows.len() > 1 && rows[0].len() > 1 && rows.iter().all(|row| row.len() == rows[0].len());
    if list.syntax() == Syntax::Python && list.bracket() == b'{' && !data.settled {
        return Err(unknown_shape(list.line(), "a set has no order"));
    }
    data.is_matrix = is_matrix
        && list.inside().after(b';').is_some()
        && (list.syntax() == Syntax::Matlab || !head.is_empty());

    let mut wrappers = vec![list.next().to(value.end)];
    let depth = 1 + usize::from((list + 1).bracket() != 0 && data.rows.len() > 1);
    let owner = match declaration.variable() {
        Some(name) => {
            bounds::apply_to_list(&mut data, head, name, list)?;
            // Unless each stands on a line, pairs are only one way to read a flat list.
            let is_flat = data.rows.len() == 1
                && !data.entries.chunk_by(|a, b| a.line == b.line).all(|line| line.len() == 2);
            data.flat_list = is_flat.then(|| list.line());
            Some((head, name, depth))
        }
        None => declaration.container().and_then(|(head, name)| Some((head, name?, depth + 1))),
    };
    if let Some((_, name, depth)) = owner.filter(|&(head, name, _)| !is_immutable(head, name)) {
        let others = name
            .mentions()
            .filter(|&at| at != name && !value.contains(at) && !conditions.is_dead(at));
        match (Variable { name, depth }).check(others, &mut data) {
            // What is written may be another member.
            Err(_) if head.is_empty() => {
                data.doubt(name.line(), format!("other code writes to a part of {}", name.quoted()))
            }
            later => wrappers.extend(later?),
        }
    }

    let find = |marks| wrappers.iter().flat_map(|wrapper| wrapper.tokens()).find(|at| at.is(marks));
    match find("' T") {
        Some(at) if is_matrix || find("reshape").is_some() => {
            Err(unknown_shape(at.line(), "a matrix is transposed in an expression"))
        }
        _ => Ok(data),
    }
}
