//! Conditional compilation.

use super::cursor::{Code, Cursor};
use super::language::Syntax;
use super::tokens::Lexeme;
use crate::prelude::*;

/// Whether the compiler sees a token, with the line of the condition that decides it.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Compiled {
    Always,
    Maybe(u32),
    Never(u32),
}

/// What holds for the tokens from each conditional line on.
pub(super) struct Conditions(Vec<(isize, Compiled)>);

impl Conditions {
    pub(super) fn of(code: &Code) -> Self {
        // For each open `#if`: whether its branch is compiled, and whether an earlier one always is.
        let (mut open, mut changes) = (Vec::<(Compiled, bool)>::new(), Vec::new());
        for at in code.all().tokens().filter(|at| matches!(at.kind(), Lexeme::Directive)) {
            let words = words(at);
            let [name, ref condition @ ..] = words[..] else { continue };
            let was_taken = match name {
                "include" => continue,
                "if" | "ifdef" | "ifndef" => false,
                _ => open.pop().is_some_and(|(_, was_taken)| was_taken),
            };
            let outer = open.last().map_or(Compiled::Always, |branch| branch.0);
            let compiled = match (outer, condition) {
                (Compiled::Never(_), _) => outer,
                _ if name == "endif" || is_guard(at) => outer,
                (_, ["0" | "false"]) => Compiled::Never(at.line()),
                _ if was_taken => Compiled::Never(at.line()),
                _ => Compiled::Maybe(at.line()),
            };
            if name != "endif" {
                open.push((compiled, was_taken || condition == ["1"]));
            }
            changes.push((at.at, compiled));
        }
        Self(changes)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn compiled(&self, at: Cursor) -> Compiled {
        if at.syntax() == Syntax::Rust {
            let mut items = [at].into_iter().chain(at.ancestors()).flat_map(Cursor::earlier);
            let attribute = items.find(|&at| at.bracket() == b'[' && (at + 1).is("cfg"));
            return attribute.map_or(Compiled::Always, |at| Compiled::Maybe(at.line()));
        }
        let before = &self.0[..self.0.partition_point(|change| change.0 < at.at)];
        before.last().map_or(Compiled::Always, |change| change.1)
    }

    pub(super) fn is_dead(&self, at: Cursor) -> bool {
        !self.is_empty() && matches!(self.compiled(at), Compiled::Never(_))
    }
}

/// A preprocessor line without its mark, brackets and comment.
fn words(directive: Cursor<'_>) -> Vec<&str> {
    let text = &directive.text()[1..];
    let end = ["//", "/*"].into_iter().filter_map(|comment| text.find(comment)).min();
    let words = text[..end.unwrap_or(text.len())].split([' ', '\t', '(', ')']);
    words.filter(|word| !word.is_empty()).collect()
}

/// `#ifndef NAME` and `#define NAME`, before any code. With a list as its value, the macro would be a default.
pub(super) fn is_guard(directive: Cursor) -> bool {
    let (name, words) = (directive + 1, words(directive));
    let is_first = directive.at == 0 || (directive - 1).kind() == Lexeme::Directive;
    let is_test = words == ["ifndef", name.text()] || words == ["if", "!defined", name.text()];
    is_first && is_test && (name + 1).is_define() && name.rest().len() <= 3
}
