//! Reads a permutation from a file's bytes, for the crate `interleaver`. Use it through that crate: this
//! interface may change in any release.
//!
//! There are three outcomes: a table, a table with a [`Doubt`], or a [`Refusal`].
//!
//! ```
//! use interleave_formats::{Reading, read};
//!
//! let table = read("pi.py", b"pi = [3, 1, 2]\nshuffle(pi)", &Reading::default()).unwrap();
//! assert_eq!((table.entries, table.doubt.unwrap().line), (vec![2, 0, 1], 1));
//! ```

// `file_type` decides once what a file is. That type's reader accounts for all of it and gives rows of
// numbers, `layout` tells the entries from an index or a size, and `check` demands a permutation.

#![no_std]

extern crate alloc;

mod check;
mod data;
mod decode;
mod file_type;
mod layout;
mod memory;
mod npy;
mod numbers;
mod reading;
mod refusal;
mod retry;
mod sheet;
mod source;

pub use check::{MAX_LEN, permutation};
pub use decode::MAX_FILE_BYTES;
use prelude::*;
pub use reading::{Format, Order, Reading};
pub use refusal::{Doubt, Refusal, Remedy, listed};

mod prelude {
    pub(crate) use alloc::string::String;
    pub(crate) use alloc::vec::Vec;
    pub(crate) use alloc::{format, vec};

    pub(crate) use crate::MAX_LEN;
    pub(crate) use crate::refusal::{Refusal, Remedy, Result, fault, listed, unknown_shape};
}

/// What a file holds.
#[derive(Debug)]
pub struct Table {
    /// Counted from 0.
    pub entries: Vec<u32>,
    /// What the file counted from.
    pub base: u32,
    /// Why the program may use another table than the one that is written.
    pub doubt: Option<Doubt>,
}

/// Reads a file. Only the extension of `path` matters.
pub fn read(path: &str, contents: &[u8], reading: &Reading) -> Result<Table> {
    read_once(path, contents, reading).or_else(|why| retry::after(why, path, contents, reading))
}

fn read_once(path: &str, contents: &[u8], reading: &Reading) -> Result<Table> {
    table_in(file_type::numbers_in(path, contents, reading)?, reading)
}

fn table_in(mut data: data::Data, reading: &Reading) -> Result<Table> {
    check::table(&layout::entries(&mut data, reading)?, data, reading)
}
