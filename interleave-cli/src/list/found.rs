//! The distinct tables of a scope, and why the other sets gave none.

use std::collections::{BTreeMap, BTreeSet, btree_map::Entry};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use interleave_generator::__private::{Invocation, REQUIREMENTS, Value, try_build};
use interleave_generator::Error;
use rayon::prelude::*;

use super::scope::{Scope, Set};
use crate::output::progress;

/// Two hashes, which stand for a table among up to 2^18 others.
pub(super) type Digest = [u64; 2];

pub(super) fn digest(table: &[u32]) -> Digest {
    [0, 1].map(|salt| BuildHasherDefault::<DefaultHasher>::new().hash_one((salt, table)))
}

pub(super) struct Found<'a> {
    scope: &'a Scope,
    tables: BTreeMap<Digest, Set>,
    /// By the number of the combination. One that has several sets is here only once it has a row.
    outcomes: BTreeMap<usize, Outcome>,
    pub(super) has_seen_all: bool,
    /// Whether any set gave a table, even one that a requirement then left out.
    has_valid: bool,
    /// Why the first invalid set gave none.
    error: Option<(Invocation, Error)>,
}

enum Outcome {
    Row,
    /// Its one set gave no row, for this reason.
    Left(String),
}

impl<'a> Found<'a> {
    pub(super) fn new(scope: &'a Scope) -> Self {
        let (tables, outcomes) = Default::default();
        Self { scope, tables, outcomes, has_seen_all: false, has_valid: false, error: None }
    }

    pub(super) fn len(&self) -> usize {
        self.tables.len()
    }

    /// Adds, in order, the new tables that meet the requirements and move anything, until there are `enough`.
    /// Says whether it has looked at every set.
    pub(super) fn add(&mut self, mut sets: &[Set], enough: usize) -> bool {
        let (scope, bar) = (self.scope, progress(sets.len() as u64).with_message("building"));
        let build = |set: &Set| {
            bar.inc(1);
            let built = try_build(&scope.invocation(set))?;
            Ok((!built.leaders().is_empty()).then(|| digest(built.permutation.forward())))
        };
        while !sets.is_empty() && self.len() < enough {
            let batch;
            (batch, sets) = sets.split_at(sets.len().min(enough - self.len()).min(4096));
            let outcomes: Vec<_> = batch.par_iter().map(build).collect();
            batch.iter().zip(outcomes).for_each(|(set, outcome)| self.record(set, outcome));
        }
        bar.finish_and_clear();
        sets.is_empty()
    }

    fn record(&mut self, set: &Set, built: Result<Option<Digest>, Error>) {
        // A table that only fails a requirement is left out, which is no error.
        match &built {
            Err(error) if !error.argument().is_some_and(|key| REQUIREMENTS.contains(&key)) => {
                self.error.get_or_insert_with(|| (self.scope.invocation(set), error.clone()));
            }
            _ => self.has_valid = true,
        }
        let combination = self.scope.combination(set);
        let reason = match built.map(|digest| digest.map(|digest| self.tables.entry(digest))) {
            Ok(Some(Entry::Vacant(entry))) => {
                entry.insert(set.clone());
                self.outcomes.insert(combination, Outcome::Row);
                return;
            }
            _ if !self.scope.is_alone(set) => return,
            Ok(Some(_)) => "its table is that of another row".into(),
            Ok(None) => "its table moves nothing".into(),
            Err(error) => cause(&error),
        };
        self.outcomes.insert(combination, Outcome::Left(reason));
    }

    /// Why `key = value` has no row, if that is certain.
    pub(super) fn why_none(&self, key: &str, value: &Value) -> Option<String> {
        let reason = |(number, (_, refusal)): (usize, &(Invocation, Option<Error>))| match (
            refusal,
            self.outcomes.get(&number),
        ) {
            (Some(error), _) => Some(cause(error)),
            (_, Some(Outcome::Row)) => None,
            (_, Some(Outcome::Left(reason))) => Some(reason.clone()),
            _ => self
                .has_seen_all
                .then(|| "no new table meets the requirements and moves anything".into()),
        };
        let all = self.scope.combinations.iter().enumerate();
        let reasons = all.filter(|(_, (given, _))| given.get(key) == Some(value)).map(reason);
        reasons.collect::<Option<Vec<_>>>()?.into_iter().next()
    }

    /// The first error, if no set was valid.
    pub(super) fn only_error(&self) -> Option<(Invocation, Error)> {
        self.error.clone().filter(|_| !self.has_valid)
    }

    pub(super) fn invocations(self) -> Vec<Invocation> {
        let sorted: BTreeSet<Set> = self.tables.into_values().collect();
        sorted.iter().map(|set| self.scope.invocation(set)).collect()
    }
}

/// The error without its help, which has not been tried.
pub(super) fn cause(error: &Error) -> String {
    error.to_string().lines().next().unwrap_or_default().into()
}
