use crate::formula::{FormulaError, ensure};

/// The delays of a convolutional interleaver: a small `Copy` value. [`start`](Self::start) runs it.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::{formula::require, stream::Convolutional};
///
/// const DVB: Convolutional = require(Convolutional::forney(12, 17));
/// const GSM: Convolutional = require(Convolutional::with_delays(&[0, 228]));
/// assert_eq!((DVB.latency(), GSM.latency()), (2244, 456));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Convolutional<'a> {
    branches: usize,
    /// Branch b has `step` times its number here, or with none listed, `step` times b.
    listed: &'a [usize],
    step: usize,
    shortest: usize,
    longest: usize,
    sum: usize,
    /// A delay is the distance of the given one from this: 0 at first, and then the longest and the
    /// shortest in turn, as the interleaver is inverted.
    origin: usize,
}

impl<'a> Convolutional<'a> {
    /// Forney's interleaver: branch b has the delay `step * b`.
    ///
    /// # Errors
    ///
    /// If there are no branches, or the latency does not fit in a `usize`.
    pub const fn forney(branches: usize, step: usize) -> Result<Self, FormulaError> {
        ensure!(branches > 0, "a stream needs at least 1 branch, but there are 0");
        let longest = step.saturating_mul(branches - 1);
        let latency = longest.saturating_mul(branches);
        ensure!(
            latency < usize::MAX,
            "the delays overflow a usize: {} branches with a step of {}",
            branches,
            step
        );
        Ok(Self { branches, listed: &[], step, shortest: 0, longest, sum: latency / 2, origin: 0 })
    }

    /// One branch for each delay.
    ///
    /// # Errors
    ///
    /// If there are no branches, or the latency does not fit in a `usize`.
    pub const fn with_delays(delays: &'a [usize]) -> Result<Self, FormulaError> {
        Self::scaled(delays, 1)
    }

    /// One branch for each number of `pattern`, with `factor` times that delay. So a static pattern
    /// serves sizes that are known only at run time.
    ///
    /// ```
    /// # use interleave_runtime::stream::Convolutional;
    /// assert_eq!(Convolutional::scaled(&[0, 2, 1], 10)?.latency(), 3 * 20);
    /// # Ok::<(), interleave_runtime::formula::FormulaError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there are no branches, or the latency does not fit in a `usize`.
    pub const fn scaled(pattern: &'a [usize], factor: usize) -> Result<Self, FormulaError> {
        let branches = pattern.len();
        ensure!(branches > 0, "a stream needs at least 1 branch, but there are 0");
        let (mut shortest, mut longest, mut sum, mut rest) = (usize::MAX, 0, 0usize, pattern);
        while let [number, others @ ..] = rest {
            let delay = number.saturating_mul(factor);
            shortest = if delay < shortest { delay } else { shortest };
            longest = if delay > longest { delay } else { longest };
            (sum, rest) = (sum.saturating_add(delay), others);
        }
        ensure!(
            longest.saturating_mul(branches) < usize::MAX,
            "the delays overflow a usize: {} branches with delays up to {}",
            branches,
            longest
        );
        Ok(Self { branches, listed: pattern, step: factor, shortest, longest, sum, origin: 0 })
    }

    /// The deinterleaver: each delay is the longest less this one's.
    #[must_use]
    pub const fn inverted(&self) -> Self {
        Self {
            origin: if self.origin == self.longest { self.shortest } else { self.longest },
            ..*self
        }
    }

    /// The symbols of memory that [`start`](Self::start) needs: the sum of the delays, plus 1.
    pub const fn memory_len(&self) -> usize {
        self.sum.abs_diff(self.origin * self.branches) + 1
    }

    /// The symbols of delay through this and its [inverse](Self::inverted): the branches times the
    /// longest delay.
    pub const fn latency(&self) -> usize {
        let farthest = if self.origin == self.longest { self.shortest } else { self.longest };
        self.branches * farthest.abs_diff(self.origin)
    }

    /// The number of branches.
    pub const fn branches(&self) -> usize {
        self.branches
    }

    #[inline(always)]
    pub(super) fn delay(&self, branch: usize) -> usize {
        (self.step * self.listed.get(branch).copied().unwrap_or(branch)).abs_diff(self.origin)
    }

    #[inline(always)]
    pub(super) fn after(&self, branch: usize) -> usize {
        if branch + 1 < self.branches { branch + 1 } else { 0 }
    }
}
