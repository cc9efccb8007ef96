//! The places where a list, with its wrappers, is a whole value.

use core::ops::Range;

use super::code::{Code, REACH};
use super::language::Language;
use super::tokens::Lexeme;
use super::{bounds, lists, unknown_shape, wrappers, writes};
use crate::formats::data::Data;
use crate::formats::prelude::*;

pub(super) struct Declaration {
    /// The list's bracket.
    pub(super) list: usize,
    /// The list with its wrappers.
    pub(super) value: Range<usize>,
    /// The name with its type. It is empty if the list is not given to a variable.
    pub(super) head: Range<usize>,
    pub(super) name: Option<usize>,
}

/// The head and the name of a value that starts at this token.
type Shape = fn(&Code, usize) -> Option<(Range<usize>, Option<usize>)>;

const SHAPES: [Shape; 5] = [assigned, braced, under_a_key, member, alone];

impl Declaration {
    pub(super) fn of(code: &Code, list: usize) -> Result<Self> {
        if is_initialiser(code, list) {
            let (value, name) = (list..code.next(list), list - 1);
            return Ok(Self { list, value, head: name..list, name: Some(name) });
        }
        let value = wrappers::widest(code, list..code.next(list));
        let refuse = |at: usize| {
            unknown_shape(
                code.line(at),
                format!(
                    "the list is part of an expression, with {:?}",
                    format!("{:.40}", code.spelling(at))
                ),
            )
        };
        if !is_end(code, value.end) {
            return Err(refuse(value.end));
        }
        let is_bare_argument = value.start == list && lists::is_argument(code, list);
        let shape =
            SHAPES.iter().find_map(|shape| shape(code, value.start)).filter(|_| !is_bare_argument);
        // The function around a list says more than its bracket.
        let before = value.start.saturating_sub(1);
        let (head, name) = shape
            .ok_or_else(|| refuse(before.saturating_sub(usize::from(code.bracket(before) != 0))))?;
        Ok(Self { list, value, head, name })
    }

    pub(super) fn read(&self, code: &Code, radix: u32) -> Result<Data> {
        let mut data = lists::read(code, self.list, radix)?;
        let (rows, line) = (data.rows(), code.line(self.list));
        let is_matrix = rows.len() > 1
            && rows[0].len() > 1
            && rows.iter().all(|row| row.len() == rows[0].len());
        let after = code.next(self.list)..self.value.end;
        if is_matrix && after.clone().any(|at| matches!(code.spelling(at), "'" | "T")) {
            return Err(unknown_shape(line, "the matrix is transposed in an expression"));
        }
        if code.language == Language::Python && code.bracket(self.list) == b'{' && !data.settled {
            return Err(unknown_shape(line, "a set has no order"));
        }
        let has_semicolons =
            code.outer(code.inside(self.list)).any(|at| code.tokens[at].after == b';');
        data.is_matrix = is_matrix
            && has_semicolons
            && (code.language == Language::Matlab || !self.head.is_empty());
        if let Some(name) = self.name.filter(|_| !self.head.is_empty()) {
            bounds::of_list(code, self, name)?.apply(&mut data, code.line(name));
            writes::refuse_others(code, name, self)?;
            // A variable's flat list has an index in it only if each pair stands on a line.
            let mut lines = data.entries.chunk_by(|a, b| a.line == b.line);
            data.settled |= data.rows.len() == 1 && !lines.all(|line| line.len() == 2);
        }
        Ok(data)
    }
}

/// Whether nothing goes on with the value that ends before this token.
pub(super) fn is_end(code: &Code, at: usize) -> bool {
    let Some(token) = code.tokens.get(at) else { return true };
    match token.kind {
        _ if token.after != 0 => true,
        Lexeme::Close(_) | Lexeme::Directive => true,
        Lexeme::Word if code.is_word(at, "if else for when and or") && !token.starts_line => false,
        Lexeme::Mark(b'.') if !code.is_joined(at + 1) => true,
        Lexeme::Mark(b'+' | b'*' | b'.' | b'|' | b'&') => false,
        // In a file of no known language, prose may follow.
        Lexeme::Word | Lexeme::Mark(b'`' | b'"') => {
            token.starts_line || code.language == Language::Unknown
        }
        _ if code.language == Language::Unknown
            && (code.spells(at, "- -") || code.spells(at, "< /")) =>
        {
            true
        }
        _ => token.starts_line,
    }
}

/// `name = x`, with any type before or after the name; also `#define NAME x` and `data name /x/`.
fn assigned(code: &Code, start: usize) -> Option<(Range<usize>, Option<usize>)> {
    let equals = start
        .checked_sub(1)
        .filter(|&at| code.kind(at) == Some(Lexeme::Assign) && code.tokens[start].after == 0)?;
    let head = head_before(code, equals);
    let name = name_in(code, head.clone())?;
    // The subscript of a target would move the entries. Only a size or `:` may follow the name.
    let is_script = matches!(code.language, Language::Python | Language::Matlab);
    let is_moved = is_script
        && code.bracket(name + 1) != 0
        && code.source(name + 1..code.next(name + 1)).trim_matches(['(', '[', ')', ']', ' '])
            != ":";
    let is_compound = matches!(code.kind(equals - 1), Some(Lexeme::Mark(_)))
        && !matches!(code.spelling(equals - 1), ">");
    // `a, b = x` takes the list apart.
    let mut statement = core::iter::successors(Some(name), |&at| {
        code.previous(at).filter(|_| !code.tokens[at].starts_line)
    })
    .take(REACH);
    let is_unpacked = is_script
        && code.tokens[name].after == b','
        && !code.tokens[name].starts_line
        && statement.all(|at| code.kind(at) == Some(Lexeme::Word));
    (!is_moved && !is_compound && !is_unpacked).then_some((head, Some(name)))
}

/// C++'s `type name{..}` and `type name({..})`.
fn braced(code: &Code, start: usize) -> Option<(Range<usize>, Option<usize>)> {
    let is_argument =
        code.bracket(start.wrapping_sub(1)) == b'(' && code.next(start - 1) == code.next(start) + 1;
    let head = head_before(code, start - usize::from(is_argument));
    let is_c =
        matches!(code.language, Language::C | Language::Unknown) && code.bracket(start) == b'{';
    let has_type =
        head.len() > 1 && code.tokens[start].after == 0 && !code.is_word(head.start, "return");
    let name = name_in(code, head.clone()).filter(|_| is_c && has_type)?;
    // A name after a dot or `::`, with no type before, is a function's.
    let is_call = is_argument
        && !matches!(code.kind(name.wrapping_sub(1)), Some(Lexeme::Word | Lexeme::Mark(b'>')));
    (!is_call && (name + 1 == head.end || code.bracket(name + 1) == b'['))
        .then_some((head, Some(name)))
}

/// The `: name{..}` before the body of a C++ constructor.
fn is_initialiser(code: &Code, list: usize) -> bool {
    code.language == Language::C
        && code.kind(list.wrapping_sub(2)) == Some(Lexeme::Key)
        && code.kind(list - 1) == Some(Lexeme::Word)
        && [list, code.next(list)].map(|at| code.bracket(at)) == [b'{'; 2]
}

/// `"name": x`, in JSON, a dictionary or a struct.
fn under_a_key(code: &Code, start: usize) -> Option<(Range<usize>, Option<usize>)> {
    let key = start.checked_sub(2).filter(|_| code.kind(start - 1) == Some(Lexeme::Key))?;
    Some((start..start, matches!(code.kind(key), Some(Lexeme::Word | Lexeme::Text)).then_some(key)))
}

/// One of the members in C's `name = {a, x}`.
fn member(code: &Code, start: usize) -> Option<(Range<usize>, Option<usize>)> {
    let close = code
        .outer(start..code.tokens.len())
        .take(REACH)
        .find(|&at| matches!(code.kind(at), Some(Lexeme::Close(_))))?;
    let open = code
        .previous(close + 1)
        .filter(|&open| code.bracket(open) == b'{' && code.bracket(start) == b'{')?;
    let (_, name) =
        assigned(code, open).filter(|_| open + 1 == start || code.tokens[start].after == b',')?;
    Some((start..start, name))
}

/// A function's result, or a list that starts its line.
fn alone(code: &Code, start: usize) -> Option<(Range<usize>, Option<usize>)> {
    let (before, token) = (start.wrapping_sub(1), code.tokens[start]);
    let continues =
        matches!(code.spelling(before), "(" | "[" | "+" | "*" | "|") || token.after == b',';
    let is_result = code.is_word(before, "return")
        || (code.language == Language::Rust && code.bracket(before) == b'{');
    let is_long = code.bracket(start) != b'(' || code.inside(start).len() > 2;
    let is_given = (is_result || is_label(code, before)) && token.after == 0 && is_long;
    (start == 0 || (token.starts_line && !continues) || is_given).then_some((start..start, None))
}

/// In a file of no known language: a word of prose, an arrow, a tag, or the dash of an item.
fn is_label(code: &Code, at: usize) -> bool {
    let is_prose = code.kind(at) == Some(Lexeme::Word) && !code.is_word(at, "in if while else");
    let is_mark = matches!(code.spelling(at), "`" | ">" | "#")
        || (code.spelling(at) == "-" && !code.is_joined(at));
    code.language == Language::Unknown && (is_prose || is_mark)
}

/// The tokens of the statement or item up to this one.
pub(super) fn head_before(code: &Code, end: usize) -> Range<usize> {
    let (mut start, mut in_angles) = (end, false);
    while let Some(before) = code.previous(start).filter(|_| end - start < REACH) {
        let (token, last) = (&code.tokens[start], code.tokens[start - 1].kind);
        let is_separated = token.after == b';'
            || (token.after == b',' && !in_angles && !code.language.is_fortran());
        let is_new_line = start < end && token.starts_line && last != Lexeme::Key;
        if is_separated
            || is_new_line
            || matches!(last, Lexeme::Assign | Lexeme::Directive | Lexeme::Open(..))
            || code.bracket(before) == b'{'
        {
            break;
        }
        in_angles = last == Lexeme::Mark(b'>') || (in_angles && last != Lexeme::Mark(b'<'));
        start = before;
    }
    start..end
}

/// The word before a colon and a type; or else the last before a size; or else the last.
fn name_in(code: &Code, head: Range<usize>) -> Option<usize> {
    const BEFORE_BRACKETS: &str = "localparam parameter logic reg bit wire dimension __attribute__";
    let words = code
        .outer(head.clone())
        .filter(|&at| code.kind(at) == Some(Lexeme::Word) && !code.is_word(at, BEFORE_BRACKETS));
    let size_bracket = if code.language == Language::C { b'[' } else { 0 };
    let has_size = |&at: &usize| {
        at + 1 < head.end
            && code.bracket(at + 1) != 0
            && size_bracket <= code.bracket(at + 1)
            && !code.is_number_type(at)
    };
    let typed = words.clone().find(|&at| code.kind(at + 1) == Some(Lexeme::Key));
    // In `String[] name`, the brackets belong to the type.
    let sized = words
        .clone()
        .filter(has_size)
        .last()
        .filter(|&at| code.next(at + 1) > at + 3 || at > head.start);
    match typed.or(sized).or_else(|| words.last())? {
        // Fortran's `data (pi(i), i = 1, 9)`.
        data if code.language.is_fortran() && code.is_word(data, "data") => Some(data + 2),
        name => Some(name),
    }
}

/// The name that the statement around this token assigns to, whatever else it does.
pub(super) fn name_in_statement(code: &Code, at: usize) -> Option<usize> {
    let goes_on = |at: usize| code.tokens[at].after != b';' && !code.tokens[at].starts_line;
    let mut before =
        core::iter::successors(Some(at), |&at| code.previous(at).filter(|_| goes_on(at)))
            .take(REACH);
    name_in(code, head_before(code, before.find(|&at| code.kind(at) == Some(Lexeme::Assign))?))
}
