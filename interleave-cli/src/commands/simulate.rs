use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use clap::value_parser;
use interleave_generator::__private::Built;
use interleave_generator::measures::TurboCode;

use super::{Code, Levels, count};
use crate::csv::cell;
use crate::plots::Errors;
use crate::turbo::{self, Link, Point, Stop};
use crate::{output, plots, tables};

/// Measures frame and bit error rates in a turbo code, and prints them as CSV
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  interleaver simulate 'lte, k = 1024' 'random, len = 1024' --db 1.2,1.6 --puncture 10,01 --plot rates.svg\n  interleaver simulate 'mobius, q = 1021' --code 7,5 --db 0:0.5:2 --frames 1e5 --plot bits.svg --ber"
)]
pub struct Arguments {
    /// Invocations in quotes, or files. An argument may be swept, as in `list`: `seed = 0..3` or `n = [5, 7]`
    #[arg(required = true, value_name = "TABLE")]
    tables: Vec<String>,
    /// Eb/N0 in decibels, with commas between; 0:0.5:2 is a start, a step and an end
    #[arg(long, required = true, value_delimiter = ',', value_parser = Levels::parse, allow_hyphen_values = true)]
    db: Vec<Levels>,
    /// The most frames at each level
    #[arg(long, default_value_t = 10_000_000, value_parser = count)]
    frames: u64,
    /// Stop a level once this many frames are lost
    #[arg(long, default_value_t = 100, value_parser = count)]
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
    /// Draw the bit error rate, not the frame error rate
    #[arg(long, requires = "plot")]
    ber: bool,
}

/// With 8 states, each core needs half a kilobyte for every entry.
const MAX_LEN: u32 = 1 << 18;

fn check_len(len: u32) -> Result<()> {
    ensure!(
        len <= MAX_LEN,
        "a simulation takes up to {MAX_LEN} entries, but a table has {len}\nhelp: simulate a shorter table of the same family"
    );
    Ok(())
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let (plot, code) = (arguments.plot.as_deref(), arguments.code.get()?);
    plot.map(plots::check_path).transpose()?;
    let tables = tables::load_all(&arguments.tables, plot, Some(check_len))?;
    let Arguments { frames, lost, iterations, seed, .. } = *arguments;
    let stop = Stop { frames: frames.min(1 << 50), lost };
    let sweep = Sweep { levels: &Levels::all(&arguments.db), stop, code, iterations, seed };
    let mut header = "table,len,db,frames,lost,rate,low,high,code,code_rate,bit_errors,ber\n";
    let curves = sweep.run(&tables, |row| {
        match writeln!(io::stdout(), "{}{row}", std::mem::take(&mut header)) {
            // The plot is still wanted when the reader of the rows has seen enough.
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe && plot.is_some() => Ok(()),
            outcome => Ok(outcome?),
        }
    })?;
    let errors = if arguments.ber { Errors::Bits } else { Errors::Frames };
    plot.map(|path| plots::error_rates(path, &curves, code, errors)).transpose()?;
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
        tables.iter().for_each(|(_, built)| turbo::code::check_fit(built, code));
        let (polynomials, mut curves) = (cell(&turbo::code::polynomials(code)), Vec::new());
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
                let (len, bits) =
                    (link.forward.len(), format!("{},{:.2e}", point.bit_errors, point.bit_rate()));
                report(&format!(
                    "{},{len},{level},{},{polynomials},{:.4},{bits}",
                    cell(name),
                    point.csv(),
                    code.rate(len)
                ))?;
                points.push(point);
            }
            curves.push((name.clone(), points));
        }
        Ok(curves)
    }
}
