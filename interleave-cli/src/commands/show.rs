use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Result, ensure};
use clap::{ArgGroup, value_parser};
use interleave_generator::__private::{Built, Word};
use interleave_generator::measures::TurboCode;
use interleave_runtime::Interleaver;
use serde_json::{Value, json};

use super::{Code, Levels, count};
use crate::figure::{self, Basis, Figure};
use crate::measures::{MAX_COSTLY_LEN, Measures, burst_gap, parallel_decoders};
use crate::turbo::{Effort, Errors, MAX_WEIGHT, Spectrum};
use crate::{interruption, output, table, theory, turbo};

/// Prints a table's resolved invocation, cycles, measures and bytes
#[derive(clap::Args)]
#[command(
    group = ArgGroup::new("codewords").args(["spectrum", "exact", "words"]).multiple(true),
    after_help = r#"Examples:
  interleaver show "redei, len = 1000, self_inverse = true, irregular = true"
  interleaver show "burst, len = 296, longest = 12" --burst 12
  interleaver show "lte, k = 256" --spectrum --puncture 10,01 --json
  interleaver show "lte, k = 256" --exact 24 --words 5 --db 3"#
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
    /// The Eb/N0 at which to give the floor [default with --spectrum: 2,3,4]
    #[arg(long, value_delimiter = ',', value_parser = Levels::parse, allow_hyphen_values = true, requires = "codewords")]
    db: Vec<Levels>,
    /// Also count every codeword up to this weight, which proves the minimum distance. The time about
    /// doubles with each weight, and Ctrl-C prints what has been proved so far
    #[arg(long, value_name = "W", value_parser = value_parser!(u8).range(1..=i64::from(MAX_WEIGHT)))]
    exact: Option<u8>,
    /// Also list this many of the lightest codewords, by their inputs' ones. With --exact, they come from the proof
    #[arg(long, value_name = "K", value_parser = value_parser!(u32).range(1..=100_000))]
    words: Option<u32>,
    /// Also give the least distance between the original places of two symbols in a burst of this many
    #[arg(long, value_name = "B", value_parser = count)]
    burst: Option<u64>,
    #[command(flatten)]
    code: Code,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let (built, code) = (table::load(&arguments.table)?, arguments.code.get()?);
    let (pi, len) = (&built.permutation, built.permutation.len());
    let Arguments { spectrum, exact, words, .. } = *arguments;
    for (flag, is_given) in
        [("--spectrum", spectrum), ("--exact", exact.is_some()), ("--words", words.is_some())]
    {
        ensure!(
            !is_given || len <= MAX_COSTLY_LEN,
            "{flag} takes up to {MAX_COSTLY_LEN} entries, but the table has {len}"
        );
    }
    turbo::code::check_fit(&built, code)?;
    let (tables, wanted_words) = ([pi.forward(), pi.inverse()], words.unwrap_or(0) as usize);
    let is_searched = spectrum || (words.is_some() && exact.is_none());
    interruption::survive(exact.is_some().into());
    let mut found = if is_searched {
        let _status = output::status("finding light codewords");
        Spectrum::search(tables, code, Effort::full(len), wanted_words)
    } else {
        Spectrum::new(len, code, wanted_words)
    };
    exact.inspect(|&most| prove(&mut found, tables, most));
    let report = Report {
        built: &built,
        code,
        measures: Measures::of(&built, code),
        burst: arguments
            .burst
            .map(|burst| (burst, burst_gap(pi.forward(), burst.try_into().unwrap_or(usize::MAX)))),
        exact_up_to: exact.map(|most| found.proved_up_to.min(most.into())),
        found,
        is_searched,
        levels: if spectrum && arguments.db.is_empty() {
            vec![2.0, 3.0, 4.0]
        } else {
            Levels::all(&arguments.db)
        },
        has_words: words.is_some(),
    };
    let mut out = io::stdout().lock();
    if arguments.json {
        writeln!(out, "{}", report.json())?;
    } else {
        writeln!(out, "{}", pi.spec())?;
        report.lines().iter().try_for_each(|(name, value)| writeln!(out, "{name:15} {value}"))?;
        built.notes.iter().try_for_each(|note| writeln!(out, "{note}"))?;
    }
    let is_cut_short = report.exact_up_to < exact.map(usize::from);
    Ok(if is_cut_short { interruption::STATUS.into() } else { ExitCode::SUCCESS })
}

/// Lower weights come first, so that an interrupted search has proved something.
fn prove(spectrum: &mut Spectrum, tables: [&[u32]; 2], most: u8) {
    const WHOLE: u64 = 1 << 30;
    let bar = output::progress(WHOLE);
    let go_on = |share: f64| {
        if share > 0.0 {
            bar.inc((share * WHOLE as f64) as u64);
        }
        interruption::count() == 0
    };
    for up_to in (2 - most % 2..=most).step_by(2) {
        bar.set_position(0);
        bar.set_message(format!(
            "weight {up_to}; so far {}",
            proof(spectrum, spectrum.proved_up_to)
        ));
        if !spectrum.prove(tables, up_to, &go_on) {
            break;
        }
    }
    bar.finish_and_clear();
    interruption::survive(0);
}

/// The counts up to a weight.
fn counts_up_to(spectrum: &Spectrum, most: usize) -> Vec<(usize, Figure<u64>)> {
    spectrum.counts().into_iter().take_while(|&(weight, _)| weight <= most).collect()
}

/// What is known once all words up to a weight are counted.
fn proof(spectrum: &Spectrum, up_to: usize) -> String {
    match &counts_up_to(spectrum, up_to)[..] {
        [] => format!(
            "no codeword up to weight {up_to}, so the minimum distance is higher ({})",
            Basis::Proved
        ),
        all @ [(least, _), ..] => {
            format!(
                "minimum distance {least}; all codewords up to weight {up_to}: {}",
                figure::counts(all)
            )
        }
    }
}

struct Report<'a> {
    built: &'a Built,
    code: TurboCode,
    measures: Measures,
    /// The burst's length, and its gap.
    burst: Option<(u64, Option<u32>)>,
    /// From the search and the proof together, so that no weight has two counts.
    found: Spectrum,
    is_searched: bool,
    /// How far `--exact` has come.
    exact_up_to: Option<usize>,
    /// Each Eb/N0 at which the floor is wanted.
    levels: Vec<f64>,
    has_words: bool,
}

impl Report<'_> {
    fn json(&self) -> Value {
        let (Self { built, code, measures, found, .. }, pi) = (self, &self.built.permutation);
        let mut object = json!({
            "spec": pi.spec(), "len": pi.len(), "index": format!("u{}", 8 * built.index_bytes),
            "bytes": measures.bytes, "array_bytes": measures.array_bytes, "self_inverse": pi.is_self_inverse(),
            "cycle_type": built.cycle_type().0, "fixed_points": pi.fixed_points().count(),
            "inverse": theory::inverse(built), "field": theory::field(built), "theory": theory::theorem(built),
            "spread": measures.spread, "s": measures.s, "dispersion": measures.dispersion,
            "parallel": parallel_decoders(pi.forward()), "code": turbo::code::polynomials(*code),
            "puncture": turbo::code::patterns(*code), "termination": turbo::code::termination(*code),
            "code_rate": code.rate(pi.len()), "notes": built.notes,
            "distance_bound": measures.distance_bound.map(|bound| bound.value),
            "distance_bound_basis": measures.distance_bound.map(|bound| Value::from(bound.basis)),
        });
        if let Some(sequence) = theory::sequence(built) {
            object["sequence"] = json!(sequence);
        }
        if let Some((_, gap)) = self.burst {
            object["burst_gap"] = json!(gap);
        }
        let pairs = |most: usize| -> Value {
            counts_up_to(found, most)
                .iter()
                .map(|(weight, count)| json!([weight, count.value]))
                .collect()
        };
        if self.is_searched {
            object["spectrum"] = pairs(usize::MAX);
            object["spectrum_basis"] =
                found.counts().iter().map(|(_, count)| count.basis).collect();
            object["spectrum_budget_ended_at"] = json!(found.budget_ended_at);
            object["spectrum_complete"] = json!(found.is_complete());
            object["spectrum_unfinished_from"] =
                json!((!found.is_complete()).then_some(found.proved_up_to + 1));
        }
        if let Some(up_to) = self.exact_up_to {
            (object["exact"], object["exact_up_to"]) = (pairs(up_to), json!(up_to));
            object["exact_basis"] = Basis::Proved.into();
        }
        if !self.levels.is_empty() {
            let floor = |&db: &f64| {
                let Figure { value, basis } = found.floor(db, Errors::Frames);
                json!({ "db": db, "rate": value, "basis": Value::from(basis) })
            };
            object["error_floor"] = self.levels.iter().map(floor).collect();
        }
        if self.has_words {
            let word = |Word { weight, ones }: &Word| json!({ "weight": weight, "ones": ones });
            object["words"] = found.words.iter().map(word).collect();
            object["words_basis"] = found.basis_of_words().into();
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
        let decoders: Vec<usize> = decoders.collect();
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
                    format!(
                        "contention-free for {} decoders (counts up to 64 are tried)",
                        joined(&decoders)
                    )
                }),
            ),
            (
                "turbo code",
                Some(format!(
                    "{}; true rate {:.4}",
                    turbo::code::label(self.code),
                    self.code.rate(pi.len())
                )),
            ),
            ("distance bound", Some(bound)),
        ];
        let lines = lines.into_iter().filter_map(|(name, value)| Some((name, value?)));
        lines.chain(self.lines_of_codewords()).collect()
    }

    fn lines_of_codewords(&self) -> Vec<(&'static str, String)> {
        let (Self { found, .. }, mut lines) = (self, Vec::new());
        if self.is_searched {
            lines.push(("spectrum", figure::counts(&found.counts())));
        }
        let floors: Vec<_> =
            self.levels.iter().map(|&level| found.floor(level, Errors::Frames).at(level)).collect();
        if !floors.is_empty() {
            lines.push(("error floor", floors.join(", ")));
        }
        lines.extend(found.budget_note().map(|note| ("budget", note)));
        lines.extend(self.exact_up_to.map(|up_to| ("exact", proof(found, up_to))));
        if self.has_words {
            lines.push((
                "words",
                match (found.words.len(), found.basis_of_words()) {
                    (0, _) => "none up to that weight".into(),
                    (count, basis @ Basis::Proved) => {
                        format!("{count}, and no other is lighter ({basis})")
                    }
                    (count, _) => format!("{count} from a search; lighter ones may be missing"),
                },
            ));
            lines.extend(found.words.iter().map(|Word { weight, ones }| {
                ("", format!("weight {weight}, input ones at {}", joined(ones)))
            }));
        }
        lines
    }
}

fn joined(numbers: &[impl ToString]) -> String {
    numbers.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

fn shortened(sequence: &[usize]) -> String {
    match sequence.len() {
        ..=32 => joined(sequence),
        len => format!(
            "{}, .., {} (--json gives all {len})",
            joined(&sequence[..12]),
            joined(&sequence[len - 4..])
        ),
    }
}
