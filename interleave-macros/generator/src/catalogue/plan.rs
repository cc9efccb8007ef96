//! What a family returns once its arguments have passed: the length, and the work still to do. No costly
//! work starts until every family in an invocation has a plan.

use interleave_runtime::formula::{Formula, FormulaError};

use crate::invocation::Request;
use crate::math::field::Field;
use crate::math::tables::tabulate_formula;
use crate::prelude::*;

/// Takes a table to choose from, with the values of the left-out parameters that make it.
pub(crate) type Enter<'e> = &'e mut dyn FnMut(&[(&'static str, u64)], Vec<u32>);

/// Builds the tables to choose from, and enters each.
pub(crate) type Candidates<'a> = Box<dyn FnOnce(Enter) -> Result<()> + 'a>;

/// Checks a family's arguments in one field, and gives its tables there.
pub(crate) type OverField<'a> = Box<dyn Fn(&Request<'a>, Field) -> Result<Candidates<'a>> + 'a>;

type Make<'a> = Box<dyn FnOnce(&mut Request<'a>) -> Result<Vec<u32>> + 'a>;

/// Each `len` is that before pruning and grouping.
pub(crate) enum Plan<'a> {
    /// One table.
    Make { len: u32, make: Make<'a> },
    /// The best of several. `scope` says what they are, for the error if none will do.
    Choose { len: u32, scope: String, candidates: Candidates<'a> },
    /// The best over the first field of at least `len` elements that has any.
    FindField { len: u32, over: OverField<'a> },
    /// The tables of `parts`, folded into one.
    Join(Join),
}

/// How the table so far and the next part make one.
pub(crate) struct Join {
    pub(crate) len: fn(u32, u32) -> Result<u32>,
    pub(crate) table: fn(Vec<u32>, &[u32]) -> Vec<u32>,
}

impl<'a> Plan<'a> {
    /// A table whose making can fail, or fills in an argument.
    pub(super) fn work(
        len: u32,
        make: impl FnOnce(&mut Request<'a>) -> Result<Vec<u32>> + 'a,
    ) -> Result<Self> {
        Ok(Self::Make { len, make: Box::new(make) })
    }

    pub(super) fn table(len: u32, make: impl FnOnce() -> Vec<u32> + 'a) -> Result<Self> {
        Self::work(len, |_| Ok(make()))
    }

    pub(super) fn formula(
        formula: core::result::Result<impl Formula + 'a, FormulaError>,
    ) -> Result<Self> {
        let len = formula.map_err(|error| Error::at_family(error.to_string()))?.len();
        Self::work(len as u32, move |_| of_formula(formula))
    }

    pub(super) fn choose(
        len: u32,
        scope: String,
        candidates: impl FnOnce(Enter) -> Result<()> + 'a,
    ) -> Result<Self> {
        Ok(Self::Choose { len, scope, candidates: Box::new(candidates) })
    }
}

/// The table of a formula whose numbers have been checked, or come from a standard.
pub(super) fn of_formula(
    formula: core::result::Result<impl Formula, FormulaError>,
) -> Result<Vec<u32>> {
    formula.map(tabulate_formula).map_err(|error| Error::at_family(error.to_string()))
}

/// Boxes a closure that cannot fail.
pub(super) fn entering<'a>(enter_all: impl FnOnce(Enter) + 'a) -> Result<Candidates<'a>> {
    Ok(Box::new(|enter| {
        enter_all(enter);
        Ok(())
    }))
}
