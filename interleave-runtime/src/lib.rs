#![doc = include_str!("../README.md")]
#![no_std]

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
mod permute;
pub mod stream;
mod table;

pub use bit_order::BitOrder;
pub use cycles::Cycle;
pub use error::{Buffer, LengthError, TableError};
pub use index::Index;
pub use interleaver::Interleaver;
pub use permute::Permute;
pub use table::{Routed, Table, TableRef, TableSet};

/// For generated code, the generator and this project's tests. It may change in any release.
#[doc(hidden)]
pub mod __private {
    pub use crate::__untyped_permute_methods as untyped_permute_methods;
    pub use crate::index::from_le_bytes;
    pub use crate::kernels::backend::Backend;
    pub use crate::kernels::in_place::along_cycles;
    pub use crate::kernels::network::{Lane, Networks, shape};
    pub use crate::kernels::transpose::Vectors;
    pub use crate::kernels::{Aligned, windows};
    pub use crate::message::Message;
    pub use crate::table::INVERT;
}
