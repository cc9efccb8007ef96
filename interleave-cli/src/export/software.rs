//! Source code for programs.

use std::io::{Result, Write};

use super::text::{Export, rows};

fn direction(name: &str) -> String {
    format!("output[i] = input[{name}[i]]")
}

/// For C and C++. As a header it can be included anywhere, and as a file of its own it has no unused
/// arrays to be warned of.
pub(super) fn c(export: &Export, out: &mut dyn Write) -> Result<()> {
    export.comment(out, "//", &direction(export.name))?;
    writeln!(
        out,
        "#ifndef INTERLEAVER_{0}_H\n#define INTERLEAVER_{0}_H\n\n#include <stdint.h>",
        export.name
    )?;
    for (name, entries) in export.arrays() {
        writeln!(out, "\n#ifdef __GNUC__\n__attribute__((unused))\n#endif")?;
        write!(
            out,
            "static const uint{}_t {name}[{}] = {{\n    ",
            export.type_bits(0),
            export.len()
        )?;
        rows(out, entries.iter(), ", ", ",\n    ")?;
        writeln!(out, "\n}};")?;
    }
    writeln!(out, "\n#endif")
}

pub(super) fn rust(export: &Export, out: &mut dyn Write) -> Result<()> {
    export.comment(out, "//", &direction(&export.name.to_uppercase()))?;
    for (name, entries) in export.arrays() {
        write!(
            out,
            "\npub static {}: [u{}; {}] = [\n    ",
            name.to_uppercase(),
            export.type_bits(0),
            export.len()
        )?;
        rows(out, entries.iter(), ", ", ",\n    ")?;
        writeln!(out, ",\n];")?;
    }
    Ok(())
}

pub(super) fn python(export: &Export, out: &mut dyn Write) -> Result<()> {
    export.comment(out, "#", &direction(export.name))?;
    for (name, entries) in export.arrays() {
        write!(out, "\n{name} = [\n    ")?;
        rows(out, entries.iter(), ", ", ",\n    ")?;
        writeln!(out, ",\n]")?;
    }
    Ok(())
}

pub(super) fn matlab(export: &Export, out: &mut dyn Write) -> Result<()> {
    export.comment(out, "%", &format!("output = input({}), counting from 1", export.name))?;
    for (name, entries) in export.arrays() {
        write!(out, "\n{name} = uint{}([ ...\n    ", export.type_bits(1))?;
        rows(out, entries.iter().map(|entry| entry + 1), ", ", ", ...\n    ")?;
        writeln!(out, "]);")?;
    }
    Ok(())
}
