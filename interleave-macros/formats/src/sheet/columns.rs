//! The column or row that `name` picks. The other cells may hold anything.

use super::tokens::{self, Piece};
use crate::data::{Data, Entry, by_address, may_be_entry, names_index, not_an_entry};
use crate::numbers::whole_number;
use crate::prelude::*;

/// The cells of a line, without their quotes. `None` separates at whitespace.
fn cells(line: &str, separator: Option<char>) -> Vec<&str> {
    let mut quoted = false;
    let separates = |character: char| {
        quoted ^= character == '"';
        !quoted && separator.map_or(character.is_whitespace(), |separator| character == separator)
    };
    let cells = line.split(separates).filter(|cell| separator.is_some() || !cell.is_empty());
    cells.map(|cell| cell.trim().trim_end_matches(':').trim_matches(['"', '\'', '`'])).collect()
}

pub(super) fn separator(line: &str) -> Option<char> {
    ['\t', ';', '|', ','].into_iter().find(|&separator| cells(line, Some(separator)).len() > 1)
}

/// Blank lines, comments, and rules under a header.
fn is_filler(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with("# ")
        || line.starts_with('%')
        || line.starts_with("//")
        || line.bytes().all(|byte| b"-=+|:,;# \t\x1A".contains(&byte)) && !line.contains([',', ';'])
}

/// `numpy.savetxt` puts its header in a comment.
fn names_in(line: &str) -> Vec<&str> {
    cells(line.trim_start_matches(['#', ' ']), separator(line))
}

fn no_such_name(text: &str, name: &str) -> Refusal {
    let (line, first) = (1..).zip(text.lines()).find(|line| !is_filler(line.1)).unwrap_or((1, ""));
    let names = names_in(first).into_iter().filter(|cell| cell.starts_with(char::is_alphabetic));
    let found = match listed(names.take(12).map(|name| format!("{name:?}")), "and") {
        names if names.is_empty() => "it has no header".into(),
        names => format!("the header has {names}"),
    };
    Refusal::of("name", format!("line {line}: no column or row is named {name:?}: {found}"))
}

pub(super) fn named(text: &str, name: &str, radix: u32) -> Result<Data> {
    let mut lines = (1..).zip(text.lines());
    let found = lines.by_ref().find(|(_, line)| {
        line.contains(name) && (names_in(line).contains(&name) || labels(line, name).is_some())
    });
    let Some((number, header)) = found else {
        return Err(no_such_name(text, name));
    };
    let lines = lines.filter(|(_, line)| !is_filler(line));
    let starts_numbers = |rest: &&str| rest.bytes().next().is_none_or(|byte| byte.is_ascii_digit());
    if let Some(rest) = labels(header, name).filter(starts_numbers) {
        return after_label([(number, rest)].into_iter().chain(lines), radix);
    }
    let (names, separator) = (names_in(header), separator(header));
    if names.iter().filter(|cell| **cell == name).count() > 1 {
        return Err(Refusal::of("name", format!("line {number}: two columns are named {name:?}")));
    }
    let column = names.iter().position(|cell| *cell == name).unwrap_or_default();
    let index = names.iter().position(|cell| *cell != name && names_index(cell));
    let (mut addresses, mut entries) = (Vec::new(), Vec::new());
    for (line, row) in lines.filter(|(_, row)| !row.bytes().all(|byte| b",; \t".contains(&byte))) {
        let cells = cells(row, separator);
        let (count, usual) = (cells.len(), names.len());
        if count != usual {
            return Err(fault(
                line,
                format!("this row has {count} cells, but the header has {usual}"),
            ));
        }
        let entry = |k: usize| whole_number(cells[k], radix).map(|value| Entry { value, line });
        // A row of units may stand under the header.
        let is_unit =
            (!cells[column].is_empty() && !may_be_entry(cells[column])) || index.is_some();
        if line == number + 1 && is_unit && (0..count).all(|k| entry(k).is_none()) {
            continue;
        }
        entries.push(entry(column).ok_or_else(|| not_an_entry(line, cells[column]))?);
        addresses.extend(index.and_then(entry));
    }
    // A column that holds one value throughout is a parameter, whatever its name.
    let is_index = addresses.len() == entries.len()
        && addresses.iter().any(|address| address.value != addresses[0].value);
    Ok(Data::settled(if is_index { by_address(&addresses, &entries)? } else { entries }))
}

/// What follows `name`, if that starts the line.
fn labels<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    let is_mark = |character: char| character.is_whitespace() || "\"':=,;|".contains(character);
    let rest = line.trim_start_matches([' ', '\t', '"', '\'', '|']).strip_prefix(name)?;
    let only_numbers = !rest.contains(|character: char| character.is_alphabetic())
        || rest.contains(|character: char| character.is_ascii_digit());
    ((rest.is_empty() || rest.starts_with(is_mark)) && only_numbers)
        .then(|| rest.trim_start_matches(is_mark))
}

/// The numbers after a label, up to the next one.
fn after_label<'a>(lines: impl Iterator<Item = (u32, &'a str)>, radix: u32) -> Result<Data> {
    let mut entries = Vec::new();
    for (k, (line, text)) in lines.enumerate() {
        let scanned = tokens::scan(text, radix).map_err(|_| not_an_entry(line, text))?;
        let is_label = |word: &tokens::Token| {
            word.kind == Piece::Word && (scanned.tokens.len() > 1 || text.trim_end().ends_with(':'))
        };
        if k > 0 && scanned.tokens.first().is_some_and(is_label) {
            break;
        }
        for token in
            scanned.tokens.iter().filter(|at| !matches!(at.kind, Piece::Open | Piece::Close))
        {
            let entry = token.entry().ok_or_else(|| not_an_entry(line, scanned.spelling(token)))?;
            entries.push(Entry { line, ..entry });
        }
    }
    Ok(Data::settled(entries))
}
