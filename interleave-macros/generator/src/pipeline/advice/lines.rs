//! Making other lines from the user's.

use crate::invocation::{Invocation, Value};
use crate::prelude::*;

/// The families that take any length, the most able first.
pub(super) const GENERAL: [&str; 4] = ["high_spread", "qpp", "random", "mobius"];

/// With the same options, and this length before `group` and `repeat`.
pub(super) fn of_other_families(given: &Invocation, len: u64) -> [Invocation; 4] {
    let given = given.without(&["len", "prune"]);
    GENERAL.map(|family| Invocation::new(family).with("len", len).with_options_of(&given))
}

/// One family in a line.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) whole: &'a Invocation,
    /// The way down to it, through the `parts` of the families around it.
    pub(super) parts: &'a [usize],
}

impl Place<'_> {
    pub(super) fn given(self) -> Option<Invocation> {
        let Some((&first, parts)) = self.parts.split_first() else {
            return Some(self.whole.clone());
        };
        let Value::List(items) = self.whole.get("parts")? else { return None };
        match items.get(first)? {
            Value::Family(whole) => Place { whole, parts }.given(),
            Value::Word(name) => Place { whole: &Invocation::new(name), parts }.given(),
            _ => None,
        }
    }

    /// The whole line, with another family here.
    pub(super) fn with(self, new: Invocation) -> Invocation {
        let (Some((first, parts)), Some(Value::List(items))) =
            (self.parts.split_first(), self.whole.get("parts"))
        else {
            return new;
        };
        let mut items = items.clone();
        if let Some(inner) = (Place { parts: &[*first], ..self }).given() {
            items[*first] = Value::Family(Place { whole: &inner, parts }.with(new));
        }
        self.whole.clone().with("parts", Value::List(items))
    }

    /// A whole line; or if that is too long to read, what it has here.
    pub(super) fn shown(self, line: &Invocation) -> String {
        let whole = line.to_string();
        let part = Place { whole: line, ..self }.given().filter(|_| whole.len() > 400);
        part.map_or(whole, |part| format!("{:.400}", part.to_string()))
    }
}
