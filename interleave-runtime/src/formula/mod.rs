//! Interleavers with no table: small `Copy` values, made in `const` from named constants or at run
//! time from a header.
//!
//! ```
//! # use interleave_runtime as interleaver;
//! use interleaver::formula::{Block, Formula, Qpp, require};
//!
//! const ROWS: usize = 2;
//! const BURST: Block = require(Block::new(ROWS, 3));
//! let mut sent = [0; 6];
//! BURST.interleave(b"abcdef", &mut sent)?;
//! assert_eq!(&sent, b"adbecf");
//!
//! let size_from_header = 40;
//! assert!(Qpp::lte(size_from_header)?.iter().take(4).eq([0, 13, 6, 19]));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arp;
#[cfg(hosted_simd)]
mod batch;
mod bit_reversal;
mod block;
mod diagonal;
mod error;
mod helical;
mod interface;
mod linear;
mod lte;
mod modular;
mod qpp;
mod quadratic;
mod round_robin;
mod triangle;
mod umts;
mod walk;

pub use arp::Arp;
pub use bit_reversal::BitReversal;
pub use block::Block;
pub use diagonal::Diagonal;
pub(crate) use error::ensure;
pub use error::{FormulaError, require};
pub use helical::Helical;
pub use interface::Formula;
pub use linear::Linear;
pub use qpp::Qpp;
pub use round_robin::RoundRobin;
pub use triangle::Triangle;
pub use umts::Umts;
pub use walk::Iter;
