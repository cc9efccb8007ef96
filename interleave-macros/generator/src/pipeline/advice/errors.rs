//! The help for an error: a change that mends it, a whole line that works, or else the rule to meet.

use alloc::collections::VecDeque;

use super::lines::{GENERAL, Place, of_other_families};
use crate::catalogue::Family;
use crate::error::Site;
use crate::invocation::{Invocation, OPTIONS, Prune, REQUIREMENTS, Value};
use crate::pipeline::job::Job;
use crate::pipeline::trial::{Rejection, Trials};
use crate::prelude::*;

/// The most lines with a further mistake that are mended in turn.
const MAX_STEPS: usize = 12;

/// Lines with a further mistake, and that mistake.
type Failures = VecDeque<(Invocation, Error)>;

/// The error, with the help that has been tried.
pub fn advised(whole: &Invocation, mut error: Error) -> Error {
    let (site, offers) = (error.site().clone(), error.take_offers());
    let (place, at_fault) = (Place { whole, parts: &site.parts }, site.argument.as_deref());
    let (Some(given), mut trials) = (place.given(), Trials::new(whole)) else { return error };

    let (mut working, mut rejected) = (Vec::new(), Vec::new());
    for offer in &offers.list {
        let Some(line) = applied(offer, place).filter(|_| working.len() < 8) else { continue };
        match trials.rejection(&line) {
            None => working.push(offer),
            Some(rejection) => rejected.push((offer, line, rejection)),
        }
    }
    let mut help: Vec<String> = offers.worded(&working).into_iter().collect();
    // A changed requirement gives another thing than was asked for, so a line that keeps it is offered too.
    let is_mended = !working.is_empty() && (offers.are_nearest || !is_requirement(at_fault));
    let mut lines = alternatives(place, at_fault, &offers.list, is_mended);
    let (mut failures, irregular) =
        (VecDeque::new(), place.with(given.clone().with("irregular", true)));
    for (offer, line, rejection) in &rejected {
        match rejection {
            Rejection::Failed(next) => failures.push_back((line.clone(), next.clone())),
            Rejection::Weak if working.is_empty() && given.traits().has_irregular_choices => {
                lines.extend(applied(offer, Place { whole: &irregular, ..place }))
            }
            _ => {}
        }
    }
    // After a requirement, the alternatives are already those of every family.
    let further = (!is_requirement(at_fault)).then_some(&mut failures);
    let line = first_working(lines, &mut trials, further);
    help.extend(line.map(|line| format!("`{}` works", place.shown(&line))));
    if !help.is_empty() {
        return error.help(help.join("; or "));
    }
    if let Some(line) = mended(failures, &mut trials) {
        return error.help(format!("with further changes, `{}` works", place.shown(&line)));
    }
    if error.has_help() {
        return error;
    }
    let is_conflict = is_requirement(at_fault) && !offers.are_nearest;
    let help = partial_step(&site, &rejected).unwrap_or_else(|| match is_conflict {
        true => conflict(&given, &trials),
        false => rule(&given, at_fault),
    });
    error.help(help)
}

fn is_requirement(key: Option<&str>) -> bool {
    key.is_some_and(|key| REQUIREMENTS.contains(&key))
}

fn applied(offer: &Offer, place: Place) -> Option<Invocation> {
    let given = place.given()?;
    Some(place.with(match *offer {
        Offer::Set(ref key, value) => given.with(key, value),
        Offer::Remove(key) => given.without(&[key]),
        Offer::Family(name) => Invocation { family: name.into(), ..given },
        Offer::EqualParts => return None,
    }))
}

/// Other ways to meet all of the user's options, the nearest first. If a change mends the error, they are only
/// those that the family names.
fn alternatives(
    place: Place,
    at_fault: Option<&str>,
    offers: &[Offer],
    is_mended: bool,
) -> Vec<Invocation> {
    let Some(given) = place.given() else { return Vec::new() };
    let mut lines = (given.traits().alternatives)(&given, at_fault.unwrap_or_default());
    // A standard's size has another name than `len`.
    let size = Family::find(&given.family).and_then(|family| family.signature.keys.first());
    if let (Some(key), Some(len), None) = (size, given.number("len"), at_fault) {
        let renamed = given.without(&["len"]).with(key, len);
        let is_as_long = Job::of(&renamed).is_ok_and(|job| u64::from(job.full_len) == len);
        lines.extend((is_as_long && given.get(key).is_none()).then_some(renamed));
    }
    if !is_mended && (!offers.is_empty() || is_requirement(at_fault)) {
        lines.push(given.without(given.traits().chooses));
    }
    if !is_mended && is_requirement(at_fault) {
        // Shortening breaks cycles, so a whole field of about that size may do.
        if let Some(fields) = given.field_sizes().filter(|_| at_fault == Some("cycle_length")) {
            lines.extend(fields.take(8).map(|q| given.without(&["len", "prune"]).with("q", q)));
        }
        let bare = given.without(&["group", "repeat", "index", "routed"]).without(REQUIREMENTS);
        let len = Job::of(&bare).map(|job| job.len.into()).ok().or(given.number("len"));
        lines.extend(len.into_iter().flat_map(|len| of_other_families(&given, len)));
    }
    let equal = offers.contains(&Offer::EqualParts).then(|| with_equal_parts(place)).flatten();
    equal.into_iter().flatten().chain(lines.into_iter().map(|line| place.with(line))).collect()
}

/// Those before it that fail join `failures`.
fn first_working(
    lines: Vec<Invocation>,
    trials: &mut Trials,
    mut failures: Option<&mut Failures>,
) -> Option<Invocation> {
    for line in lines {
        match (trials.rejection(&line), &mut failures) {
            (None, _) => return Some(line),
            (Some(Rejection::Failed(next)), Some(failures)) => failures.push_back((line, next)),
            _ => {}
        }
    }
    None
}

/// A line that works, from lines that each have a further mistake. It keeps their requirements.
fn mended(mut failures: Failures, trials: &mut Trials) -> Option<Invocation> {
    for _ in 0..MAX_STEPS {
        let (whole, mut error) = failures.pop_front()?;
        let offers = error.take_offers().list;
        let place = Place { whole: &whole, parts: &error.site().parts };
        let keeps_the_rest = |offer: &&Offer| match offer {
            Offer::Remove(key) if !OPTIONS.contains(key) => false,
            _ => !is_requirement(offer.key()),
        };
        let changes = offers.iter().filter(keeps_the_rest).take(2);
        let changes = changes.filter_map(|offer| applied(offer, place)).collect();
        let line = first_working(changes, trials, Some(&mut failures)).or_else(|| {
            first_working(alternatives(place, error.argument(), &offers, false), trials, None)
        });
        if line.is_some() {
            return line;
        }
    }
    None
}

/// A change that has not passed, and why. It is not in the form of an argument, which would promise a table.
fn partial_step(site: &Site, rejected: &[(&Offer, Invocation, Rejection)]) -> Option<String> {
    let (parts, at_fault) = (&site.parts[..], site.argument.as_deref());
    for (offer, _, rejection) in rejected {
        let change = match offer {
            Offer::Set(key, value) => format!("set {key} to {value}"),
            Offer::Remove(key) => format!("remove {key}"),
            _ => continue,
        };
        return Some(match rejection {
            Rejection::Failed(next)
                if (&next.site().parts[..], next.argument()) != (parts, at_fault) =>
            {
                let place = next.argument().map(|key| format!(", in the argument {key}"));
                format!("{change}, and then mend the next mistake{}", place.unwrap_or_default())
            }
            Rejection::Weak => format!("{change}, though that table barely interleaves"),
            Rejection::TooCostly => format!("{change}, which takes too long to try here"),
            _ => continue,
        });
    }
    None
}

/// What can be said of requirements that no line has met.
fn conflict(given: &Invocation, trials: &Trials) -> String {
    let counts = |key: &str| is_requirement(Some(key)) || key == "group" || key == "repeat";
    let required = given.arguments.iter().filter(|(key, _)| counts(key));
    let required: Vec<String> = required.map(|(key, value)| format!("{key} = {value}")).collect();
    let others = if required.len() > 1 { "" } else { " and the length" };
    let (required, general) = (listed(required, "and"), GENERAL[0]);
    let is_untried =
        given.family != general && trials.too_costly.iter().any(|name| name == general);
    let untried = is_untried.then(|| {
        format!(", or see if the family {general} does, whose search is too long to try here")
    });
    format!(
        "{required}{others} may conflict: no quick trial met them together, so relax one of them{}",
        untried.unwrap_or_default()
    )
}

fn rule(given: &Invocation, at_fault: Option<&str>) -> String {
    let is_own = at_fault.is_none_or(|key| !OPTIONS.contains(&key) || key == "len");
    match Family::find(&given.family) {
        Some(family) if is_own => family.signature.example_help(),
        _ => "give it a value that meets this rule, or leave it out".into(),
    }
}

/// The family around the faulty part, with its parts as long as the longest, or cut to the shortest in each way.
fn with_equal_parts(place: Place) -> Option<[Invocation; 3]> {
    let outer = Place { parts: place.parts.split_last()?.1, ..place };
    let whole = outer.given()?;
    let all: Vec<_> = (0..).map_while(|k| Place { whole: &whole, parts: &[k] }.given()).collect();
    let jobs = all.iter().map(|one| Job::of(one).ok()).collect::<Option<Vec<_>>>()?;
    let (least, most) =
        (jobs.iter().map(|job| job.len).min()?, jobs.iter().map(|job| job.len).max()?);
    Some([(most, Prune::Walk), (least, Prune::Walk), (least, Prune::Drop)].map(|(len, prune)| {
        let resized = |(one, job): (&Invocation, &Job)| {
            let resized = one.clone().with("len", u64::from(len) / job.request.options.copies());
            Value::Family(match prune {
                _ if job.len == len => one.clone(),
                Prune::Walk => resized,
                Prune::Drop => resized.with("prune", prune),
            })
        };
        outer.with(
            whole.clone().with("parts", Value::List(all.iter().zip(&jobs).map(resized).collect())),
        )
    }))
}
