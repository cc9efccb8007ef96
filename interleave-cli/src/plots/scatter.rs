//! Tables as the points (i, π(i)).

use std::io::{self, Write};
use std::path::Path;

use anyhow::Result;
use interleave_generator::__private::Built;
use interleave_generator::measures::TurboCode;
use plotters::prelude::*;

use super::{check_path, label, save};
use crate::measures::Measures;
use crate::turbo;

const PANEL: (u32, u32) = (340, 380);
const TITLE_WIDTH: usize = 44;
const COLUMNS: usize = 3;
/// A panel shows no more than this many points, evenly scattered.
const MAX_POINTS: usize = 1 << 14;

/// Draws each named table as the points (i, π(i)), and prints their measures as a Markdown table.
pub fn scatter(path: &Path, tables: &[(String, Built)], code: TurboCode) -> Result<()> {
    check_path(path)?;
    tables.iter().for_each(|(_, built)| turbo::code::check_fit(built, code));
    let code_label = turbo::code::label(code);
    let measured: Vec<Measures> =
        tables.iter().map(|(_, built)| Measures::of(built, code)).collect();
    let (rows, columns) = (tables.len().div_ceil(COLUMNS), tables.len().min(COLUMNS));
    save(path, (PANEL.0 * columns as u32, PANEL.1 * rows as u32), |page| {
        for ((panel, (name, built)), measures) in
            page.split_evenly((rows, columns)).iter().zip(tables).zip(&measured)
        {
            let (table, (dispersion, bound)) = (built.permutation.forward(), measures.costly(2));
            let caption = format!("spread {}, dispersion {dispersion}", measures.spread);
            let size = if name.len() > 30 { 14 } else { 19 };
            let mut panel = panel.margin(6, 8, 10, 10);
            for line in wrapped(name) {
                panel = panel.titled(&label(&line, TITLE_WIDTH), ("sans-serif", size))?;
            }
            let panel = panel.titled(&caption, ("sans-serif", 14))?.titled(
                &format!("distance bound {bound} in the code {code_label}"),
                ("sans-serif", 14),
            )?;
            let len = table.len();
            let mut chart = ChartBuilder::on(&panel)
                .margin(8)
                .x_label_area_size(36)
                .y_label_area_size(50)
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
    let mut out = io::stdout().lock();
    writeln!(
        out,
        "| Table | Spread | S | Dispersion | Distance bound | Bytes | Code |\n|---|--:|--:|--:|--:|--:|---|"
    )?;
    for ((_, built), measures) in tables.iter().zip(&measured) {
        let (Measures { spread, s, bytes, .. }, (dispersion, bound)) =
            (measures, measures.costly(3));
        writeln!(
            out,
            "| `{}` | {spread} | {s} | {dispersion} | {bound} | {bytes} | {code_label} |",
            label(built.permutation.spec(), 200).replace('|', "\\|").replace('`', "'")
        )?;
    }
    Ok(())
}

/// A title in up to four lines, broken between its arguments.
fn wrapped(name: &str) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for argument in name.split_inclusive(',') {
        let is_full = lines.len() == 4;
        match lines.last_mut() {
            Some(line) if is_full || line.len() + argument.len() <= TITLE_WIDTH => {
                *line += argument
            }
            _ => lines.push(argument.trim_start().into()),
        }
    }
    lines
}
