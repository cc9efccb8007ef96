//! Tables that are given one element at a time: by assignments, or by the arms of a ROM's `case`.

use super::bounds;
use super::conditions::{Conditions, Fate};
use super::cursor::{Cursor, Span};
use super::language::Syntax;
use super::tokens::Lexeme::{Assign, Close, Key, Number, Open, Word};
use super::uses::Variable;
use super::values::number;
use crate::check::is_permutation;
use crate::data::{Data, Entry, by_address, not_an_entry};
use crate::prelude::*;

/// `pi[0] = ..`, or in MATLAB and VHDL `pi(0) = ..`.
fn is_assignment(&name: &Cursor) -> bool {
    matches!([1, 2, 3, 4].map(|ahead| (name + ahead).kind()), [Open(..), Number, Close(_), Assign])
        && !matches!((name + 5).bracket(), b'{' | b'[')
        && !(name + 4).text().is_empty()
}

/// The first assignment to an element of this word, and how many there are, if any is of a number.
pub(super) fn assignments(word: Cursor<'_>) -> Option<(Cursor<'_>, usize)> {
    let mut all = word.mentions().filter(is_assignment);
    let has_number = all.clone().any(|at| number((at + 5).rest(), 10).is_some());
    Some((all.next().filter(|_| has_number)?, 1 + all.count()))
}

fn entry(tokens: Span, radix: u32) -> Result<Entry> {
    let line = tokens.start.line();
    let value = number(tokens, radix)
        .ok_or_else(|| not_an_entry(line, tokens.text()).remedy(Remedy::Print))?;
    Ok(Entry { value, line })
}

/// Every write to the array that is first assigned to at `first` must be a number at a numbered place.
pub(super) fn assigned(first: Cursor, conditions: &Conditions, radix: u32) -> Result<Data> {
    let (assignments, others): (Vec<_>, Vec<_>) =
        first.mentions().filter(|&at| !conditions.is_dead(at)).partition(is_assignment);
    let mut data = Data::settled(Vec::new());
    Variable { name: first, depth: 1 }.check(others.into_iter(), &mut data)?;
    let addresses =
        assignments.iter().map(|&at| entry((at + 1).inside(), 10)).collect::<Result<Vec<_>>>()?;
    let entries =
        assignments.iter().map(|&at| entry((at + 5).rest(), radix)).collect::<Result<Vec<_>>>()?;
    data.entries = by_address(&addresses, &entries)?;
    if let Some(&at) = assignments.last().filter(|&&at| conditions.fate(at) != Fate::Certain) {
        data.doubt(at.line(), "conditional compilation decides whether this entry is set");
    }
    if !first.code.language.is_script() {
        bounds::of_variable(first).apply(&mut data, first);
    }
    Ok(data)
}

/// `label: target = value;` or `when label => target <= value;`.
struct Arm<'c> {
    label: Span<'c>,
    target: Cursor<'c>,
    value: Span<'c>,
}

/// What the `case` that starts here selects by, and its arms as far as they have that shape.
fn arms(case: Cursor<'_>) -> (Span<'_>, Vec<Arm<'_>>) {
    let is_vhdl = case.syntax() == Syntax::Vhdl;
    let is = case.to(case + 24).tokens().find(|at| at.is("is")).unwrap_or(case);
    let (mut at, mut arms) = (if is_vhdl { is + 1 } else { (case + 1).next() }, Vec::new());
    let selector = (case + 1).to(at);
    loop {
        let label = at + isize::from(is_vhdl);
        // VHDL's `x"0B"` is two tokens, and Verilog's `default` needs no colon.
        let colon = [label + 1, label + 2]
            .into_iter()
            .find(|&at| at.kind() == Key && (at - 1).separator() != b',');
        let Some(colon) = colon.or(label.is("default").then_some(label)) else {
            return (selector, arms);
        };
        let is_block = (colon + 1).is("begin");
        let target = colon + 1 + isize::from(is_block);
        if (target.kind(), (target + 1).kind()) != (Word, Assign) || is_vhdl != at.is("when") {
            return (selector, arms);
        }
        let value = (target + 2).rest();
        at = value.end + isize::from(is_block && value.end.is("end"));
        arms.push(Arm { label: label.to(colon), target, value });
    }
}

/// The target of the `case` that starts here, and how many of its arms give a number.
pub(super) fn numbered_arms(case: Cursor<'_>) -> Option<(Cursor<'_>, usize)> {
    let arms = arms(case).1;
    Some((arms.first()?.target, arms.iter().filter(|arm| number(arm.value, 10).is_some()).count()))
}

pub(super) fn case(case: Cursor, radix: u32) -> Result<Data> {
    let ((selector, arms), mut addresses, mut entries, mut default) =
        (arms(case), Vec::new(), Vec::new(), None);
    let (output, end) = (arms[0].target, arms[arms.len() - 1].value.end);
    // The last two are arms that do nothing.
    let endings =
        ["endcase", "end endcase", "end case", "when others => null end", "default : endcase"];
    if !endings.iter().any(|ending| end.spells(ending)) {
        return Err(unknown_shape(
            end.line(),
            "each arm of a ROM has one label, and gives one number",
        ));
    }
    if output.mentions().any(|at| selector.contains(at)) {
        return Err(unknown_shape(
            case.line(),
            "this `case` writes to what it selects by, as a state machine does",
        ));
    }
    for Arm { label, target, value } in &arms {
        if target.mentions().next() != output.mentions().next() {
            return Err(unknown_shape(target.line(), "the arms of a ROM all write to one name"));
        } else if label.start.is("default others") {
            default = entry(*value, radix).ok();
        } else {
            addresses.push(entry(*label, 10)?);
            entries.push(entry(*value, radix)?);
        }
    }
    let count = label_bits(arms[0].label.start).and_then(|bits| 1usize.checked_shl(bits));
    let others = || output.mentions().filter(|&at| !case.to(end).contains(at));
    let is_set_elsewhere = others().any(|at| (at + 1).kind() == Assign);
    let completes = |last: Entry| is_permutation(&[&entries[..], &[last]].concat());
    match default {
        _ if count == Some(entries.len()) => {}
        // The default is an entry if it makes the list a permutation and is all that is left.
        Some(last) if count == Some(entries.len() + 1) && completes(last) => {
            let given = addresses.iter().map(|address| address.value);
            let missing =
                (0..=entries.len() as u32).chain(given).fold(0, |all, address| all ^ address);
            addresses.push(Entry { value: missing, ..last });
            entries.push(last);
        }
        // Zeros after a table that counts from 1 are the usual filling, but only a known width shows that.
        Some(last) if completes(last) && (last.value > 0 || count.is_none()) => {
            return Err(unknown_shape(
                last.line,
                "the last arm may be an entry of the table, or only fill the ROM",
            ));
        }
        None if is_set_elsewhere && count == Some(entries.len() + 1) => {
            return Err(unknown_shape(
                case.line(),
                "one address has no arm, and other code gives its value",
            ));
        }
        _ => {}
    }
    let mut data = Data::settled(by_address(&addresses, &entries)?);
    let feeds_back = |at: Cursor| {
        (at - 1).kind() == Assign && (at - 2).mentions().any(|state| selector.contains(state))
    };
    if let Some(at) = others().find(|&at| feeds_back(at) || (at > end && (at + 1).kind() == Assign))
    {
        data.doubt(
            at.line(),
            format!("{} is changed here, or leads back to the `case`", at.quoted()),
        );
    }
    Ok(data)
}

/// The width of `3'd0`, `"000"` or `x"0"`.
fn label_bits(label: Cursor) -> Option<u32> {
    match (label.kind(), label.text()) {
        (Number, sized) => sized.split_once('\'')?.0.parse().ok(),
        (Word, "x" | "X") => Some(4 * (label + 1).text().len() as u32),
        (Word, _) => None,
        (_, bits) => Some(bits.len() as u32),
    }
}
