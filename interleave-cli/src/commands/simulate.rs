use std::io::ErrorKind;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::{Result, ensure};
use clap::value_parser;
use interleave_generator::__private::Built;
use interleave_generator::Permutation;
use interleave_generator::measures::TurboCode;

use super::{Code, Levels, count};
use crate::csv::cell;
use crate::measures::MAX_COSTLY_LEN;
use crate::plots::Curve;
use crate::turbo::{self, Effort, Errors, Link, Point, Spectrum, Stop};
use crate::{interruption, output, plots, tables};

/// Measures frame and bit error rates in a turbo code, and prints them as CSV
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  interleaver simulate "lte, k = 1024" "random, len = 1024" --db 1.2,1.6 --puncture 10,01 --plot rates.svg --floor --label LTE --label Random
  interleaver simulate "mobius, q = 1021" --code 7,5 --db 0:0.5:2 --frames 1e5 --plot bits.svg --ber"#)]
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
    /// Also draw the curves. After Ctrl-C, it draws the levels that were finished
    #[arg(long, value_name = "FILE.svg")]
    plot: Option<PathBuf>,
    /// Draw the bit error rate, not the frame error rate
    #[arg(long, requires = "plot")]
    ber: bool,
    /// Also draw the floor that each table's light codewords predict, dashed
    #[arg(long, requires = "plot")]
    floor: bool,
    /// A curve's name in the key, once for each table
    #[arg(long = "label", value_name = "TEXT", requires = "plot")]
    labels: Vec<String>,
}

/// The columns that follow the table, its length and the level.
pub const COLUMNS: &str =
    "frames,lost,rate,low,high,code,code_rate,bit_errors,ber,puncture,termination,iterations,seed";

/// With 8 states, each core needs half a kilobyte for every entry.
const MAX_LEN: u32 = 1 << 18;

fn check_len(len: u32) -> Result<()> {
    ensure!(
        len <= MAX_LEN,
        "a simulation takes up to {MAX_LEN} entries, but a table has {len}\nhelp: simulate a shorter table of the same family"
    );
    Ok(())
}

fn check_len_for_floor(len: u32) -> Result<()> {
    ensure!(
        len as usize <= MAX_COSTLY_LEN,
        "--floor takes up to {MAX_COSTLY_LEN} entries, but a table has {len}\nhelp: leave out --floor"
    );
    Ok(())
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let Arguments { frames, lost, iterations, seed, floor, ref labels, .. } = *arguments;
    let (plot, code) = (arguments.plot.as_deref(), arguments.code.get()?);
    plot.map(plots::check_path).transpose()?;
    let check = if floor { check_len_for_floor } else { check_len };
    let tables = tables::load_all(&arguments.tables, labels, plot, Some(check))?;
    let stop = Stop { frames: frames.min(1 << 50), lost };
    let sweep = Sweep { levels: &Levels::all(&arguments.db), stop, code, iterations, seed, floor };
    let (mut out, mut header) = (output::report_beside(plot), format!("table,len,db,{COLUMNS}\n"));
    interruption::survive(plot.is_some().into());
    let mut curves = sweep.run(&tables, |row| {
        match writeln!(out, "{}{row}", std::mem::take(&mut header)) {
            // The plot is still wanted when the reader of the rows has seen enough.
            Err(error) if error.kind() == ErrorKind::BrokenPipe && plot.is_some() => Ok(()),
            outcome => Ok(outcome?),
        }
    })?;
    curves.iter_mut().zip(labels).for_each(|(curve, label)| curve.label.clone_from(label));
    let errors = if arguments.ber { Errors::Bits } else { Errors::Frames };
    match plot {
        Some(_) if curves.is_empty() => {
            output::remark("interrupted before any level was finished, so nothing was drawn")
        }
        Some(path) => plots::error_rates(path, &curves, code, errors)?,
        None => {}
    }
    Ok(if interruption::count() > 0 { interruption::STATUS.into() } else { ExitCode::SUCCESS })
}

/// What to do with each table.
pub struct Sweep<'a> {
    pub levels: &'a [f64],
    pub stop: Stop,
    pub code: TurboCode,
    pub iterations: u32,
    pub seed: u64,
    pub floor: bool,
}

impl Sweep<'_> {
    /// Gives each row of CSV to `report` as soon as it is known, and returns the curves: after Ctrl-C, as far as
    /// they have come.
    pub fn run(
        &self,
        tables: &[(String, Built)],
        mut report: impl FnMut(&str) -> Result<()>,
    ) -> Result<Vec<Curve>> {
        tables.iter().try_for_each(|(_, built)| turbo::code::check_fit(built, self.code))?;
        let mut curves = Vec::new();
        for (name, built) in tables {
            let spectrum = if self.floor { self.spectrum(name, &built.permutation) } else { None };
            let (forward, mut points) = (built.permutation.forward(), Vec::new());
            for point in self.levels.iter().map_while(|&level| self.point(name, forward, level)) {
                report(&self.row(name, forward.len(), &point))?;
                points.push(point);
            }
            if !points.is_empty() {
                curves.push(Curve { label: name.clone(), points, spectrum });
            }
        }
        Ok(curves)
    }

    fn spectrum(&self, name: &str, pi: &Permutation) -> Option<Spectrum> {
        let (pi, code) = (pi.clone(), self.code);
        let _status = output::status(format!("finding the floor: {}", name.escape_debug()));
        interruption::unless(1, move || {
            Spectrum::search(
                [pi.forward(), pi.inverse()],
                code,
                Effort::full(pi.forward().len()),
                0,
            )
        })
    }

    fn point(&self, name: &str, forward: &[u32], level: f64) -> Option<Point> {
        let Self { stop, code, iterations, seed, .. } = *self;
        let (name, forward, bar) =
            (name.escape_debug().to_string(), forward.to_vec(), output::progress(1000));
        let shown = bar.clone();
        let point = interruption::unless(1, move || {
            Link { forward: &forward, code, iterations, seed }.measure(level, stop, |point| {
                let Point { frames, lost, .. } = point;
                shown.set_position((1000 * frames / stop.frames).max(1000 * lost / stop.lost));
                shown.set_message(format!("{level} dB: {lost} of {frames} lost: {name}"));
            })
        });
        bar.finish_and_clear();
        point
    }

    fn row(&self, name: &str, len: usize, point: &Point) -> String {
        let Self { code, iterations, seed, .. } = *self;
        let (Point { decibels, frames, lost, bit_errors, .. }, (low, high)) =
            (point, point.interval());
        format!(
            "{},{len},{decibels},{frames},{lost},{:.2e},{low:.2e},{high:.2e},{},{:.4},{bit_errors},{:.2e},{},{},{iterations},{seed}",
            cell(name),
            point.rate(),
            cell(&turbo::code::polynomials(code)),
            code.rate(len),
            point.bit_rate(),
            cell(&turbo::code::patterns(code)),
            turbo::code::termination(code),
        )
    }
}
