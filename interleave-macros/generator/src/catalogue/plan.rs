//! What a family returns once its arguments have passed: the length, and the work still to do. No costly
//! work starts until every family in an invocation has a plan.

use interleave_runtime::formula::{Formula, FormulaError};

use super::space::{Parameters, Space};
use crate::invocation::Request;
use crate::math::field::Field;
use crate::math::sample::{VISITS, candidates};
use crate::math::tables::tabulate_formula;
use crate::prelude::*;

/// Takes a table to choose from, with the parameters that make it.
pub(crate) type Enter<'e> = &'e mut dyn FnMut(&[(&'static str, u64)], Vec<u32>);

/// Builds the tables to choose from, and enters each. It says whether no other table could have done.
pub(crate) type Candidates<'a> = Box<dyn FnOnce(Enter) -> Result<bool> + 'a>;

/// Checks a family's arguments in one field, and gives its tables there.
pub(crate) type OverField<'a> = Box<dyn Fn(&Request<'a>, Field) -> Result<Candidates<'a>> + 'a>;

type Make<'a> = Box<dyn FnOnce(&mut Request<'a>) -> Result<Vec<u32>> + 'a>;

pub(crate) struct Plan<'a> {
    pub(crate) work: Work<'a>,
    /// What is tried if that fails. A better search goes here, where it changes no released table.
    pub(crate) fallback: Option<Work<'a>>,
    /// The time without optimisation, in units of one entry of a simple table.
    pub(crate) cost: u64,
    pub(crate) promise: Promise,
}

/// Each `len` is that before pruning and grouping.
pub(crate) enum Work<'a> {
    /// One table.
    Make { len: u32, make: Make<'a> },
    /// The best of several. `scope` says what they are, for the error if none will do.
    Choose { len: u32, scope: String, candidates: Candidates<'a> },
    /// The best over the first field of at least `len` elements that has any.
    FindField { len: u32, over: OverField<'a> },
    /// The tables of `parts`, folded into one.
    Join(Join),
}

/// What is certain before the work is done.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Promise {
    /// It can still fail.
    Nothing,
    /// It gives a table, which may miss a requirement.
    Table,
    /// It gives a well-mixed table that meets every requirement but `min_spread` and `irregular`.
    Structure,
}

/// How the table so far and the next part make one.
pub(crate) struct Join {
    pub(crate) len: fn(u32, u32) -> Result<u32>,
    pub(crate) table: fn(Vec<u32>, &[u32]) -> Vec<u32>,
}

impl<'a> Plan<'a> {
    /// A table whose making is costly, can fail, or fills in an argument.
    pub(super) fn work(
        len: u32,
        cost_per_entry: u64,
        promise: Promise,
        make: impl FnOnce(&mut Request<'a>) -> Result<Vec<u32>> + 'a,
    ) -> Result<Self> {
        let cost = cost_per_entry.saturating_mul(len.into());
        Ok(Self { work: Work::Make { len, make: Box::new(make) }, fallback: None, cost, promise })
    }

    /// A table that takes a few steps for each entry.
    pub(super) fn table(len: u32, make: impl FnOnce() -> Vec<u32> + 'a) -> Result<Self> {
        Self::work(len, 1, Promise::Table, |_| Ok(make()))
    }

    pub(super) fn formula(formula: Checked<impl Formula + 'a>) -> Result<Self> {
        Self::formula_then(formula, |table| table)
    }

    /// A formula's table, rearranged.
    pub(super) fn formula_then(
        formula: Checked<impl Formula + 'a>,
        rearrange: impl FnOnce(Vec<u32>) -> Vec<u32> + 'a,
    ) -> Result<Self> {
        let formula = formula.map_err(|error| Error::at_family(error.to_string()))?;
        Self::table(formula.len() as u32, move || rearrange(tabulate_formula(formula)))
    }

    /// The best table in a sample of `space`. `table` may refuse some parameters.
    pub(super) fn choose(
        len: u32,
        scope: String,
        space: Space,
        table: impl Fn(&Parameters) -> Option<Vec<u32>> + 'a,
    ) -> Result<Self> {
        let cost = u64::from(len) * (candidates(len) as u128).min(space.count) as u64;
        let candidates = Box::new(move |enter: Enter| {
            let sample = space.sample(VISITS, len);
            for parameters in sample.items {
                table(&parameters).into_iter().for_each(|table| enter(&parameters, table));
            }
            Ok(sample.is_complete)
        });
        Ok(Self { cost, ..Self::among(len, Work::Choose { len, scope, candidates }) })
    }

    /// Work that builds as many tables of `len` entries as a choice does. It promises nothing, since all may be poor.
    pub(super) fn among(len: u32, work: Work<'a>) -> Self {
        Self {
            work,
            fallback: None,
            cost: u64::from(len) * candidates(len) as u64,
            promise: Promise::Nothing,
        }
    }

    /// Says that a choice has so many good tables to choose from that it needs no trial.
    pub(super) fn wide_if(self, is_wide: bool) -> Self {
        if is_wide && matches!(self.work, Work::Choose { .. }) {
            Self { promise: Promise::Table, ..self }
        } else {
            self
        }
    }

    pub(super) fn join(join: Join) -> Result<Self> {
        Ok(Self { work: Work::Join(join), fallback: None, cost: 0, promise: Promise::Table })
    }
}

type Checked<F> = core::result::Result<F, FormulaError>;
