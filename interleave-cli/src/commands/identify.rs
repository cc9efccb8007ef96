use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::Result;

use crate::identify::{Match, matches};
use crate::output::remark;
use crate::table;

/// Finds the invocations that give exactly this table, the simplest first
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  interleaver identify pasted.txt\n  interleaver identify 'table, path = \"fec.c\", name = \"order\"'"
)]
pub struct Arguments {
    /// A file, or an invocation in quotes
    table: String,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let pi = table::load(&arguments.table)?.permutation;
    let found = matches(pi.forward());
    match found.first() {
        Some(Match { differences, .. }) if differences.is_empty() => {
            let mut out = io::stdout().lock();
            found.iter().try_for_each(|exact| writeln!(out, "{}", exact.invocation))?;
            return Ok(ExitCode::SUCCESS);
        }
        Some(Match { invocation, differences }) => {
            remark(format_args!(
                "`{invocation}` gives all but {} entries, which may be typing mistakes:",
                differences.len()
            ));
            for &(position, expected) in differences {
                remark(format_args!(
                    "  position {position} has {}, where that gives {expected}",
                    pi.forward()[position]
                ));
            }
        }
        None => remark("no family or standard was found that gives this table"),
    }
    Ok(ExitCode::FAILURE)
}
