//! What kind of file it is, from its extension and its content.

use super::source::{Dialect, Source};
use crate::prelude::*;

pub(super) enum Kind<'a> {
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

impl<'a> Kind<'a> {
    pub(super) fn of(path: &str, text: &'a str) -> Result<Self> {
        let extension = path
            .rsplit_once('.')
            .map(|(_, extension)| extension.to_ascii_lowercase())
            .unwrap_or_default();
        let head = text
            [..(0..=text.len().min(1 << 16)).rfind(|&end| text.is_char_boundary(end)).unwrap_or(0)]
            .to_ascii_lowercase();
        let starts_line = |word: &str| head.lines().any(|line| line.trim_start().starts_with(word));
        let dialect = Dialect::of_extension(&extension);
        if dialect.is_none() {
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
        let source = Source::scan(text, dialect.unwrap_or_else(|| Dialect::of_content(&head)))?;
        Ok(match source {
            Some(source) => Self::Source(source),
            None if matches!(extension.as_str(), "mem" | "hex" | "vmem" | "mif" | "coe") => {
                Self::Words
            }
            None => Self::Sheet,
        })
    }
}
