use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, bail, ensure};
use interleave_generator::__private::{Invocation, Value, build_set, try_build};
use interleave_generator::Permutation;

use crate::export::addresses::Ports;
use crate::export::{Export, Format, addresses};
use crate::list::sweep;
use crate::output;
use crate::table::Argument;

/// Writes a table for another language or tool
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  interleaver export "lte, k = 1024" -o pi.h
  interleaver export m17 --format vhdl --name m17_order
  interleaver export "lte, k = 6144" --addresses --parallel 8 --banks -o pi_addresses.v
  interleaver export "lte, k = all" --addresses -o pi_addresses.vhd"#)]
pub struct Arguments {
    /// An invocation in quotes, or a file
    table: String,
    /// By default the extension of FILE decides, and without FILE it is plain
    #[arg(long)]
    format: Option<Format>,
    /// The forward table's name; the inverse has `_inverse` after it
    #[arg(long, default_value = "pi")]
    name: String,
    /// Write a clocked address generator, in Verilog or VHDL
    #[arg(long)]
    addresses: bool,
    /// Give this many addresses in each step, one for each window
    #[arg(long, value_name = "M", requires = "addresses", value_parser = clap::value_parser!(u32).range(1..=1 << 16))]
    parallel: Option<u32>,
    /// For an aligned table: give one offset and a bank for each window, in place of whole addresses
    #[arg(long, requires = "addresses")]
    banks: bool,
    /// Add the port `last`, which is high in the last step; --banks always has it
    #[arg(long, requires = "addresses")]
    last: bool,
    /// The file to write, or - for standard output
    #[arg(short, long, value_name = "FILE", default_value = "-")]
    output: PathBuf,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let (name, path) = (&arguments.name, &arguments.output);
    output::check_writable(path)?;
    let format = Format::chosen(arguments.format, path, name, arguments.addresses)?;
    let language = arguments.addresses.then(|| addresses::language(format)).transpose()?;
    let argument = Argument::read(&arguments.table)?;
    ensure!(
        !argument.invocation().is_stream(),
        "an interleaver with delay lines has no table, so it cannot be exported\nhelp: in Rust, use `interleaver::stream::Convolutional::forney(branches, step)`; elsewhere, deal the symbols to the branches in turn, and make branch k, counted from 0, a queue of k times `step` symbols"
    );
    output::check_distinct(path, &argument.files)?;
    let ports = Ports {
        windows: arguments.parallel.unwrap_or(1) as usize,
        banks: arguments.banks,
        last: arguments.last || arguments.banks,
    };
    let sizes = all_sizes(argument.invocation(), arguments.addresses, ports)?;
    let (pi, origin) = match sizes.last() {
        Some(longest) => (longest.clone(), "lte, k = all".into()),
        None => argument.build().map(|built| (built.permutation, built.resolved.to_string()))?,
    };
    let tables: Vec<&[u32]> = if sizes.is_empty() {
        vec![pi.forward()]
    } else {
        sizes.iter().map(Permutation::forward).collect()
    };
    let export = Export { name, origin: &origin, forward: pi.forward(), inverse: pi.inverse() };
    addresses::check(pi.forward(), argument.invocation(), ports)?;
    let write = |out: &mut dyn Write| match language {
        Some(language) => addresses::write(language, &export, &tables, ports, out),
        None => format.write(&export, out),
    };
    output::save(path, write)?;
    Ok(ExitCode::SUCCESS)
}

/// LTE's tables for `lte, k = all`, and none for a single table. Any other set is an error.
fn all_sizes(
    invocation: &Invocation,
    addresses: bool,
    Ports { windows, .. }: Ports,
) -> Result<Vec<Permutation>> {
    let all = Value::Word("all".into());
    let Some((key, values)) = sweep::swept(invocation).first().copied() else {
        return Ok(Vec::new());
    };
    if !addresses || *invocation != Invocation::new("lte").with("k", all) {
        let first = if let Value::List(items) = values { items.first().cloned() } else { None };
        let first = first.or_else(|| invocation.sizes(key)?.first().map(|&size| size.into()));
        let one = first
            .map(|value| invocation.clone().with(key, value))
            .filter(|one| try_build(one).is_ok());
        let example = one.map(|one| format!(", as in `{one}`")).unwrap_or_default();
        bail!(
            "`{key}` names many tables, but a file holds one\nhelp: give `{key}` one value{example}, and export each table with a --name of its own; only \"lte, k = all\" with --addresses takes its size at run time"
        );
    }
    ensure!(
        8usize.is_multiple_of(windows),
        "--parallel must divide all of LTE's sizes, so it is 1, 2, 4 or 8, but it is {windows}\nhelp: use --parallel 8, or export one size"
    );
    Ok(build_set(invocation)?.tables)
}
