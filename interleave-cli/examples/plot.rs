//! `interleaver plot` for the tables that the manual compares.
//!
//!     cargo run --release --example plot -- --tables all --out target/plot.svg

mod common;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;
use interleave_cli::{output, plots};
use interleave_generator::measures::TurboCode;

/// Draws tables as scatter plots, and prints their measures as a Markdown table.
#[derive(Parser)]
struct Arguments {
    /// Short names with commas between, or `all`
    #[arg(long, default_value = "redei,lte,turbo")]
    tables: String,
    #[arg(long, default_value = "target/plot.svg")]
    out: PathBuf,
}

fn plot(Arguments { tables, out }: Arguments) -> anyhow::Result<ExitCode> {
    common::make_folder(&out)?;
    plots::scatter(&out, &common::entrants(&tables)?, TurboCode::LTE)?;
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    output::exit_code(plot(Arguments::parse()))
}
