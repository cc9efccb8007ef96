//! `interleaver simulate` for the tables that the manual compares, at rate 1/3 and 8 iterations.
//!
//!     cargo run --release --example turbo_fer -- --tables lte,turbo --db 0.5,1.0 --frames 20000

mod common;

use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Parser, value_parser};
use interleave_cli::commands::decibels;
use interleave_cli::commands::simulate::{COLUMNS, Sweep};
use interleave_cli::turbo::{Errors, Stop};
use interleave_cli::{output, plots};
use interleave_generator::measures::TurboCode;

/// Prints frame error rates as CSV, and writes that and a plot.
#[derive(Parser)]
struct Arguments {
    /// Short names with commas between, or `all`
    #[arg(long, default_value = "lte,turbo,redei,monomial")]
    tables: String,
    #[arg(long, default_value = "0.25,0.5,0.75", value_delimiter = ',', value_parser = decibels, allow_hyphen_values = true)]
    db: Vec<f64>,
    #[arg(long, default_value_t = 1000, value_parser = value_parser!(u64).range(1..1 << 40))]
    frames: u64,
    #[arg(long, default_value_t = 50, value_parser = value_parser!(u64).range(1..))]
    lost: u64,
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// The files' path, to which `.csv` and `.svg` are added
    #[arg(long, default_value = "target/turbo_fer")]
    out: String,
}

fn simulate(
    Arguments { tables, db, frames, lost, seed, out }: Arguments,
) -> anyhow::Result<ExitCode> {
    let [csv_path, svg_path] =
        ["csv", "svg"].map(|extension| PathBuf::from(format!("{out}.{extension}")));
    common::make_folder(&csv_path)?;
    output::check_writable(&csv_path)?;
    let sweep = Sweep {
        levels: &db,
        stop: Stop { frames, lost },
        code: TurboCode::LTE,
        iterations: 8,
        seed,
        floor: false,
    };
    let mut csv = format!("table,len,eb_n0_db,{COLUMNS}\n");
    // Saved after each point, so that an interruption does not cost the run.
    let curves = sweep.run(&common::entrants(&tables)?, |row| {
        csv += &format!("{row}\n");
        output::save(&csv_path, |file| file.write_all(csv.as_bytes()))
    })?;
    plots::error_rates(&svg_path, &curves, sweep.code, Errors::Frames)?;
    write!(io::stdout(), "{csv}")?;
    Ok(ExitCode::SUCCESS)
}

fn main() -> ExitCode {
    output::exit_code(simulate(Arguments::parse()))
}
