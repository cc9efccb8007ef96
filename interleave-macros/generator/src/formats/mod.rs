//! Reading a table from a file, in the forms that docs/own-tables.md lists.
//!
//! `kind` decides once what a file is. That kind's reader accounts for all of it and gives rows of
//! numbers, `layout` tells the entries from an index or a size, and `check` demands a permutation.
//! Nothing is tried again because the result was no permutation.

mod check;
mod data;
mod decode;
mod kind;
mod layout;
mod memory;
mod npy;
mod numbers;
mod reading;
mod sheet;
mod source;

pub(crate) use check::check_list;
pub use decode::MAX_FILE_BYTES;
use kind::Kind;
pub use reading::Format;
pub(crate) use reading::Reading;

use crate::prelude::*;

/// The table counted from 0, and what the file counted from.
pub(crate) fn read(path: &str, contents: &[u8], reading: &Reading) -> Result<(Vec<u32>, u32)> {
    let table = numbers_in(path, contents, reading).and_then(|data| {
        let entries = layout::entries(&data, reading)?;
        check::check_entries(&entries, &data, reading.base)
    });
    table.map_err(|error| error.reword(|cause| format!("cannot use {path:?}: {cause}")))
}

fn numbers_in(path: &str, contents: &[u8], reading: &Reading) -> Result<data::Data> {
    decode::check_size(contents)?;
    if let Some(array) = contents.strip_prefix(npy::MAGIC) {
        return npy::read(array, reading);
    }
    let text = decode::text(contents)?;
    match Kind::of(path, &text)? {
        Kind::Coe => memory::coe(&text, reading),
        Kind::Mif => memory::mif(&text, reading),
        Kind::Words => {
            let radix = reading.radix.or(memory::radix_of_words(&text));
            Ok(data::Data { words: true, ..sheet::read(&text, &Reading { radix, ..*reading })? })
        }
        Kind::Source(source) => source.read(reading),
        Kind::Sheet => sheet::read(&text, reading),
    }
}
