//! The distinct tables that an invocation's left-out and swept parameters can give.

pub(crate) mod rank;
mod space;
mod sweep;

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use anyhow::{Result, bail};
use interleave_generator::__private::{
    Field, Invocation, REQUIREMENTS, Random, Value, advised, planned_len, signatures, try_build,
};
use interleave_generator::Error;
use rayon::prelude::*;
use space::{Parameters, Space};

use crate::output::{progress, remark};
use crate::table::Argument;
use crate::theory::number;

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

/// The length that is required of cycles, and the invocation without that requirement. A field that
/// cannot meet it gives an empty list, not an error.
fn required_cycle(given: &Invocation) -> (Option<u64>, Invocation) {
    match (number(given, "cycle_length"), given.get("self_inverse")) {
        (Some(j @ 1..=0x100_0000), None | Some(Value::Bool(_))) => {
            (Some(j as u64), given.without(&["cycle_length", "self_inverse"]))
        }
        (None, Some(Value::Bool(true))) => (Some(2), given.without(&["self_inverse"])),
        _ => (None, given.clone()),
    }
}

/// With `len` and no `q`, the invocation over each of the next fields; otherwise itself.
fn spaces(given: Invocation) -> Vec<(Invocation, Space)> {
    let cycle = required_cycle(&given).0;
    let takes_field = || {
        signatures()[0]
            .iter()
            .any(|family| family.name == given.family && family.keys.contains(&"q"))
    };
    let Some(len) = number(&given, "len").filter(|_| given.get("q").is_none() && takes_field())
    else {
        return Space::of(&given, cycle).map(|space| (given, space)).into_iter().collect();
    };
    let sizes = (len as u64..=1 << 24).filter(|&q| Field::of_size(q).is_some()).take(FIELDS_TRIED);
    let space_over = |q: u64| {
        let over = given.clone().with("q", q);
        planned_len(&required_cycle(&over).1).ok()?;
        Space::of(&over, cycle).filter(|space| space.count > 0).map(|space| (over, space))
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
            match planned_len(&required_cycle(&given).1) {
                Ok(len) => {
                    longest = longest.max(len);
                    all.extend(spaces(given));
                }
                Err(error) => refusal = refusal.or(Some((required_cycle(&given).1, error))),
            }
        }
        if let Some((invocation, error)) = refusal.filter(|_| longest == 0) {
            return Err(argument.explain(&advised(&invocation, error)));
        }
        let fields: BTreeSet<i128> = all.iter().filter_map(|(over, _)| number(over, "q")).collect();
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
        let given = self.spaces[*which].0.clone();
        parameters.iter().fold(given, |invocation, &(key, value)| invocation.with(key, value))
    }
}

#[derive(Default)]
struct Found {
    /// By two hashes, which stand for a table among up to 2^18 others.
    tables: BTreeMap<[u64; 2], Set>,
    /// Whether any set gave a table, even one that a requirement then left out.
    has_valid: bool,
    /// Why the first invalid set gave none.
    error: Option<(Invocation, Error)>,
}

impl Found {
    /// Adds, in order, the new tables that meet the requirements and move anything, until there are `enough`.
    fn add(&mut self, scope: &Scope, mut sets: &[Set], enough: usize) {
        let bar = progress(sets.len() as u64).with_message("building");
        let hasher = BuildHasherDefault::<DefaultHasher>::new();
        let digest = |set: &Set| {
            bar.inc(1);
            let built = try_build(&scope.invocation(set))?;
            let digest = [0, 1].map(|salt| hasher.hash_one((salt, built.permutation.forward())));
            Ok::<_, Error>((!built.leaders().is_empty()).then_some(digest))
        };
        while !sets.is_empty() && self.tables.len() < enough {
            let batch;
            (batch, sets) = sets.split_at(sets.len().min(enough - self.tables.len()).min(4096));
            for (set, outcome) in batch.iter().zip(batch.par_iter().map(digest).collect::<Vec<_>>())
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
