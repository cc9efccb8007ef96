//! Which brackets hold a list of numbers, and reading one.

use super::cursor::{Code, Cursor, Span};
use super::language::Syntax;
use super::tokens::Lexeme;
use super::values::number;
use crate::data::{Data, Entry, among_directives, by_address, not_an_entry};
use crate::prelude::*;

/// Deeper lists would put the compiler's stack at risk.
const MAX_DEPTH: u32 = 32;

/// What a list holds, its rows included.
#[derive(Clone, Copy)]
pub(super) struct Tally {
    pub(super) entries: usize,
    /// Items that are no whole numbers.
    pub(super) faults: usize,
    depth: u32,
}

/// One item in brackets, without any key.
enum Item<'c> {
    Entry(u32),
    /// Its bracket.
    Row(Cursor<'c>),
    /// `name = ..` or `name: ..`: part of a record or of a block of code.
    Field,
    Other,
}

/// An item, and the index that a key such as `0 =>`, `0:` or `[0] =` gives it.
fn item(mut value: Span<'_>, radix: u32) -> (Option<u32>, Item<'_>) {
    let (mut key, first) = (None, value.start);
    let is_mark = |at: &Cursor| matches!(at.kind(), Lexeme::Key | Lexeme::Assign);
    let mark = if value.len() > 1 { value.outer().find(is_mark) } else { None };
    if let Some(mark) = mark {
        let is_designator = first.bracket() == b'[' && first.next() == mark;
        let index = if is_designator { first.inside() } else { first.to(mark) };
        (key, value) = (number(index, 10), (mark + 1).to(value.end));
        match key {
            None => return (None, Item::Field),
            // There `1:3` is a range.
            Some(_) if first.syntax() == Syntax::Matlab => return (None, Item::Other),
            Some(_) => {}
        }
    }
    if let Some(number) = number(value, radix) {
        return (key, Item::Entry(number));
    }
    let row = value.end.previous();
    let is_row = (value.end - 1).is_close() && (row == value.start || value.start.is("vec"));
    (key, if is_row { Item::Row(row) } else { Item::Other })
}

/// The outermost lists: each one's bracket, and its tally.
pub(super) fn find<'c>(code: &'c Code) -> Vec<(Cursor<'c>, Tally)> {
    let (mut lists, Span { start: mut at, end }) = (Vec::<(Cursor, Tally)>::new(), code.all());
    while at.at < end.at {
        at.at += 1;
        if let Lexeme::Close(_) = (at + -1).kind() {
            let open = at.previous();
            let inner = lists.partition_point(|list| list.0 < open);
            if let Some(tally) = tally(open, &lists[inner..]) {
                lists.truncate(inner);
                lists.push((open, tally));
            }
        }
    }
    lists
}

/// Whether brackets follow a value or a name, as arguments and subscripts do.
pub(super) fn is_argument(open: Cursor) -> bool {
    let before = open - 1;
    let follows_template = before.spells("> (") && (open + 1).bracket() == b'{';
    (before.is_word() || before.is_close() || follows_template)
        && !before.is("return in is")
        && open.is_joined()
        && open.bracket() != b'{'
}

/// `None` if the group is no list: a call around one, a record, or code. `inner` are the lists in it.
fn tally(open: Cursor, inner: &[(Cursor, Tally)]) -> Option<Tally> {
    let (mut rows, mut entries, mut fields, mut others) = (Vec::new(), 0, 0, 0);
    for tokens in open.inside().items() {
        match item(tokens, 10).1 {
            Item::Entry(_) => entries += 1,
            Item::Row(row) => match inner.binary_search_by_key(&row.at, |list| list.0.at) {
                Ok(k) => rows.push(inner[k].1),
                Err(_) => others += 1,
            },
            Item::Field => fields += 1,
            Item::Other => others += 1,
        }
    }
    // Only square brackets join lists: in others, a list beside a word is a member of a record.
    let is_record = open.bracket() != b'[' && rows.len() == 1 && others > 0;
    let wraps = is_record || (!rows.is_empty() && is_argument(open));
    let is_block = open.syntax() == Syntax::Rust && open.bracket() == b'{';
    let depth = rows.iter().map(|row| row.depth + 1).max().unwrap_or(0);
    let is_list = !is_block && !wraps && entries + rows.len() > 2 * fields && depth < MAX_DEPTH;
    let entries = entries + rows.iter().map(|row| row.entries).sum::<usize>();
    let faults = others + fields + rows.iter().map(|row| row.faults).sum::<usize>();
    is_list.then_some(Tally { entries, faults, depth })
}

/// The numbers of the list that opens here, in the order of their keys if they have any.
pub(super) fn read(open: Cursor, radix: u32) -> Result<Data> {
    let (mut data, mut addresses) = (Data::default(), Vec::new());
    collect(open, radix, 0, &mut data, &mut addresses)?;
    let Some(first) = addresses.first() else { return Ok(data) };
    if addresses.len() != data.entries.len() {
        return Err(unknown_shape(first.line, "some entries have an index, and others have none"));
    }
    by_address(&addresses, &data.entries).map(Data::settled)
}

fn collect(
    open: Cursor,
    radix: u32,
    depth: u32,
    data: &mut Data,
    keys: &mut Vec<Entry>,
) -> Result<()> {
    let (mut has_rows, mut has_entries) = (false, false);
    for tokens in open.inside().items() {
        let (line, separator) = (tokens.start.token().line, tokens.start.token().after);
        match item(tokens, radix) {
            (key, Item::Entry(value)) if !has_rows => {
                if !has_entries || separator == b';' {
                    data.rows.push(data.entries.len());
                }
                has_entries = true;
                data.entries.push(Entry { value, line });
                keys.extend(key.map(|value| Entry { value, line }));
            }
            (None, Item::Row(row)) if !has_entries && depth < MAX_DEPTH => {
                has_rows = true;
                collect(row, radix, depth + 1, data, keys)?;
            }
            // Whether it fills anything shows in the declared size, which must then be known.
            (_, Item::Field) if tokens.start.is("others") && !keys.is_empty() => {}
            (_, Item::Entry(_) | Item::Row(_)) => {
                return Err(unknown_shape(line, "this list has numbers and lists side by side"));
            }
            _ => {
                return Err(match tokens.tokens().find(|at| at.kind() == Lexeme::Directive) {
                    Some(at) => among_directives(at.line()),
                    None if tokens.len() == 1 => not_an_entry(line, tokens.text()),
                    None => not_an_entry(line, tokens.text()).remedy(Remedy::Print),
                });
            }
        }
    }
    Ok(())
}
