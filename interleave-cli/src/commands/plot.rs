use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use super::Code;
use crate::{plots, tables};

/// Draws tables as scatter plots, and prints their measures
#[derive(clap::Args)]
#[command(after_help = r#"Example:
  interleaver plot "lte, k = 1024" "redei, q = 1021" -o tables.svg"#)]
pub struct Arguments {
    /// Invocations in quotes, or files
    #[arg(required = true, value_name = "TABLE")]
    tables: Vec<String>,
    /// The SVG file to write, or - for standard output
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// A panel's title, once for each table
    #[arg(long = "label", value_name = "TEXT")]
    labels: Vec<String>,
    #[command(flatten)]
    code: Code,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let Arguments { tables, output, labels, code } = arguments;
    plots::check_path(output)?;
    let mut tables = tables::load_all(tables, labels, Some(output), None)?;
    tables.iter_mut().zip(labels).for_each(|((name, _), label)| name.clone_from(label));
    plots::scatter(output, &tables, code.get()?)?;
    Ok(ExitCode::SUCCESS)
}
