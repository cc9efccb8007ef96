//! Lists, columns and rows of numbers, as people and spreadsheets write them.

mod columns;
mod lines;
mod marks;
mod tokens;

use core::ops::Range;

use tokens::Piece;

use super::data::Data;
use super::reading::Reading;
use crate::prelude::*;

pub(super) fn read(text: &str, reading: &Reading) -> Result<Data> {
    let header = reading.name.and_then(|name| text.lines().find(|line| line.contains(name)));
    let commas_separate = header.and_then(columns::separator) == Some(',');
    let (text, radix) = (marks::removed(text, commas_separate), reading.radix.unwrap_or(10));
    match reading.name {
        Some(name) => columns::named(&text, name, radix),
        None => lines::data(&tokens::scan(&text, radix)?),
    }
}

/// The bytes of every outermost pair of brackets with two or more numbers inside and nothing else,
/// apart from a range before `=`. This is what `select` counts in source code, and so it never changes.
pub(super) fn numeric_groups(text: &str) -> Vec<Range<usize>> {
    let tokens = tokens::scan(text, 10).map(|scanned| scanned.tokens).unwrap_or_default();
    let (mut groups, mut open): (Vec<Range<usize>>, _) = (Vec::new(), Vec::new());
    let (mut numbers, mut others) = (0, 0);
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Piece::Number(_) => numbers += 1,
            Piece::Open => open.push((at, numbers, others)),
            Piece::Close => {
                if let Some((start, ..)) =
                    open.pop().filter(|before| others == before.2 && numbers > before.1 + 1)
                {
                    groups.truncate(groups.partition_point(|inner| inner.start < start));
                    groups.push(start..at + 1);
                }
            }
            Piece::Directive => {}
            _ => others += 1,
        }
    }
    groups.retain(|group| {
        let mut after = tokens[group.end..]
            .iter()
            .take(4)
            .take_while(|token| token.line == tokens[group.end - 1].line);
        group.len() != 4
            || after
                .find(|token| token.kind != Piece::Word)
                .is_none_or(|token| token.kind != Piece::Equals)
    });
    groups
        .iter()
        .map(|group| tokens[group.start].start as usize..tokens[group.end - 1].start as usize + 1)
        .collect()
}
