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
            let (name, condition) = words(at);
            let was_taken = match name {
                "include" => continue,
                "if" | "ifdef" | "ifndef" => false,
                _ => open.pop().is_some_and(|(_, was_taken)| was_taken),
            };
            let outer = open.last().map_or(Compiled::Always, |branch| branch.0);
            let compiled = match (outer, condition) {
                (Compiled::Never(_), _) => outer,
                _ if name == "endif" || is_guard(at) => outer,
                (_, Some("0" | "false")) => Compiled::Never(at.line()),
                _ if was_taken => Compiled::Never(at.line()),
                _ => Compiled::Maybe(at.line()),
            };
            if name != "endif" {
                open.push((compiled, was_taken || condition == Some("1")));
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

/// A preprocessor line's name, and its condition if that is one word.
fn words<'c>(directive: Cursor<'c>) -> (&'c str, Option<&'c str>) {
    let code = |text: &'c str, comment| text.split(comment).next().unwrap_or_default();
    let text = code(code(&directive.text()[1..], "//"), "/*");
    let mut words = text.split([' ', '\t', '(', ')']).filter(|word| !word.is_empty());
    (words.next().unwrap_or_default(), words.next().filter(|_| words.next().is_none()))
}

/// `#ifndef NAME` and `#define NAME`. With a list as its value, the macro would be a default.
pub(super) fn is_guard(directive: Cursor) -> bool {
    let name = directive + 1;
    let is_defined = (name + 1).is_define() && name.rest().len() <= 3;
    is_defined && words(directive) == ("ifndef", Some(name.text()))
}
