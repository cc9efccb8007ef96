use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;
use interleave_generator::__private::{Built, Invocation, build};
use interleave_generator::measures::{TurboCode, dispersion, distance_bound};
use interleave_runtime::Interleaver;
use rayon::prelude::*;

use super::{Code, count};
use crate::csv::cell;
use crate::measures::{MAX_COSTLY_LEN, Measures};
use crate::output::{progress, remark};
use crate::table::Argument;
use crate::{list, turbo};

/// Lists the distinct tables that the left-out parameters can give, as CSV
///
/// It tries up to 262,144 parameter sets, and fewer above 1024 entries. Where there are more, --limit takes
/// a seeded sample. Arguments that have a default, such as `a` and `seed`, keep it.
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  interleaver list 'dickson, q = 1021, self_inverse = true' --sort distance_bound --code 7,5\n  interleaver list 'mobius, len = 1024, self_inverse = true' --limit 200 --sort spread"
)]
pub struct Arguments {
    /// An invocation in quotes, with parameters left out
    invocation: String,
    /// Put the best first: the fewest fixed points, or the largest of another measure
    #[arg(long, value_name = "KEY")]
    sort: Option<Key>,
    /// Print no more than this many tables
    #[arg(long, value_name = "N", value_parser = count)]
    limit: Option<u64>,
    /// Fixes the sample
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    code: Code,
}

#[derive(Clone, Copy, clap::ValueEnum)]
#[value(rename_all = "snake_case")]
enum Key {
    FixedPoints,
    Spread,
    Dispersion,
    DistanceBound,
}

impl Key {
    /// Lower is better. A long table has no costly measures, and so keeps its place.
    fn cost(self, built: &Built, code: TurboCode) -> f64 {
        let pi = &built.permutation;
        match self {
            Self::FixedPoints => pi.fixed_points().count() as f64,
            Self::Spread => -f64::from(built.spread()),
            _ if pi.len() > MAX_COSTLY_LEN => 0.0,
            Self::Dispersion => -dispersion(pi),
            Self::DistanceBound => {
                distance_bound(pi, code).map_or(0.0, |bound| -(bound.weight as f64))
            }
        }
    }
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let (code, limit) = (
        arguments.code.get()?,
        arguments.limit.map(|limit| limit.try_into().unwrap_or(usize::MAX)),
    );
    let mut tables = list::tables(&Argument::read(&arguments.invocation)?, limit, arguments.seed)?;
    if let Some(key) = arguments.sort {
        let mut costs = Vec::new();
        each_built(
            &tables,
            "ranking",
            |built| key.cost(built, code),
            |cost| {
                costs.push(cost);
                Ok(())
            },
        )?;
        let mut ranked: Vec<_> = costs.into_iter().zip(tables).collect();
        ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
        tables = ranked.into_iter().map(|(_, table)| table).collect();
    }
    tables.truncate(limit.unwrap_or(usize::MAX));
    if tables.is_empty() {
        remark("note: no table meets the requirements and moves anything");
    }
    let mut out = io::stdout().lock();
    writeln!(
        out,
        "spec,len,cycle_type,fixed_points,spread,dispersion,distance_bound,code,code_rate"
    )?;
    each_built(&tables, "measuring", |built| row(built, code), |row| writeln!(out, "{row}"))?;
    Ok(ExitCode::SUCCESS)
}

/// Measures on all cores, and reports in order as it goes.
fn each_built<T: Send>(
    tables: &[Invocation],
    activity: &'static str,
    measure: impl Fn(&Built) -> T + Sync,
    mut report: impl FnMut(T) -> io::Result<()>,
) -> Result<()> {
    let bar = progress(tables.len() as u64).with_message(activity);
    for batch in tables.chunks(32 * rayon::current_num_threads()) {
        let measured = batch
            .par_iter()
            .map(|table| build(table).map(|built| measure(&built)))
            .inspect(|_| bar.inc(1));
        let measured = measured.collect::<Result<Vec<_>, _>>()?;
        bar.suspend(|| measured.into_iter().try_for_each(&mut report))?;
    }
    bar.finish_and_clear();
    Ok(())
}

fn row(built: &Built, code: TurboCode) -> String {
    let (pi, measures) = (&built.permutation, Measures::of(built, code));
    let cycles: Vec<String> =
        built.cycle_type().0.iter().map(|(length, count)| format!("{length}x{count}")).collect();
    let cells = [
        cell(pi.spec()),
        pi.len().to_string(),
        cycles.join(" "),
        pi.fixed_points().count().to_string(),
        measures.spread.to_string(),
        measures.dispersion.map(|share| format!("{share:.6}")).unwrap_or_default(),
        measures.distance_bound.map(|weight| weight.to_string()).unwrap_or_default(),
        cell(&turbo::code::polynomials(code)),
        format!("{:.4}", code.rate(pi.len())),
    ];
    cells.join(",")
}
