//! Tables that are given one element at a time: by assignments, by the arms of a ROM's `case`, or by wires.

use alloc::collections::BTreeSet;

use super::bounds::{self, word_bits};
use super::changes;
use super::conditions::Conditions;
use super::cursor::{Code, Cursor, REACH, Span};
use super::language::Syntax;
use super::tokens::Lexeme::{Assign, Close, Key, Number, Open, Word};
use super::values::{fits, number};
use crate::Reading;
use crate::check::is_permutation;
use crate::data::{Data, Entry, by_address, not_an_entry};
use crate::prelude::*;

/// `pi[0] = ..`, or in MATLAB and VHDL `pi(0) = ..`.
pub(super) fn is_assignment(&name: &Cursor) -> bool {
    let shape = [1, 2, 3, 4].map(|ahead| (name + ahead).kind());
    let is_assigned = name.is_word() && matches!(shape, [Open(..), Number, Close(_), Assign]);
    is_assigned && !(name + 4).text().is_empty() && !matches!((name + 5).bracket(), b'{' | b'[')
}

/// The first assignment to an element of this word, and how many there are, if any is of a number.
pub(super) fn assignments(word: Cursor<'_>) -> Option<(Cursor<'_>, usize)> {
    let mut all = word.mentions().filter(is_assignment);
    let has_number = all.clone().any(|at| number((at + 5).rest(), 10).is_some());
    Some((all.next().filter(|_| has_number)?, 1 + all.count()))
}

fn entry(tokens: Span, radix: u32) -> Result<Entry> {
    let line = tokens.start.line();
    let entry = number(tokens, radix).map(|value| Entry { value, line });
    entry.ok_or_else(|| not_an_entry(line, tokens.text()).remedy(Remedy::Print))
}

/// The numbers that are assigned to the elements of the array that is first assigned to at `first`. As it
/// is written, an element keeps its first number.
pub(super) fn assigned(first: Cursor, conditions: &Conditions, reading: &Reading) -> Result<Data> {
    let (mut addresses, mut entries, mut seen) = (Vec::new(), Vec::new(), BTreeSet::new());
    for at in first.mentions().filter(|at| is_assignment(at) && !conditions.is_dead(*at)) {
        let address = entry((at + 1).inside(), 10)?;
        if seen.insert(address.value) {
            addresses.push(address);
            entries.push(entry((at + 5).rest(), reading.radix.unwrap_or(10))?);
        } else if !reading.as_written {
            return Err(changes::refusal(at));
        }
    }
    let mut data = Data::settled(by_address(&addresses, &entries)?);
    if !first.code.language.is_script() {
        bounds::of_variable(first).apply(&mut data, first);
    }
    Ok(data)
}

/// Only the ROM that `export` writes is certain: a Verilog memory that one `initial` block of numbers fills,
/// and whose name otherwise stands only in `x = name[y];`.
pub(super) fn memory_doubt(first: Cursor, largest: u32) -> Option<String> {
    let (mut mentions, mut end) = (first.mentions(), first);
    while is_assignment(&end) {
        end = (end + 5).rest().end;
    }
    let is_read = |at: Cursor| (at - 1).is("= <=") && (at + 4).separator() == b';';
    let is_rom = first.syntax() == Syntax::Verilog
        && (first - 2).spells("initial begin")
        && (first - 2).separator() == b';'
        && end.is("end")
        && mentions.next().is_some_and(|at| (at + 1).is("[") && fits(largest, word_bits(at)))
        && mentions.all(|at| (first..end).contains(&at) || is_read(at))
        && !first.code.text.contains("`include");
    (!is_rom).then(|| format!("{} is filled by assignments, and others may follow", first.quoted()))
}

/// The refusal of hardware that only connects bits.
pub(super) fn wiring(code: &Code) -> Option<Refusal> {
    let is_source = |at: Cursor| (at - 1).is("= <= &") || at.parent().bracket() == b'{';
    let is_wire = |&at: &Cursor| at.is_word() && (at + 1).is("[ (") && (at + 2).kind() == Number;
    let has_logic = !code.language.is_hardware() || code.words().any(|at| at.is("always process"));
    let first = code.all().tokens().filter(is_wire).find(|&at| !has_logic && is_source(at))?;
    let help = "write a list of the input bit that each output takes, from output 0 on";
    Some(fault(first.line(), "this is wiring, which holds no list of numbers").help(help))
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
        let is_colon = |&at: &Cursor| at.kind() == Key && (at - 1).separator() != b',';
        let colon = [label + 1, label + 2].into_iter().find(is_colon);
        let Some(colon) = colon.or(label.is("default").then_some(label)) else { break };
        let is_block = (colon + 1).is("begin");
        let target = colon + 1 + isize::from(is_block);
        if (target.kind(), (target + 1).kind()) != (Word, Assign) || is_vhdl != at.is("when") {
            break;
        }
        let value = (target + 2).rest();
        at = value.end + isize::from(is_block && value.end.is("end"));
        arms.push(Arm { label: label.to(colon), target, value });
    }
    (selector, arms)
}

/// The target of the `case` that starts here, and how many of its arms give a number.
pub(super) fn numbered_arms(case: Cursor<'_>) -> Option<(Cursor<'_>, usize)> {
    let arms = arms(case).1;
    Some((arms.first()?.target, arms.iter().filter(|arm| number(arm.value, 10).is_some()).count()))
}

pub(super) fn case(case: Cursor, radix: u32) -> Result<Data> {
    let (selector, arms) = arms(case);
    let (output, end) = (arms[0].target, arms[arms.len() - 1].value.end);
    let is_output = |at: Cursor| at.mentions().next() == output.mentions().next();
    let refuse = |at: Cursor, cause| Err(unknown_shape(at.line(), cause));
    // The last two are arms that do nothing.
    let endings = "endcase|end endcase|end case|when others => null end|default : endcase";
    if !endings.split('|').any(|ending| end.spells(ending)) {
        return refuse(end, "each arm of a ROM has one label, and gives one number");
    } else if selector.tokens().take(REACH).any(|at| at.is_word() && is_output(at)) {
        return refuse(case, "this `case` writes to what it selects by, as a state machine does");
    }
    let (mut addresses, mut entries, mut default) = (Vec::new(), Vec::new(), None);
    for &Arm { label, target, value } in &arms {
        if !is_output(target) {
            return refuse(target, "the arms of a ROM all write to one name");
        } else if label.start.is("default others") {
            default = entry(value, radix).ok();
        } else {
            addresses.push(entry(label, 10)?);
            entries.push(entry(value, radix)?);
        }
    }
    let count = label_bits(arms[0].label.start).and_then(|bits| 1usize.checked_shl(bits));
    let completes = |last: Entry| is_permutation(&[&entries[..], &[last]].concat());
    match default {
        _ if count == Some(entries.len()) => {}
        // The default is an entry if it makes the list a permutation and is all that is left.
        Some(last) if count == Some(entries.len() + 1) && completes(last) => {
            let all = (0..=entries.len() as u32).chain(addresses.iter().map(|given| given.value));
            let missing = all.fold(0, |unpaired, address| unpaired ^ address);
            addresses.push(Entry { value: missing, ..last });
            entries.push(last);
        }
        // Zeros after a table that counts from 1 are the usual filling, but only a known width shows that.
        Some(last) if completes(last) && (last.value > 0 || count.is_none()) => {
            let cause = "the last arm may be an entry of the table, or only fill the ROM";
            return Err(unknown_shape(last.line, cause));
        }
        _ => {}
    }
    by_address(&addresses, &entries).map(Data::settled)
}

/// A `case` is certain if it selects by a bare name, in a module that does nothing else. Whatever else a
/// module can do needs an assignment, an operator or a call.
pub(super) fn case_doubt(case: Cursor, largest: u32, count: usize) -> Option<String> {
    let ((selector, arms), all) = (arms(case), case.code.all());
    let (output, end) = (arms[0].target, arms[arms.len() - 1].value.end);
    let start = all.start.to(case).tokens().rfind(|at| at.is("module architecture"));
    let after = end.to(all.end).outer().take_while(|at| !at.is("endmodule architecture"));
    let is_idle = |at: Cursor| match at.kind() {
        Word | Key | Open(b'[', _) => !at.is("generate initial"),
        Open(b'(', _) => (at - 1).is("@ process rising_edge") || (at - 2).is("module"),
        _ => at.is("@ *"),
    };
    let is_vhdl = case.syntax() == Syntax::Vhdl;
    let holds = |name: Cursor, value| name.mentions().any(|at| fits(value, word_bits(at)));
    let is_name = |at: Cursor| at.is_word() && !at.is("others");
    let has_name = |arm: &Arm| number(arm.value, 10).is_none() && arm.value.tokens().any(is_name);
    let is_alone = start.is_some_and(|start| start.to(case).outer().chain(after).all(is_idle));
    let cause = if selector.len() != if is_vhdl { 2 } else { 3 } {
        "this `case` selects by an expression, which may reorder its arms"
    } else if !is_alone || arms.iter().any(has_name) {
        "this module holds more than a `case` of numbers, and the rest may change the table"
    } else if !(is_vhdl || (holds(output, largest) && holds(case + 2, count.max(1) as u32 - 1))) {
        "this `case` may have too few bits for its labels or its entries"
    } else {
        return None;
    };
    Some(cause.into())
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
