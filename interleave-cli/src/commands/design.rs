use std::io::{self, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

use anyhow::{Result, ensure};
use clap::ValueEnum;
use clap::value_parser;
use interleave_generator::Permutation;
use interleave_generator::measures::TurboCode;

use super::Code;
use crate::design::{self, Candidate, Goal, MAX_LEN, Standing, Verdict};
use crate::export::{Export, Format};
use crate::shell::{plain_path, quoted, table_in};
use crate::turbo::{Errors, Link};
use crate::{figure, interruption, inverse, output, turbo};

/// Searches for the best table for a turbo code, and writes it to a file
///
/// Ctrl-C ends the search and keeps the best table so far. Keep the file: a later release may search differently.
/// Where LTE has the length, a comparison with its table follows, on top of --seconds.
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  interleaver design --len 1024 --puncture 10,01 --seconds 600 -o pi.txt
  interleaver design --len 256 --code 23,33 --parallel 8 --steps 20 -o pi.h
  interleaver design --len 300 --cycle-length 3 --seconds 30 -o cube.txt"#)]
pub struct Arguments {
    /// The entries
    #[arg(long, value_parser = value_parser!(u32).range(1..=i64::from(MAX_LEN)))]
    len: u32,
    /// Demand a table that is its own inverse
    #[arg(long)]
    self_inverse: bool,
    /// Demand that every cycle has this length, or length 1
    #[arg(long, value_name = "J", value_parser = value_parser!(u32).range(1..))]
    cycle_length: Option<u32>,
    /// Search only among aligned tables, which are contention-free for this many decoders
    #[arg(long, value_name = "M", value_parser = value_parser!(u32).range(1..))]
    parallel: Option<u32>,
    #[command(flatten)]
    code: Code,
    /// How long to search. Ranking the finalists can make a short run up to 20 s longer [default: 60, unless --steps is given]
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
    /// The file to write, or - for standard output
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
    let (path, goal) = (&arguments.output, arguments.goal()?);
    output::check_writable(path)?;
    let format = Format::chosen(arguments.format, path, &arguments.name, false)?;
    let start = design::start(&goal)?;
    // The first ends the search, and the second the ranking of its finalists.
    interruption::survive(2);
    let Standing { steps, finalists } = search(arguments, goal, &start)?;
    if steps == 0 && interruption::count() > 0 {
        output::remark("interrupted before any step was finished, so nothing was written");
        return Ok(interruption::STATUS.into());
    }
    ensure!(
        steps > 0 || !path.is_file() || output::is_stream(path),
        "no step was finished, so {} was left as it is\nhelp: give the search more --seconds or --steps",
        path.display()
    );
    let (best, verdict) = ranked(finalists, goal.code).unzip();
    let (best, command) = (best.unwrap_or(start), arguments.command(goal.code, steps));
    let export = Export {
        name: &arguments.name,
        origin: best.invocation.as_ref().unwrap_or(&command),
        forward: &best.table,
        inverse: &inverse(&best.table),
    };
    // Even if the table is lost, the line that makes it again is not.
    let saved = output::save(path, |file| format.write(&export, file));
    let mut out = output::report_beside(Some(path));
    let reported = report(&mut out, goal.code, &best, verdict.as_ref())
        .and_then(|()| writeln!(out, "to repeat    {command}{}", arguments.output_flags()));
    saved?;
    reported?;

    let mut status = ExitCode::SUCCESS;
    let lte = interleave_generator::lte(goal.len as usize).build().ok();
    if let Some((lte, verdict)) = lte.zip(verdict.as_ref()).filter(|_| interruption::count() == 0) {
        writeln!(
            out,
            "comparing    with LTE's table in the same code. That comes on top of --seconds; Ctrl-C skips it"
        )?;
        match compared(&best, lte, goal, verdict.decibels, steps) {
            Some(finding) => writeln!(out, "against LTE  {finding}")?,
            None => status = interruption::STATUS.into(),
        }
    }
    let file = (!output::is_stream(path)).then(|| table_in(path, &arguments.name, &best.table));
    let table = quoted(&file.flatten().or(best.invocation).unwrap_or("FILE".into()));
    let level = verdict.map(|verdict| format!(" --db {}", verdict.decibels)).unwrap_or_default();
    writeln!(
        out,
        "to check     interleaver show {table} {} --spectrum{level}",
        turbo::code::flags(goal.code)
    )?;
    Ok(status)
}

fn search(arguments: &Arguments, goal: Goal, start: &Candidate) -> Result<Standing> {
    let Arguments { seconds, steps, .. } = *arguments;
    let seconds = seconds.unwrap_or(if steps.is_some() { f64::INFINITY } else { 60.0 });
    // Once there are finalists, ranking them takes the rest.
    let ranking = f64::min(0.3 * seconds, 24.0 / rayon::current_num_threads() as f64);
    let ranking = if goal.code.is_circular() { ranking / 4.0 } else { ranking };
    let (begun, bar, most_steps) =
        (Instant::now(), output::progress(1000), steps.unwrap_or(u64::MAX));
    let standing = design::search(goal, start, most_steps, |Standing { steps, finalists }| {
        let seconds = if *steps > 0 { seconds - ranking } else { seconds };
        let done = (begun.elapsed().as_secs_f64() / seconds).max(*steps as f64 / most_steps as f64);
        let lightest = finalists.first().and_then(|(_, verdict)| {
            verdict.spectrum.counts().chunks(3).next().map(figure::counts)
        });
        bar.set_position((1000.0 * done) as u64);
        bar.set_message(format!("{steps} steps; {}", lightest.unwrap_or_default()));
        done < 1.0 && interruption::count() == 0
    });
    bar.finish_and_clear();
    standing
}

/// The winner, if any step was finished.
fn ranked(finalists: Vec<(Candidate, Verdict)>, code: TurboCode) -> Option<(Candidate, Verdict)> {
    let leader = finalists.first()?.clone();
    let status = output::status("ranking the finalists; a second Ctrl-C skips this");
    let winner = interruption::unless(2, move || design::winner(finalists, code));
    drop(status);
    winner.unwrap_or_else(|| {
        output::remark("note: the finalists were not ranked, so the figures are quick estimates, and a repeated run may choose another table");
        Some(leader)
    })
}

fn report(
    out: &mut dyn Write,
    code: TurboCode,
    best: &Candidate,
    verdict: Option<&Verdict>,
) -> io::Result<()> {
    writeln!(out, "turbo code   {}", turbo::code::label(code))?;
    match verdict {
        Some(Verdict { spectrum, decibels, .. }) => {
            writeln!(out, "spectrum     {}", figure::counts(&spectrum.counts()))?;
            writeln!(
                out,
                "error floor  {}",
                spectrum.floor(*decibels, Errors::Frames).at(*decibels)
            )?;
            spectrum
                .budget_note()
                .iter()
                .try_for_each(|note| writeln!(out, "budget       {note}"))?;
        }
        None => writeln!(out, "no step was finished, so this is only a table of high spread")?,
    }
    best.invocation.iter().try_for_each(|invocation| writeln!(out, "invocation   {invocation}"))
}

/// `None` after Ctrl-C. A longer search earns a longer look.
fn compared(
    best: &Candidate,
    lte: Permutation,
    goal: Goal,
    target: f64,
    steps: u64,
) -> Option<String> {
    let (table, _status) = (best.table.clone(), output::status("simulating both tables"));
    interruption::unless(1, move || {
        let link = Link { forward: &table, code: goal.code, iterations: 8, seed: !goal.seed };
        design::comparison(link, lte.forward(), target, steps.min(256) << 26)
    })
}

impl Arguments {
    fn goal(&self) -> Result<Goal> {
        let Self { len, self_inverse, cycle_length, seed, .. } = *self;
        let windows = self.parallel.unwrap_or(1);
        ensure!(
            len.is_multiple_of(windows),
            "--parallel must divide the {len} entries, but it is {windows}"
        );
        if let Some(length) = cycle_length {
            ensure!(
                length <= len,
                "a table of {len} entries has no cycle of length {length}\nhelp: give --cycle-length {len} or less"
            );
            ensure!(
                length <= windows.max(len / windows),
                "an aligned table is designed with cycles no longer than a window or the count of windows\nhelp: give --cycle-length {} or less, or leave out --parallel",
                windows.max(len / windows)
            );
            ensure!(
                !self_inverse || length <= 2,
                "a table with cycles of length {length} is not its own inverse\nhelp: leave out --self-inverse or --cycle-length"
            );
        }
        let code = self.code.get()?;
        turbo::code::check_len(code, len as usize, windows as usize)?;
        Ok(Goal { len, self_inverse, cycle_length, windows, code, seed })
    }

    /// The command that repeats the search.
    fn command(&self, code: TurboCode, steps: u64) -> String {
        let (Self { len, seed, .. }, code) = (self, turbo::code::flags(code));
        let self_inverse = if self.self_inverse { " --self-inverse" } else { "" };
        let cycles =
            self.cycle_length.map(|length| format!(" --cycle-length {length}")).unwrap_or_default();
        let parallel =
            self.parallel.map(|windows| format!(" --parallel {windows}")).unwrap_or_default();
        format!(
            "interleaver design --len {len}{self_inverse}{cycles}{parallel} {code} --seed {seed} --steps {steps}"
        )
    }

    /// The flags that write the same file, for a shell.
    fn output_flags(&self) -> String {
        let format = self
            .format
            .and_then(|format| format.to_possible_value())
            .map(|format| format!(" --format {}", format.get_name()));
        let name = (self.name != "pi").then(|| format!(" --name={}", quoted(&self.name)));
        format!(
            "{}{} -o {}",
            format.unwrap_or_default(),
            name.unwrap_or_default(),
            quoted(&plain_path(&self.output))
        )
    }
}
