//! The plain assignments that change a list. Nothing else that code does is looked at: a change that is
//! missed here still gets the warning of an array that is not constant.

use super::cursor::{Cursor, REACH};
use super::declaration::{Declaration, is_end};
use super::language::Syntax;
use super::tokens::Lexeme;
use super::wrappers;
use crate::prelude::*;

pub(super) fn refusal(at: Cursor) -> Refusal {
    let help = "if the list as written is the table, add `as_written = true`; otherwise have the program print the table, and read that list";
    fault(at.line(), format!("other code writes to {}", at.quoted())).help(help)
}

/// Whether this mention starts a statement that changes the array which got its list at `name`.
pub(super) fn is_change(at: Cursor, name: Cursor) -> bool {
    let is_member = (at - 1).is(".");
    let first = if is_member { at - 2 } else { at };
    let starts_statement = match first.separator() {
        b',' => at.syntax() != Syntax::Fortran,
        separator => separator != 0 || first.starts_line() || (first - 1).is("{ } ) : else begin"),
    };
    let is_subscript = |open: &Cursor| open.is_joined() && matches!(open.bracket(), b'[' | b'(');
    let end = (at + 1).onward().take_while(is_subscript).last().map_or(at + 1, Cursor::next);
    let equals = if matches!(end.kind(), Lexeme::Mark(_)) { end + 1 } else { end };
    let assigns = equals.kind() == Lexeme::Assign && !equals.text().is_empty();
    let is_same_array = is_member == (name - 1).is(".") && at.parent().bracket() != b'(';
    let is_plain = starts_statement && assigns && end.is_joined() && equals.is_joined();
    is_plain && is_same_array && (end > at + 1 || (at > name && replaces_list(at, equals)))
}

/// `pi -= 1` and `pi = uint8(pi)` keep the order, and a second list is an array of its own.
fn replaces_list(target: Cursor, equals: Cursor) -> bool {
    if equals > target + 1 {
        return !((target + 1).is("+ -") && (equals + 1).is("1") && is_end(equals + 2));
    }
    let keeps_order = |own: Cursor| {
        let value = wrappers::widest(own.whole());
        own.text() == target.text() && value.start == equals + 1 && is_end(value.end)
    };
    let is_list = |open: Cursor| {
        let has_numbers = open.bracket() != 0 && (open + 1).kind() == Lexeme::Number;
        has_numbers && Declaration::of(open).is_ok_and(|other| other.name == Some(target))
    };
    !(equals + 1).rest().tokens().take(REACH).any(|at| keeps_order(at) || is_list(at))
}
