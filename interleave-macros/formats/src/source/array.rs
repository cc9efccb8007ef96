//! One array in source code: finding it, and reading it with its doubts.

use super::conditions::{Compiled, Conditions};
use super::cursor::{Code, Cursor, REACH};
use super::declaration::{self, Declaration};
use super::language::Syntax;
use super::{bounds, certainty, changes, elements, lists};
use crate::Reading;
use crate::check::is_permutation;
use crate::data::Data;
use crate::prelude::*;

pub(super) struct Array<'c> {
    /// Its bracket, its first assignment, or its `case`.
    pub(super) at: Cursor<'c>,
    pub(super) name: Option<Cursor<'c>>,
    pub(super) form: Form,
    /// Whether it may be the table that is meant, when no name is given. If two may, neither is read.
    pub(super) is_candidate: bool,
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
        let mut arrays = Vec::from_iter(lists::find(code).into_iter().filter_map(Self::of_list));
        let mut add = |at, name, form, count| {
            arrays.push(Self { at, name: Some(name), form, is_candidate: count > 2 })
        };
        for word in code.words() {
            if let Some((at, count)) = elements::assignments(word) {
                add(at, at, Form::Assignments, count);
            }
            let is_case = code.language.is_hardware() && word.is("case");
            for at in word.mentions().filter(|&at| is_case && !(at - 1).is("end")) {
                if let Some((target, count @ 2..)) = elements::numbered_arms(at) {
                    add(at, target, Form::Case, count);
                }
            }
        }
        arrays.sort_by_key(|array| array.at.at);
        arrays
    }

    /// `None` for brackets that are no list: the arguments of a call, or Rust's `[0; 12]`.
    fn of_list((at, tally): (Cursor<'c>, lists::Tally)) -> Option<Self> {
        let is_filled = at.syntax() == Syntax::Rust && at.inside().after(b';').is_some();
        let (declaration, lists::Tally { entries, faults, .. }) = (Declaration::of(at), tally);
        if is_filled || (lists::is_argument(at) && (declaration.is_err() || entries < 2)) {
            return None;
        }
        let is_clean = faults == 0 && entries > 1;
        let is_table = || lists::read(at, 10).is_ok_and(|data| is_permutation(&data.entries));
        let (name, is_candidate) = match declaration {
            Ok(declaration) => (declaration.name, is_clean || entries > faults.max(2)),
            // The table that is meant may be in code that is not understood.
            Err(_) => (declaration::name_in_statement(at), entries > 2 && is_table()),
        };
        let form = if is_clean { Form::CleanList } else { Form::List };
        Some(Self { at, name, form, is_candidate })
    }

    /// Its numbers as they are written. This takes time for the array alone, and none for the rest of the file.
    pub(super) fn numbers(&self, conditions: &Conditions, reading: &Reading) -> Result<Data> {
        let radix = reading.radix.unwrap_or(10);
        match (conditions.compiled(self.at), self.form) {
            (Compiled::Never(line), _) if reading.select.is_none() => {
                Err(unknown_shape(line, "the list is switched off by this condition"))
            }
            (_, Form::Assignments) => elements::assigned(self.at, conditions, reading),
            (_, Form::Case) => elements::case(self.at, radix),
            _ => read_list(Declaration::of(self.at)?, radix),
        }
    }

    /// The same, with what the rest of the file says about them.
    pub(super) fn read(&self, conditions: &Conditions, reading: &Reading) -> Result<Data> {
        let mut data = self.numbers(conditions, reading)?;
        if let Some(at) = self.change(conditions).filter(|_| !reading.as_written) {
            return Err(changes::refusal(at));
        }
        if let Compiled::Maybe(line) | Compiled::Never(line) = conditions.compiled(self.at) {
            let cause = "this condition decides whether the list is compiled";
            data.doubt(line, cause, "make the array a constant outside any condition");
        }
        // Programs are full of constants such as `(0)`, `{1, 0}` and `[1, 2, 3]`.
        let (count, tokens) = (data.entries.len(), self.at.code.all().len() as usize);
        let is_trivial = count <= 2 || data.entries.is_sorted_by_key(|entry| entry.value);
        let is_among_code = tokens > count + if count == 1 { 12 } else { 128 + 6 * count };
        let is_picked = reading.name.is_some() || reading.select.is_some();
        let largest = data.entries.iter().map(|entry| entry.value).max().unwrap_or(0);
        let cause = match self.form {
            Form::Assignments => elements::memory_doubt(self.at, largest),
            Form::Case => elements::case_doubt(self.at, largest, count),
            _ => certainty::doubt(&Declaration::of(self.at)?, largest),
        };
        let line = self.name.unwrap_or(self.at).line().min(self.at.line());
        if let (Some(cause), None) = (cause, &data.doubt) {
            data.doubt(line, cause, self.at.code.language.how_to_fix);
        } else if is_trivial && is_among_code && !is_picked && data.doubt.is_none() {
            let cause = "among other code, so short or so plain a list may be no table";
            data.doubt(line, cause, "pick the constant with `name`");
        }
        Ok(data)
    }

    /// The first plain assignment that changes it. One to a constant's name is to another variable.
    fn change(&self, conditions: &Conditions) -> Option<Cursor<'c>> {
        let is_variable = |list: &Declaration| !certainty::is_constant(list);
        let name = match self.form {
            Form::Assignments => self.at,
            Form::Case => return None,
            _ => Declaration::of(self.at).ok().filter(is_variable)?.variable()?,
        };
        let is_entry = |at| self.form == Form::Assignments && elements::is_assignment(&at);
        let mut others = name.mentions().filter(|&at| at != name && !is_entry(at));
        others.find(|&at| changes::is_change(at, name) && !conditions.is_dead(at))
    }
}

fn read_list(declaration: Declaration, radix: u32) -> Result<Data> {
    let Declaration { open: list, value, head, .. } = declaration;
    let mut data = lists::read(list, radix)?;
    let rows = data.rows();
    let is_matrix =
        rows.len() > 1 && rows[0].len() > 1 && rows.iter().all(|row| row.len() == rows[0].len());
    if list.syntax() == Syntax::Python && list.bracket() == b'{' && !data.settled {
        return Err(unknown_shape(list.line(), "a set has no order"));
    }
    let wrapped_in = |marks| list.next().to(value.end).tokens().take(REACH).any(|at| at.is(marks));
    if wrapped_in("' T") && (is_matrix || wrapped_in("reshape")) {
        return Err(unknown_shape(list.next().line(), "a matrix is transposed in an expression"));
    }
    data.is_matrix = is_matrix
        && list.inside().after(b';').is_some()
        && (list.syntax() == Syntax::Matlab || !head.is_empty());
    if let Some(name) = declaration.variable() {
        bounds::apply_to_list(&mut data, head, name, list)?;
        // Unless each stands on a line, pairs are only one way to read a flat list.
        let is_flat = data.rows.len() == 1
            && !data.entries.chunk_by(|a, b| a.line == b.line).all(|line| line.len() == 2);
        data.flat_list = is_flat.then(|| list.line());
    }
    Ok(data)
}
