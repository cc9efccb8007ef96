use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use clap::value_parser;
use interleave_generator::__private::Built;
use interleave_generator::measures::TurboCode;

use super::{Code, decibels};
use crate::turbo::{Link, Point, Stop};
use crate::{output, plots, table};

/// Measures frame error rates in LTE's turbo code, and prints them as CSV
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  interleaver simulate 'lte, k = 1024' mine.txt --db 1.2,1.6 --puncture 10,01 --plot rates.svg"
)]
pub struct Arguments {
    /// Invocations in quotes, or files
    #[arg(required = true, value_name = "TABLE")]
    tables: Vec<String>,
    /// Eb/N0 in decibels, with commas between
    #[arg(long, required = true, value_delimiter = ',', value_parser = decibels, allow_hyphen_values = true)]
    db: Vec<f64>,
    /// The most frames at each level
    #[arg(long, default_value_t = 10_000_000, value_parser = value_parser!(u64).range(1..1 << 50))]
    frames: u64,
    /// Stop a level once this many frames are lost
    #[arg(long, default_value_t = 100, value_parser = value_parser!(u64).range(1..))]
    lost: u64,
    /// The most iterations for a frame
    #[arg(long, default_value_t = 8, value_parser = value_parser!(u32).range(1..=1000))]
    iterations: u32,
    #[command(flatten)]
    code: Code,
    /// Fixes the noise
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Also draw the curves
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
}

/// Each core needs half a kilobyte for every entry.
const MAX_LEN: usize = 1 << 18;

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    arguments.plot.as_deref().map(output::check_writable).transpose()?;
    let tables = arguments
        .tables
        .iter()
        .map(|name| Ok((name.clone(), table::load(name)?)))
        .collect::<Result<Vec<_>>>()?;
    let Arguments { frames, lost, iterations, seed, .. } = *arguments;
    let sweep = Sweep {
        levels: &arguments.db,
        stop: Stop { frames, lost },
        code: arguments.code.puncture,
        iterations,
        seed,
    };
    let mut header = "table,len,db,frames,lost,rate,low,high\n";
    let curves = sweep
        .run(&tables, |row| Ok(writeln!(io::stdout(), "{}{row}", std::mem::take(&mut header))?))?;
    arguments.plot.as_deref().map(|path| plots::error_rates(path, &curves)).transpose()?;
    Ok(ExitCode::SUCCESS)
}

/// What to do with each table.
pub struct Sweep<'a> {
    pub levels: &'a [f64],
    pub stop: Stop,
    pub code: TurboCode,
    pub iterations: u32,
    pub seed: u64,
}

impl Sweep<'_> {
    /// Gives each row of CSV to `report` as soon as it is known, and returns the curves.
    pub fn run(
        &self,
        tables: &[(String, Built)],
        mut report: impl FnMut(&str) -> Result<()>,
    ) -> Result<Vec<(String, Vec<Point>)>> {
        let Self { levels, stop, code, iterations, seed } = *self;
        let longest =
            tables.iter().map(|(_, built)| built.permutation.forward().len()).max().unwrap_or(0);
        ensure!(
            longest <= MAX_LEN,
            "a simulation takes up to {MAX_LEN} entries, but a table has {longest}"
        );
        let mut curves = Vec::new();
        for (name, built) in tables {
            let (link, mut points) =
                (Link { forward: built.permutation.forward(), code, iterations, seed }, Vec::new());
            for &level in levels {
                let bar = output::progress(1000);
                let point = link.measure(level, stop, |point| {
                    bar.set_position(
                        (1000 * point.frames / stop.frames).max(1000 * point.lost / stop.lost),
                    );
                    bar.set_message(format!(
                        "{level} dB: {} of {} lost: {}",
                        point.lost,
                        point.frames,
                        name.escape_debug()
                    ));
                });
                bar.finish_and_clear();
                report(&format!("{},{},{level},{}", cell(name), link.forward.len(), point.csv()))?;
                points.push(point);
            }
            curves.push((name.clone(), points));
        }
        Ok(curves)
    }
}

fn cell(text: &str) -> String {
    if text.contains([',', '"', '\n', '\r']) {
        format!("\"{}\"", text.replace('"', "\"\""))
    } else {
        text.into()
    }
}
