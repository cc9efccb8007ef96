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
                let Some((start, numbers_before, others_before)) = open.pop() else { continue };
                if others == others_before && numbers > numbers_before + 1 {
                    groups.truncate(groups.partition_point(|inner| inner.start < start));
                    groups.push(start..at + 1);
                }
            }
            Piece::Directive => {}
            _ => others += 1,
        }
    }
    let is_range = |group: &Range<usize>| {
        let line = tokens[group.end - 1].line;
        let after = tokens[group.end..].iter().take(4).take_while(|token| token.line == line);
        let mark = after.map(|token| token.kind).find(|&kind| kind != Piece::Word);
        group.len() == 4 && mark == Some(Piece::Equals)
    };
    let start = |at: usize| tokens[at].start as usize;
    groups.retain(|group| !is_range(group));
    groups.iter().map(|group| start(group.start)..start(group.end - 1) + 1).collect()
}
