//! What kind of file it is, from its extension and its content.

use super::source::{Language, Source};
use crate::formats::prelude::*;

pub(super) enum FileType<'a> {
    /// Xilinx's memory file.
    Coe,
    /// Intel's memory file.
    Mif,
    /// Verilog's `$readmemh` and `$readmemb`.
    Words,
    /// Source code or JSON that holds an array.
    Source(Source<'a>),
    /// Lists, columns and rows, with any titles.
    Sheet,
}

impl<'a> FileType<'a> {
    pub(super) fn of(path: &str, text: &'a str) -> Result<Self> {
        let extension = path
            .rsplit_once('.')
            .map(|(_, extension)| extension.to_ascii_lowercase())
            .unwrap_or_default();
        let head = text
            [..(0..=text.len().min(1 << 16)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)]
            .to_ascii_lowercase();
        let starts_line = |word: &str| head.lines().any(|line| line.trim_start().starts_with(word));
        let language = Language::of_extension(&extension);
        if language.is_none() {
            if starts_line("memory_initialization_") || (extension == "coe" && head.contains('=')) {
                return Ok(Self::Coe);
            }
            if head.contains("content")
                && head.contains("begin")
                && (extension == "mif" || starts_line("depth"))
            {
                return Ok(Self::Mif);
            }
        }
        if head
            .lines()
            .next()
            .and_then(|line| line.trim().strip_prefix(':'))
            .is_some_and(is_hex_record)
        {
            return Err(fault(1, "this is Intel HEX, whose bytes do not say how wide an entry is")
                .help("save the memory as a .mif or .mem file, or as a list"));
        }
        let source = Source::scan(
            text,
            language.unwrap_or_else(|| Language::of_content(&head)),
            language.is_some(),
        )?;
        Ok(match source {
            Some(source) => Self::Source(source),
            None if matches!(extension.as_str(), "mem" | "hex" | "vmem" | "mif" | "coe") => {
                Self::Words
            }
            None => Self::Sheet,
        })
    }
}

/// A count of bytes, an address, a type, the bytes and a check sum.
fn is_hex_record(record: &str) -> bool {
    let count = record.get(..2).and_then(|count| usize::from_str_radix(count, 16).ok());
    count.is_some_and(|count| record.len() == 2 * count + 10)
        && record.bytes().all(|byte| byte.is_ascii_hexdigit())
}
