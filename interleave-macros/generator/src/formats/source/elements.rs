//! Tables that are given one element at a time: by assignments, or by the arms of a ROM's `case`.

use core::ops::Range;

use super::code::Code;
use super::language::Language;
use super::tokens::Lexeme::{Assign, Close, Key, Number, Open, Word};
use super::{Array, Form, bounds, unknown_shape, writes};
use crate::formats::check::is_permutation;
use crate::formats::data::{Data, Entry, by_address, not_an_entry};
use crate::formats::prelude::*;

pub(super) fn find(code: &Code) -> Vec<Array> {
    let mut arrays = Vec::new();
    for mentions in code.each_word() {
        let assignments: Vec<usize> =
            mentions.iter().copied().filter(|&at| is_assignment(code, at)).collect();
        let has_number = |&at: &usize| code.number(code.rest(at + 5), 10).is_some();
        if let Some(&at) = assignments.first().filter(|_| assignments.iter().any(has_number)) {
            arrays.push(Array {
                at,
                name: Some(at),
                form: Form::Assignments,
                is_rival: assignments.len() > 2,
            });
        }
        for &at in mentions.iter().filter(|&&at| {
            code.language.is_hardware()
                && code.is_word(at, "case")
                && !code.is_word(at.wrapping_sub(1), "end")
        }) {
            let arms = arms(code, at);
            let numbered =
                arms.iter().filter(|arm| code.number(arm.value.clone(), 10).is_some()).count();
            arrays.extend((numbered > 1).then(|| Array {
                at,
                name: Some(arms[0].target),
                form: Form::Case,
                is_rival: numbered > 2,
            }));
        }
    }
    arrays
}

/// `pi[0] = ..`, or in MATLAB and VHDL `pi(0) = ..`.
fn is_assignment(code: &Code, name: usize) -> bool {
    let kinds = [1, 2, 3, 4].map(|ahead| code.kind(name + ahead));
    matches!(kinds, [Some(Open(..)), Some(Number), Some(Close(_)), Some(Assign)])
        && !matches!(code.bracket(name + 5), b'{' | b'[')
        && code.tokens[name + 4].end > code.tokens[name + 4].start
        && !(code.language == Language::Verilog && code.spelling(name + 5) == "'{")
}

fn entry(code: &Code, tokens: Range<usize>, radix: u32) -> Result<Entry> {
    let line = code.line(tokens.start);
    let refuse = || {
        not_an_entry(line, if tokens.is_empty() { "" } else { code.source(tokens.clone()) })
            .remedy(Remedy::Print)
    };
    code.number(tokens.clone(), radix).map(|value| Entry { value, line }).ok_or_else(refuse)
}

/// Every write to the array that is first assigned to at `first` must be a number at a numbered place.
pub(super) fn assigned(code: &Code, first: usize, radix: u32) -> Result<Data> {
    let (assignments, others): (Vec<usize>, Vec<usize>) =
        code.mentions(first).iter().partition(|&&at| is_assignment(code, at));
    writes::refuse_any(code, first, others.into_iter())?;
    let addresses = assignments
        .iter()
        .map(|&at| entry(code, at + 2..at + 3, 10))
        .collect::<Result<Vec<_>>>()?;
    let entries = assignments
        .iter()
        .map(|&at| entry(code, code.rest(at + 5), radix))
        .collect::<Result<Vec<_>>>()?;
    let mut data = Data::settled(by_address(&addresses, &entries)?);
    if !matches!(code.language, Language::Python | Language::Matlab) {
        bounds::of_variable(code, first).apply(&mut data, code.line(first));
    }
    Ok(data)
}

/// `label: target = value;` or `when label => target <= value;`.
struct Arm {
    label: usize,
    target: usize,
    value: Range<usize>,
}

/// The arms of the `case` that starts here, as far as they have that shape.
fn arms(code: &Code, case: usize) -> Vec<Arm> {
    let is_vhdl = code.language == Language::Vhdl;
    let mut at = if is_vhdl {
        (case..case + 24).find(|&at| code.is_word(at, "is")).unwrap_or(case) + 1
    } else {
        code.next(case + 1)
    };
    let mut arms = Vec::new();
    loop {
        let label = at + usize::from(is_vhdl);
        // VHDL's `x"0B"` is two tokens, and Verilog's `default` needs no colon.
        let colon = (label + 1..label + 3)
            .find(|&at| code.kind(at) == Some(Key) && code.tokens[at - 1].after != b',')
            .unwrap_or(label);
        let is_block = code.is_word(colon + 1, "begin");
        let target = colon + 1 + usize::from(is_block);
        if (code.kind(target), code.kind(target + 1)) != (Some(Word), Some(Assign))
            || is_vhdl != code.is_word(at, "when")
        {
            return arms;
        }
        let value = code.rest(target + 2);
        at = value.end + usize::from(is_block && code.is_word(value.end, "end"));
        arms.push(Arm { label, target, value });
    }
}

pub(super) fn case(code: &Code, case: usize, radix: u32) -> Result<Data> {
    let (arms, mut addresses, mut entries, mut default) =
        (arms(code, case), Vec::new(), Vec::new(), None);
    let end = arms[arms.len() - 1].value.end;
    if !(code.spells(end, "endcase")
        || code.spells(end, "end endcase")
        || code.spells(end, "end case")
        || is_idle_arm(code, end))
    {
        return Err(unknown_shape(
            code.line(end),
            "each arm of a ROM has one label, and gives one number",
        ));
    }
    for Arm { label, target, value } in &arms {
        if code.mentions(*target).first() != code.mentions(arms[0].target).first() {
            return Err(unknown_shape(
                code.line(*target),
                "the arms of a ROM all write to one name",
            ));
        } else if code.is_word(*label, "default others") {
            default = entry(code, value.clone(), radix).ok();
        } else {
            addresses.push(entry(
                code,
                *label
                    ..(*label + 1..)
                        .find(|&at| code.kind(at).is_none_or(|kind| kind == Key))
                        .unwrap_or(*label),
                10,
            )?);
            entries.push(entry(code, value.clone(), radix)?);
        }
    }
    let count = label_bits(code, arms[0].label).and_then(|bits| 1usize.checked_shl(bits));
    let is_set_elsewhere = code
        .mentions(arms[0].target)
        .iter()
        .any(|&at| !(case..end).contains(&at) && code.kind(at + 1) == Some(Assign));
    match default {
        _ if count == Some(entries.len()) => {}
        // The default is an entry if it makes the list a permutation and is all that is left.
        Some(last)
            if count == Some(entries.len() + 1)
                && is_permutation(&[&entries[..], &[last]].concat()) =>
        {
            let missing = addresses
                .iter()
                .fold((0..=entries.len() as u32).fold(0, |all, k| all ^ k), |all, address| {
                    all ^ address.value
                });
            addresses.push(Entry { value: missing, ..last });
            entries.push(last);
        }
        // Zeros after a table that counts from 1 are the usual filling, but only a known width shows that.
        Some(last)
            if is_permutation(&[&entries[..], &[last]].concat())
                && (last.value > 0 || count.is_none()) =>
        {
            return Err(unknown_shape(
                last.line,
                "the last arm may be an entry of the table, or only fill the ROM",
            ));
        }
        None if is_set_elsewhere && count == Some(entries.len() + 1) => {
            return Err(unknown_shape(
                code.line(case),
                "one address has no arm, and other code gives its value",
            ));
        }
        _ => {}
    }
    by_address(&addresses, &entries).map(Data::settled)
}

/// A last arm that does nothing: `when others => null;` or `default: ;`.
fn is_idle_arm(code: &Code, at: usize) -> bool {
    code.spells(at, "when others => null end") || code.spells(at, "default : endcase")
}

/// The width of `3'd0`, `"000"` or `x"0"`.
fn label_bits(code: &Code, label: usize) -> Option<u32> {
    match (code.kind(label)?, code.spelling(label)) {
        (Number, sized) => sized.split_once('\'')?.0.parse().ok(),
        (Word, "x" | "X") => Some(4 * code.spelling(label + 1).len() as u32),
        (Word, _) => None,
        (_, bits) => Some(bits.len() as u32),
    }
}
