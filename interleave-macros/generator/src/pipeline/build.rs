//! One table, and how it is to be stored.

use super::advice::advised;
use super::job::Job;
use crate::invocation::{Builder, Invocation, Options, PoorChoice};
use crate::math::measures::spread::spread_above;
use crate::math::route::MAX_ROUTED_LEN;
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
    doubts: Vec<String>,
    /// With the invocation as it was given, if there are any.
    poor_choices: Vec<(PoorChoice, Invocation)>,
}

impl Built {
    /// What the user should be told while building. Finding the advice can take as long as a build.
    pub fn warnings(&self) -> Vec<String> {
        self.doubts
            .iter()
            .cloned()
            .chain(self.poor_choices.iter().map(|(choice, given)| choice.warning(given)))
            .collect()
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
    try_build(invocation).map_err(|error| advised(invocation, error))
}

/// The same for guesses, whose errors need no advice.
pub fn try_build(invocation: &Invocation) -> Result<Built> {
    let (job, index_bytes) = plan(invocation)?;
    let (table, request) = job.run()?;
    let (resolved, routed) = (request.resolved(), request.options.routed);
    let permutation = Permutation::new(table, resolved.to_string())?;
    Ok(Built {
        permutation,
        index_bytes,
        routed,
        notes: request.notes,
        resolved,
        doubts: request.warnings,
        poor_choices: request
            .poor_choices
            .into_iter()
            .map(|choice| (choice, invocation.clone()))
            .collect(),
    })
}

/// The length that [`build`] would give, after every check that needs no table.
pub fn planned_len(invocation: &Invocation) -> Result<u32> {
    plan(invocation).map(|(job, _)| job.len)
}

pub(super) fn plan(invocation: &Invocation) -> Result<(Job<'_>, usize)> {
    let job = Job::plan(&invocation.family, &invocation.arguments)?;
    let index_bytes = index_bytes(&job.request.options, job.len)?;
    Ok((job, index_bytes))
}

fn index_bytes(options: &Options, len: u32) -> Result<usize> {
    if options.routed && u64::from(len) > MAX_ROUTED_LEN {
        let message =
            format!("`routed` takes up to {MAX_ROUTED_LEN} entries, but the table has {len}");
        return Err(Error::at("routed", message).offer(Offer::Remove("routed")));
    }
    let needed = match u64::from(len) {
        ..=256 => 1,
        257..=65_536 => 2,
        _ => 4,
    };
    match options.index_bytes {
        Some(bytes) if bytes < needed => {
            let (bits, most) = (8 * bytes, 1u32 << (8 * bytes));
            let message = format!("`u{bits}` can index {most} entries, but the table has {len}");
            Err(Error::at("index", message).offer(Offer::Remove("index")))
        }
        chosen => Ok(chosen.unwrap_or(needed)),
    }
}

impl<F> Builder<F> {
    /// Makes the table.
    ///
    /// # Errors
    ///
    /// Wherever the macro gives a compile error, with the same text.
    pub fn build(&self) -> Result<Permutation> {
        build(&self.invocation).map(|built| built.permutation)
    }
}
