//! Scatter plots of tables and curves of error rates, as SVG.

mod curves;
mod scatter;

use std::path::Path;

use anyhow::{Result, ensure};
pub use curves::{Errors, error_rates};
use plotters::coord::Shift;
use plotters::prelude::*;
pub use scatter::scatter;

use crate::output;

/// Fails now, before any work, unless a plot can be written here.
pub fn check_path(path: &Path) -> Result<()> {
    ensure!(
        output::is_device(path)
            || path.extension().is_none_or(|extension| extension.eq_ignore_ascii_case("svg")),
        "plots are SVG, but {} has another extension\nhelp: write {}, and convert that",
        path.display(),
        path.with_extension("svg").display()
    );
    output::check_writable(path)
}

fn save(
    path: &Path,
    size: (u32, u32),
    draw: impl FnOnce(&DrawingArea<SVGBackend, Shift>) -> Result<()>,
) -> Result<()> {
    let mut svg = String::new();
    {
        let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        page.fill(&WHITE)?;
        draw(&page)?;
        page.present()?;
    }
    output::save(path, |file| file.write_all(svg.as_bytes()))
}

/// A name that fits, with none of the characters that XML forbids. The back end escapes the rest.
fn label(name: &str, most: usize) -> String {
    let allowed = name.chars().map(|character| {
        if character.is_control() || character >= '\u{FFFE}' { '?' } else { character }
    });
    allowed.take(most).collect::<String>() + if name.chars().count() > most { ".." } else { "" }
}
