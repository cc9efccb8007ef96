//! Which of the numbers are the table: all of them, those after a size, or those beside an index.

use super::check::{guess, is_permutation};
use super::data::{Data, Entry, by_address, names_index};
use super::reading::{Format, Order, Reading};
use crate::prelude::*;

pub(super) fn entries(data: &mut Data, reading: &Reading) -> Result<Vec<Entry>> {
    if let Some(line) = data.flat_list.filter(|_| !data.settled) {
        // Pairs are the reading only if there is no other, such as tables back to back.
        let (all, is_cut) = (&data.entries, reading.take.is_some() || reading.skip > 0);
        let is_plain = is_cut || !has_repeats(all) || guess(all).is_some();
        let pairs = || beside_index(data, reading).and_then(Result::ok);
        data.settled = is_plain || !pairs().is_some_and(|pairs| is_permutation(&pairs));
        if !data.settled {
            let how = "make the array constant, with each pair on a line of its own";
            data.doubt(line, "the numbers are taken as pairs of an index and an entry", how);
        }
    }
    let data = &*data;
    let reading = &Reading { select: reading.select.filter(|_| !data.selected), ..*reading };
    let all = &data.entries[..];
    let Some(first) = all.first() else { return Err(fault(1, "it holds no list of numbers")) };
    match (reading.format, reading.order) {
        (Some(Format::GnuRadio), _) => return counted(all, 1, reading),
        (Some(Format::Aff3ct), _) => return counted(all, 2, reading),
        (_, Some(order)) => return reading.select_only().and_then(|()| matrix(data, order)),
        _ => {}
    }
    // An index or a header of sizes repeats some of the table's values, and one table repeats none.
    if !data.settled && has_repeats(all) {
        let header_apart = data.rows.get(1).is_none_or(|&second| second <= 2);
        let is_table = || counted(all, 2, reading).is_ok_and(|table| is_permutation(&table));
        let is_aff3ct = reading.format.is_none()
            && data.bare
            && promised(all, 2).is_some_and(|(tables, len)| tables * len + 2 == all.len() as u64)
            && (!data.words || is_table());
        match beside_index(data, reading) {
            Some(table) if !(is_aff3ct && header_apart) => return table,
            _ if is_aff3ct => return counted(all, 2, reading),
            _ => {}
        }
    }
    reading.select_only()?;
    if data.is_matrix {
        let cause = "this is a matrix, which MATLAB goes through by columns and people by rows";
        let help = "add `order = columns`, as in MATLAB's `x(:)`, or `order = rows`";
        return Err(fault(first.line, cause).help(help));
    }
    if reading.format.is_none() && !data.settled && reading.skip == 0 && reading.take.is_none() {
        refuse_doubts(data, first)?;
    }
    Ok(all.to_vec())
}

fn matrix(data: &Data, order: Order) -> Result<Vec<Entry>> {
    let rows = data.rows();
    let column = |k| rows.iter().map(move |row| row[k]);
    match rows.iter().find(|row| row.len() != rows[0].len()) {
        _ if order == Order::Rows => Ok(data.entries.clone()),
        Some(row) => Err(Refusal { argument: "order", ..uneven(row, rows[0].len()) }),
        None => Ok((0..rows[0].len()).flat_map(column).collect()),
    }
}

fn uneven(row: &[Entry], usual: usize) -> Refusal {
    fault(row[0].line, format!("this row has {} numbers, but others have {usual}", row.len()))
}

fn has_repeats(entries: &[Entry]) -> bool {
    let (seen, mut i) = (&mut vec![false; entries.len() + 1][..], 0);
    while i < entries.len() {
        let value = entries[i].value as usize;
        if value < seen.len() && core::mem::replace(&mut seen[value], true) {
            return true;
        }
        i += 1;
    }
    false
}

/// A single list that could as well be something else.
fn refuse_doubts(data: &Data, first: &Entry) -> Result<()> {
    let (all, rest) = (data.entries.len(), data.entries.len() - 1);
    // GNU Radio itself reads no titles and no commas, so with those the size must also stand apart.
    let may_be_size = data.first_apart || (data.bare && !data.annotated);
    if rest > 0 && first.value as usize == rest && may_be_size {
        let cause = format!("{rest} may be the first of {all} entries, or GNU Radio's length");
        return Err(fault(first.line, cause).help("add `format = plain` or `format = gnuradio`"));
    }
    let is_counting_column = all > 1 && data.rows.len() == all && counting(&data.entries) == all;
    let lacks_columns = match &data.header[..] {
        [] => data.annotated && !data.bare && all > 8,
        [only] => names_index(only) || (!data.bare && all > 8),
        _ => data.has_cells || (!data.bare && all > 8),
    };
    if is_counting_column && lacks_columns && !data.words {
        let cause = "this column only counts up, like an index whose table is missing";
        return Err(fault(first.line, cause).help("if the identity is meant, add `format = plain`"));
    }
    Ok(())
}

/// The number of tables and their length, as the first one or two numbers give them.
fn promised(entries: &[Entry], header: usize) -> Option<(u64, u64)> {
    let len = entries.get(header - 1)?.value;
    let tables = if header == 2 { entries[0].value } else { 1 };
    (len > 0 && tables > 0).then_some((tables.into(), len.into()))
}

/// GNU Radio's format with a header of one number, and AFF3CT's with two.
fn counted(entries: &[Entry], header: usize, reading: &Reading) -> Result<Vec<Entry>> {
    let (line, help) = (entries[0].line, "check `format`, and that the file is whole");
    let Some((tables, len)) = promised(entries, header) else {
        return Err(fault(line, "this format starts with sizes of at least 1").help(help));
    };
    let (body, count) = (&entries[header..], entries.len() - header);
    if tables * len != count as u64 {
        let cause = format!("the header promises {tables} x {len} entries, but {count} follow");
        return Err(fault(line, cause).help(help));
    }
    let found = format!("it holds {tables} tables of {len} entries in AFF3CT's format");
    let k = reading.selected(tables as usize, || fault(line, found))?;
    Ok(body[k * len as usize..][..len as usize].to_vec())
}

/// How many of the entries count up from 0 or 1.
fn counting(list: &[Entry]) -> usize {
    let first = list.first().map_or(0, |entry| entry.value.min(1));
    list.iter().zip(first..).take_while(|(entry, expected)| entry.value == *expected).count()
}

/// The table in rows or columns of which one is an index; `None` if the numbers have no such shape.
fn beside_index(data: &Data, reading: &Reading) -> Option<Result<Vec<Entry>>> {
    let mut rows = data.rows();
    let counts_from_zero = |row: &[Entry]| row[0].value == 0 && counting(row) == row.len();
    match rows[..] {
        // A list of pairs on one line.
        [only] if data.header.len() != only.len() => rows = only.chunks(2).collect(),
        // pandas numbers the columns, all but the index.
        [header, next, ..] if header.len() + 1 == next.len() && !data.first_row_open => {
            rows.drain(..usize::from(counts_from_zero(header)));
        }
        _ => {}
    }
    // The usual width, since it may be the first row that has an empty cell.
    let mut widths: Vec<usize> = rows.iter().map(|row| row.len()).collect();
    widths.sort_unstable();
    let width = *widths.get(rows.len() / 2)?;
    if width < 2 || rows.len() < 2 {
        return None;
    }
    let named = data.header.len() == width;
    if let Some(entries) = after_offsets(&rows).filter(|_| !(named && width > 2)) {
        return Some(reading.select_only().map(|()| entries));
    }
    if let Some(row) = rows.iter().find(|row| row.len() != width) {
        let firsts: Vec<Entry> = rows.iter().take(8).map(|row| row[0]).collect();
        let is_sheet =
            counting(&firsts) == firsts.len() || named || (width == 2 && widths[1] == width);
        return (is_sheet && data.rows.len() > 2).then(|| Err(uneven(row, width)));
    }
    // The lists run the long way, unless they are named or the table is tiny.
    let lists: Vec<Vec<Entry>> = match named || width <= rows.len() {
        true => (0..width).map(|column| rows.iter().map(|row| row[column]).collect()).collect(),
        false => rows.iter().map(|row| row.to_vec()).collect(),
    };
    pick(&lists, if named { &data.header } else { &[] }, reading)
}

/// One of equally long lists, in the order of the index among them.
fn pick(lists: &[Vec<Entry>], names: &[String], reading: &Reading) -> Option<Result<Vec<Entry>>> {
    let counts = |k: usize| counting(&lists[k]) == lists[k].len();
    let by_name = |k: usize| names.get(k).is_some_and(|name| names_index(name));
    let first = |test: &dyn Fn(usize) -> bool| (0..lists.len()).find(|&k| test(k));
    // A sheet that was sorted by its values has an index that no longer counts up.
    let index =
        first(&|k| by_name(k) && counts(k)).or_else(|| first(&by_name)).or_else(|| first(&counts));
    let line = lists[0][0].line;
    let mut others: Vec<usize> = (0..lists.len()).filter(|&k| Some(k) != index).collect();
    if index.is_none() && names.is_empty() {
        let good = counting(&lists[0]);
        let Entry { value, line } = lists[0][good];
        let jump = || format!("the index goes from {} to {value}", lists[0][good - 1].value);
        return (good > 2 && lists.len() == 2).then(|| Err(fault(line, jump())));
    }
    // A sheet may have been given a second index, by the program that saved it.
    if index.is_some() && others.len() > 1 && counts(others[0]) {
        others.remove(0);
    }
    let found = || fault(line, format!("it holds {} lists beside its index", others.len()));
    let chosen = match (reading.select, names) {
        (None, [_, ..]) if others.len() > 1 => {
            let tables = others.iter().filter(|&&k| is_permutation(&lists[k]));
            let picks = tables.map(|&k| format!("name = {:?}", names[k])).collect();
            let names = listed(others.iter().take(12).map(|&k| format!("{:?}", names[k])), "and");
            Err(fault(line, format!("it holds the columns {names}")).remedy(Remedy::Pick(picks)))
        }
        _ => reading.selected(others.len(), found),
    };
    Some(chosen.and_then(|k| match index {
        Some(index) => by_address(&lists[index], &lists[others[k]]),
        None => Ok(lists[others[k]].clone()),
    }))
}

/// The entries of rows that each start with the position of their first entry.
fn after_offsets(rows: &[&[Entry]]) -> Option<Vec<Entry>> {
    let (first, mut entries) = (rows[0][0].value.min(1) as usize, Vec::new());
    for row in rows {
        if row.len() < 2 || row[0].value as usize != first + entries.len() {
            return None;
        }
        entries.extend(&row[1..]);
    }
    Some(entries)
}
