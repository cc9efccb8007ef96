use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;

use crate::identify::{Match, matches};
use crate::output::remark;
use crate::table::Argument;

/// Finds the invocations that give exactly this table, the simplest first
///
/// If a file holds several tables, it looks at each.
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  interleaver identify pasted.c
  interleaver identify "table, path = 'pasted.c', name = 'pi'""#)]
pub struct Arguments {
    /// A file, or an invocation in quotes
    table: String,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let mut is_found = false;
    for (choice, built) in Argument::read(&arguments.table)?.build_each()? {
        choice.into_iter().for_each(|choice| remark(format_args!("with {choice}:")));
        is_found |= report(built.permutation.forward())?;
    }
    Ok(if is_found { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// Prints what gives the table, and says whether anything does so exactly.
fn report(table: &[u32]) -> Result<bool> {
    let found = matches(table);
    match found.first() {
        Some(Match { differences, .. }) if differences.is_empty() => {
            let mut out = io::stdout().lock();
            found.iter().try_for_each(|exact| writeln!(out, "{}", exact.invocation))?;
            return Ok(true);
        }
        Some(Match { invocation, differences }) => {
            remark(format_args!(
                "`{invocation}` gives all but {} entries, which may be typing mistakes:",
                differences.len()
            ));
            for &(position, expected) in differences {
                remark(format_args!(
                    "  position {position} has {}, where that gives {expected}",
                    table[position]
                ));
            }
        }
        None => remark("no family or standard was found that gives this table"),
    }
    Ok(false)
}
