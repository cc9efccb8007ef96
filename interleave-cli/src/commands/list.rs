use std::collections::BTreeMap;
use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Result, ensure};
use interleave_generator::__private::{Invocation, planned_len, try_build};
use interleave_generator::measures::TurboCode;
use interleave_runtime::Interleaver;
use rayon::prelude::*;

use super::{Code, count, decibels};
use crate::csv::cell;
use crate::list::rank::{Floor, Key, Row, rank};
use crate::list::{self, Extent};
use crate::measures::{MAX_COSTLY_LEN, Measures};
use crate::output::{progress, remark};
use crate::table::Argument;
use crate::turbo;

/// Lists the distinct tables that the left-out parameters can give, as CSV
///
/// An argument that has a default keeps it, unless you sweep it: `seed = 0..5`, `n = [5, 7]` or `a = all`.
/// It tries up to 262,144 parameter sets, and fewer above 1024 entries. Where there are more, add --sample.
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  interleaver list "redei, q = 1021, self_inverse = true" --code 7,5 --sort error_floor --db 2.5
  interleaver list "mobius, len = 1024, self_inverse = true" --sample 200 --limit 5 --sort spread
  interleaver list "random, len = 256, seed = 0..20" --sort distance_bound"#)]
pub struct Arguments {
    /// An invocation in quotes, with parameters left out
    invocation: String,
    /// Put the best first: the lowest floor, the fewest fixed points, or the largest of another measure
    #[arg(long, value_name = "KEY")]
    sort: Option<Key>,
    /// Add columns for the error floor at this Eb/N0, and for the number of lightest codewords. They are quick estimates, unless the column `search` says `full`
    #[arg(long, value_name = "X", value_parser = decibels, allow_hyphen_values = true, required_if_eq("sort", "error_floor"))]
    db: Option<f64>,
    /// Look at a seeded sample of this many tables
    #[arg(long, value_name = "N", value_parser = count)]
    sample: Option<u64>,
    /// Print no more than this many tables. Where there are too many to try, it is also the sample's size
    #[arg(long, value_name = "N", value_parser = count)]
    limit: Option<u64>,
    /// Fixes the sample
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    code: Code,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let Arguments { sort, db, seed, .. } = *arguments;
    let [sample, limit] = [arguments.sample, arguments.limit]
        .map(|count| count.map(|count| count.try_into().unwrap_or(usize::MAX)));
    let (code, argument) = (
        arguments.code.get()?,
        Argument::read_with(&arguments.invocation, interleave_syntax::Parsed::with_ranges)?,
    );
    let first = limit.filter(|_| sort.is_none());
    let (tables, len) = list::tables(&argument, Extent { sample, limit, first, seed })?;
    ensure!(
        len as usize <= MAX_COSTLY_LEN
            || (db.is_none() && matches!(sort, None | Some(Key::Spread | Key::FixedPoints))),
        "that measure takes up to {MAX_COSTLY_LEN} entries, but a table has {len}\nhelp: --sort spread and --sort fixed_points take any length"
    );
    let mut rows: Vec<Row> = of_usable_lengths(tables, code)?
        .into_iter()
        .take(first.unwrap_or(usize::MAX))
        .map(Row::new)
        .collect();
    if sort.is_some() || db.is_some() {
        rank(&mut rows, sort, code, db)?;
    }
    let tied = rows.iter().take_while(|row| row.cost == rows[0].cost).count();
    if sort == Some(Key::DistanceBound) && tied > 1 {
        remark(format_args!(
            "note: the first {tied} of {} tables are tied, and may lose very different numbers of frames\nhelp: --sort error_floor --db 2.5 tells them apart",
            rows.len()
        ));
    }
    if sort == Some(Key::ErrorFloor)
        && rows.first().and_then(|row| row.floor).is_some_and(|floor| !floor.is_full)
    {
        remark(
            "note: each table that got a full search lost its lead, so the first rows may lead only because their estimates are too low\nhelp: compare with the rows marked `full`, or list fewer tables",
        );
    }
    rows.truncate(limit.unwrap_or(usize::MAX));

    if let Some(row) = rows.first() {
        turbo::code::check_fit(&try_build(&row.invocation)?, code)?;
    }
    let more = match db {
        Some(_) => {
            "error_floor,lightest_words,distance_bound_basis,error_floor_basis,lightest_words_basis,search"
        }
        None => "distance_bound_basis",
    };
    let mut out = io::stdout().lock();
    writeln!(
        out,
        "spec,len,cycle_type,fixed_points,spread,dispersion,distance_bound,code,code_rate,{more},puncture,termination"
    )?;
    let bar = progress(rows.len() as u64).with_message("measuring");
    for batch in rows.chunks(32 * rayon::current_num_threads()) {
        let lines = batch.par_iter().map(|row| line(row, code)).inspect(|_| bar.inc(1));
        let lines = lines.collect::<Result<Vec<_>>>()?;
        bar.suspend(|| lines.iter().try_for_each(|line| writeln!(out, "{line}")))?;
    }
    bar.finish_and_clear();
    Ok(ExitCode::SUCCESS)
}

/// Leaves out the lengths that the termination cannot take, with a note. If it can take none, that is an error.
fn of_usable_lengths(mut tables: Vec<Invocation>, code: TurboCode) -> Result<Vec<Invocation>> {
    let mut checks = BTreeMap::new();
    tables.retain(|table| {
        let len = planned_len(table).unwrap_or_default() as usize;
        checks.entry(len).or_insert_with(|| turbo::code::check_len(code, len, 1)).is_ok()
    });
    for error in checks.into_values().filter_map(Result::err) {
        ensure!(!tables.is_empty(), error);
        remark(format_args!(
            "note: a length is left out, since {}",
            error.to_string().lines().next().unwrap_or_default()
        ));
    }
    Ok(tables)
}

fn line(row: &Row, code: TurboCode) -> Result<String> {
    let built = try_build(&row.invocation)?;
    let (pi, measures) = (&built.permutation, Measures::of(&built, code));
    let cycles: Vec<String> =
        built.cycle_type().0.iter().map(|(length, count)| format!("{length}x{count}")).collect();
    let [bound, bound_basis] = measures.distance_cells("");
    let cells = [
        cell(pi.spec()),
        pi.len().to_string(),
        cycles.join(" "),
        pi.fixed_points().count().to_string(),
        measures.spread.to_string(),
        measures.dispersion.map(|share| format!("{share:.6}")).unwrap_or_default(),
        bound,
        cell(&turbo::code::polynomials(code)),
        format!("{:.4}", code.rate(pi.len())),
    ];
    let more = match row.floor {
        Some(Floor { rate, lightest_words: words, is_full, .. }) => {
            let search = if is_full { "full" } else { "quick estimate" };
            format!(
                "{:.3e},{},{bound_basis},{},{},{search}",
                rate.value, words.value, rate.basis, words.basis
            )
        }
        None => bound_basis,
    };
    let (patterns, termination) =
        (cell(&turbo::code::patterns(code)), turbo::code::termination(code));
    Ok(format!("{},{more},{patterns},{termination}", cells.join(",")))
}
