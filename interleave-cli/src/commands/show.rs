use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Result, ensure};
use interleave_generator::__private::Depth;
use interleave_runtime::Interleaver;
use serde_json::json;

use super::{Code, decibels, weights};
use crate::measures::{MAX_COSTLY_LEN, Measures};
use crate::{table, turbo};

/// Prints a table's resolved invocation, cycles, measures and bytes
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  interleaver show 'redei, len = 1000, self_inverse = true'\n  interleaver show 'lte, k = 256' --spectrum --puncture 10,01 --json"
)]
pub struct Arguments {
    /// An invocation in quotes, or a file
    table: String,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    /// Also find the turbo code's lightest codewords, and the error floor that they predict
    #[arg(long)]
    spectrum: bool,
    /// The Eb/N0 at which to give that floor
    #[arg(long, value_delimiter = ',', default_value = "2,3,4", value_parser = decibels, allow_hyphen_values = true, requires = "spectrum")]
    db: Vec<f64>,
    #[command(flatten)]
    code: Code,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let (built, code) = (table::load(&arguments.table)?, arguments.code.puncture);
    let (pi, len) = (&built.permutation, built.permutation.len());
    ensure!(
        !arguments.spectrum || len <= MAX_COSTLY_LEN,
        "--spectrum takes up to {MAX_COSTLY_LEN} entries, but the table has {len}"
    );
    let measures = Measures::of(&built, code);
    let spectrum = arguments
        .spectrum
        .then(|| turbo::spectrum(pi.forward(), pi.inverse(), code, Depth::full(len)));
    let floors = spectrum.iter().flat_map(|spectrum| {
        arguments.db.iter().map(|&level| (level, spectrum.error_floor(level)))
    });
    let Measures { spread, s, bytes, .. } = measures;
    let (index, fixed_points) = (format!("u{}", 8 * built.index_bytes), pi.fixed_points().count());

    let mut out = io::stdout().lock();
    if arguments.json {
        let mut object = json!({
            "spec": pi.spec(), "len": len, "index": index, "bytes": bytes, "self_inverse": pi.is_self_inverse(),
            "cycle_type": built.cycle_type().0, "fixed_points": fixed_points, "spread": spread, "s": s,
            "dispersion": measures.dispersion, "distance_bound": measures.distance_bound, "notes": built.notes,
        });
        if let Some(spectrum) = &spectrum {
            object["spectrum"] = json!(spectrum.weights);
            object["error_floor"] =
                floors.map(|(db, rate)| json!({ "db": db, "rate": rate })).collect();
        }
        writeln!(out, "{object}")?;
        return Ok(ExitCode::SUCCESS);
    }
    let (dispersion, bound) = measures.costly(3);
    let storage =
        if pi.is_self_inverse() { "one array serves both directions" } else { "both directions" };
    writeln!(out, "{}", pi.spec())?;
    writeln!(out, "entries         {len}\nbytes           {bytes} ({index}; {storage})")?;
    writeln!(
        out,
        "cycle type      {} (length x count)\nfixed points    {fixed_points}",
        built.cycle_type()
    )?;
    writeln!(
        out,
        "spread          {spread}\nS               {s}\ndispersion      {dispersion}\ndistance bound  {bound}"
    )?;
    if let Some(spectrum) = &spectrum {
        writeln!(out, "spectrum        {} (weight x count)", weights(spectrum))?;
        let floors: Vec<_> =
            floors.map(|(level, rate)| format!("{rate:.1e} at {level} dB")).collect();
        writeln!(out, "error floor     {}", floors.join(", "))?;
    }
    built.notes.iter().try_for_each(|note| writeln!(out, "{note}"))?;
    Ok(ExitCode::SUCCESS)
}
