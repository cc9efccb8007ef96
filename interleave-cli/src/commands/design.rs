use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use clap::value_parser;
use interleave_generator::measures::TurboCode;

use super::{Code, weights};
use crate::design::{Goal, MAX_LEN, Standing, Verdict, search};
use crate::export::{Export, Format};
use crate::turbo::{Link, Stop};
use crate::{inverse, output, turbo};

/// Searches for the best table for a turbo code, and writes it to a file
///
/// Where LTE has the length, it ends by simulating both tables. Ctrl-C ends the search and keeps the best table so far. Keep the file: a later release may search
/// differently.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  interleaver design --len 1024 --puncture 10,01 --seconds 600 -o pi.txt\n  interleaver design --len 256 --code 23,33 --parallel 8 --steps 20 -o pi.h"
)]
pub struct Arguments {
    /// The entries
    #[arg(long, value_parser = value_parser!(u32).range(1..=i64::from(MAX_LEN)))]
    len: u32,
    /// Demand a table that is its own inverse
    #[arg(long)]
    self_inverse: bool,
    /// Search only among aligned tables, which are contention-free for this many decoders
    #[arg(long, value_name = "M", value_parser = value_parser!(u32).range(1..))]
    parallel: Option<u32>,
    #[command(flatten)]
    code: Code,
    /// How long to search [default: 60, unless --steps is given]
    #[arg(long, value_parser = seconds)]
    seconds: Option<f64>,
    /// How many tables to try: with the seed, this repeats a run on any number of cores
    #[arg(long)]
    steps: Option<u64>,
    /// Fixes every random choice
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// By default the extension of FILE decides
    #[arg(long)]
    format: Option<Format>,
    /// The table's name, in formats that have names
    #[arg(long, default_value = "pi")]
    name: String,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|&seconds| seconds > 0.0 && seconds < 1e9)
        .ok_or("expected a number above 0")
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let Arguments { len, self_inverse, seed, steps, .. } = *arguments;
    let (path, code) = (&arguments.output, arguments.code.get()?);
    let windows = arguments.parallel.unwrap_or(1);
    ensure!(
        len.is_multiple_of(windows),
        "--parallel must divide the {len} entries, but it is {windows}"
    );
    let format = Format::chosen(arguments.format, Some(path), &arguments.name, false)?;
    output::check_writable(path)?;
    let is_interrupted = output::await_interruption();

    let seconds = arguments.seconds.unwrap_or(if steps.is_some() { f64::INFINITY } else { 60.0 });
    let lte = interleave_generator::lte(len as usize).build().ok();
    // The comparison takes the rest.
    let seconds = seconds * if lte.is_some() { 0.85 } else { 1.0 };
    let (start, bar, most_steps) =
        (Instant::now(), output::progress(1000), steps.unwrap_or(u64::MAX));
    let Standing { steps, best, verdict } =
        search(Goal { len, self_inverse, windows, code, seed }, most_steps, |standing| {
            let done = (start.elapsed().as_secs_f64() / seconds)
                .max(standing.steps as f64 / most_steps as f64);
            let lightest = standing
                .verdict
                .as_ref()
                .map(|verdict| format!("; lightest words {}", weights(&verdict.spectrum.weights)));
            bar.set_position((1000.0 * done) as u64);
            bar.set_message(format!("{} steps{}", standing.steps, lightest.unwrap_or_default()));
            done < 1.0 && !is_interrupted()
        })?;
    bar.finish_and_clear();

    if verdict.is_none() && is_interrupted() {
        output::remark("interrupted before any step was finished, so nothing was written");
        return Ok(output::INTERRUPTED.into());
    }
    ensure!(
        verdict.is_some() || !path.is_file() || output::is_device(path),
        "no step was finished, so {} was left as it is\nhelp: give the search more --seconds or --steps",
        path.display()
    );
    let command = arguments.command(code, steps);
    let export = Export {
        name: &arguments.name,
        origin: best.invocation.as_ref().unwrap_or(&command),
        forward: &best.table,
        inverse: &inverse(&best.table),
    };
    output::save(path, |file| format.write(&export, file))?;

    let mut out = io::stdout().lock();
    writeln!(out, "turbo code   {}", turbo::code::label(code))?;
    match &verdict {
        Some(Verdict { spectrum, floor, decibels, knee }) => {
            writeln!(
                out,
                "spectrum     {} (weight x count; `show --spectrum` finds more)",
                weights(&spectrum.weights)
            )?;
            writeln!(out, "error floor  {floor:.1e} at {decibels:.2} dB")?;
            writeln!(
                out,
                "waterfall    {} of {} frames lost at {:.2} dB",
                knee.lost, knee.frames, knee.decibels
            )?;
        }
        None => writeln!(out, "no step was finished, so this is only a table of high spread")?,
    }
    if let Some(invocation) = &best.invocation {
        writeln!(out, "invocation   {invocation}")?;
    }
    if let Some((lte, verdict)) = lte.zip(verdict).filter(|_| !is_interrupted()) {
        output::stop_awaiting();
        let link = Link { forward: &best.table, code, iterations: 8, seed: !seed };
        writeln!(
            out,
            "against LTE  {}",
            comparison(link, lte.forward(), verdict.knee.decibels, steps)
        )?;
    }
    writeln!(out, "to repeat    {command}{}", arguments.output_flags())?;
    Ok(ExitCode::SUCCESS)
}

/// Both tables in the same noise, which the search has not seen. A longer search earns a longer look.
fn comparison(designed: Link, lte: &[u32], decibels: f64, steps: u64) -> String {
    if designed.forward == lte {
        return "no gain has been shown: LTE's own table was the best that was found".into();
    }
    let stop = Stop { frames: (steps.min(256) << 26) / lte.len().max(256) as u64, lost: 400 };
    let theirs = Link { forward: lte, ..designed }.measure(decibels, stop, |_| ());
    let (frames, theirs) = (theirs.frames, theirs.lost);
    let ours = designed.measure(decibels, Stop { frames, lost: u64::MAX }, |_| ()).lost;
    // Two deviations of the difference.
    let margin = 2.0 * ((ours + theirs) as f64).sqrt();
    let finding = match theirs as f64 - ours as f64 {
        gain if gain > margin => "a gain at this level",
        gain if gain < -margin => "LTE's table is better",
        _ => "no gain has been shown",
    };
    format!("{ours} frames lost to LTE's {theirs}, of {frames} at {decibels:.2} dB: {finding}")
}

impl Arguments {
    /// The command that repeats the search.
    fn command(&self, code: TurboCode, steps: u64) -> String {
        let Self { len, seed, .. } = self;
        let (polynomials, patterns) = (turbo::code::polynomials(code), turbo::code::patterns(code));
        let self_inverse = if self.self_inverse { " --self-inverse" } else { "" };
        let parallel =
            self.parallel.map(|windows| format!(" --parallel {windows}")).unwrap_or_default();
        format!(
            "interleaver design --len {len}{self_inverse}{parallel} --code {polynomials} --puncture {patterns} --seed {seed} --steps {steps}"
        )
    }

    /// The flags that write the same file, for a shell.
    fn output_flags(&self) -> String {
        let quoted = |text: &str| match text
            .bytes()
            .all(|byte| byte.is_ascii_alphanumeric() || b"_-./".contains(&byte))
        {
            true => text.to_string(),
            false => format!("'{}'", text.replace('\'', r"'\''")),
        };
        let format = self
            .format
            .and_then(|format| format.to_possible_value())
            .map(|format| format!(" --format {}", format.get_name()));
        let name = (self.name != "pi").then(|| format!(" --name={}", quoted(&self.name)));
        let path = self.output.to_string_lossy();
        let lead = if path.starts_with('-') { "./" } else { "" };
        format!(
            "{}{} -o {lead}{}",
            format.unwrap_or_default(),
            name.unwrap_or_default(),
            quoted(&path)
        )
    }
}
