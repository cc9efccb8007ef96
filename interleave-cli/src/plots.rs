//! Scatter plots of tables and curves of error rates, as SVG.

use std::io::{self, Write};
use std::path::Path;

use anyhow::Result;
use interleave_generator::__private::Built;
use interleave_generator::measures::TurboCode;
use plotters::coord::Shift;
use plotters::prelude::*;

use crate::measures::Measures;
use crate::output;
use crate::turbo::Point;

const PANEL: (u32, u32) = (300, 330);
const COLUMNS: usize = 3;
/// A panel shows no more than this many points, evenly scattered.
const MAX_POINTS: usize = 1 << 14;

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

/// Draws each named table as the points (i, π(i)), and prints their measures as a Markdown table.
pub fn scatter(path: &Path, tables: &[(String, Built)]) -> Result<()> {
    output::check_writable(path)?;
    let measured: Vec<Measures> =
        tables.iter().map(|(_, built)| Measures::of(built, TurboCode::LTE)).collect();
    let (rows, columns) = (tables.len().div_ceil(COLUMNS), tables.len().min(COLUMNS));
    save(path, (PANEL.0 * columns as u32, PANEL.1 * rows as u32), |page| {
        for ((panel, (name, built)), measures) in
            page.split_evenly((rows, columns)).iter().zip(tables).zip(&measured)
        {
            let (table, (dispersion, bound)) = (built.permutation.forward(), measures.costly(2));
            let caption = format!(
                "spread {}, dispersion {dispersion}, distance bound {bound}",
                measures.spread
            );
            let size = if name.len() > 30 { 14 } else { 19 };
            let panel = panel
                .margin(6, 8, 10, 10)
                .titled(&label(name, 44), ("sans-serif", size))?
                .titled(&caption, ("sans-serif", 14))?;
            let len = table.len();
            let mut chart = ChartBuilder::on(&panel).build_cartesian_2d(0..len, 0..len)?;
            chart.draw_series([Rectangle::new([(0, 0), (len, len)], BLACK.mix(0.3))])?;
            // A fixed stride could fall in step with the table.
            let is_shown = |i: &usize| {
                (*i as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15)
                    <= (u64::MAX / len.div_ceil(MAX_POINTS) as u64)
            };
            let (ink, radius) = (RGBColor(20, 70, 160).filled(), if len < 200 { 2 } else { 1 });
            chart.draw_series(
                (0..len).filter(is_shown).map(|i| Circle::new((i, table[i] as usize), radius, ink)),
            )?;
        }
        Ok(())
    })?;
    let mut out = io::stdout().lock();
    writeln!(
        out,
        "| Table | Spread | S | Dispersion | Distance bound | Bytes |\n|---|--:|--:|--:|--:|--:|"
    )?;
    for ((_, built), measures) in tables.iter().zip(&measured) {
        let (Measures { spread, s, bytes, .. }, (dispersion, bound)) =
            (measures, measures.costly(3));
        writeln!(
            out,
            "| `{}` | {spread} | {s} | {dispersion} | {bound} | {bytes} |",
            label(built.permutation.spec(), 200)
        )?;
    }
    Ok(())
}

/// Draws each named curve of frame error rates, with its intervals.
pub fn error_rates(path: &Path, curves: &[(String, Vec<Point>)]) -> Result<()> {
    let points = || curves.iter().flat_map(|(_, points)| points);
    let least = |value: fn(&Point) -> f64| points().map(value).fold(f64::MAX, f64::min);
    let (left, right) = (least(|point| point.decibels), -least(|point| -point.decibels));
    let bottom = least(|point| point.rate().max(1.0 / point.frames as f64)) / 3.0;
    save(path, (720, 480), |page| {
        let mut chart = ChartBuilder::on(page)
            .caption("Frames lost, with 95% intervals", ("sans-serif", 20))
            .margin(12)
            .x_label_area_size(44)
            .y_label_area_size(60)
            .build_cartesian_2d(left - 0.1..right + 0.1, (bottom..1.0).log_scale())?;
        chart
            .configure_mesh()
            .light_line_style(TRANSPARENT)
            .label_style(("sans-serif", 15))
            .y_label_formatter(&|rate| format!("{rate:.0e}"))
            .x_desc("Eb/N0 (dB)")
            .y_desc("frame error rate")
            .draw()?;
        for (k, (name, points)) in curves.iter().enumerate() {
            let style = HSLColor((0.6 + k as f64 / curves.len() as f64).fract(), 0.75, 0.42)
                .stroke_width(2);
            let mut line: Vec<_> = points
                .iter()
                .filter(|point| point.lost > 0)
                .map(|point| (point.decibels, point.rate()))
                .collect();
            line.sort_by(|a, b| a.0.total_cmp(&b.0));
            let legend = move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style);
            chart.draw_series(LineSeries::new(line, style))?.label(label(name, 60)).legend(legend);
            chart.draw_series(points.iter().map(|point| {
                let (low, high) = point.interval();
                ErrorBar::new_vertical(
                    point.decibels,
                    low.max(bottom),
                    point.rate().max(bottom),
                    high,
                    style.stroke_width(1),
                    6,
                )
            }))?;
        }
        let mut legend = chart.configure_series_labels();
        Ok(legend
            .position(SeriesLabelPosition::LowerLeft)
            .label_font(("sans-serif", 15))
            .background_style(WHITE)
            .draw()?)
    })
}
