//! The distinct tables that an invocation's left-out parameters can give.

mod space;

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use anyhow::{Result, bail};
use interleave_generator::__private::{
    Field, Invocation, Random, Value, build, planned_len, signatures,
};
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

/// Each table's invocation, by rising parameters. If there are too many, a sample of up to `limit`.
pub(crate) fn tables(
    argument: &Argument,
    limit: Option<usize>,
    seed: u64,
) -> Result<Vec<Invocation>> {
    let given = argument.invocation();
    let (cycle, unconstrained) = required_cycle(given);
    let len = planned_len(&unconstrained).map_err(|error| argument.explain(&error))?;
    let scope = Scope { given, spaces: spaces(given, cycle) };

    let most = MAX_SETS.min(MAX_ENTRIES / u128::from(len));
    let count: u128 = scope.spaces.iter().map(|(_, space)| space.count).sum();
    let range = scope.spaces.iter().map(|(_, space)| space.range).sum();
    let mut found = BTreeMap::new();
    match limit {
        _ if count <= most => scope.add_tables(&scope.sets(0..range), &mut found),
        None => bail!(
            "there are {count} parameter sets, and `list` tries up to {most} at this length\nhelp: add --limit 100 for a seeded sample, or give more parameters"
        ),
        Some(limit) => {
            let (mut random, mut drawn) = (Random::new(seed), BTreeSet::new());
            let mut draw = || (u128::from(random.bits()) << 64 | u128::from(random.bits())) % range;
            // Only so many batches, since a requirement may leave next to nothing.
            for _ in 0..most.div_ceil(256) {
                if found.len() >= limit {
                    break;
                }
                // The batches do not depend on the limit, so a larger sample holds a smaller one.
                let batch = std::iter::repeat_with(&mut draw)
                    .take(1 << 16)
                    .filter_map(|number| scope.set(number));
                let batch: Vec<_> =
                    batch.take(256).filter(|set| drawn.insert(set.clone())).collect();
                for (digest, set) in scope.digests(&batch) {
                    if found.len() < limit {
                        found.entry(digest).or_insert(set);
                    }
                }
            }
            remark(format_args!(
                "note: there are {count} parameter sets, so this is a sample of {} tables from --seed {seed}",
                found.len()
            ));
        }
    }
    let sorted: BTreeSet<Parameters> = found.into_values().collect();
    Ok(sorted.iter().map(|set| scope.invocation(set)).collect())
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

/// One space, or with `len` and no `q` one for each of the next fields, after its size.
fn spaces(given: &Invocation, cycle: Option<u64>) -> Vec<(Option<u64>, Space)> {
    let takes_field = signatures()[0]
        .iter()
        .any(|family| family.name == given.family && family.keys.contains(&"q"));
    let Some(len) = number(given, "len").filter(|_| takes_field && given.get("q").is_none()) else {
        return Space::of(given, cycle).map(|space| (None, space)).into_iter().collect();
    };
    let sizes = (len as u64..=1 << 24).filter(|&q| Field::of_size(q).is_some()).take(FIELDS_TRIED);
    let space_over = |q: u64| {
        let over = given.clone().with("q", q);
        planned_len(&required_cycle(&over).1).ok()?;
        Space::of(&over, cycle).filter(|space| space.count > 0).map(|space| (Some(q), space))
    };
    let spaces: Vec<_> = sizes.filter_map(space_over).take(FIELDS).collect();
    let sizes: Vec<String> =
        spaces.iter().filter_map(|(q, _)| Some(format!("q = {}", (*q)?))).collect();
    if !sizes.is_empty() {
        remark(format_args!("note: this covers the fields with {}", sizes.join(", ")));
    }
    spaces
}

struct Scope<'a> {
    given: &'a Invocation,
    spaces: Vec<(Option<u64>, Space)>,
}

/// Two hashes of a table, which stand for it among up to 2^18 others.
type Digest = [u64; 2];

impl Scope<'_> {
    /// The numbers run through the spaces in turn.
    fn set(&self, mut number: u128) -> Option<Parameters> {
        for (q, space) in &self.spaces {
            if number < space.range {
                return Some(q.map(|q| ("q", q)).into_iter().chain((space.nth)(number)?).collect());
            }
            number -= space.range;
        }
        None
    }

    fn sets(&self, numbers: std::ops::Range<u128>) -> Vec<Parameters> {
        let mut sets: Vec<_> =
            numbers.into_par_iter().filter_map(|number| self.set(number)).collect();
        sets.sort_unstable();
        sets
    }

    fn invocation(&self, set: &Parameters) -> Invocation {
        set.iter().fold(self.given.clone(), |invocation, &(key, value)| invocation.with(key, value))
    }

    /// In their order, the sets whose tables meet the requirements and move anything.
    fn digests(&self, sets: &[Parameters]) -> Vec<(Digest, Parameters)> {
        let (bar, hasher) = (
            progress(sets.len() as u64).with_message("building"),
            BuildHasherDefault::<DefaultHasher>::new(),
        );
        let digest = |set: &Parameters| {
            bar.inc(1);
            let built =
                build(&self.invocation(set)).ok().filter(|built| !built.leaders().is_empty())?;
            let pi = &built.permutation;
            Some(([0, 1].map(|salt| hasher.hash_one((salt, pi.forward()))), set.clone()))
        };
        let digests = sets.par_iter().filter_map(digest).collect();
        bar.finish_and_clear();
        digests
    }

    fn add_tables(&self, sets: &[Parameters], found: &mut BTreeMap<Digest, Parameters>) {
        self.digests(sets)
            .into_iter()
            .for_each(|(digest, set)| _ = found.entry(digest).or_insert(set));
    }
}
