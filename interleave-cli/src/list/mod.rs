//! The distinct tables that an invocation's left-out and swept parameters can give.

pub(crate) mod rank;
mod sweep;

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use anyhow::{Result, bail};
use interleave_generator::__private::{
    Field, Invocation, Parameters, REQUIREMENTS, Random, Space, Value, advised, planned_len,
    try_build,
};
use interleave_generator::Error;
use rayon::prelude::*;

use crate::output::{progress, remark};
use crate::table::Argument;

/// The most parameter sets that are all tried, and the most entries that are built for them.
const MAX_SETS: u128 = 1 << 18;
const MAX_ENTRIES: u128 = 1 << 28;
/// How many fields `len` alone covers, and among how many they are sought.
const FIELDS: usize = 4;
const FIELDS_TRIED: usize = 64;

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
    let (scope, len) = Scope::of(argument)?;
    let most = MAX_SETS.min(MAX_ENTRIES / u128::from(len));
    let count: u128 = scope.spaces.iter().map(|(_, space)| space.count).sum();
    let mut found = Found::default();
    match extent
        .sample
        .filter(|&size| (size as u128) < count || count > most)
        .or(extent.limit.filter(|_| count > most))
    {
        None if count > most => bail!(
            "there are {count} parameter sets, and `list` tries up to {most} at this length\nhelp: add --sample 100 for a seeded sample, or give more parameters"
        ),
        None => {
            let sets = (0..scope.range()).into_par_iter().filter_map(|number| scope.set(number));
            let mut sets: Vec<_> = sets.collect();
            sets.sort_unstable();
            found.add(&scope, &sets, extent.first.unwrap_or(usize::MAX));
        }
        Some(size) => {
            let (mut random, mut drawn) = (Random::new(extent.seed), BTreeSet::new());
            let mut draw =
                || (u128::from(random.bits()) << 64 | u128::from(random.bits())) % scope.range();
            // Only so many batches, since a requirement may leave next to nothing.
            for _ in 0..most.div_ceil(256) {
                if found.tables.len() >= size {
                    break;
                }
                // The batches do not depend on the size, so a larger sample holds a smaller one.
                let batch = std::iter::repeat_with(&mut draw)
                    .take(1 << 16)
                    .filter_map(|number| scope.set(number));
                let batch: Vec<_> =
                    batch.take(256).filter(|set| drawn.insert(set.clone())).collect();
                found.add(&scope, &batch, size);
            }
            remark(format_args!(
                "note: there are {count} parameter sets, so this is a sample of {} tables from --seed {}",
                found.tables.len(),
                extent.seed
            ));
        }
    }
    if let Some((invocation, error)) = found.error.filter(|_| !found.has_valid) {
        return Err(argument.explain(&advised(&invocation, error)));
    }
    let sorted: BTreeSet<Set> = found.tables.into_values().collect();
    Ok((sorted.iter().map(|set| scope.invocation(set)).collect(), len))
}

/// The invocation without a requirement on its cycles. A field that cannot meet one gives an empty list,
/// not an error.
fn with_any_cycles(given: &Invocation) -> Invocation {
    match (given.number("cycle_length"), given.get("self_inverse")) {
        (Some(1..=0x100_0000), None | Some(Value::Bool(_))) => {
            given.without(&["cycle_length", "self_inverse"])
        }
        (None, Some(Value::Bool(true))) => given.without(&["self_inverse"]),
        _ => given.clone(),
    }
}

/// With `len` and no `q`, the invocation over each of the next fields; otherwise itself.
fn spaces(given: Invocation) -> Vec<(Invocation, Space)> {
    let Some(len) = given.number("len").filter(|_| given.get("q").is_none() && given.takes("q"))
    else {
        return given.space().map(|space| (given, space)).into_iter().collect();
    };
    let sizes = (len..=1 << 24).filter(|&q| Field::of_size(q).is_some()).take(FIELDS_TRIED);
    let space_over = |q: u64| {
        let over = given.clone().with("q", q);
        planned_len(&with_any_cycles(&over)).ok()?;
        over.space().filter(|space| space.count > 0).map(|space| (over, space))
    };
    sizes.filter_map(space_over).take(FIELDS).collect()
}

struct Scope {
    spaces: Vec<(Invocation, Space)>,
    /// Where each space's numbers end.
    ends: Vec<u128>,
}

/// The number of a space, and values from it.
type Set = (usize, Parameters);

impl Scope {
    /// Also gives the longest length. Swept values that are not valid are skipped, unless all are.
    fn of(argument: &Argument) -> Result<(Self, u32)> {
        let (mut all, mut longest, mut refusal) = (Vec::new(), 0, None);
        for given in sweep::combinations(argument.invocation())? {
            let relaxed = with_any_cycles(&given);
            match planned_len(&relaxed) {
                Ok(len) => {
                    longest = longest.max(len);
                    all.extend(spaces(given));
                }
                Err(error) => refusal = refusal.or(Some((relaxed, error))),
            }
        }
        if let Some((invocation, error)) = refusal.filter(|_| longest == 0) {
            return Err(argument.explain(&advised(&invocation, error)));
        }
        let fields: BTreeSet<u64> = all.iter().filter_map(|(over, _)| over.number("q")).collect();
        if argument.invocation().get("q").is_none() && !fields.is_empty() {
            let sizes: Vec<String> = fields.iter().map(|q| format!("q = {q}")).collect();
            remark(format_args!("note: this covers the fields with {}", sizes.join(", ")));
        }
        let ends = all.iter().scan(0, |end, (_, space)| {
            *end += space.range;
            Some(*end)
        });
        Ok((Self { ends: ends.collect(), spaces: all }, longest))
    }

    fn range(&self) -> u128 {
        self.ends.last().copied().unwrap_or(0)
    }

    /// The numbers run through the spaces in turn.
    fn set(&self, number: u128) -> Option<Set> {
        let which = self.ends.partition_point(|&end| end <= number);
        let space = &self.spaces[which].1;
        Some((which, (space.nth)(number + space.range - self.ends[which])?))
    }

    fn invocation(&self, (which, parameters): &Set) -> Invocation {
        let given = &self.spaces[*which].0;
        let left_out = parameters.iter().filter(|(key, _)| given.get(key).is_none());
        left_out.fold(given.clone(), |invocation, &(key, value)| invocation.with(key, value))
    }
}

/// Two hashes, which stand for a table among up to 2^18 others.
type Digest = [u64; 2];

fn digest(table: &[u32]) -> Digest {
    [0, 1].map(|salt| BuildHasherDefault::<DefaultHasher>::new().hash_one((salt, table)))
}

#[derive(Default)]
struct Found {
    tables: BTreeMap<Digest, Set>,
    /// Whether any set gave a table, even one that a requirement then left out.
    has_valid: bool,
    /// Why the first invalid set gave none.
    error: Option<(Invocation, Error)>,
}

impl Found {
    /// Adds, in order, the new tables that meet the requirements and move anything, until there are `enough`.
    fn add(&mut self, scope: &Scope, mut sets: &[Set], enough: usize) {
        let bar = progress(sets.len() as u64).with_message("building");
        let build = |set: &Set| {
            bar.inc(1);
            let built = try_build(&scope.invocation(set))?;
            Ok::<_, Error>(
                (!built.leaders().is_empty()).then(|| digest(built.permutation.forward())),
            )
        };
        while !sets.is_empty() && self.tables.len() < enough {
            let batch;
            (batch, sets) = sets.split_at(sets.len().min(enough - self.tables.len()).min(4096));
            for (set, outcome) in batch.iter().zip(batch.par_iter().map(build).collect::<Vec<_>>())
            {
                match outcome {
                    Ok(Some(digest)) => {
                        _ = self.tables.entry(digest).or_insert_with(|| set.clone())
                    }
                    // A table that only fails a requirement is left out, which is no error.
                    Err(error)
                        if !error.argument().is_some_and(|key| REQUIREMENTS.contains(&key)) =>
                    {
                        self.error.get_or_insert_with(|| (scope.invocation(set), error));
                        continue;
                    }
                    _ => {}
                }
                self.has_valid = true;
            }
        }
        bar.finish_and_clear();
    }
}
