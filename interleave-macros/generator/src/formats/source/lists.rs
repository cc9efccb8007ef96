//! Which brackets hold a list of numbers, and reading one.

use core::ops::Range;

use super::code::Code;
use super::language::Language;
use super::tokens::Lexeme;
use crate::formats::data::{Data, Entry, by_address, not_an_entry};
use crate::formats::prelude::*;

/// Deeper lists would put the compiler's stack at risk.
const MAX_DEPTH: u32 = 32;

/// What a list holds, its rows included.
#[derive(Clone, Copy, Default)]
pub(super) struct Tally {
    pub(super) entries: usize,
    /// Items that are no whole numbers.
    pub(super) faults: usize,
    depth: u32,
}

/// One item in brackets, without any key.
enum Item {
    Entry(u32),
    /// The place of its bracket.
    Row(usize),
    /// `name = ..` or `name: ..`: part of a record or of a block of code.
    Field,
    Other,
}

/// An item, and the index that a key such as `0 =>`, `0:` or `[0] =` gives it.
fn item(code: &Code, range: Range<usize>, radix: u32) -> (Option<u32>, Item) {
    let (mut key, mut value) = (None, range.clone());
    let mark = if range.end - range.start > 1 {
        code.outer(range.clone())
            .find(|&at| matches!(code.kind(at), Some(Lexeme::Key | Lexeme::Assign)))
    } else {
        None
    };
    if let Some(mark) = mark {
        let bracketed = matches!(code.kind(range.start), Some(Lexeme::Open(b'[', _)))
            && code.next(range.start) == mark;
        let index = if bracketed { code.inside(range.start) } else { range.start..mark };
        (key, value) = (code.number(index, 10), mark + 1..range.end);
        if key.is_none() {
            return (None, Item::Field);
        }
    }
    let item = match (code.number(value.clone(), radix), code.kind(value.end - 1)) {
        (Some(number), _) => Item::Entry(number),
        (None, Some(Lexeme::Close(open)))
            if open as usize == value.start || code.spelling(value.start) == "vec" =>
        {
            Item::Row(open as usize)
        }
        _ => Item::Other,
    };
    (key, item)
}

/// The outermost lists: the place of each one's bracket, and its tally.
pub(super) fn find(code: &Code) -> Vec<(usize, Tally)> {
    let (mut lists, mut at): (Vec<(usize, Tally)>, _) = (Vec::new(), 0);
    while at < code.tokens.len() {
        if let Some(Lexeme::Close(open)) = code.kind(at) {
            let inner = lists.partition_point(|list| list.0 < open as usize);
            if let Some(tally) = tally(code, open as usize, &lists[inner..]) {
                lists.truncate(inner);
                lists.push((open as usize, tally));
            }
        }
        at += 1;
    }
    lists
}

/// Whether brackets follow a value or a name, as arguments and subscripts do.
pub(super) fn is_argument(code: &Code, open: usize) -> bool {
    let before = open.wrapping_sub(1);
    let follows_value = matches!(code.kind(before), Some(Lexeme::Word | Lexeme::Close(_)));
    let follows_template = code.spells(before, "> (") && code.bracket(open + 1) == b'{';
    (follows_value || follows_template)
        && !code.is_word(before, "return in is")
        && code.is_joined(open)
        && code.bracket(open) != b'{'
}

/// `None` if the group is no list: a call around one, a record, or code. `inner` are the lists in it.
fn tally(code: &Code, open: usize, inner: &[(usize, Tally)]) -> Option<Tally> {
    let (mut tally, mut rows, mut entries, mut fields, mut others) = (Tally::default(), 0, 0, 0, 0);
    let Range { start: mut at, end } = code.inside(open);
    while at < end {
        let next = code.item_end(at, end);
        match item(code, at..next, 10).1 {
            Item::Entry(_) => entries += 1,
            Item::Row(row) => {
                match inner.binary_search_by_key(&row, |list| list.0).map(|k| inner[k].1) {
                    Ok(row) => {
                        tally = Tally {
                            entries: tally.entries + row.entries,
                            faults: tally.faults + row.faults,
                            depth: tally.depth.max(row.depth + 1),
                        };
                        rows += 1;
                    }
                    Err(_) => others += 1,
                }
            }
            Item::Field => fields += 1,
            Item::Other => others += 1,
        }
        at = next;
    }
    let is_square = matches!(code.kind(open), Some(Lexeme::Open(b'[', _)));
    // Only square brackets join lists: in others, a list beside a word is a member of a record.
    let wraps = rows > 0 && (is_argument(code, open) || (!is_square && rows == 1 && others > 0));
    let is_block = code.language == Language::Rust && code.bracket(open) == b'{';
    let is_list = !is_block
        && entries + rows > 0
        && !wraps
        && (fields == 0 || entries + rows > 2 * fields)
        && tally.depth < MAX_DEPTH;
    is_list.then_some(Tally {
        entries: tally.entries + entries,
        faults: tally.faults + others + fields,
        ..tally
    })
}

/// The numbers of the list that opens here, in the order of their keys if they have any.
pub(super) fn read(code: &Code, open: usize, radix: u32) -> Result<Data> {
    let (mut data, mut addresses) = (Data::default(), Vec::new());
    collect(code, open, radix, 0, &mut data, &mut addresses)?;
    match addresses.first() {
        None => Ok(data),
        Some(_) if addresses.len() == data.entries.len() => {
            by_address(&addresses, &data.entries).map(Data::settled)
        }
        Some(first) => Err(fault(first.line, "some entries have an index, and others have none")),
    }
}

fn collect(
    code: &Code,
    open: usize,
    radix: u32,
    depth: u32,
    data: &mut Data,
    addresses: &mut Vec<Entry>,
) -> Result<()> {
    let (Range { start: mut at, end }, mut has_rows, mut has_entries) =
        (code.inside(open), false, false);
    while at < end {
        let (next, token) = (code.item_end(at, end), &code.tokens[at]);
        match item(code, at..next, radix) {
            (key, Item::Entry(value)) if !has_rows => {
                if !has_entries || token.after == b';' {
                    data.rows.push(data.entries.len());
                }
                has_entries = true;
                data.entries.push(Entry { value, line: token.line });
                addresses.extend(key.map(|value| Entry { value, line: token.line }));
            }
            (None, Item::Row(row)) if !has_entries && depth < MAX_DEPTH => {
                has_rows = true;
                collect(code, row, radix, depth + 1, data, addresses)?;
            }
            // Whether it fills anything shows in the declared size, which must then be known.
            (_, Item::Field) if code.is_word(at, "others") && !addresses.is_empty() => {}
            (_, Item::Entry(_) | Item::Row(_)) => {
                return Err(fault(token.line, "this list has numbers and lists side by side"));
            }
            _ => {
                return Err(
                    match (at..next).find(|&at| code.kind(at) == Some(Lexeme::Directive)) {
                        Some(at) => fault(
                            code.tokens[at].line,
                            "a preprocessor line stands among the entries",
                        )
                        .help("keep only the entries of the branch that is meant"),
                        None => not_an_entry(token.line, code.source(at..next)),
                    },
                );
            }
        }
        at = next;
    }
    Ok(())
}
