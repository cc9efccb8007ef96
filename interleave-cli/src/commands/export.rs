use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use crate::export::{Export, Format, addresses};
use crate::output;
use crate::table::Argument;

/// Writes a table for another language or tool
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  interleaver export 'lte, k = 1024' -o pi.h\n  interleaver export m17 --format vhdl --name m17_order\n  interleaver export 'lte, k = 6144' --addresses --parallel 8 -o pi.v"
)]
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
    #[arg(long, value_name = "M", requires = "addresses", value_parser = clap::value_parser!(u32).range(1..=4096))]
    parallel: Option<u32>,
    /// The file to write, in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let (name, path) = (&arguments.name, arguments.output.as_deref());
    let format = Format::chosen(arguments.format, path, name)?;
    path.map(output::check_writable).transpose()?;
    let language = arguments.addresses.then(|| addresses::language(format)).transpose()?;
    let argument = Argument::read(&arguments.table)?;
    path.map(|path| output::check_distinct(path, &argument.files)).transpose()?;
    let pi = argument.build()?.permutation;
    let export = Export { name, origin: pi.spec(), forward: pi.forward(), inverse: pi.inverse() };
    let windows = arguments.parallel.unwrap_or(1) as usize;
    addresses::check_windows(pi.forward(), windows)?;
    let write = |out: &mut dyn Write| match language {
        Some(language) => addresses::write(language, &export, windows, out),
        None => format.write(&export, out),
    };
    match path {
        Some(path) => output::save(path, write)?,
        None => {
            let mut out = BufWriter::new(io::stdout().lock());
            write(&mut out).and_then(|()| out.flush())?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
