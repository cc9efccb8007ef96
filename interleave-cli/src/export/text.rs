//! What the formats share.

use std::fmt::Display;
use std::io::{self, Write};

pub(crate) struct Export<'a> {
    pub(crate) name: &'a str,
    /// The invocation or command that made the table.
    pub(crate) origin: &'a str,
    pub(crate) forward: &'a [u32],
    pub(crate) inverse: &'a [u32],
}

impl Export<'_> {
    pub(super) fn len(&self) -> usize {
        self.forward.len()
    }

    /// Both directions, with their names.
    pub(super) fn arrays(&self) -> [(String, &[u32]); 2] {
        [(self.name.into(), self.forward), (format!("{}_inverse", self.name), self.inverse)]
    }

    /// The bits of the greatest entry.
    pub(super) fn bits(&self) -> u32 {
        bits_for(self.len())
    }

    /// The same, rounded up to 8, 16 or 32.
    pub(super) fn type_bits(&self) -> u32 {
        self.bits().next_power_of_two().max(8)
    }

    /// FNV-1a, over each entry as four little-endian bytes.
    pub(super) fn digest(&self) -> u64 {
        let bytes = self.forward.iter().flat_map(|entry| entry.to_le_bytes());
        bytes.fold(0xCBF2_9CE4_8422_2325, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)
        })
    }

    /// Two lines of comment: where the table comes from, and which way it goes.
    pub(super) fn comment(
        &self,
        out: &mut dyn Write,
        mark: &str,
        direction: &str,
    ) -> io::Result<()> {
        const SHOWN: usize = 2000;
        // Printable ASCII alone, so that no tool sees the end of a line. The full stop keeps a backslash
        // or a trigraph from joining the next line on.
        let escaped = |character: char| match character {
            ' '..='~' if character != '%' => character.to_string(),
            _ => character.escape_unicode().to_string(),
        };
        let origin: String = self.origin.chars().take(SHOWN).map(escaped).collect();
        let cut = if self.origin.chars().count() > SHOWN { " ." } else { "" };
        // Python would take `coding:` in its first lines for the file's encoding.
        writeln!(out, "{mark} Interleaver: {}{cut}.", origin.replace("coding", "codin\\u{67}"))?;
        writeln!(out, "{mark} To interleave: {direction}.")
    }
}

/// The bits of the numbers below `count`: at least 1.
pub(super) fn bits_for(count: usize) -> u32 {
    count.saturating_sub(1).max(1).ilog2() + 1
}

/// Rows of 16 entries, with `between` between entries and `row_end` between rows.
pub(super) fn rows<T: Display>(
    out: &mut dyn Write,
    entries: impl Iterator<Item = T>,
    between: &str,
    row_end: &str,
) -> io::Result<()> {
    use std::fmt::Write;
    let mut text = String::new();
    for (i, entry) in entries.enumerate() {
        text += if i == 0 {
            ""
        } else if i % 16 == 0 {
            row_end
        } else {
            between
        };
        write!(text, "{entry}").map_err(io::Error::other)?;
        if text.len() > 1 << 16 {
            out.write_all(std::mem::take(&mut text).as_bytes())?;
        }
    }
    out.write_all(text.as_bytes())
}
