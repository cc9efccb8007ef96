//! Scatter plots of tables and curves of error rates, as SVG.

mod curves;
mod scatter;
mod text;

use std::path::Path;

use anyhow::{Result, ensure};
pub use curves::{Curve, error_rates};
use plotters::coord::Shift;
use plotters::prelude::*;
pub use scatter::scatter;

use crate::output;

/// A line of this opacity is dashed. Plotters would draw each dash as a line of its own, which is hard to edit.
const DASHED: f64 = 0.99;

/// Fails now, before any work, unless a plot can be written here.
pub fn check_path(path: &Path) -> Result<()> {
    ensure!(
        output::is_stream(path)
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
    let line = format!(r#"<polyline fill="none" opacity="{DASHED}""#);
    let svg = svg.replace(&line, &format!(r#"{line} stroke-dasharray="7 5""#));
    output::save(path, |file| file.write_all(svg.as_bytes()))
}
