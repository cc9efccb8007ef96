use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Result, ensure};
use interleave_generator::__private::{Built, Depth};
use interleave_generator::measures::{Spectrum, TurboCode};
use interleave_runtime::Interleaver;
use serde_json::{Value, json};

use super::{Code, Levels, count, weights};
use crate::measures::{MAX_COSTLY_LEN, Measures, burst_gap, parallel_decoders};
use crate::turbo::exact;
use crate::{output, table, theory, turbo};

/// Prints a table's resolved invocation, cycles, measures and bytes
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  interleaver show 'redei, len = 1000, self_inverse = true, irregular = true'\n  interleaver show 'burst, len = 296, longest = 12' --burst 12\n  interleaver show 'lte, k = 256' --spectrum --puncture 10,01 --json"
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
    #[arg(long, value_delimiter = ',', default_value = "2,3,4", value_parser = Levels::parse, allow_hyphen_values = true, requires = "spectrum")]
    db: Vec<Levels>,
    /// Also count every codeword up to this weight, which proves the minimum distance. The time about
    /// doubles with each weight, and Ctrl-C prints what has been proved so far
    #[arg(long, value_name = "W", value_parser = clap::value_parser!(u8).range(1..=i64::from(exact::MAX_WEIGHT)))]
    exact: Option<u8>,
    /// Also give the least distance between the original places of two symbols in a burst of this many
    #[arg(long, value_name = "B", value_parser = count)]
    burst: Option<u64>,
    #[command(flatten)]
    code: Code,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let (built, code) = (table::load(&arguments.table)?, arguments.code.get()?);
    let (pi, len) = (&built.permutation, built.permutation.len());
    for (flag, is_given) in
        [("--spectrum", arguments.spectrum), ("--exact", arguments.exact.is_some())]
    {
        ensure!(
            !is_given || len <= MAX_COSTLY_LEN,
            "{flag} takes up to {MAX_COSTLY_LEN} entries, but the table has {len}"
        );
    }
    turbo::code::check_fit(&built, code);
    let spectrum = arguments
        .spectrum
        .then(|| turbo::spectrum(pi.forward(), pi.inverse(), code, Depth::full(len)));
    let floor = |spectrum: &Spectrum| {
        Levels::all(&arguments.db)
            .into_iter()
            .map(|level| (level, spectrum.error_floor(level)))
            .collect()
    };
    let report = Report {
        built: &built,
        code,
        measures: Measures::of(&built, code),
        floors: spectrum.as_ref().map(floor).unwrap_or_default(),
        spectrum,
        burst: arguments
            .burst
            .map(|burst| (burst, burst_gap(pi.forward(), burst.try_into().unwrap_or(usize::MAX)))),
        exact: arguments.exact.map(|most| Exact::of(&built, code, most)),
    };
    let mut out = io::stdout().lock();
    if arguments.json {
        writeln!(out, "{}", report.json())?;
    } else {
        writeln!(out, "{}", pi.spec())?;
        report.lines().iter().try_for_each(|(name, value)| writeln!(out, "{name:15} {value}"))?;
        built.notes.iter().try_for_each(|note| writeln!(out, "{note}"))?;
    }
    let is_cut_short = report.exact.is_some_and(|exact| Some(exact.up_to) < arguments.exact);
    Ok(if is_cut_short { output::INTERRUPTED.into() } else { ExitCode::SUCCESS })
}

/// Every codeword up to a weight.
struct Exact {
    up_to: u8,
    counts: Vec<(usize, u64)>,
}

impl Exact {
    /// Lower weights come first, so that an interrupted search has proved something.
    fn of(built: &Built, code: TurboCode, most: u8) -> Self {
        const WHOLE: u64 = 1 << 30;
        let (pi, is_interrupted) = (&built.permutation, output::await_interruption());
        let (bar, mut proved) = (output::progress(WHOLE), Self { up_to: 0, counts: Vec::new() });
        let go_on = |share: f64| {
            if share > 0.0 {
                bar.inc((share * WHOLE as f64) as u64);
            }
            !is_interrupted()
        };
        for up_to in (2 - most % 2..=most).step_by(2) {
            bar.set_position(0);
            bar.set_message(format!("weight {up_to}; so far {}", proved.text()));
            match exact::count([pi.forward(), pi.inverse()], code, up_to, &go_on) {
                Some(counts) => proved = Self { up_to, counts },
                None => break,
            }
        }
        bar.finish_and_clear();
        output::stop_awaiting();
        proved
    }

    fn text(&self) -> String {
        let Self { up_to, counts } = self;
        match counts.first() {
            None => format!("no codeword up to weight {up_to}, so the minimum distance is higher"),
            Some((least, _)) => format!(
                "minimum distance {least}; all codewords up to weight {up_to}: {}",
                weights(counts)
            ),
        }
    }
}

struct Report<'a> {
    built: &'a Built,
    code: TurboCode,
    measures: Measures,
    spectrum: Option<Spectrum>,
    /// Each Eb/N0, with the share of frames that the spectrum loses there.
    floors: Vec<(f64, f64)>,
    /// The burst's length, and its gap.
    burst: Option<(u64, Option<u32>)>,
    exact: Option<Exact>,
}

impl Report<'_> {
    fn json(&self) -> Value {
        let (Self { built, code, measures, .. }, pi) = (self, &self.built.permutation);
        let mut object = json!({
            "spec": pi.spec(), "len": pi.len(), "index": format!("u{}", 8 * built.index_bytes),
            "bytes": measures.bytes, "array_bytes": measures.array_bytes, "self_inverse": pi.is_self_inverse(),
            "cycle_type": built.cycle_type().0, "fixed_points": pi.fixed_points().count(),
            "inverse": theory::inverse(built), "field": theory::field(built), "theory": theory::theorem(built),
            "spread": measures.spread, "s": measures.s, "dispersion": measures.dispersion,
            "parallel": parallel_decoders(pi.forward()), "code": turbo::code::polynomials(*code),
            "code_rate": code.rate(pi.len()), "distance_bound": measures.distance_bound, "notes": built.notes,
        });
        if let Some(sequence) = theory::sequence(built) {
            object["sequence"] = json!(sequence);
        }
        if let Some((_, gap)) = self.burst {
            object["burst_gap"] = json!(gap);
        }
        if let Some(spectrum) = &self.spectrum {
            object["spectrum"] = json!(spectrum.weights);
            object["spectrum_complete"] = json!(spectrum.unfinished_from.is_none());
            object["spectrum_unfinished_from"] = json!(spectrum.unfinished_from);
            object["error_floor"] =
                self.floors.iter().map(|(db, rate)| json!({ "db": db, "rate": rate })).collect();
        }
        if let Some(Exact { up_to, counts }) = &self.exact {
            (object["exact"], object["exact_up_to"]) = (json!(counts), json!(up_to));
        }
        object
    }

    fn lines(&self) -> Vec<(&'static str, String)> {
        let (Self { built, measures, .. }, pi) = (self, &self.built.permutation);
        let (dispersion, bound) = measures.costly(3);
        let storage = match measures.bytes {
            0 => format!(
                "a transposition links no array; {} for work in place or look-ups",
                measures.array_bytes
            ),
            _ if pi.is_self_inverse() => "one array serves both directions".into(),
            _ => "both directions".into(),
        };
        // With one entry each, decoders cannot collide, which is not worth saying.
        let decoders =
            parallel_decoders(pi.forward()).into_iter().filter(|&count| count < pi.len());
        let decoders: Vec<String> = decoders.map(|count| count.to_string()).collect();
        let floors: Vec<_> =
            self.floors.iter().map(|(level, rate)| format!("{rate:.1e} at {level} dB")).collect();
        let gap = |(burst, gap): (u64, Option<u32>)| {
            format!("{} in a burst of {burst}", gap.map_or("-".into(), |gap| gap.to_string()))
        };
        let lines = [
            ("entries", Some(pi.len().to_string())),
            ("bytes", Some(format!("{} (u{}; {storage})", measures.bytes, 8 * built.index_bytes))),
            ("inverse", theory::inverse(built)),
            ("field", theory::field(built)),
            ("sequence", theory::sequence(built).as_deref().map(shortened)),
            ("cycle type", Some(format!("{} (length x count)", built.cycle_type()))),
            ("theory", theory::theorem(built)),
            ("fixed points", Some(pi.fixed_points().count().to_string())),
            ("spread", Some(measures.spread.to_string())),
            ("S", Some(measures.s.to_string())),
            ("dispersion", Some(dispersion)),
            ("burst gap", self.burst.map(gap)),
            (
                "parallel",
                Some(if decoders.is_empty() {
                    "contention-free for no count of decoders from 2 to 64".into()
                } else {
                    format!("contention-free for {} decoders (counts up to 64 are tried)", decoders.join(", "))
                }),
            ),
            ("turbo code", Some(turbo::code::label(self.code))),
            ("distance bound", Some(bound)),
            (
                "spectrum",
                self.spectrum
                    .as_ref()
                    .map(|spectrum| format!("{} (weight x count)", weights(&spectrum.weights))),
            ),
            ("error floor", self.spectrum.as_ref().map(|_| floors.join(", "))),
            ("budget", self.spectrum.as_ref().and_then(|spectrum| spectrum.unfinished_from).map(|weight| {
                format!("ended first: from weight {weight}, words are missing, so the floor may be higher")
            })),
            ("exact", self.exact.as_ref().map(Exact::text)),
        ];
        lines.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
    }
}

fn shortened(sequence: &[usize]) -> String {
    let joined = |part: &[usize]| part.iter().map(usize::to_string).collect::<Vec<_>>().join(", ");
    match sequence.len() {
        ..=32 => joined(sequence),
        len => format!(
            "{}, .., {} (--json gives all {len})",
            joined(&sequence[..12]),
            joined(&sequence[len - 4..])
        ),
    }
}
