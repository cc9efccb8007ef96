//! The file reader's refusals, with the arguments that would help.

use interleave_formats::{Doubt, Refusal, Remedy, permutation};

use crate::invocation::Value;
use crate::prelude::*;

const PRINT: &str = "have the program print the table, and read that list";

pub(crate) fn warning(path: &Value, Doubt { line, cause, remedy }: Doubt) -> String {
    format!(
        "{path} is read as written, but see line {line}: {cause}\nhelp: if that list is the table, {remedy}, or add `as_written = true`; otherwise {PRINT}"
    )
}

/// A list that was typed as the argument `key`: the table counted from 0, and what it counted from.
pub(crate) fn check_list(key: &str, list: &[u64], base: Option<u32>) -> Result<(Vec<u32>, u32)> {
    permutation(list.len(), |i| list[i], |i| i as u32, "position", base).map_err(|cause| {
        Error::at(key, format!("`{key}` is no permutation: {cause}")).help(rule(base))
    })
}

pub(crate) fn worded(path: &str, Refusal { cause, argument: key, remedy }: Refusal) -> Error {
    let error = Error::at(key, format!("cannot use {path:?}: {cause}"));
    let Some(remedy) = remedy else {
        return error.help(format!("correct the file or the arguments, or {PRINT}"));
    };
    let choices = choices(&remedy);
    let offered = listed(choices.iter().map(|choice| format!("`{choice}`")), "or");
    let help = match remedy {
        Remedy::Help(sentence) => sentence.into(),
        Remedy::Print => PRINT.into(),
        Remedy::Drop => format!("remove `{key}`"),
        Remedy::Pick(_) if choices.is_empty() => format!(
            "none is a permutation as it stands; pick one with `name = \"..\"` to see why, or {PRINT}"
        ),
        Remedy::Pick(_) => format!("pick a permutation with {offered}"),
        Remedy::Number(count) => format!("pick one with `select`, from 0 to {}", count - 1),
        Remedy::Radix(Some(radix)) => format!("if its numbers are in base {radix}, add {offered}"),
        Remedy::Radix(None) => {
            "correct it or make it a comment; if it is in another radix, add `radix`".into()
        }
        Remedy::Rule(base) => rule(base).into(),
        Remedy::Take(lengths) if lengths.len() > 1 => format!(
            "if the rest is padding, add `{}`, or `{}` if the table ends in the value that pads it",
            choices[0], choices[1]
        ),
        Remedy::Take(_) => format!("if the rest is padding, add {offered}"),
        Remedy::Cut(_) => format!("if these are tables back to back, add {offered}"),
        Remedy::Stride(stride) => {
            format!("if each number is {stride} times an entry, add {offered}")
        }
    };
    error.help(help).with_choices(choices)
}

/// The arguments that each give one of the file's tables.
fn choices(remedy: &Remedy) -> Vec<String> {
    let cut = |skip: &mut usize, take: &usize| {
        *skip += take;
        Some(if *skip == *take {
            format!("take = {take}")
        } else {
            format!("skip = {}, take = {take}", *skip - take)
        })
    };
    match remedy {
        Remedy::Pick(picks) => picks.clone(),
        Remedy::Number(count) => (0..*count).take(256).map(|k| format!("select = {k}")).collect(),
        Remedy::Radix(Some(radix)) => vec![format!("radix = {radix}")],
        Remedy::Take(lengths) => lengths.iter().map(|len| format!("take = {len}")).collect(),
        Remedy::Cut(lengths) => lengths.iter().scan(0, cut).collect(),
        Remedy::Stride(stride) => vec![format!("stride = {stride}")],
        _ => Vec::new(),
    }
}

fn rule(base: Option<u32>) -> &'static str {
    match base {
        None => "a table of N entries holds each of 0 to N - 1 once, or each of 1 to N",
        Some(0) => "with base = 0, a table of N entries holds each of 0 to N - 1 once",
        Some(_) => "with base = 1, a table of N entries holds each of 1 to N once",
    }
}
