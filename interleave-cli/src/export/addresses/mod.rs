//! Clocked address generators. `machine` says what one is made of, and each language prints that.

mod machine;
mod recurrence;
mod verilog;
mod vhdl;

use std::io::{self, Write};

use anyhow::{Result, bail, ensure};
use interleave_generator::__private::collision;
use machine::Machine;

use super::{Export, Format};

pub(crate) struct Language {
    comment: &'static str,
    /// The expression that is the second if the first holds, and otherwise the third.
    choice: machine::Choice,
    write: fn(&Machine, &str, &mut dyn Write) -> io::Result<()>,
}

pub(crate) fn language(format: Format) -> Result<&'static Language> {
    match format {
        Format::Verilog => Ok(&verilog::LANGUAGE),
        Format::Vhdl => Ok(&vhdl::LANGUAGE),
        _ => bail!(
            "--addresses writes Verilog or VHDL\nhelp: write to a .v or .vhd file, or add --format verilog"
        ),
    }
}

pub(crate) fn check_windows(table: &[u32], windows: usize) -> Result<()> {
    let len = table.len();
    ensure!(
        len.is_multiple_of(windows),
        "--parallel must divide the table's {len} entries, but it is {windows}"
    );
    match collision(table, windows).filter(|_| windows > 1) {
        Some(collision) => bail!(
            "the table is not contention-free for {windows} decoders: {collision}\nhelp: `show` lists the counts for which it is"
        ),
        None => Ok(()),
    }
}

pub(crate) fn write(
    language: &Language,
    export: &Export,
    windows: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (machine, mark) = (Machine::of(export.forward, windows, language.choice), language.comment);
    export.comment(out, mark, "output[i] = input[the i-th address]")?;
    writeln!(
        out,
        "{mark} After a rising edge with rst, addr is that of step 0. Each with en moves on, and step {} leads to 0.",
        machine.steps - 1
    )?;
    if windows > 1 {
        let (bits, width) = (machine.bits, machine.steps);
        writeln!(
            out,
            "{mark} addr holds {windows} addresses of {bits} bits, the lowest first. In step j, field t is address j + {width} t."
        )?;
    }
    (language.write)(&machine, &format!("{}_addresses", export.name), out)
}
