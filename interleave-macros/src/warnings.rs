//! Telling the user of a table that builds, but may not be what was meant.
//!
//! Stable Rust lets a macro warn only through a lint, which `forbid(warnings)` would make an error. So the
//! warning is printed, and Cargo shows what the compiler prints.

use std::env;
use std::io::{self, Write};

use proc_macro2::Span;

/// `item` is the name that is declared, if there is one.
pub(crate) fn print(warnings: &[String], item: Option<String>, span: Span) {
    // Cargo would repeat it on every command, to people who only depend on the package.
    let package = env::var("CARGO_PKG_NAME").ok();
    if warnings.is_empty() || (package.is_some() && env::var_os("CARGO_PRIMARY_PACKAGE").is_none())
    {
        return;
    }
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
