use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use crate::export::{Export, Format};
use crate::{output, table};

/// Writes a table for another language or tool
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  interleaver export 'lte, k = 1024' -o pi.h\n  interleaver export m17 --format vhdl --name m17_order"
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
    /// The file to write, in place of standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let (name, path) = (&arguments.name, arguments.output.as_deref());
    let format = Format::chosen(arguments.format, path, name)?;
    path.map(output::check_writable).transpose()?;
    let pi = table::load(&arguments.table)?.permutation;
    let export = Export { name, origin: pi.spec(), forward: pi.forward(), inverse: pi.inverse() };
    match path {
        Some(path) => output::save(path, |file| format.write(&export, file))?,
        None => {
            let mut out = BufWriter::new(io::stdout().lock());
            format.write(&export, &mut out).and_then(|()| out.flush())?;
        }
    }
    Ok(ExitCode::SUCCESS)
}
