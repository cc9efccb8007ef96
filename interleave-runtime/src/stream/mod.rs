//! Convolutional interleavers, which work across frames.
//!
//! One has B branches with delays d. Symbol t takes branch t mod B, and `y[t] = x[t − B·d[t mod B]]`.
//! The caller gives the memory, and the result does not depend on how the stream is cut into calls.
//!
//! ```
//! # use interleave_runtime as interleaver;
//! use interleaver::{formula::require, stream::Convolutional};
//!
//! const SMALL: Convolutional = require(Convolutional::forney(3, 2));
//! let mut sender = SMALL.start([0u8; SMALL.memory_len()])?;
//! let mut symbols = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
//! sender.process(&mut symbols);
//! assert_eq!(symbols, [1, 0, 0, 4, 0, 0, 7, 2, 0, 10, 5, 0, 13, 8, 3]);
//!
//! const BACK: Convolutional = SMALL.inverted();
//! BACK.start([0u8; BACK.memory_len()])?.process(&mut symbols);
//! assert_eq!(symbols[SMALL.latency()..], [1, 2, 3]);
//! # Ok::<(), interleaver::LengthError>(())
//! ```

mod bulk;
mod convolutional;
mod ring;
mod running;

pub use convolutional::Convolutional;
pub use running::Stream;
