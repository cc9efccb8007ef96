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
    // With the digest in the guard, another table of this name is a compile error and not a silent loss.
    let (own, upper, digest) = (export.name, export.name.to_uppercase(), export.digest());
    writeln!(
        out,
        "#ifndef INTERLEAVER_{own}_{digest:016X}_H\n#define INTERLEAVER_{own}_{digest:016X}_H"
    )?;
    writeln!(
        out,
        "\n#include <stddef.h>\n#include <stdint.h>\n\n#define {upper}_LEN {}",
        export.len()
    )?;
    for (name, entries) in export.arrays() {
        writeln!(out, "\n#ifdef __GNUC__\n__attribute__((unused))\n#endif")?;
        write!(
            out,
            "static const uint{}_t {name}[{}] = {{\n    ",
            export.type_bits(),
            export.len()
        )?;
        rows(out, entries.iter(), ", ", ",\n    ")?;
        writeln!(out, "\n}};")?;
    }
    for (verb, (table, _)) in ["interleave", "deinterleave"].into_iter().zip(export.arrays()) {
        write!(
            out,
            "
// Each buffer has {upper}_LEN elements, and they must not overlap.
// {own}_element_size is the size of one element, not of a buffer: for `int16_t soft[{upper}_LEN]`, pass `sizeof soft[0]`.
static inline void {own}_{verb}(const void *{own}_in, void *{own}_out, size_t {own}_element_size) {{
    for (size_t {own}_i = 0; {own}_i < {upper}_LEN; {own}_i++)
        for (size_t {own}_k = 0; {own}_k < {own}_element_size; {own}_k++)
            ((unsigned char *){own}_out)[{own}_i * {own}_element_size + {own}_k] =
                ((const unsigned char *){own}_in)[{table}[{own}_i] * {own}_element_size + {own}_k];
}}

// The same for bits, packed in ({upper}_LEN + 7) / 8 bytes. Spare bits of the output are 0.
static inline void {own}_{verb}_bits(const uint8_t *{own}_in, uint8_t *{own}_out, int {own}_msb_first) {{
    const unsigned {own}_flip = {own}_msb_first ? 7 : 0;
    for (size_t {own}_i = 0; {own}_i < {upper}_LEN; {own}_i++) {{
        const unsigned {own}_bit = ({own}_in[{table}[{own}_i] / 8] >> (({table}[{own}_i] % 8) ^ {own}_flip)) & 1;
        const unsigned {own}_kept = {own}_i % 8 ? {own}_out[{own}_i / 8] : 0;
        {own}_out[{own}_i / 8] = (uint8_t)({own}_kept | {own}_bit << (({own}_i % 8) ^ {own}_flip));
    }}
}}
"
        )?;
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
            export.type_bits(),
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

/// As doubles, since an integer type would saturate in `x(pi + offset)`.
pub(super) fn matlab(export: &Export, out: &mut dyn Write) -> Result<()> {
    export.comment(out, "%", &format!("output = input({}), counting from 1", export.name))?;
    for (name, entries) in export.arrays() {
        write!(out, "\n{name} = [ ...\n    ")?;
        rows(out, entries.iter().map(|entry| entry + 1), ", ", ", ...\n    ")?;
        writeln!(out, "];")?;
    }
    Ok(())
}
