//! The other places where a table's name is written to.

use super::code::{Code, REACH};
use super::declaration::{Declaration, is_end};
use super::language::Language;
use super::tokens::Lexeme;
use super::{unknown_shape, wrappers};
use crate::formats::prelude::*;

/// Refuses a list whose variable other code changes.
pub(super) fn refuse_others(code: &Code, name: usize, declaration: &Declaration) -> Result<()> {
    let is_said = |words| declaration.head.clone().any(|at| code.is_word(at, words));
    let is_constant = match code.language {
        Language::Rust => is_said("const static") && !is_said("mut"),
        Language::Unknown => false,
        _ => is_said("const constexpr constant localparam parameter"),
    };
    let is_other = |&&at: &&usize| !is_constant && at != name && !declaration.value.contains(&at);
    refuse_any(code, name, code.mentions(name).iter().filter(is_other).copied())
}

/// Refuses the first of these mentions that changes the array that is named at `name`.
pub(super) fn refuse_any(
    code: &Code,
    name: usize,
    mut mentions: impl Iterator<Item = usize>,
) -> Result<()> {
    match mentions.find(|&at| changes(code, name, at)) {
        Some(at) => Err(unknown_shape(
            code.line(at),
            format!("other code writes to {:?}", format!("{:.60}", code.spelling(name))),
        )),
        None => Ok(()),
    }
}

fn changes(code: &Code, name: usize, at: usize) -> bool {
    let end = code
        .outer(at + 1..code.tokens.len())
        .take(REACH)
        .find(|&next| !code.is_joined(next) || !matches!(code.bracket(next), b'[' | b'('))
        .unwrap_or(code.tokens.len());
    let is_whole = end == at + 1;
    match assignment(code, at, end) {
        Some(_) if declares(code, at) => false,
        // An earlier value of the whole variable is replaced by the table.
        Some(equals) if is_whole => {
            at > name && !keeps_order(code, at, equals) && !is_another_list(code, at)
        }
        Some(_) => true,
        None => is_stepped(code, at, end) || calls_a_mutator(code, at, end),
    }
}

/// The name is given a second list. That is an array of its own, so the user has had to choose between them.
fn is_another_list(code: &Code, name: usize) -> bool {
    let list = (name..name + REACH).find(|&at| {
        code.bracket(at) != 0 && (1..3).all(|item| code.kind(at + item) == Some(Lexeme::Number))
    });
    list.is_some_and(|list| {
        code.inside(list).all(|at| code.kind(at) == Some(Lexeme::Number))
            && Declaration::of(code, list).is_ok_and(|other| other.name == Some(name))
    })
}

/// Whether a type stands before the name, so that this is a declaration and any brackets are a size.
fn declares(code: &Code, at: usize) -> bool {
    code.is_joined(at)
        && code.previous(at).is_some_and(|before| {
            code.is_number_type(before)
                || (code.bracket(before) == b'[' && code.language == Language::Verilog)
        })
}

/// The `=` of a statement that has the mention from `at` to `end` among its targets.
fn assignment(code: &Code, at: usize, end: usize) -> Option<usize> {
    let is_equals = |at: usize| code.kind(at) == Some(Lexeme::Assign) && code.is_joined(at);
    let is_argument = code.tokens[at].after == b',' || code.bracket(at.wrapping_sub(1)) == b'(';
    let is_compound = matches!(code.kind(end), Some(Lexeme::Mark(_))) && is_equals(end + 1);
    match code.language {
        // `f(pi = x)` names an argument.
        Language::Python if end == at + 1 && is_argument && !code.tokens[at].starts_line => None,
        _ if is_equals(end) || is_compound => Some(end + usize::from(is_compound)),
        // `pi[0], pi[1] = ..`, and MATLAB's `[x, pi] = ..`.
        _ if code.tokens.get(end)?.after == b',' && code.tokens[at].starts_line => code
            .outer(end..code.tokens.len())
            .take(REACH)
            .take_while(|&at| !code.tokens[at].starts_line && code.tokens[at].after != b';')
            .find(|&at| is_equals(at)),
        Language::Matlab => code
            .outer(end..code.tokens.len())
            .take(4)
            .find(|&at| code.spelling(at) == "]")
            .map(|close| close + 1)
            .filter(|&at| is_equals(at)),
        _ => None,
    }
}

/// `pi -= 1`, and `pi = pi` in wrappers.
fn keeps_order(code: &Code, target: usize, equals: usize) -> bool {
    if equals > target + 1 {
        return matches!(code.spelling(equals - 1), "+" | "-")
            && code.spelling(equals + 1) == "1"
            && is_end(code, equals + 2);
    }
    let is_whole_value = |at: usize| {
        let value = wrappers::widest(code, at..at + 1);
        value.start == equals + 1 && is_end(code, value.end)
    };
    (equals..equals + REACH)
        .filter(|&at| code.spelling(at) == code.spelling(target))
        .any(is_whole_value)
}

/// `pi[0]++`, `--pi[0]`, `del pi[0]` and `&mut pi`.
fn is_stepped(code: &Code, at: usize, end: usize) -> bool {
    let is_step = |at: usize| code.spells(at, "+ +") || code.spells(at, "- -");
    (code.is_joined(end) && is_step(end))
        || is_step(at.wrapping_sub(2))
        || code.is_word(at.wrapping_sub(1), "del")
        || code.spells(at.wrapping_sub(2), "& mut")
}

/// A method that is not known only to read, or a standard library's function that works in place. What
/// other functions do to their arguments cannot be known without running them.
fn calls_a_mutator(code: &Code, at: usize, end: usize) -> bool {
    const READERS: &str = "len size length count index at get data begin end cbegin cend front back empty is_empty iter
        into_iter map forEach indexOf contains includes slice join clone copy tolist to_vec astype as_ptr as_slice reshape
        flatten ravel max min sum argsort argmax argmin take all any items keys values tofile tobytes toString stream";
    const MUTATORS: &str = "shuffle random_shuffle sort stable_sort qsort reverse rotate swap iter_swap fill iota memcpy
        memmove memset next_permutation prev_permutation heapify put fread Ints $readmemh $readmemb";
    let has_method =
        code.spelling(end) == "." && code.is_joined(end + 1) && code.bracket(end + 2) == b'(';
    let open = at.wrapping_sub(
        1 + usize::from(
            code.spelling(at.wrapping_sub(1)) == "&"
                || code.kind(at.wrapping_sub(1)) == Some(Lexeme::Text),
        ),
    );
    let is_mutator = (1..6).map(|back| open.wrapping_sub(back)).any(|at| {
        code.is_word(at, MUTATORS)
            && code.bracket(at + 1) == b'('
            && code.next(at + 1) > open
            && (at + 1 == open || code.is_word(open - 1, "begin asList"))
    });
    // MATLAB and Fortran's functions give a new array.
    let passes_by_reference = code.language != Language::Matlab && !code.language.is_fortran();
    (has_method && !code.is_word(end + 1, READERS))
        || (passes_by_reference && code.bracket(open) == b'(' && is_mutator)
}
