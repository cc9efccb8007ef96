//! What kind of file it is, from its extension and its content.

use crate::data::{Data, is_among};
use crate::prelude::*;
use crate::source::{self, Language};
use crate::{MAX_FILE_BYTES, Reading, decode, memory, npy, sheet};

/// The numbers that the reader for this kind of file finds.
pub(crate) fn numbers_in(path: &str, contents: &[u8], reading: &Reading) -> Result<Data> {
    let len = contents.len() as u64;
    if len > MAX_FILE_BYTES {
        return Err(Refusal::new(format!("it has {len} bytes, but the limit is {MAX_FILE_BYTES}")));
    } else if let Some(array) = contents.strip_prefix(npy::MAGIC) {
        return npy::read(array, reading);
    }
    let text = &decode::text(contents)?;
    let extension = path.rsplit_once('.').unwrap_or_default().1.to_ascii_lowercase();
    let end = (0..=text.len().min(1 << 16)).rfind(|&end| text.is_char_boundary(end));
    let head = text[..end.unwrap_or(0)].to_ascii_lowercase();
    let starts_line = |word: &str| head.lines().any(|line| line.trim_start().starts_with(word));
    let language = Language::of_extension(&extension);
    let is_code = language.is_some_and(|language| language.is_known());
    let is_coe =
        starts_line("memory_initialization_") || (extension == "coe" && head.contains('='));
    let has_content = head.contains("content") && head.contains("begin");
    if !is_code && is_coe {
        return memory::coe(text, reading);
    } else if !is_code && has_content && (extension == "mif" || starts_line("depth")) {
        return memory::mif(text, reading);
    }
    if head.lines().next().and_then(|line| line.trim().strip_prefix(':')).is_some_and(is_hex_record)
    {
        return Err(fault(1, "this is Intel HEX, whose bytes do not say how wide an entry is")
            .help("save the memory as a .mif or .mem file, or as a list"));
    }
    let guessed = || Language::of_content(&head);
    match source::read(text, language.unwrap_or_else(guessed), language.is_some(), reading)? {
        Some(data) => Ok(data),
        None if is_among(&extension, "mem hex vmem mif coe") => memory::words(text, reading),
        None => sheet::read(text, reading),
    }
}

/// A count of bytes, an address, a type, the bytes and a check sum.
fn is_hex_record(record: &str) -> bool {
    let count = record.get(..2).and_then(|count| usize::from_str_radix(count, 16).ok());
    count.is_some_and(|count| record.len() == 2 * count + 10)
        && record.bytes().all(|byte| byte.is_ascii_hexdigit())
}
