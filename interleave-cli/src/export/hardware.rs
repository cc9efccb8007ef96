//! Source code and memory files for an FPGA.

use std::io::{Result, Write};

use super::text::{Export, rows};

const BY_ADDRESS: &str = "output[i] = input[the word at address i]";

/// A package `NAME_pkg`.
pub(super) fn vhdl(export: &Export, out: &mut dyn Write) -> Result<()> {
    let (own, last) = (export.name, export.len() - 1);
    export.comment(out, "--", &format!("output(i) <= input({own}(i))"))?;
    writeln!(
        out,
        "package {own}_pkg is\n  type {own}_table is array (0 to {last}) of natural range 0 to {last};"
    )?;
    for (name, entries) in export.arrays() {
        // An aggregate of one element needs its index.
        write!(
            out,
            "\n  constant {name} : {own}_table := (\n    {}",
            if last == 0 { "0 => " } else { "" }
        )?;
        rows(out, entries.iter(), ", ", ",\n    ")?;
        writeln!(out, "\n  );")?;
    }
    writeln!(out, "end package;")
}

/// A module `NAME_rom` in Verilog-2001, which every tool reads.
pub(super) fn verilog(export: &Export, out: &mut dyn Write) -> Result<()> {
    let (own, last, bits) = (export.name, export.len() - 1, export.bits());
    let word = format!("[{}:0]", bits - 1);
    export.comment(out, "//", &format!("output[i] = input[{own}[i]]"))?;
    writeln!(
        out,
        "module {own}_rom (\n  input {word} {own}_address,\n  output {word} {own}_data,\n  output {word} {own}_inverse_data\n);"
    )?;
    for (name, entries) in export.arrays() {
        writeln!(
            out,
            "  reg {word} {name} [0:{last}];\n  assign {name}_data = {name}[{own}_address];\n  initial begin"
        )?;
        entries
            .iter()
            .enumerate()
            .try_for_each(|(i, entry)| writeln!(out, "    {name}[{i}] = {bits}'d{entry};"))?;
        writeln!(out, "  end")?;
    }
    writeln!(out, "endmodule")
}

pub(super) fn coe(export: &Export, out: &mut dyn Write) -> Result<()> {
    export.comment(out, ";", BY_ADDRESS)?;
    writeln!(out, "memory_initialization_radix = 10;\nmemory_initialization_vector =")?;
    rows(out, export.forward.iter(), ", ", ",\n")?;
    writeln!(out, ";")
}

pub(super) fn mif(export: &Export, out: &mut dyn Write) -> Result<()> {
    export.comment(out, "--", BY_ADDRESS)?;
    writeln!(
        out,
        "WIDTH = {};\nDEPTH = {};\nADDRESS_RADIX = UNS;\nDATA_RADIX = UNS;\nCONTENT BEGIN",
        export.bits(),
        export.len()
    )?;
    export
        .forward
        .iter()
        .enumerate()
        .try_for_each(|(i, entry)| writeln!(out, "  {i} : {entry};"))?;
    writeln!(out, "END;")
}

/// For `$readmemh`.
pub(super) fn mem(export: &Export, out: &mut dyn Write) -> Result<()> {
    export.comment(out, "//", BY_ADDRESS)?;
    let digits = export.bits().div_ceil(4) as usize;
    export.forward.iter().try_for_each(|entry| writeln!(out, "{entry:0digits$x}"))
}
