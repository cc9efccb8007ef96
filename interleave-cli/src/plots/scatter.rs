//! Tables as the points (i, π(i)).

use std::path::Path;

use anyhow::Result;
use interleave_generator::__private::Built;
use interleave_generator::measures::TurboCode;
use plotters::prelude::*;

use super::text::{printable, wrapped};
use super::{check_path, save};
use crate::measures::Measures;
use crate::{output, turbo};

/// Without its title.
const PANEL: (u32, u32) = (340, 358);
const TITLE_LINE: u32 = 22;
const COLUMNS: usize = 3;
/// A panel shows no more than this many points, evenly scattered.
const MAX_POINTS: usize = 1 << 14;

/// Draws each named table as the points (i, π(i)), and prints their measures as a Markdown table.
pub fn scatter(path: &Path, tables: &[(String, Built)], code: TurboCode) -> Result<()> {
    check_path(path)?;
    tables.iter().try_for_each(|(_, built)| turbo::code::check_fit(built, code))?;
    let code_label = turbo::code::label(code);
    let measured: Vec<Measures> =
        tables.iter().map(|(_, built)| Measures::of(built, code)).collect();
    let (rows, columns) = (tables.len().div_ceil(COLUMNS), tables.len().min(COLUMNS));
    let titles = |size| tables.iter().map(move |(name, _)| wrapped(name, PANEL.0 - 20, size));
    let size = if titles(19).all(|title| title.len() == 1) { 19 } else { 15 };
    // Every panel leaves room for the longest title, so that all have one scale.
    let title_height = TITLE_LINE * titles(size).map(|title| title.len() as u32).max().unwrap_or(0);
    save(path, (PANEL.0 * columns as u32, (PANEL.1 + title_height) * rows as u32), |page| {
        let contents = tables.iter().zip(&measured).zip(titles(size));
        for (panel, (((_, built), measures), title)) in
            page.split_evenly((rows, columns)).iter().zip(contents)
        {
            let (table, (dispersion, bound)) = (built.permutation.forward(), measures.costly(2));
            let caption = format!("spread {}, dispersion {dispersion}", measures.spread);
            let (above, panel) = panel.margin(6, 8, 10, 10).split_vertically(title_height);
            for (line, lines_left) in title.iter().rev().zip(1..) {
                let top = title_height - TITLE_LINE * lines_left;
                above.margin(top, 0, 0, 0).titled(line, ("sans-serif", size))?;
            }
            let panel = panel.titled(&caption, ("sans-serif", 14))?;
            let panel =
                panel.titled(&format!("distance {bound} in {code_label}"), ("sans-serif", 14))?;
            let len = table.len();
            let mut chart = ChartBuilder::on(&panel)
                .margin(8)
                .x_label_area_size(36)
                .y_label_area_size(if len > 9999 { 70 } else { 50 })
                .build_cartesian_2d(0..len, 0..len)?;
            chart
                .configure_mesh()
                .disable_mesh()
                .x_labels(4)
                .y_labels(4)
                .label_style(("sans-serif", 13))
                .x_desc("output position i")
                .y_desc("input position π(i)")
                .draw()?;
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
    let mut out = output::report_beside(Some(path));
    writeln!(
        out,
        "| Table | Spread | S | Dispersion | Distance bound | Bytes | Code | Distance is |\n|---|--:|--:|--:|--:|--:|---|---|"
    )?;
    for ((_, built), measures) in tables.iter().zip(&measured) {
        let (Measures { spread, s, bytes, .. }, (dispersion, _)) = (measures, measures.costly(3));
        let [bound, basis] = measures.distance_cells("-");
        let spec = printable(built.permutation.spec()).replace('`', "'");
        let cut = if spec.chars().count() > 200 { ".." } else { "" };
        writeln!(
            out,
            "| `{}{cut}` | {spread} | {s} | {dispersion} | {bound} | {bytes} | {code_label} | {basis} |",
            format!("{spec:.200}").replace('|', "\\|")
        )?;
    }
    Ok(())
}
