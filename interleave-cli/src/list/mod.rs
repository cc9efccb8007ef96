//! The distinct tables that an invocation's left-out and swept parameters can give.

mod found;
pub(crate) mod rank;
mod scope;
pub(crate) mod sweep;

use std::collections::BTreeSet;

use anyhow::{Result, bail, ensure};
use found::{Found, cause};
use interleave_generator::__private::{Invocation, Random, Value, advised, try_build};
use interleave_generator::Error;
use rayon::prelude::*;
use scope::{Scope, with_any_cycles};

use crate::output::remark;
use crate::table::Argument;

/// The most parameter sets that are all tried, and the most entries that are built for them.
const MAX_SETS: u128 = 1 << 18;
const MAX_ENTRIES: u128 = 1 << 28;
/// The most tables that a sweep gives to another command.
const MAX_SWEPT: u128 = 1024;

/// Refuses a length that a command cannot take.
pub(crate) type LengthCheck = fn(u32) -> Result<()>;

/// How many tables to look at.
#[derive(Clone, Copy)]
pub(crate) struct Extent {
    /// A sample of this many, however many there are.
    pub(crate) sample: Option<usize>,
    /// A sample of this many, if there are too many to try.
    pub(crate) limit: Option<usize>,
    /// Only this many of the first are needed.
    pub(crate) first: Option<usize>,
    pub(crate) seed: u64,
}

/// Each table's invocation by rising parameters, and the length of the longest.
pub(crate) fn tables(argument: &Argument, extent: Extent) -> Result<(Vec<Invocation>, u32)> {
    const HELP: &str = "help: add --sample 100 for a seeded sample";
    let (given, size) = (argument.invocation(), extent.sample.or(extent.limit));
    let (combinations, is_whole) = match (sweep::all(given)?, size) {
        (Some(all), _) => (all, true),
        // Many more are drawn than are wanted, since some give no table.
        (None, Some(size)) => {
            (sweep::drawn(given, 4 * size.clamp(1 << 12, 1 << 16), extent.seed)?, false)
        }
        (None, None) => {
            bail!("`list` sweeps up to {MAX_SETS} combinations, but there are more\n{HELP}")
        }
    };
    let scope = Scope::of(combinations, true);
    if given.get("q").is_none() {
        scope.note_fields();
    }
    let (count, most) =
        (scope.count(), MAX_SETS.min(MAX_ENTRIES / u128::from(scope.longest.max(1))));
    let is_too_many = count > most || !is_whole;
    let found = match size
        .filter(|&size| is_too_many || (extent.sample.is_some() && (size as u128) < count))
    {
        None if is_too_many => bail!(
            "there are {count} parameter sets, and `list` tries up to {most} at this length\n{HELP}, or give more parameters"
        ),
        None => walked(&scope, extent.first.unwrap_or(usize::MAX)),
        Some(size) => {
            let found = sampled(&scope, size, most, extent.seed);
            let count = if is_whole { count.to_string() } else { format!("over {MAX_SETS}") };
            let (rows, seed) = (found.len(), extent.seed);
            let short =
                if rows < size { "; the draws gave no more, but there may be more" } else { "" };
            remark(format_args!(
                "note: there are {count} parameter sets, so this is a sample of {rows} tables from --seed {seed}{short}"
            ));
            found
        }
    };
    let verdict =
        if found.has_seen_all { "no table meets" } else { "no table in the sample meets" };
    let tables = finished(argument, &scope, found, is_whole)?;
    if tables.is_empty() {
        remark(format_args!(
            "note: {verdict} the requirements and moves anything\nhelp: {}",
            way_on(given)
        ));
    }
    Ok((tables, scope.longest))
}

/// The tables of a sweep, for another command. Parameters that are left out, and not given as `all`, are chosen
/// as the macro does. `check` is given the longest length before anything is built.
pub(crate) fn swept(argument: &Argument, check: Option<LengthCheck>) -> Result<Vec<Invocation>> {
    let given = argument.invocation();
    let walks = given.arguments.iter().any(|(key, value)| {
        given.chooses(key) && matches!(value, Value::Word(word) if word == "all")
    });
    let scope = sweep::all(given)?.map(|all| Scope::of(all, walks));
    let Some(scope) = scope.filter(|scope| scope.count() <= MAX_SWEPT) else {
        bail!(
            "a sweep here takes up to {MAX_SWEPT} tables, but this has more\nhelp: sweep fewer values; `list` can sample and rank them first"
        )
    };
    check.map_or(Ok(()), |check| check(scope.longest))?;
    let tables = finished(argument, &scope, walked(&scope, usize::MAX), true)?;
    ensure!(
        !tables.is_empty(),
        "no table of the sweep meets the requirements and moves anything\nhelp: {}",
        way_on(given)
    );
    Ok(tables)
}

fn walked(scope: &Scope, enough: usize) -> Found<'_> {
    let mut sets: Vec<_> =
        (0..scope.range()).into_par_iter().filter_map(|number| scope.set(number)).collect();
    sets.sort_unstable();
    let mut found = Found::new(scope);
    found.has_seen_all = found.add(&sets, enough);
    found
}

fn sampled(scope: &Scope, size: usize, most: u128, seed: u64) -> Found<'_> {
    let (mut found, mut random, mut drawn) =
        (Found::new(scope), Random::new(seed), BTreeSet::new());
    // Only so many batches, since a requirement may leave next to nothing.
    for _ in 0..most.div_ceil(256) {
        if found.len() >= size || scope.range() == 0 {
            break;
        }
        // The batches do not depend on the size, so a larger sample holds a smaller one.
        let numbers = std::iter::repeat_with(|| random.below_wide(scope.range())).take(1 << 16);
        let batch = numbers.filter_map(|number| scope.set(number)).take(256);
        found.add(&batch.filter(|set| drawn.insert(set.clone())).collect::<Vec<_>>(), size);
    }
    found
}

/// Names each listed value that gave no table. Values that are not valid are an error only if all are.
fn finished(
    argument: &Argument,
    scope: &Scope,
    found: Found,
    is_whole: bool,
) -> Result<Vec<Invocation>> {
    let refused = scope.combinations.first().filter(|_| scope.longest == 0);
    let refusal = refused.and_then(|(given, error)| Some((with_any_cycles(given), error.clone()?)));
    // One drawn value that fails says nothing of the others, unless no swept value is at fault.
    let is_swept = |key: &str| argument.invocation().swept().any(|(swept, _)| swept == key);
    let is_certain = |error: &Error| is_whole || !error.argument().is_some_and(is_swept);
    let refusal = refusal.or(found.only_error()).filter(|(_, error)| is_certain(error));
    let is_news =
        |reason: &String| refusal.as_ref().is_none_or(|(_, error)| cause(error) != *reason);
    for (key, value) in sweep::swept(argument.invocation()) {
        let Value::List(items) = value else { continue };
        let mut named = BTreeSet::new();
        for item in items.iter().filter(|item| named.insert(item.to_string())) {
            if let Some(reason) = found.why_none(key, item).filter(is_news) {
                remark(format_args!("note: {key} = {item} is left out: {reason}"));
            }
        }
    }
    match refusal {
        Some((invocation, error)) => Err(argument.explain(&advised(&invocation, error))),
        None => Ok(found.invocations()),
    }
}

/// What to do about an empty list.
fn way_on(given: &Invocation) -> String {
    let whole_fields = || {
        let mut fields = scope::fields(given).filter(|_| given.get("cycle_length").is_some())?;
        let whole = given.without(&["len", "prune"]);
        let q = i128::from(fields.find(|&q| try_build(&whole.clone().with("q", q)).is_ok())?);
        // Larger fields have too many tables to list several.
        let around = Some(Value::Range(q - q / 32 - 1, q + q / 32 + 1)).filter(|_| q <= 1024);
        Some(whole.with("q", around.unwrap_or(Value::Integer(q))))
    };
    let chosen = given.swept().next().is_none().then(|| try_build(given));
    match (chosen, whole_fields()) {
        (Some(Ok(built)), _) if !built.leaders().is_empty() => {
            format!("the macro's own search finds `{}`", built.resolved)
        }
        (_, Some(line)) => format!("shortening breaks most cycles, so list whole fields: `{line}`"),
        (Some(Err(error)), _) => {
            let advice = advised(given, error).to_string();
            advice.rsplit("\nhelp: ").next().unwrap_or_default().into()
        }
        _ => "sweep other or fewer values, or relax a requirement".into(),
    }
}
