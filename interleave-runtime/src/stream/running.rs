use core::fmt;
use core::marker::PhantomData;

use super::{Convolutional, bulk, ring};
use crate::formula::{FormulaError, ensure};
use crate::kernels::{ROOMY_STACK, keep_rolled};
use crate::message::Message;
use crate::{Buffer, LengthError};

/// A running convolutional interleaver for symbols of type `T`, with its memory `M`.
///
/// ```
/// # use interleave_runtime as interleaver;
/// use interleaver::stream::{Convolutional, Stream};
///
/// let delays = Convolutional::with_delays(&[0, 1])?;
/// let mut stream: Stream<char, _> = delays.start(vec!['.'; delays.memory_len()])?;
/// let mut symbols = ['a', 'b', 'c', 'd'];
/// stream.process(&mut symbols);
/// assert_eq!(symbols, ['a', '.', 'c', 'b']);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Stream<'a, T, M> {
    delays: Convolutional<'a>,
    memory: M,
    hole: usize,
    branch: usize,
    symbols: PhantomData<T>,
}

impl<'a> Convolutional<'a> {
    /// Starts a stream at branch 0. `memory` is an array, a `Vec` or a `&mut` slice, and outputs that
    /// have no input yet are what it was filled with.
    ///
    /// # Errors
    ///
    /// If the memory's length is not [`memory_len`](Self::memory_len).
    #[inline]
    pub fn start<T: Copy, M: AsMut<[T]>>(
        &self,
        mut memory: M,
    ) -> Result<Stream<'a, T, M>, LengthError> {
        LengthError::check(Buffer::Memory, self.memory_len(), memory.as_mut().len())?;
        Ok(Stream { delays: *self, memory, hole: 0, branch: 0, symbols: PhantomData })
    }

    /// [`start`](Self::start) for `const` and `static`: the stream owns the array.
    ///
    /// ```
    /// # use interleave_runtime::{formula::require, stream::{Convolutional, Stream}};
    /// const DVB: Convolutional = require(Convolutional::forney(12, 17));
    /// const FRESH: Stream<u8, [u8; DVB.memory_len()]> = DVB.start_array([0; DVB.memory_len()]);
    /// ```
    ///
    /// # Panics
    ///
    /// If `N` is not [`memory_len`](Self::memory_len). In `const`, that fails the build.
    #[inline]
    #[track_caller]
    pub const fn start_array<T: Copy, const N: usize>(
        &self,
        memory: [T; N],
    ) -> Stream<'a, T, [T; N]> {
        if N != self.memory_len() {
            let rule = "the stream needs a memory of length {}, but this one has length {}";
            Message::new(rule, [self.memory_len(), N, 0]).panic()
        }
        Stream { delays: *self, memory, hole: 0, branch: 0, symbols: PhantomData }
    }
}

impl<T: Copy, M: AsMut<[T]>> Stream<'_, T, M> {
    /// Replaces each symbol by the one that leaves the interleaver as it enters.
    #[inline]
    pub fn process(&mut self, mut symbols: &mut [T]) {
        let (delays, memory) = (&self.delays, self.memory.as_mut());
        let (mut hole, mut branch) = (self.hole, self.branch);
        if ROOMY_STACK && symbols.len() / bulk::MIN_ROUNDS >= delays.branches() {
            (hole, symbols) = bulk::process(delays, memory, hole, branch, symbols);
        }
        for symbol in symbols {
            keep_rolled();
            let oldest = ring::down(hole, delays.delay(branch), memory.len());
            // Both cells exist, unless the memory's `as_mut` has changed its length.
            let Some(cell) = memory.get_mut(hole) else { break };
            *cell = *symbol;
            let Some(cell) = memory.get(oldest) else { break };
            *symbol = *cell;
            (hole, branch) = (oldest, delays.after(branch));
        }
        (self.hole, self.branch) = (hole, branch);
    }

    /// Starts afresh: fills the memory with `fill`, and returns to branch 0.
    ///
    /// ```
    /// # use interleave_runtime::stream::Convolutional;
    /// let mut stream = Convolutional::with_delays(&[0, 1])?.start(['.'; 2])?;
    /// stream.process(&mut ['a', 'b', 'c']);
    /// stream.reset('-');
    /// let mut symbols = ['d', 'e'];
    /// stream.process(&mut symbols);
    /// assert_eq!(symbols, ['d', '-']);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn reset(&mut self, fill: T) {
        self.memory.as_mut().fill(fill);
        (self.hole, self.branch) = (0, 0);
    }

    /// The branch that the next symbol takes.
    #[inline]
    pub fn branch(&self) -> usize {
        self.branch
    }

    /// Sends the next symbol to `branch`, as a receiver does on finding a sync byte. Every branch keeps
    /// the symbols that it holds. A change of branch takes up to one pass over the memory.
    ///
    /// ```
    /// # use interleave_runtime::stream::Convolutional;
    /// let back = Convolutional::forney(12, 17)?.inverted();
    /// let mut receiver = back.start(vec![0u8; back.memory_len()])?;
    /// receiver.process(&mut [0; 100]);
    /// assert_eq!(receiver.branch(), 4);
    /// receiver.set_branch(0)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If there is no such branch.
    pub fn set_branch(&mut self, branch: usize) -> Result<(), FormulaError> {
        let (branches, memory) = (self.delays.branches(), self.memory.as_mut());
        ensure!(
            branch < branches,
            "the stream has branches 0 to {}, but branch = {}",
            branches - 1,
            branch
        );
        while self.branch != branch {
            // The hole passes through the branch, whose symbols each move up a cell.
            for _ in 0..self.delays.delay(self.branch) {
                let below = ring::down(self.hole, 1, memory.len());
                if let (Some(symbol), Some(hole)) =
                    (memory.get(below).copied(), memory.get_mut(self.hole))
                {
                    *hole = symbol;
                }
                self.hole = below;
            }
            self.branch = self.delays.after(self.branch);
        }
        Ok(())
    }
}

impl<T, M> fmt::Debug for Stream<'_, T, M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Stream");
        fields.field("delays", &self.delays).field("branch", &self.branch).finish_non_exhaustive()
    }
}
