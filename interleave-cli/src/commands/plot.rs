use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;

use super::Code;
use crate::{plots, tables};

/// Draws tables as scatter plots, and prints their measures
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  interleaver plot 'lte, k = 1024' 'redei, q = 1021' -o tables.svg"
)]
pub struct Arguments {
    /// Invocations in quotes, or files
    #[arg(required = true, value_name = "TABLE")]
    tables: Vec<String>,
    /// The SVG file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    code: Code,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    plots::check_path(&arguments.output)?;
    let tables = tables::load_all(&arguments.tables, Some(&arguments.output), None)?;
    plots::scatter(&arguments.output, &tables, arguments.code.get()?)?;
    Ok(ExitCode::SUCCESS)
}
