//! Conditional compilation.

use super::cursor::{Code, Cursor, REACH};
use super::language::Syntax;
use super::tokens::Lexeme;
use crate::prelude::*;

/// Whether the compiler sees a token.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fate {
    Certain,
    /// It depends on the condition on this line.
    Depends(u32),
    /// The condition on this line is never met.
    Dead(u32),
}

/// The fate of the tokens from each preprocessor line on.
pub(super) struct Conditions(Vec<(isize, Fate)>);

impl Conditions {
    pub(super) fn of(code: &Code) -> Self {
        // For each open `#if`: the fate of its branch, and whether an earlier branch is always taken.
        let (mut open, mut changes) = (Vec::<(Fate, bool)>::new(), Vec::new());
        for at in code.all().tokens().filter(|at| matches!(at.kind(), Lexeme::Directive)) {
            let text = at.text()[1..]
                .split("//")
                .next()
                .and_then(|text| text.split("/*").next())
                .unwrap_or_default();
            let mut words = text
                .split(|c: char| c.is_whitespace() || "()".contains(c))
                .filter(|word| !word.is_empty());
            let (name, condition, is_alone) =
                (words.next().unwrap_or_default(), words.next(), words.next().is_none());
            let was_taken = match name {
                "include" => continue,
                "if" | "ifdef" | "ifndef" => false,
                _ => open.pop().is_some_and(|(_, was_taken)| was_taken),
            };
            let (outer, line) = (open.last().map_or(Fate::Certain, |branch| branch.0), at.line());
            let is_guard = name == "ifndef"
                && Some((at + 1).text()) == condition
                && (at + 2).kind() == Lexeme::Assign;
            let fate = match (outer, condition) {
                (Fate::Dead(_), _) => outer,
                _ if name == "endif" || is_guard => outer,
                (_, Some("0" | "false")) if is_alone => Fate::Dead(line),
                _ if was_taken => Fate::Dead(line),
                _ => Fate::Depends(line),
            };
            open.extend(
                (name != "endif")
                    .then_some((fate, was_taken || (condition == Some("1") && is_alone))),
            );
            changes.push((at.at, fate));
        }
        Self(changes)
    }

    pub(super) fn fate(&self, at: Cursor) -> Fate {
        let before = &self.0[..self.0.partition_point(|change| change.0 < at.at)];
        let rust = if at.syntax() == Syntax::Rust {
            attribute(at).map(|at| Fate::Depends(at.line()))
        } else {
            None
        };
        rust.or(before.last().map(|change| change.1)).unwrap_or(Fate::Certain)
    }

    pub(super) fn is_dead(&self, at: Cursor) -> bool {
        !self.0.is_empty() && matches!(self.fate(at), Fate::Dead(_))
    }
}

/// A `#[cfg(..)]` on the Rust item that holds this token, or on one around it.
fn attribute(at: Cursor<'_>) -> Option<Cursor<'_>> {
    let holders = core::iter::successors(Some(at), |at| Some(at.parent()))
        .take_while(|at| at.at >= 0)
        .take(REACH);
    let on_item = |holder: Cursor<'_>| {
        let is_own = |at: &Cursor| at.next().separator() != b';' && at.bracket() != b'{';
        holder
            .previous()
            .backward()
            .take_while(is_own)
            .find(|&at| at.bracket() == b'[' && (at + 1).is("cfg"))
            .map(|at| at.at)
    };
    { holders }.find_map(on_item).map(|place| Cursor { at: place, ..at })
}
