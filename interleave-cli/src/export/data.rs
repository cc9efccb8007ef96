//! Lists and arrays with no code around them.

use std::io::{Result, Write};

use super::text::{Export, rows};

/// One entry a line.
pub(super) fn plain(export: &Export, out: &mut dyn Write) -> Result<()> {
    // A first entry that counts the others would read as GNU Radio's length, which has no sign.
    if export.len() > 1 && export.forward[0] as usize == export.len() - 1 {
        write!(out, "+")?;
    }
    rows(out, export.forward.iter(), "\n", "\n")?;
    writeln!(out)
}

pub(super) fn csv(export: &Export, out: &mut dyn Write) -> Result<()> {
    writeln!(out, "{0},{0}_inverse", export.name)?;
    export
        .forward
        .iter()
        .zip(export.inverse)
        .try_for_each(|(forward, inverse)| writeln!(out, "{forward},{inverse}"))
}

pub(super) fn json(export: &Export, out: &mut dyn Write) -> Result<()> {
    for (lead, (name, entries)) in ["{", ","].into_iter().zip(export.arrays()) {
        write!(out, "{lead}\n  \"{name}\": [\n    ")?;
        rows(out, entries.iter(), ", ", ",\n    ")?;
        write!(out, "\n  ]")?;
    }
    writeln!(out, "\n}}")
}

pub(super) fn npy(export: &Export, out: &mut dyn Write) -> Result<()> {
    let bytes = export.type_bits() as usize / 8;
    let order = if bytes == 1 { '|' } else { '<' };
    let header = format!(
        "{{'descr': '{order}u{bytes}', 'fortran_order': False, 'shape': ({},), }}",
        export.len()
    );
    // The data starts 128 bytes in.
    out.write_all(b"\x93NUMPY\x01\x00\x76\x00")?;
    writeln!(out, "{header:117}")?;
    export.forward.iter().try_for_each(|entry| out.write_all(&entry.to_le_bytes()[..bytes]))
}

pub(super) fn aff3ct(export: &Export, out: &mut dyn Write) -> Result<()> {
    write!(out, "1\n\n")?;
    gnuradio(export, out)
}

pub(super) fn gnuradio(export: &Export, out: &mut dyn Write) -> Result<()> {
    write!(out, "{}\n\n", export.len())?;
    rows(out, export.forward.iter(), " ", " ")?;
    writeln!(out)
}
