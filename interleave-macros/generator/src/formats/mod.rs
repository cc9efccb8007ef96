//! Reading a table from a file, in the forms that docs/own-tables.md lists.
//!
//! `file_type` decides once what a file is. That type's reader accounts for all of it and gives rows of
//! numbers, `layout` tells the entries from an index or a size, and `check` demands a permutation.
//! Nothing is tried again because the result was no permutation.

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
mod sheet;
mod source;

pub(crate) use check::permutation;
pub use decode::MAX_FILE_BYTES;
use file_type::FileType;
use prelude::*;
pub(crate) use reading::Reading;
pub use reading::{Format, Order};
pub(crate) use refusal::{Choice, Pick, Refusal, Remedy};

mod prelude {
    pub(super) use super::refusal::{Choice, Pick, Refusal, Remedy, Result, fault};
    pub(super) use crate::prelude::{MAX_LEN, String, Vec, format, listed, vec};
}

/// The table counted from 0, and what the file counted from.
pub(crate) fn read(path: &str, contents: &[u8], reading: &Reading) -> Result<(Vec<u32>, u32)> {
    table_in(&numbers_in(path, contents, reading)?, reading)
}

fn table_in(data: &data::Data, reading: &Reading) -> Result<(Vec<u32>, u32)> {
    check::table(&layout::entries(data, reading)?, data, reading)
}

fn numbers_in(path: &str, contents: &[u8], reading: &Reading) -> Result<data::Data> {
    decode::check_size(contents)?;
    if let Some(array) = contents.strip_prefix(npy::MAGIC) {
        return npy::read(array, reading);
    }
    let text = decode::text(contents)?;
    match FileType::of(path, &text)? {
        FileType::Coe => memory::coe(&text, reading),
        FileType::Mif => memory::mif(&text, reading),
        FileType::Words => {
            let radix = reading.radix.or(memory::radix_of_words(&text));
            Ok(data::Data { words: true, ..sheet::read(&text, &Reading { radix, ..*reading })? })
        }
        FileType::Source(source) => source.read(reading),
        FileType::Sheet => sheet::read(&text, reading),
    }
}
