//! One table, and how it is to be stored.

use super::advice::{advised, warning};
use super::job::{Job, Made};
use super::weakness::Weakness;
use crate::invocation::{Builder, Invocation};
use crate::math::measures::spread::spread_above;
use crate::math::tables::CycleType;
use crate::permutation::Permutation;
use crate::prelude::*;

/// A table, and how the macro is to store it.
#[derive(Clone, Debug)]
pub struct Built {
    /// The final table.
    pub permutation: Permutation,
    /// The size of the index type.
    pub index_bytes: usize,
    /// Whether networks were asked for.
    pub routed: bool,
    /// Sentences on what was inferred, or may surprise.
    pub notes: Vec<String>,
    /// The spec, as data.
    pub resolved: Invocation,
    /// Whether `len` has cut the family's own table.
    pub is_shortened: bool,
    warnings: Vec<String>,
}

impl Built {
    /// What the user should be told while building.
    pub fn warnings(&self) -> Vec<String> {
        self.warnings.clone()
    }

    /// One member of each cycle that moves.
    pub fn leaders(&self) -> &[u32] {
        &self.permutation.cycles.leaders
    }

    /// The table's spread, in time that suits long tables too.
    pub fn spread(&self) -> u32 {
        spread_above(self.permutation.forward(), 0)
    }

    /// The table's cycle type.
    pub fn cycle_type(&self) -> CycleType<'_> {
        CycleType(&self.permutation.cycles.cycle_type)
    }
}

/// Makes the table that an invocation describes.
pub fn build(invocation: &Invocation) -> Result<Built> {
    let (mut built, weaknesses) = run(invocation).map_err(|error| advised(invocation, error))?;
    built.warnings.extend(weaknesses.iter().map(|weakness| warning(invocation, weakness)));
    Ok(built)
}

/// The same with no advice, which can take as long as a build: none for an error, and no warning of a weak table.
pub fn try_build(invocation: &Invocation) -> Result<Built> {
    run(invocation).map(|(built, _)| built)
}

fn run(invocation: &Invocation) -> Result<(Built, Vec<Weakness>)> {
    let job = Job::of(invocation)?;
    let (index_bytes, routed) = (job.index_bytes()?, job.request.options.routed);
    let Made { table, is_shortened, resolved, notes, warnings, weaknesses } = job.run()?;
    let permutation = Permutation::new(table, resolved.to_string())?;
    let built = Built { permutation, index_bytes, routed, notes, resolved, is_shortened, warnings };
    Ok((built, weaknesses))
}

/// The length that [`build`] would give, after every check that needs no table.
pub fn planned_len(invocation: &Invocation) -> Result<u32> {
    Job::of(invocation).map(|job| job.len)
}

impl<F> Builder<F> {
    /// Makes the table.
    ///
    /// # Errors
    ///
    /// Wherever the macro gives a compile error, with the same text.
    pub fn build(&self) -> Result<Permutation> {
        let built =
            try_build(&self.invocation).map_err(|error| advised(&self.invocation, error))?;
        Ok(built.permutation)
    }
}
