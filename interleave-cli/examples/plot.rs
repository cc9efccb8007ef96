//! Draws tables as scatter plots of (i, π(i)), and prints their measures as a Markdown table.
//!
//!     cargo run --release --example plot -- --tables all --out target/plot.svg

mod common;

use std::process::ExitCode;

use common::{Entrant, Result};
use interleaver::Interleaver;
use interleaver::generator::measures::{TurboCode, dispersion, distance_bound, s_parameter};
use plotters::coord::Shift;
use plotters::prelude::*;

const PANEL: (u32, u32) = (300, 330);
const COLUMNS: usize = 3;

fn draw(
    panel: &DrawingArea<SVGBackend, Shift>,
    Entrant { name, spec, table }: &Entrant,
) -> Result<()> {
    let (len, spread, dispersion) = (table.len(), table.spread(), dispersion(table));
    let bound = distance_bound(table, TurboCode::LTE).ok_or("the table is empty")?.weight;
    let bytes = size_of_val(table.forward()) * if table.is_self_inverse() { 1 } else { 2 };
    println!(
        "| `{spec}` | {spread} | {} | {dispersion:.3} | {bound} | {bytes} |",
        s_parameter(table)
    );

    let measures = format!("spread {spread}, dispersion {dispersion:.2}, distance bound {bound}");
    let panel = panel
        .margin(6, 8, 10, 10)
        .titled(name, ("sans-serif", 19))?
        .titled(&measures, ("sans-serif", 14))?;
    let mut chart = ChartBuilder::on(&panel).build_cartesian_2d(0..len, 0..len)?;
    chart.draw_series([Rectangle::new([(0, 0), (len, len)], BLACK.mix(0.3))])?;
    let ink = RGBColor(20, 70, 160).filled();
    chart.draw_series(
        table
            .forward()
            .iter()
            .enumerate()
            .map(|(i, &entry)| Circle::new((i, entry.into()), 1, ink)),
    )?;
    Ok(())
}

fn plot() -> Result<()> {
    let [tables, out] =
        common::options([("tables", "redei,lte,turbo"), ("out", "target/plot.svg")])?;
    let entrants = common::entrants(&tables)?;
    // A path that cannot be written fails before the work.
    common::save(&out, "")?;
    let (rows, columns) = (entrants.len().div_ceil(COLUMNS), entrants.len().min(COLUMNS));
    let page = SVGBackend::new(&out, (PANEL.0 * columns as u32, PANEL.1 * rows as u32))
        .into_drawing_area();
    page.fill(&WHITE)?;
    println!(
        "| Table | Spread | S | Dispersion | Distance bound | Bytes |\n|---|--:|--:|--:|--:|--:|"
    );
    for (panel, entrant) in page.split_evenly((rows, columns)).iter().zip(&entrants) {
        draw(panel, entrant)?;
    }
    Ok(page.present()?)
}

fn main() -> ExitCode {
    common::run(plot)
}
