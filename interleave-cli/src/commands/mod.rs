//! One module for each subcommand: its arguments, and `run`.

#![allow(missing_docs, reason = "the arguments' docs are their help")]

pub mod design;
pub mod export;
pub mod identify;
pub mod plot;
pub mod show;
pub mod simulate;

use interleave_generator::measures::TurboCode;

/// The option that several subcommands share.
#[derive(clap::Args)]
pub struct Code {
    /// The parity bits that each encoder sends, periodically: 10,01 gives rate 1/2
    #[arg(long, value_name = "PATTERNS", default_value = "1,1", value_parser = |text: &str| TurboCode::LTE.punctured(text))]
    puncture: TurboCode,
}

/// An Eb/N0.
pub fn decibels(text: &str) -> Result<f64, &'static str> {
    text.trim()
        .parse()
        .ok()
        .filter(|level| (-20.0..=20.0).contains(level))
        .ok_or("expected a number from -20 to 20")
}

/// "28 x 37, 29 x 40".
fn weights(spectrum: &interleave_generator::measures::Spectrum) -> String {
    spectrum
        .weights
        .iter()
        .map(|(weight, count)| format!("{weight} x {count}"))
        .collect::<Vec<_>>()
        .join(", ")
}
