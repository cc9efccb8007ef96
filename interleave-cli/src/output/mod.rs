//! Where results, reports, progress and errors go.

mod destination;
mod files;
mod system;

use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;
use std::time::Duration;

use anyhow::Result;
use destination::Destination;
pub use destination::check_distinct;
pub(crate) use destination::is_stream;
pub(crate) use files::abandon;
pub use files::{check_writable, save};
use indicatif::{ProgressBar, ProgressStyle};

/// Prints any error, and gives the exit status. A reader that has seen enough is no error.
pub fn exit_code(outcome: Result<ExitCode>) -> ExitCode {
    outcome.unwrap_or_else(|error| match error.downcast_ref::<io::Error>().map(io::Error::kind) {
        Some(ErrorKind::BrokenPipe) => ExitCode::SUCCESS,
        _ => {
            remark(format_args!("error: {error:#}"));
            ExitCode::from(2)
        }
    })
}

/// Standard output, or standard error if the command's file goes there.
pub fn report_beside(file: Option<&Path>) -> Box<dyn Write> {
    match file.map(Destination::of) {
        Some(Destination::StandardOutput) => Box::new(io::stderr()),
        _ => Box::new(io::stdout()),
    }
}

/// A line on standard error, if anything is listening.
pub fn remark(line: impl std::fmt::Display) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// A bar on standard error, which shows only at a terminal.
pub fn progress(len: u64) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_msg} {bar:24} {elapsed}");
    ProgressBar::new(len).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

/// The same for work of unknown length. It goes when it is dropped.
pub fn status(message: impl Into<String>) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_msg} {elapsed}");
    let bar = progress(0).with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()));
    bar.enable_steady_tick(Duration::from_millis(200));
    bar.with_message(message.into())
}
