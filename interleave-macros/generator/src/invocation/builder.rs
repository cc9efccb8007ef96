//! The typed way to write an invocation.

use core::marker::PhantomData;

use super::{Invocation, Prune, Value};

/// The arguments of one table. Each method is the macro's argument of the same name.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// use interleaver::{Interleaver, generator};
///
/// let pi = generator::redei().len(1000).self_inverse(true).build()?;
/// assert!(pi.len() == 1000 && pi.is_self_inverse());
/// # Ok::<(), generator::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a builder does nothing until `build` is called"]
pub struct Builder<F> {
    pub(crate) invocation: Invocation,
    family: PhantomData<F>,
}

impl<F> Builder<F> {
    pub(crate) fn new(family: &str) -> Self {
        Self { invocation: Invocation::new(family), family: PhantomData }
    }

    pub(crate) fn with(mut self, key: &str, value: impl Into<Value>) -> Self {
        self.invocation.set(key, value.into());
        self
    }

    /// Swaps the directions, for formulas that say where an input goes. It is applied last.
    pub fn invert(self, invert: bool) -> Self {
        self.with("invert", invert)
    }

    /// Shortens the table.
    pub fn len(self, len: usize) -> Self {
        self.with("len", len)
    }

    /// Says how [`len`](Self::len) shortens the table.
    pub fn prune(self, prune: Prune) -> Self {
        self.with("prune", prune)
    }

    /// Makes each entry move `width` adjacent positions. [`len`](Self::len) counts entries before that.
    pub fn group(self, width: usize) -> Self {
        self.with("group", width)
    }

    /// Applies the table to this many frames in a row, after [`group`](Self::group).
    pub fn repeat(self, frames: usize) -> Self {
        self.with("repeat", frames)
    }

    /// Requires a dispersion of at least 1/3, in up to 16,384 entries. `false` requires nothing.
    pub fn irregular(self, required: bool) -> Self {
        self.with("irregular", required)
    }

    /// Requires a table that is contention-free for this many decoders.
    pub fn parallel(self, decoders: usize) -> Self {
        self.with("parallel", decoders)
    }

    /// Requires a table that is its own inverse. `false` requires nothing.
    pub fn self_inverse(self, required: bool) -> Self {
        self.with("self_inverse", required)
    }

    /// Requires that every cycle has length `j` or 1, and that one has length `j`.
    pub fn cycle_length(self, j: usize) -> Self {
        self.with("cycle_length", j)
    }

    /// Requires at least this spread.
    pub fn min_spread(self, spread: usize) -> Self {
        self.with("min_spread", spread)
    }

    /// Requires at most this many positions that do not move.
    pub fn max_fixed_points(self, count: usize) -> Self {
        self.with("max_fixed_points", count)
    }
}

/// A builder of any family, as one of the parts of [`concat()`](crate::concat()) or
/// [`compose()`](crate::compose()).
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
/// use interleaver::generator::{self, Part};
///
/// let parts: [Part; 2] = [generator::skolem().n(4).into(), generator::m17().into()];
/// assert_eq!(generator::concat(&parts).build()?.forward().len(), 8 + 368);
/// # Ok::<(), generator::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Part(Invocation);

impl<F> From<Builder<F>> for Part {
    fn from(builder: Builder<F>) -> Self {
        Self(builder.invocation)
    }
}

impl From<Part> for Value {
    fn from(part: Part) -> Self {
        Self::Family(part.0)
    }
}
