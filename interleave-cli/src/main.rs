//! The command `interleaver`.

use std::process::ExitCode;

use clap::Parser;
use interleave_cli::commands::{design, export, families, identify, list, plot, show, simulate};
use interleave_cli::{interruption, output, shell};

/// Shows, lists, exports, identifies, simulates and designs interleaver tables.
///
/// A TABLE is an invocation in quotes, as the macro `interleaver!` takes it, or the path of a file.
/// Its own strings may be in single quotes.
#[derive(Parser)]
#[command(name = "interleaver", version, after_help = EXAMPLES)]
enum Command {
    Show(show::Arguments),
    Families(families::Arguments),
    List(list::Arguments),
    Export(export::Arguments),
    Identify(identify::Arguments),
    Plot(plot::Arguments),
    Simulate(simulate::Arguments),
    Design(design::Arguments),
}

const EXAMPLES: &str = r#"Examples:
  interleaver show "redei, q = 11, n = 7"
  interleaver list "redei, q = 1021, self_inverse = true" --sort distance_bound --limit 5
  interleaver export "lte, k = 1024" -o pi.h
  interleaver identify pasted.c
  interleaver design --len 256 --puncture 10,01 --seconds 30 -o mine.txt
  interleaver simulate "lte, k = 256" mine.txt --puncture 10,01 --db 2:0.5:3

The exit status is 2 for a mistake in the input, and 1 if `identify` finds nothing."#;

fn main() -> ExitCode {
    if let Err(error) = shell::check_quotes(std::env::args_os()) {
        return output::exit_code(Err(error));
    }
    interruption::watch();
    output::exit_code(match Command::parse() {
        Command::Show(arguments) => show::run(&arguments),
        Command::Families(arguments) => families::run(&arguments),
        Command::List(arguments) => list::run(&arguments),
        Command::Export(arguments) => export::run(&arguments),
        Command::Identify(arguments) => identify::run(&arguments),
        Command::Plot(arguments) => plot::run(&arguments),
        Command::Simulate(arguments) => simulate::run(&arguments),
        Command::Design(arguments) => design::run(&arguments),
    })
}
