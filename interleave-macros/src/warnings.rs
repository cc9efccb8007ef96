//! Telling the user of a table that builds, but may not be what was meant.
//!
//! Stable Rust lets a macro warn only through a lint, which `forbid(warnings)` would make an error. So the
//! warning is printed, and Cargo shows what the compiler prints.

use std::io::{self, Write};
use std::{env, fs};

use proc_macro2::Span;

/// `item` is the name that is declared, if there is one.
pub(crate) fn print(warnings: &[String], item: Option<String>, span: Span) {
    if warnings.is_empty() || are_silenced() {
        return;
    }
    let package = env::var("CARGO_PKG_NAME").ok();
    let item = item.map(|name| format!(" for `{name}`")).unwrap_or_default();
    let package = package.map(|name| format!(" in {name}")).unwrap_or_default();
    for warning in warnings {
        let (cause, help) = warning.split_once('\n').unwrap_or((warning, ""));
        let _ = writeln!(
            io::stderr(),
            "warning: interleaver!{item}{package}: {cause}{}\n  = {help}",
            place(span.unwrap())
        );
    }
}

/// Whether the compiler was told to keep its own warnings back, as Cargo tells it for a package from a
/// registry or from git. A macro runs in the compiler's process, and so has its arguments.
fn are_silenced() -> bool {
    let mut arguments =
        Vec::from_iter(env::args_os().map(|word| word.to_string_lossy().into_owned()));
    // With musl, a library that is loaded sees no arguments.
    if arguments.is_empty() {
        let line = fs::read_to_string("/proc/self/cmdline").unwrap_or_default();
        arguments.extend(line.split('\0').map(String::from));
    }
    let line = String::from_iter(arguments.into_iter().map(|argument| {
        // A command line that is too long for the system comes in a file.
        let listed = argument.strip_prefix('@').and_then(|file| fs::read_to_string(file).ok());
        listed.unwrap_or(argument).replace(['\n', '='], " ") + " "
    }));
    ["--cap-lints allow", "--allow warnings", "-A warnings", "-Awarnings"]
        .iter()
        .any(|flag| line.contains(&format!(" {flag} ")))
}

/// From Rust 1.88, a span has these methods itself, and those take precedence.
#[allow(dead_code, unstable_name_collisions, clippy::incompatible_msrv)]
fn place(span: proc_macro::Span) -> String {
    trait Unknown {
        fn file(&self) -> String {
            String::new()
        }

        fn line(&self) -> usize {
            0
        }
    }
    impl Unknown for proc_macro::Span {}

    match span.file() {
        file if file.is_empty() => file,
        file => format!("\n --> {file}:{}", span.line()),
    }
}
