//! The places where a list, with its wrappers, is a whole value.

use super::cursor::{Cursor, REACH, Span};
use super::language::Syntax;
use super::lists::is_argument;
use super::tokens::Lexeme;
use super::values::is_number_type;
use super::wrappers;
use crate::prelude::*;

#[derive(Clone, Copy)]
pub(super) struct Declaration<'c> {
    /// The list's bracket.
    pub(super) open: Cursor<'c>,
    /// The list with its wrappers.
    pub(super) value: Span<'c>,
    /// The name with its type. It is empty if the list is not given to a variable.
    pub(super) head: Span<'c>,
    pub(super) name: Option<Cursor<'c>>,
}

/// The head and the name of a value.
type Owner<'c> = (Span<'c>, Option<Cursor<'c>>);

/// Each takes the first token of the value.
const SHAPES: [fn(Cursor) -> Option<Owner>; 6] =
    [assigned, initialised, braced, under_a_key, member, alone];

impl<'c> Declaration<'c> {
    pub(super) fn of(list: Cursor<'c>) -> Result<Self> {
        let is_initialiser = initialised(list).is_some();
        let value = if is_initialiser { list.whole() } else { wrappers::widest(list.whole()) };
        let refuse = |at: Cursor| {
            let cause = format!("the list is part of an expression, with {}", at.quoted());
            unknown_shape(at.line(), cause)
        };
        if !is_initialiser && !is_end(value.end) {
            return Err(refuse(value.end));
        }
        let is_bare_argument = value.start == list && is_argument(list);
        let owner =
            SHAPES.iter().find_map(|shape| shape(value.start)).filter(|_| !is_bare_argument);
        // The function around a list says more than its bracket.
        let before = value.start - if (value.start - 1).bracket() == 0 { 1 } else { 2 };
        let (head, name) = owner.ok_or_else(|| refuse(before))?;
        Ok(Self { open: list, value, head, name })
    }

    /// The variable that is given the list itself.
    pub(super) fn variable(&self) -> Option<Cursor<'c>> {
        self.name.filter(|_| !self.head.is_empty())
    }
}

/// Whether nothing goes on with the value that ends before this token.
pub(super) fn is_end(at: Cursor) -> bool {
    // In a file of no known language, prose may follow.
    let is_prose = !at.code.language.is_known();
    match at.kind() {
        _ if at.separator() != 0 => true,
        Lexeme::Close(_) | Lexeme::Directive => true,
        Lexeme::Word if at.is("if else for when and or") && !at.starts_line() => false,
        Lexeme::Mark(b'.') if !(at + 1).is_joined() => true,
        Lexeme::Mark(b'+' | b'*' | b'.' | b'|' | b'&') => false,
        Lexeme::Word | Lexeme::Mark(b'`' | b'"') if is_prose => true,
        _ => at.starts_line() || (is_prose && (at.spells("- -") || at.spells("< /"))),
    }
}

/// `name = x`, with any type before or after the name; also `#define NAME x` and `data name /x/`.
fn assigned(start: Cursor<'_>) -> Option<Owner<'_>> {
    let equals =
        Some(start - 1).filter(|at| at.kind() == Lexeme::Assign && start.separator() == 0)?;
    let (head, is_script) = (head_before(equals), start.code.language.is_script());
    let name = name_in(head)?;
    // The subscript of a target would move the entries. Only a size or `:` may follow the name.
    let is_moved = is_script && (name + 1).bracket() != 0 && (name + 1).inside().text() != ":";
    let is_compound = matches!((equals - 1).kind(), Lexeme::Mark(mark) if mark != b'>');
    // `a, b = x` takes the list apart.
    let mut statement = name.backward().take_while(|&at| at == name || !at.next().starts_line());
    let is_later_target = is_script && name.separator() == b',' && !name.starts_line();
    let is_unpacked = is_later_target && statement.all(Cursor::is_word);
    (!is_moved && !is_compound && !is_unpacked).then_some((head, Some(name)))
}

/// The `name{..}` after the colon of a C++ constructor, alone or among others.
fn initialised(list: Cursor<'_>) -> Option<Owner<'_>> {
    let (name, next) = (list - 1, list.next());
    let before_members = || name.backward().find(|at| !at.is_word() && at.bracket() == 0);
    let follows_colon = || before_members().is_some_and(|at| at.is(":") && (at - 1).is_close());
    let is_first = (name - 1).kind() == Lexeme::Key && next.bracket() == b'{';
    let is_listed = ((name - 1).is(":") || name.separator() == b',')
        && (next.bracket() == b'{' || next.separator() == b',');
    let is_braced = list.syntax() == Syntax::C && name.is_word() && list.bracket() == b'{';
    (is_braced && (is_first || (is_listed && follows_colon())))
        .then_some((name.to(list), Some(name)))
}

/// C++'s `type name{..}` and `type name({..})`.
fn braced(start: Cursor<'_>) -> Option<Owner<'_>> {
    let is_argument = (start - 1).bracket() == b'(' && (start - 1).next() == start.next() + 1;
    let head = head_before(start - isize::from(is_argument));
    let is_c = matches!(start.syntax(), Syntax::C | Syntax::Unknown) && start.bracket() == b'{';
    let has_type = head.len() > 1 && start.separator() == 0 && !head.start.is("return");
    let name = name_in(head).filter(|_| is_c && has_type)?;
    // A name after a dot or `::`, with no type before, is a function's.
    let is_call = is_argument && !(name - 1).is_word() && !(name - 1).is(">");
    (!is_call && (name + 1 == head.end || (name + 1).bracket() == b'['))
        .then_some((head, Some(name)))
}

/// `"name": x`, in JSON, a dictionary or a struct.
fn under_a_key(start: Cursor<'_>) -> Option<Owner<'_>> {
    let name = Some(start - 2).filter(|key| matches!(key.kind(), Lexeme::Word | Lexeme::Text));
    ((start - 1).kind() == Lexeme::Key && start.at > 1).then_some((start.to(start), name))
}

/// One of the members in C's `name = {a, x}`.
fn member(start: Cursor<'_>) -> Option<Owner<'_>> {
    let open = Some(start.parent()).filter(|open| [open.bracket(), start.bracket()] == *b"{{")?;
    let (_, name) = assigned(open).filter(|_| open + 1 == start || start.separator() == b',')?;
    Some((start.to(start), name))
}

/// A function's result, or a list that starts its line.
fn alone(start: Cursor<'_>) -> Option<Owner<'_>> {
    let before = start - 1;
    let continues = before.is("( [ + * |") || start.separator() == b',';
    let is_result =
        before.is("return") || (start.syntax() == Syntax::Rust && before.bracket() == b'{');
    let is_long = start.bracket() != b'(' || start.inside().len() > 2;
    let is_given = (is_result || is_label(before)) && start.separator() == 0 && is_long;
    (start.at == 0 || (start.starts_line() && !continues) || is_given)
        .then_some((start.to(start), None))
}

/// In a file of no known language: a word of prose, an arrow, a tag, or the dash of an item.
fn is_label(at: Cursor) -> bool {
    let is_prose = at.is_word() && !at.is("in if while else");
    !at.code.language.is_known() && (is_prose || at.is("` > #") || (at.is("-") && !at.is_joined()))
}

/// Whether this colon ends the heading of a block, or a label, and so starts no type.
fn ends_heading(colon: Cursor) -> bool {
    const BLOCKS: &str = "def class if elif else for while with try except finally async";
    let is_first_colon = |first: Cursor| first.onward().find(|at| at.is(":")) == Some(colon);
    let ends_block = || {
        let first = colon.backward().find(|at| at.starts_line());
        (colon + 1).starts_line() || first.is_some_and(|at| at.is(BLOCKS) && is_first_colon(at))
    };
    let syntax = colon.syntax();
    colon.is(":") && (syntax == Syntax::C || (syntax == Syntax::Python && ends_block()))
}

/// Whether the heading above this name has the word, as a class's has its name. Releases took that for the
/// array's name, and users have stored it.
pub(super) fn has_heading(name: Cursor, word: &str) -> bool {
    let colon = head_before(name + 1).start - 1;
    let mut heading = colon.backward().take_while(|&at| at == colon || !at.next().starts_line());
    ends_heading(colon) && heading.any(|at| at.text() == word)
}

/// The tokens of the statement or item up to this one.
pub(super) fn head_before(end: Cursor<'_>) -> Span<'_> {
    let (mut start, mut in_angles) = (end, false);
    while start.at > 0 && start.to(end).len() < REACH as isize {
        let last = start - 1;
        let splits_items =
            start.separator() == b',' && !in_angles && end.syntax() != Syntax::Fortran;
        let is_new_line = start < end && start.starts_line() && last.kind() != Lexeme::Key;
        let is_stop = matches!(last.kind(), Lexeme::Assign | Lexeme::Directive | Lexeme::Open(..));
        let is_over = start.separator() == b';' || start.previous().bracket() == b'{';
        if splits_items || is_new_line || is_stop || is_over || ends_heading(last) {
            break;
        }
        in_angles = last.is(">") || (in_angles && !last.is("< <<"));
        start = start.previous();
    }
    start.to(end)
}

/// The word before a colon and a type; or else the last before a size; or else the last.
fn name_in(head: Span<'_>) -> Option<Cursor<'_>> {
    const BEFORE_BRACKETS: &str = "localparam parameter logic reg bit wire dimension __attribute__";
    let words = head.outer().filter(|at| at.is_word() && !at.is(BEFORE_BRACKETS));
    let has_size = |&at: &Cursor| {
        let is_call = at.syntax() == Syntax::C && (at + 1).bracket() == b'(';
        at + 1 < head.end && (at + 1).bracket() != 0 && !is_call && !is_number_type(at)
    };
    let typed = words.clone().find(|&at| (at + 1).kind() == Lexeme::Key);
    // In `String[] name`, the brackets belong to the type.
    let last_sized = words.clone().filter(has_size).last();
    let sized = last_sized.filter(|&at| !(at + 1).inside().is_empty() || at > head.start);
    match typed.or(sized).or_else(|| words.last())? {
        // Fortran's `data (pi(i), i = 1, 9)`.
        data if data.syntax() == Syntax::Fortran && data.is("data") => Some(data + 2),
        name => Some(name),
    }
}

/// The name that the statement around this token assigns to, whatever else it does.
pub(super) fn name_in_statement(at: Cursor<'_>) -> Option<Cursor<'_>> {
    let stop = at.backward().find(|at| at.kind() == Lexeme::Assign || at.starts_statement())?;
    name_in(head_before(stop)).filter(|_| stop.kind() == Lexeme::Assign)
}
