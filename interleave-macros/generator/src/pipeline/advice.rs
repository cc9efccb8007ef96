//! What to write instead: for an error, and for a choice of ours that barely interleaves. This makes the
//! candidates, and names only those that pass their trial.

use super::job::Job;
use super::trial::Trials;
use crate::invocation::{Invocation, OPTIONS, PoorChoice, REQUIREMENTS, Value};
use crate::math::number::prime_power;
use crate::prelude::*;

/// The error, with the help that has been tried.
pub fn advised(whole: &Invocation, mut error: Error) -> Error {
    let (parts, offers) = (error.site().parts.clone(), error.take_offers());
    let (Some(given), mut trials) = (part(whole, &parts), Trials::new(whole)) else { return error };
    let mut works =
        |offer: &&Offer| trials.accepts(&replaced(whole, &parts, offer.applied_to(&given)));
    let working: Vec<&Offer> = offers.list.iter().filter(&mut works).take(8).collect();
    let is_requirement = error.argument().is_some_and(|key| REQUIREMENTS.contains(&key));
    let is_joined = error.argument().is_none() && !parts.is_empty();
    if offers.list.is_empty() && !is_requirement && !is_joined {
        return error;
    }
    let mut help: Vec<String> = offers.worded(&working).into_iter().collect();
    // A changed requirement gives another thing than was asked for, so a line that keeps it is offered too.
    if working.is_empty()
        || (is_requirement && !offers.are_nearest)
        || offers.list.contains(&Offer::Line)
    {
        let mut candidates = alternatives(&given, error.argument())
            .into_iter()
            .map(|other| replaced(whole, &parts, other));
        let line = shortened_parts(whole, &parts)
            .into_iter()
            .chain(&mut candidates)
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
    fn applied_to(&self, given: &Invocation) -> Invocation {
        match *self {
            Self::Set(ref key, value) => given.clone().with(key, value),
            Self::Remove(key) => given.without(&[key]),
            Self::Family(name) => Invocation { family: name.into(), ..given.clone() },
            Self::Line => given.clone(),
        }
    }
}

/// Other ways to meet all of the user's options, the nearest first.
fn alternatives(given: &Invocation, at_fault: Option<&str>) -> Vec<Invocation> {
    let (mut lines, family) = (Vec::new(), given.family.as_str());
    let number = |key| {
        if let Some(&Value::Integer(number)) = given.get(key) {
            u64::try_from(number).ok()
        } else {
            None
        }
    };
    match family {
        "generalized_skolem" => {
            let len = number("j")
                .zip(number("n"))
                .map(|(j, n)| j.saturating_mul(n).saturating_add(number("holes").unwrap_or(0)));
            lines.extend(
                number("len").or(len).map(|len| given.without(&["n", "holes"]).with("len", len)),
            );
        }
        "monomial" | "dickson" | "redei" => lines.push(given.without(&["n"])),
        "mobius" => lines.push(given.without(&["a", "b", "c", "d"])),
        "linear" | "arp" | "helical" | "qpp" => lines.push(given.without(&["step", "f1", "f2"])),
        _ => {}
    }
    if at_fault.is_some_and(|key| !REQUIREMENTS.contains(&key)) && family != "generalized_skolem" {
        return lines;
    }
    // Shortening breaks cycles, so a whole field of about that size may do.
    if let Some(len) =
        number("len").filter(|_| given.get("q").is_none() && at_fault == Some("cycle_length"))
    {
        let fields = (len..=MAX_LEN).filter(|&q| prime_power(q).is_some()).take(8);
        lines.extend(fields.map(|q| given.without(&["len", "prune"]).with("q", q)));
    }
    let bare = given.without(&["group", "repeat"]).without(REQUIREMENTS);
    let len = Job::plan(family, &bare.arguments).map(|job| job.len.into()).ok().or(number("len"));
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
    let compose = part(whole, outer).filter(|compose| compose.family == "compose")?;
    let all: Vec<Invocation> = (0..).map_while(|k| part(&compose, &[k])).collect();
    let jobs = all
        .iter()
        .map(|one| Job::plan(&one.family, &one.arguments).ok())
        .collect::<Option<Vec<_>>>()?;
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

impl PoorChoice {
    /// The table is released, and so stays.
    pub(super) fn warning(&self, whole: &Invocation) -> String {
        let Self { given, resolved, len, parts } = self;
        let same_family = match given.family.as_str() {
            "redei" | "dickson" | "mobius" | "polynomial" | "qpp" => {
                Some(given.clone().with("irregular", true))
            }
            "skolem" | "hooked_skolem" => Some(given.clone().with("seed", 0)),
            // The others have regular tables only.
            _ => None,
        };
        let (candidates, mut trials) = (
            same_family.into_iter().chain(of_other_families(given, (*len).into())),
            Trials::new(whole),
        );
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
}
