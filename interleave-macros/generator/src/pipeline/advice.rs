//! What to write instead: for an error, and for a choice of ours that barely interleaves. This makes the
//! candidates, and names only those that pass their trial.

use super::job::{Job, Weakness};
use super::trial::Trials;
use crate::catalogue::Family;
use crate::invocation::{Invocation, OPTIONS, REQUIREMENTS, Value};
use crate::math::number::prime_power;
use crate::prelude::*;

/// The error, with the help that has been tried.
pub fn advised(whole: &Invocation, mut error: Error) -> Error {
    let (parts, offers) = (error.site().parts.clone(), error.take_offers());
    let (Some(given), mut trials) = (part(whole, &parts), Trials::new(whole)) else { return error };
    let (changes, lines): (Vec<_>, Vec<_>) =
        offers.list.iter().partition(|offer| offer.is_change());
    let mut works =
        |offer: &&Offer| offer.applied(whole, &parts).is_some_and(|line| trials.accepts(&line));
    let working: Vec<&Offer> = changes.into_iter().filter(&mut works).take(8).collect();
    let is_requirement = error.argument().is_some_and(|key| REQUIREMENTS.contains(&key));
    if offers.list.is_empty() && !is_requirement {
        return error;
    }
    let mut help: Vec<String> = offers.worded(&working).into_iter().collect();
    // A changed requirement gives another thing than was asked for, so a line that keeps it is offered too.
    if working.is_empty() || (is_requirement && !offers.are_nearest) || !lines.is_empty() {
        let others = alternatives(&given, error.argument()).into_iter();
        let line = (lines.iter().filter_map(|offer| offer.applied(whole, &parts)))
            .chain(others.map(|other| replaced(whole, &parts, other)))
            .find(|line| trials.accepts(line));
        help.extend(line.map(|line| format!("`{}` works", shown(&line, &parts))));
    }
    let written = |(key, value): &(String, Value)| format!("{key} = {value}");
    let counts = |(key, _): &&(String, Value)| {
        REQUIREMENTS.contains(&key.as_str()) || key == "group" || key == "repeat"
    };
    let required: Vec<String> = given.arguments.iter().filter(counts).map(written).collect();
    match help[..] {
        [] if is_requirement && required.len() > 1 => error.help(format!(
            "{} may conflict: no quick trial met them together",
            listed(required, "and")
        )),
        [] => error,
        _ => error.help(help.join("; or ")),
    }
}

impl Offer {
    /// Whether it is worded as a change, and not as a whole line.
    fn is_change(&self) -> bool {
        !matches!(self, Self::Length(..) | Self::ShortenParts)
    }

    fn applied(&self, whole: &Invocation, parts: &[usize]) -> Option<Invocation> {
        let given = part(whole, parts)?;
        let changed = match *self {
            Self::Set(ref key, value) => given.with(key, value),
            Self::Remove(key) => given.without(&[key]),
            Self::Family(name) => Invocation { family: name.into(), ..given },
            Self::Length(len, keys) => {
                given.without(keys).with("len", given.number("len").unwrap_or(len))
            }
            Self::ShortenParts => return shortened_parts(whole, parts),
        };
        Some(replaced(whole, parts, changed))
    }
}

/// Other ways to meet all of the user's options, the nearest first.
fn alternatives(given: &Invocation, at_fault: Option<&str>) -> Vec<Invocation> {
    let chosen = Family::named(&given.family).map_or(&[][..], |family| family.traits.chooses);
    let (mut lines, number) = (vec![given.without(chosen)], |key| given.number(key));
    if !at_fault.is_some_and(|key| REQUIREMENTS.contains(&key)) {
        return lines;
    }
    // Shortening breaks cycles, so a whole field of about that size may do.
    if let Some(len) =
        number("len").filter(|_| given.get("q").is_none() && at_fault == Some("cycle_length"))
    {
        let fields = (len..=MAX_LEN).filter(|&q| prime_power(q).is_some()).take(8);
        lines.extend(fields.map(|q| given.without(&["len", "prune"]).with("q", q)));
    }
    let bare = given.without(&["group", "repeat", "index", "routed"]).without(REQUIREMENTS);
    let len = Job::of(&bare).map(|job| job.len.into()).ok().or(number("len"));
    lines.extend(len.into_iter().flat_map(|len| of_other_families(given, len)));
    lines
}

/// With the same options, and this length before `group` and `repeat`.
fn of_other_families(given: &Invocation, len: u64) -> [Invocation; 4] {
    ["high_spread", "qpp", "random", "mobius"].map(|family| {
        let mut other = Invocation::new(family).with("len", len);
        let options = given.without(&["len", "prune"]).arguments.into_iter();
        other.arguments.extend(options.filter(|(key, _)| OPTIONS.contains(&key.as_str())));
        other
    })
}

/// The `compose` around the faulty part, with each longer part cut to the length of the shortest.
fn shortened_parts(whole: &Invocation, parts: &[usize]) -> Option<Invocation> {
    let (_, outer) = parts.split_last()?;
    let compose = part(whole, outer)?;
    let all: Vec<Invocation> = (0..).map_while(|k| part(&compose, &[k])).collect();
    let jobs = all.iter().map(|one| Job::of(one).ok()).collect::<Option<Vec<_>>>()?;
    let least = jobs.iter().map(|job| job.len).min()?;
    let cut = |(one, job): (&Invocation, &Job)| match job.len > least {
        true => {
            Value::Family(one.clone().with("len", u64::from(least) / job.request.options.copies()))
        }
        false => Value::Family(one.clone()),
    };
    Some(replaced(
        whole,
        outer,
        compose.with("parts", Value::List(all.iter().zip(&jobs).map(cut).collect())),
    ))
}

/// The family that this way through `parts` leads to.
fn part(whole: &Invocation, parts: &[usize]) -> Option<Invocation> {
    let Some((&first, rest)) = parts.split_first() else { return Some(whole.clone()) };
    let Value::List(items) = whole.get("parts")? else { return None };
    match items.get(first)? {
        Value::Family(inner) => part(inner, rest),
        Value::Word(name) => part(&Invocation::new(name), rest),
        _ => None,
    }
}

fn replaced(whole: &Invocation, parts: &[usize], new: Invocation) -> Invocation {
    let (Some((&first, rest)), Some(Value::List(items))) =
        (parts.split_first(), whole.get("parts"))
    else {
        return new;
    };
    let mut items = items.clone();
    if let Some(inner) = part(whole, &[first]) {
        items[first] = Value::Family(replaced(&inner, rest, new));
    }
    whole.clone().with("parts", Value::List(items))
}

/// The whole line, unless it is too long to read.
fn shown(line: &Invocation, parts: &[usize]) -> String {
    let whole = line.to_string();
    part(line, parts)
        .filter(|_| whole.len() > 400)
        .map_or(whole, |part| format!("{:.400}", part.to_string()))
}

/// Builds the warning. The table cannot change, so it suggests another invocation.
pub(super) fn warning(whole: &Invocation, Weakness { resolved, len, parts }: &Weakness) -> String {
    let given = part(whole, parts).unwrap_or_else(|| resolved.clone());
    let is_mixable =
        Family::named(&given.family).is_ok_and(|family| family.traits.has_irregular_choices);
    let irregular = is_mixable.then(|| given.clone().with("irregular", true));
    let seeded = given.takes("seed").then(|| given.clone().with("seed", 0));
    let candidates =
        irregular.into_iter().chain(seeded).chain(of_other_families(&given, (*len).into()));
    let mut trials = Trials::new(whole);
    let better =
        candidates.map(|other| replaced(whole, parts, other)).find(|line| trials.accepts(line));
    format!(
        "`{given}` barely interleaves: its table keeps most neighbours together\nhelp: {}write `{}` to keep this table with no warning",
        better
            .map(|line| format!("`{}` does better; or ", shown(&line, parts)))
            .unwrap_or_default(),
        shown(&replaced(whole, parts, resolved.clone()), parts)
    )
}
