//! The run-time half of the `interleaver` crate: the [`Interleaver`] trait, the table types that
//! the macros make, formulas, streams, and the kernels that move data. It needs neither `std` nor `alloc`.
//!
//! Depend on `interleaver`, which re-exports all of this beside the macros.

#![no_std]

mod backend;
mod bit_order;
mod cycles;
#[cfg(feature = "defmt")]
mod defmt_format;
mod describe;
mod error;
pub mod formula;
mod index;
mod interleaver;
mod kernels;
mod message;
mod network;
mod routed;
pub mod stream;
mod table;
mod table_ref;
mod table_set;
mod transpose;

pub use bit_order::BitOrder;
pub use cycles::Cycle;
pub use error::{Buffer, LengthError, TableError};
pub use index::Index;
pub use interleaver::Interleaver;
pub use routed::Routed;
pub use table::Table;
pub use table_ref::TableRef;
pub use table_set::TableSet;

/// For generated code, the generator and this project's tests. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::backend::Backend;
    pub use crate::index::from_le_bytes;
    pub use crate::kernels::in_place::along_cycles;
    pub use crate::message::Message;
    pub use crate::network::{Aligned, Lane, Networks, shape};
    pub use crate::table::INVERT;
}
