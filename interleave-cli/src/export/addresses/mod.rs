//! Clocked address generators. `generator` describes each as a `circuit`, and each language prints that.

mod circuit;
mod comment;
mod generator;
mod numbers;
mod recurrence;
mod sizes;
mod verilog;
mod vhdl;

use std::io::{self, Write};

use anyhow::{Result, bail, ensure};
use circuit::Circuit;
use interleave_generator::__private::{
    Invocation, REQUIREMENTS, collision, planned_len, try_build,
};

use super::{Export, Format};
use crate::design;

pub(crate) struct Language {
    comment: &'static str,
    write: fn(&Circuit, &str, &mut dyn Write) -> io::Result<()>,
}

/// What a generator gives in each step.
#[derive(Clone, Copy)]
pub(crate) struct Ports {
    pub(crate) windows: usize,
    /// An offset and a bank for each window, in place of whole addresses.
    pub(crate) banks: bool,
    /// Whether a port shows the last step.
    pub(crate) last: bool,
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

/// `given` is the table's invocation, whose requirements the advice keeps.
pub(crate) fn check(
    table: &[u32],
    given: &Invocation,
    Ports { windows, banks, .. }: Ports,
) -> Result<()> {
    let (len, width) = (table.len(), table.len() / windows);
    ensure!(
        len.is_multiple_of(windows),
        "--parallel must divide the table's {len} entries, but it is {windows}\nhelp: make the length a multiple of {windows}, or take one of the counts that `show` lists"
    );
    let collision = collision(table, windows).filter(|_| windows > 1);
    let offset = |i: usize| table[i] as usize % width;
    if let Some(i) = (0..len).find(|&i| banks && offset(i) != offset(i % width)) {
        let (j, t, fallback) =
            (i % width, i / width, if collision.is_none() { "leave out --banks, or " } else { "" });
        bail!(
            "the table is not aligned for {windows} windows: in step {j}, window 0 reads offset {} and window {t} offset {}\nhelp: {fallback}take an aligned table, such as that of {}",
            offset(j),
            offset(i),
            aligned(given, len, windows)
        );
    }
    match collision {
        Some(collision) => bail!(
            "the table is not contention-free for {windows} decoders: {collision}\nhelp: `show` lists the counts for which it is; or take another table, such as that of {}",
            aligned(given, len, windows)
        ),
        None => Ok(()),
    }
}

/// A line that gives an aligned table.
fn aligned(given: &Invocation, len: usize, windows: usize) -> String {
    let is_kept = |key: &str| key != "parallel" && REQUIREMENTS.contains(&key);
    let kept = Vec::from_iter(given.arguments.iter().filter(|(key, _)| is_kept(key)).cloned());
    if kept.is_empty() && len <= design::MAX_LEN as usize {
        return format!("`interleaver design --len {len} --parallel {windows} -o pi.txt`");
    }
    let lines = ["high_spread", "random"].map(|family| {
        let mut line = Invocation::new(family).with("len", len).with("parallel", windows);
        line.arguments.extend(kept.clone());
        line
    });
    // Only building shows whether a line meets the other requirements too.
    let works = |line: &&Invocation| match kept.is_empty() {
        true => planned_len(line).is_ok(),
        false => try_build(line).is_ok(),
    };
    match lines.iter().find(works) {
        Some(line) => format!("`{line}`"),
        None if kept.is_empty() => format!("`{}`", lines[1]),
        None => {
            aligned(&given.without(REQUIREMENTS), len, windows) + ", which drops your requirements"
        }
    }
}

/// `tables` is the export's own, or all of LTE's with that as the last.
pub(crate) fn write(
    language: &Language,
    export: &Export,
    tables: &[&[u32]],
    ports: Ports,
    out: &mut dyn Write,
) -> io::Result<()> {
    let circuit = generator::circuit(tables, ports);
    export.comment(out, language.comment, "output[i] = input[the i-th address]")?;
    for line in comment::of_ports(tables, ports).iter().chain(&circuit.comment.lines()) {
        writeln!(out, "{}", format!("{} {line}", language.comment).trim_end())?;
    }
    (language.write)(&circuit, &format!("{}_addresses", export.name), out)
}
