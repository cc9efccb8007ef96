//! One module for each subcommand: its arguments, and `run`.

#![allow(missing_docs, reason = "the arguments' docs are their help")]

pub mod design;
pub mod export;
pub mod families;
pub mod identify;
pub mod list;
pub mod plot;
pub mod show;
pub mod simulate;

use clap::builder::{PossibleValue, PossibleValuesParser};
use interleave_generator::measures::TurboCode;

use crate::turbo::code::TERMINATIONS;

/// The options that name a turbo code.
#[derive(clap::Args)]
pub struct Code {
    /// The encoders' feedback and feedforward polynomials in octal, for 4 to 64 states
    #[arg(long, value_name = "POLYNOMIALS", default_value = "13,15", value_parser = crate::turbo::code::parse)]
    code: TurboCode,
    /// The parity bits that each encoder sends, periodically: 10,01 gives rate 1/2
    #[arg(long, value_name = "PATTERNS", default_value = "1,1", value_parser = |text: &str| TurboCode::LTE.punctured(text).map(|_| text.to_string()))]
    puncture: String,
    /// How the encoders start and end a frame
    #[arg(long, default_value = "tails", value_parser = PossibleValuesParser::new(TERMINATIONS.map(|(name, _, help)| PossibleValue::new(name).help(help))))]
    termination: String,
}

impl Code {
    fn get(&self) -> anyhow::Result<TurboCode> {
        let code = self.code.punctured(&self.puncture)?;
        let named = TERMINATIONS.iter().find(|known| known.0 == self.termination);
        Ok(named.map_or(code, |known| code.terminated(known.1)))
    }
}

/// One item of `--db`: a level, or `start:step:end`.
#[derive(Clone, Debug)]
pub struct Levels(Vec<f64>);

impl Levels {
    fn parse(text: &str) -> Result<Self, &'static str> {
        let numbers = text.split(':').map(decibels).collect::<Result<Vec<_>, _>>()?;
        let [start, step, end] = match numbers[..] {
            [level] => return Ok(Self(vec![level])),
            [start, step, end] => [start, step, end],
            _ => return Err("expected a level, or start:step:end"),
        };
        // Decimal steps are inexact in binary, and must neither miss the end nor print with a tail.
        let steps = ((end - start) / step + 1e-9).floor();
        if !(0.0..1000.0).contains(&steps) {
            return Err(
                "expected start:step:end with a step that leads to the end, in up to 1000 levels",
            );
        }
        Ok(Self(
            (0..=steps as u32)
                .map(|k| ((start + f64::from(k) * step) * 1e9).round() / 1e9 + 0.0)
                .collect(),
        ))
    }

    fn all(items: &[Self]) -> Vec<f64> {
        items.iter().flat_map(|item| item.0.iter().copied()).collect()
    }
}

/// A count from 1, which may be written as `1e6`.
fn count(text: &str) -> Result<u64, &'static str> {
    let written = || {
        text.parse()
            .ok()
            .filter(|number: &f64| number.fract() == 0.0 && *number < 9e15)
            .map(|number| number as u64)
    };
    text.parse()
        .ok()
        .or_else(written)
        .filter(|&count| count > 0)
        .ok_or("expected a whole number from 1, such as 500 or 1e6")
}

/// An Eb/N0.
pub fn decibels(text: &str) -> Result<f64, &'static str> {
    text.trim()
        .parse()
        .ok()
        .filter(|level| (-20.0..=20.0).contains(level))
        .ok_or("expected a number from -20 to 20")
}
