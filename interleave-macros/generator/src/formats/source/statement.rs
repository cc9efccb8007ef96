//! The statement around a list: its name, and anything in it that would change the list.

use core::ops::Range;

use super::code::Code;
use super::dialect::Dialect;
use super::tokens::Kind;
use crate::formats::data::fault;
use crate::prelude::*;

/// No declaration is longer than this, which keeps looking back linear.
pub(super) const REACH: usize = 48;

/// The types, after which brackets belong to no name.
const TYPES: [&str; 16] = [
    "localparam",
    "parameter",
    "int",
    "integer",
    "short",
    "byte",
    "char",
    "long",
    "logic",
    "reg",
    "bit",
    "wire",
    "signed",
    "unsigned",
    "dimension",
    "__attribute__",
];

/// Parts of the names of functions that give the entries in another order, or more of them.
const REORDERING: [&str; 15] = [
    "sort", "revers", "flip", "roll", "shift", "shuffl", "invert", "transpos", "rotate", "cat",
    "stack", "append", "extend", "insert", "repeat",
];

#[derive(Clone, Default)]
pub(super) struct Statement {
    /// The tokens before `=`.
    pub(super) head: Range<usize>,
    pub(super) name: Option<usize>,
}

/// The token or group before `at`.
fn previous(code: &Code, at: usize) -> Option<usize> {
    match code.kind(at.wrapping_sub(1))? {
        Kind::Close(open) => Some(open as usize),
        _ => Some(at - 1),
    }
}

impl Statement {
    pub(super) fn around(code: &Code, open: usize) -> Self {
        let mut at = open;
        for _ in 0..REACH {
            let (token, Some(before)) = (&code.tokens[at], previous(code, at)) else { break };
            let encloses = before + 1 == at && matches!(code.kind(before), Some(Kind::Open(..)));
            match code.tokens[at - 1].kind {
                _ if token.after == b';' => break,
                Kind::Key if code.kind(at.wrapping_sub(2)) != Some(Kind::Number) => {
                    return Self {
                        head: before.saturating_sub(1)..before,
                        name: before.checked_sub(1),
                    };
                }
                Kind::Assign => return Self::with_head(code, before),
                Kind::Directive => break,
                _ if token.after == 0 && !encloses && code.tokens[at - 1].line < token.line => {
                    break;
                }
                _ => at = before,
            }
        }
        // C++ needs no `=` before braces.
        match code.kind(open) {
            Some(Kind::Open(b'{', _)) if code.tokens[open].after == 0 && open > 0 => {
                Self::with_head(code, open)
            }
            _ => Self::default(),
        }
    }

    fn with_head(code: &Code, end: usize) -> Self {
        let (mut start, mut in_angles) = (end, false);
        while let Some(before) = previous(code, start).filter(|_| end - start < REACH) {
            let (token, last) = (&code.tokens[start], &code.tokens[start - 1]);
            let is_separated = token.after == b';'
                || (token.after == b',' && !in_angles && !code.dialect.is_fortran());
            let is_new_line = start < end && last.line < token.line;
            if is_separated
                || is_new_line
                || matches!(last.kind, Kind::Assign | Kind::Directive | Kind::Open(..))
                || matches!(code.kind(before), Some(Kind::Open(b'{', _)))
            {
                break;
            }
            in_angles =
                last.kind == Kind::Mark(b'>') || (in_angles && last.kind != Kind::Mark(b'<'));
            start = before;
        }
        let is_word = |at: &usize| code.kind(*at) == Some(Kind::Word);
        let is_type = |at: usize| {
            TYPES.iter().any(|name| code.is_word(at, name)) || code.spelling(at).ends_with("_t")
        };
        let words = code.outer(start..end).filter(is_word);
        let typed = words.clone().find(|&at| code.kind(at + 1) == Some(Kind::Key));
        let subscripted = words
            .clone()
            .filter(|&at| {
                at + 1 < end && matches!(code.kind(at + 1), Some(Kind::Open(..))) && !is_type(at)
            })
            .last();
        let name = match typed
            .or(subscripted)
            .or_else(|| words.filter(|&at| !code.is_word(at, "__attribute__")).last())
        {
            // Fortran's `data (pi(i), i = 1, 9)`.
            Some(at) if code.dialect.is_fortran() && code.is_word(at, "data") => {
                Some(at + 2).filter(is_word)
            }
            name => name,
        };
        Self { head: start..end, name }
    }

    /// Refuses a list that is only part of an expression, or that other code reorders or extends.
    pub(super) fn check_use(&self, code: &Code, open: usize, is_matrix: bool) -> Result<()> {
        let reorders = |at: usize| {
            let name = code.spelling(at).to_ascii_lowercase();
            let has = |part: &&str| {
                if *part == "cat" {
                    name.ends_with("cat") || name.starts_with("concat")
                } else {
                    name.contains(part)
                }
            };
            code.kind(at) == Some(Kind::Word) && REORDERING.iter().any(has)
        };
        let refuse = |at: usize| {
            Err(fault(
                code.tokens[at].line,
                format!("the list is part of an expression, with {:?}", code.spelling(at)),
            )
            .help("save the finished table, or use `invert` or `compose`"))
        };
        let is_operator = |at: usize| {
            matches!(
                code.kind(at),
                Some(Kind::Mark(b'+' | b'-' | b'/' | b'%' | b'^' | b'@' | b'|' | b'*' | b'&'))
            )
        };
        // YAML starts with a row of dashes, and titles are underlined with one.
        let is_rule = |at: usize| {
            code.tokens[at].line < code.tokens[open].line
                && code.text[..code.tokens[at].end as usize].ends_with("--")
        };
        let lead = if self.head.is_empty() { open.saturating_sub(2) } else { self.head.end };
        let mut before = (lead.saturating_sub(1)..open).filter(|&at| code.next(at) == at + 1);
        if let Some(at) = before.find(|&at| {
            (is_operator(at) && at + 2 >= open && !is_rule(at))
                || (reorders(at) && matches!(code.kind(at + 1), Some(Kind::Open(b'(', _))))
        }) {
            return refuse(at);
        }
        if let Some(at) = computing_loop(code, open) {
            return refuse(at);
        }
        let mut at = code.next(open);
        // Adding or taking 1 only changes where the entries count from.
        while code
            .tokens
            .get(at)
            .is_some_and(|token| token.line == code.tokens[at - 1].line && token.after != b';')
            && at < code.next(open) + REACH
        {
            let shifts_base =
                matches!(code.spelling(at), "+" | "-") && code.spelling(at + 1) == "1";
            let transposes = is_matrix && matches!(code.spelling(at), "'" | "T" | "F");
            let is_subscript = matches!(code.kind(at), Some(Kind::Open(b'[' | b'(', _)))
                && matches!(code.kind(at - 1), Some(Kind::Close(_)));
            match code.tokens[at].after {
                b',' if code.kind(at) != Some(Kind::Word) || code.dialect != Dialect::Python => {
                    break;
                }
                0 if (is_operator(at) && !shifts_base)
                    || transposes
                    || is_subscript
                    || reorders(at) =>
                {
                    return refuse(at);
                }
                _ => at = code.next(at),
            }
        }
        let name = self.name.map_or("", |name| code.spelling(name));
        // `pi.reverse()`, `pi = flip(pi)` or `pi = pi[::-1]`, at the start of a later line.
        let change = |at: usize| {
            if code.spelling(at) != name || code.tokens[at - 1].line == code.tokens[at].line {
                return None;
            }
            let is_self = |at: usize| code.spelling(at) == name;
            let opens = |at: usize| matches!(code.kind(at), Some(Kind::Open(..)));
            match code.kind(at + 1)? {
                Kind::Mark(b'.') => Some(at + 2).filter(|&at| reorders(at)),
                // MATLAB's `pi(:)` keeps the order.
                Kind::Assign if is_self(at + 2) && opens(at + 3) => {
                    Some(at + 3).filter(|&at| code.inside(at).len() > 1)
                }
                Kind::Assign => {
                    [at + 2, at + 4].into_iter().find(|&at| reorders(at) && is_self(at + 2))
                }
                _ => None,
            }
        };
        (at..code.tokens.len()).find_map(change).map_or(Ok(()), refuse)
    }
}

/// The `for` of `[11 - x for x in [..]]`, unless its items are only `x`, `x + 1` or `x - 1`.
fn computing_loop(code: &Code, open: usize) -> Option<usize> {
    let at =
        open.checked_sub(3).filter(|&at| code.is_word(at, "for") && code.is_word(at + 2, "in"))?;
    let starts = |back: usize| matches!(code.kind(at.wrapping_sub(back)), Some(Kind::Open(..)));
    let shifts_base =
        starts(4) && matches!(code.spelling(at - 2), "+" | "-") && code.spelling(at - 1) == "1";
    let is_in_brackets = code.spelling(code.next(open)) != ":" && code.dialect == Dialect::Python;
    (is_in_brackets && !starts(2) && !shifts_base).then_some(at)
}
