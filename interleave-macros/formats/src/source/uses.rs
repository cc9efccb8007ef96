//! What the other mentions of a table's name do. Whatever is not plainly a read is a doubt, so there is no list
//! of functions that write.

use super::cursor::{Cursor, Span};
use super::declaration::{Declaration, ends_heading, head_before, is_end};
use super::language::Syntax;
use super::lists::is_argument;
use super::tokens::Lexeme;
use super::values::is_number_type;
use super::wrappers;
use crate::data::Data;
use crate::prelude::*;

/// A variable that holds the table.
pub(super) struct Variable<'c> {
    /// Where it is given the table.
    pub(super) name: Cursor<'c>,
    /// How many subscripts it takes to reach a number.
    pub(super) depth: usize,
}

pub(super) enum Use<'c> {
    /// A read, or a declaration.
    Plain,
    /// The name is given its own value again, in the wrappers that end with these tokens.
    Rewrapped(Span<'c>),
    Doubtful,
    Written,
}

/// Whether the declaration with this head lets no code change the array.
pub(super) fn is_immutable(head: Span, name: Cursor) -> bool {
    let is_macro = head.end.kind() == Lexeme::Assign
        && head.end.text().is_empty()
        && name.syntax() != Syntax::Fortran;
    let says = |words| head.outer().any(|at| at.is(words));
    // A pointer to constants can be pointed elsewhere.
    let is_pointer = head.outer().filter(|at| at.is("* >")).last().is_some_and(|at| at.is("*"));
    is_macro || (says(name.code.language.constants) && !says("mut") && !is_pointer)
}

impl<'c> Variable<'c> {
    /// Refuses the first mention that writes, and notes the first that may. Gives the wrappers on the way.
    pub(super) fn check(
        &self,
        mentions: impl Iterator<Item = Cursor<'c>>,
        data: &mut Data,
    ) -> Result<Vec<Span<'c>>> {
        let (mut wrappers, mut done) = (Vec::new(), self.name.code.all().start);
        for at in mentions {
            match self.use_at(at) {
                _ if at < done => {}
                Use::Plain => {}
                Use::Rewrapped(after) => {
                    wrappers.push(after);
                    done = after.end;
                }
                Use::Doubtful => data.doubt(
                    at.line(),
                    format!("{} is used here in a way that may change it", at.quoted()),
                ),
                Use::Written => {
                    return Err(unknown_shape(
                        at.line(),
                        format!("other code writes to {}", at.quoted()),
                    ));
                }
            }
        }
        Ok(wrappers)
    }

    fn use_at(&self, at: Cursor<'c>) -> Use<'c> {
        let subscripts = (at + 1)
            .onward()
            .take_while(|next| next.is_joined() && matches!(next.bracket(), b'[' | b'('));
        let end = subscripts.clone().last().map_or(at + 1, Cursor::next);
        match assignment(at.to(end)) {
            // In Rust, a second `let` hides the first.
            _ if (at - 1).is("let") || (at - 2).spells("let mut") => Use::Doubtful,
            _ if is_declared(at) => Use::Plain,
            Some(equals) if end == at + 1 => self.reassigned(at, equals),
            Some(_) => Use::Written,
            None if is_stepped(at.to(end)) => Use::Written,
            None if is_measured(at) => Use::Plain,
            None => {
                // Part of an array may be a view of it.
                let is_slice = |open: Cursor| {
                    open.inside().outer().any(|at| at.is(": ::") || at.spells(". ."))
                };
                let indices =
                    subscripts.clone().map(|open| open.inside().items().count()).sum::<usize>();
                let is_element = indices >= self.depth && !{ subscripts }.any(is_slice);
                if is_element && !is_lent(at.to(end)) { Use::Plain } else { Use::Doubtful }
            }
        }
    }

    fn reassigned(&self, target: Cursor<'c>, equals: Cursor<'c>) -> Use<'c> {
        let rewrapped = |own: Cursor<'c>| {
            let value = wrappers::widest(own.whole());
            (value.start == equals + 1 && is_end(value.end)).then(|| (own + 1).to(value.end))
        };
        let later = || (equals + 1).rest().tokens().take(64);
        let mut own = later().filter(|at| at.text() == target.text());
        // `pi -= 1` changes only where the entries count from.
        let is_shift = equals == target + 2
            && (target + 1).is("+ -")
            && (equals + 1).is("1")
            && is_end(equals + 2);
        // A second list under the name is an array of its own, so the user has had to choose.
        let is_list = |at: Cursor| {
            at.bracket() != 0
                && at.inside().len() > 1
                && at.inside().tokens().all(|entry| entry.kind() == Lexeme::Number)
                && Declaration::of(at).is_ok_and(|other| other.name == Some(target))
        };
        match own.clone().find_map(rewrapped).filter(|_| equals == target + 1) {
            Some(after) => Use::Rewrapped(after),
            None if is_shift => Use::Plain,
            // The table replaces an earlier value, unless that is given by a function that runs later.
            None if target < self.name && own.next().is_none() && !is_in_function(target) => {
                Use::Plain
            }
            None if target < self.name || later().any(is_list) => Use::Doubtful,
            None => Use::Written,
        }
    }
}

/// Inside braces, or indented.
fn is_in_function(at: Cursor) -> bool {
    let before = &at.code.text[..head_before(at + 1).start.token().start as usize];
    at.parent().bracket() != 0 || before.ends_with([' ', '\t'])
}

/// Whether a type stands before the name, so that any brackets after it are a size.
fn is_declared(at: Cursor) -> bool {
    let before = at.previous();
    let is_typed = is_number_type(before) || before.is("signal variable reg logic wire");
    let by_language = match at.syntax() {
        Syntax::Verilog => before.bracket() == b'[' && at.is_joined(),
        Syntax::Fortran => head_before(at + 1).start.is("integer dimension"),
        Syntax::C => (at - 1).is(">") && !(at - 2).is("- >") && (at + 1).separator() == b';',
        _ => false,
    };
    by_language || (is_typed && at.is_joined())
}

/// The `=` of a statement that has this among its targets.
fn assignment(target: Span<'_>) -> Option<Cursor<'_>> {
    let Span { start, end } = target;
    let is_equals = |at: &Cursor| at.kind() == Lexeme::Assign && at.is_joined();
    let (parent, is_python) = (start.parent(), start.syntax() == Syntax::Python);
    // `f(pi = x)` names an argument.
    if is_python && target.len() == 1 && parent.bracket() == b'(' && is_equals(&end) {
        return None;
    }
    // `=`, `+=` and `>>=`.
    let marks = end
        .onward()
        .take(3)
        .take_while(|at| matches!(at.kind(), Lexeme::Mark(_)) && at.is_joined())
        .count();
    let own = Some(end + marks as isize)
        .filter(is_equals)
        .or(Some(end + 1).filter(|_| end.spells("> >=")));
    // `pi[0], pi[1] = ..`, alone or in brackets.
    let is_item = end.separator() == b',' || end.is_close();
    let bracketed = Some(parent.next())
        .filter(|at| is_item && parent.bracket() != 0 && !is_argument(parent) && is_equals(at));
    let mut statement =
        end.onward().take_while(|at| !at.starts_line() && at.separator() != b';' && !at.is_close());
    let is_first = start.starts_line() || start.separator() == b';' || ends_heading(start - 1);
    own.or(bracketed).or_else(|| statement.find(is_equals).filter(|_| is_item && is_first))
}

/// `pi[0]++`, `--pi[0]` and `del pi[0]`.
fn is_stepped(Span { start, end }: Span) -> bool {
    let is_step = |at: Cursor| at.spells("+ +") || at.spells("- -");
    (end.is_joined() && is_step(end))
        || is_step(start - 2)
        || ((start - 1).is("del") && end > start + 1)
}

/// `len(pi)`, `sizeof pi`, `pi.size()` and `pi'length`.
fn is_measured(at: Cursor) -> bool {
    const LENGTHS: &str = "len length size sizeof numel $size ssize shape";
    let is_argument = (at - 1).is("(") && (at - 2).is(LENGTHS);
    is_argument || (at - 1).is("sizeof") || ((at + 1).is(". '") && (at + 2).is(LENGTHS))
}

/// Whether code gets the place of this element, and not just its value.
fn is_lent(Span { start, end }: Span) -> bool {
    // The name may be a member.
    let mut first = start;
    while (first - 1).is(". ::") && (first - 2).is_word() {
        first = first - 2;
    }
    let (before, parent) = (first - 1, start.parent());
    let is_borrowed = before.is("mut for ref out")
        || (before.is("&") && !((before - 1).ends_value() && before.is_joined()));
    let is_bound =
        before.kind() == Lexeme::Assign && head_before(before).outer().any(|at| at.is("&"));
    let is_streamed = (before - 1).spells("> >") && start.code.language.has_references;
    let is_whole = (before == parent || first.separator() == b',')
        && (end.is_close() || end.separator() == b',');
    let callee = parent - 1;
    // A C macro can write to its argument too.
    let is_macro = !callee.text().contains(char::is_lowercase)
        || callee.mentions().any(|at| (at + 1).kind() == Lexeme::Assign);
    let takes_place = match start.syntax() {
        Syntax::Fortran => (callee - 1).is("call"),
        Syntax::C => start.code.language.has_references || is_macro,
        _ => {
            start.code.language.has_references
                && (callee.separator() == b';' || callee.starts_line())
        }
    };
    let is_passed = is_whole
        && parent.bracket() == b'('
        && callee.is_word()
        && !callee.is("if while switch return sizeof")
        && takes_place;
    let is_input = start.syntax() == Syntax::Fortran && head_before(end).start.is("read");
    is_borrowed
        || is_bound
        || is_streamed
        || is_passed
        || is_input
        || (end.is(".") && end.is_joined())
}
