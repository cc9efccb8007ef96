//! Error rates against Eb/N0.

use std::path::Path;

use anyhow::Result;
use interleave_generator::measures::TurboCode;
use plotters::prelude::*;

use super::text::wrapped;
use super::{DASHED, save};
use crate::figure::Basis;
use crate::turbo::{self, Errors, Point, Spectrum};

/// What was found of one table.
pub struct Curve {
    /// Its name in the key.
    pub label: String,
    /// The simulated levels.
    pub points: Vec<Point>,
    /// If its floor is to be drawn.
    pub spectrum: Option<Spectrum>,
}

const CHART: (u32, u32) = (720, 460);
/// The key stands below the chart, so that it hides nothing. These are its text's size, left edge and line height.
const KEY_FONT: u32 = 15;
const KEY_TEXT: i32 = 116;
const KEY_LINE: i32 = 20;

/// Okabe and Ito's colours, which stay distinct for colour-blind readers, with a darker yellow.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(0, 0, 0),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(135, 125, 30),
];

/// Draws the curves, of which at least one has a point. Wrong bits come in bunches, so only frames get intervals.
pub fn error_rates(path: &Path, curves: &[Curve], code: TurboCode, errors: Errors) -> Result<()> {
    let (rate, title, axis): (fn(&Point) -> f64, _, _) = match errors {
        Errors::Frames => (Point::rate, "Frames lost, with 95% intervals", "frame error rate"),
        Errors::Bits => (Point::bit_rate, "Wrong bits", "bit error rate"),
    };
    let points = || curves.iter().flat_map(|curve| &curve.points);
    let least = |value: &dyn Fn(&Point) -> f64| points().map(value).fold(f64::MAX, f64::min);
    let (left, right) =
        (least(&|point| point.decibels) - 0.1, 0.1 - least(&|point| -point.decibels));
    let lowest_point = least(&|point| {
        rate(&Point { lost: point.lost.max(1), bit_errors: point.bit_errors.max(1), ..*point })
    });
    let floors: Vec<_> =
        curves.iter().map(|curve| floor_line(curve, [left, right], errors)).collect();
    // Some of each floor is shown, but a steep one must not squeeze the simulation into a corner.
    let lowest_shown = |floor: &Vec<(f64, f64)>| {
        Some(floor.last()?.1.max(f64::min(floor.first()?.1, lowest_point / 1e4)))
    };
    let bottom = floors.iter().filter_map(lowest_shown).fold(lowest_point, f64::min) / 3.0;

    let key_width = CHART.0 - KEY_TEXT as u32 - 12;
    let labels: Vec<_> =
        curves.iter().map(|curve| wrapped(&curve.label, key_width, KEY_FONT)).collect();
    let notes = notes(curves, &floors);
    let key_lines = labels.iter().map(Vec::len).sum::<usize>() + notes.len();
    save(path, (CHART.0, CHART.1 + KEY_LINE as u32 * key_lines as u32 + 16), |page| {
        let (upper, key) = page.split_vertically(CHART.1);
        let mut chart = ChartBuilder::on(&upper)
            .caption(
                format!("{title}: turbo code {}", turbo::code::label(code)),
                ("sans-serif", 18),
            )
            .margin(12)
            .x_label_area_size(44)
            .y_label_area_size(70)
            .build_cartesian_2d(left..right, (bottom..1.0).log_scale())?;
        chart
            .configure_mesh()
            .light_line_style(TRANSPARENT)
            .label_style(("sans-serif", 15))
            .y_label_formatter(&|rate| format!("{rate:.0e}"))
            .x_desc("Eb/N0 (dB)")
            .y_desc(axis)
            .draw()?;
        let mut rows = (0..).map(|row| KEY_LINE * row + 6);
        for (k, Curve { points, .. }) in curves.iter().enumerate() {
            let colour = COLOURS[k % COLOURS.len()];
            let floor = floors[k].iter().copied().filter(|&(_, rate)| rate >= bottom);
            chart.draw_series(LineSeries::new(floor, colour.mix(DASHED)))?;
            let lossy = points.iter().filter(|point| point.lost > 0);
            let mut line: Vec<_> = lossy.map(|point| (point.decibels, rate(point))).collect();
            line.sort_by(|a, b| a.0.total_cmp(&b.0));
            chart.draw_series(LineSeries::new(line.clone(), colour.stroke_width(2)))?;
            chart.draw_series(line.into_iter().map(|at| {
                EmptyElement::at(at) + PathElement::new(marker(k), colour.stroke_width(2))
            }))?;
            chart.draw_series(points.iter().filter(|_| errors == Errors::Frames).map(|point| {
                let (low, high) = point.interval();
                let middle = point.rate().max(bottom);
                ErrorBar::new_vertical(point.decibels, low.max(bottom), middle, high, colour, 6)
            }))?;
            for (number, (line, top)) in labels[k].iter().zip(&mut rows).enumerate() {
                key.draw(&Text::new(line.as_str(), (KEY_TEXT, top), ("sans-serif", KEY_FONT)))?;
                if number == 0 {
                    key.draw(
                        &(EmptyElement::at((KEY_TEXT - 26, top + 5))
                            + PathElement::new([(-16, 0), (16, 0)], colour.stroke_width(2))
                            + PathElement::new(marker(k), colour.stroke_width(2))),
                    )?;
                }
            }
        }
        for (note, top) in notes.iter().zip(rows) {
            key.draw(&Text::new(
                note.as_str(),
                (KEY_TEXT - 42, top + 6),
                ("sans-serif", KEY_FONT),
            ))?;
        }
        Ok(())
    })
}

/// The floor across the chart, wherever the bound is of use and a logarithmic axis can hold it.
fn floor_line(curve: &Curve, [left, right]: [f64; 2], errors: Errors) -> Vec<(f64, f64)> {
    let at = |decibels: f64| {
        let floor = curve.spectrum.as_ref()?.floor(decibels, errors);
        (floor.basis != Basis::Useless && floor.value > 1e-30).then_some((decibels, floor.value))
    };
    (0..=60).map(|k| left + (right - left) * f64::from(k) / 60.0).filter_map(at).collect()
}

/// What the lines are worth.
fn notes(curves: &[Curve], floors: &[Vec<(f64, f64)>]) -> Vec<String> {
    let losses = curves.iter().flat_map(|curve| &curve.points).map(|point| point.lost);
    let fewest =
        losses.clone().filter(|&lost| lost > 0).min().map(|lost| Basis::Simulated { lost });
    let mut notes = Vec::from_iter(
        fewest.map(|basis| format!("Solid: error rates ({basis} at the marker with the fewest).")),
    );
    if losses.min() == Some(0) {
        notes.push(
            "A level at which no frame was lost has no marker, and at most an interval.".into(),
        );
    }
    if curves.iter().any(|curve| curve.spectrum.is_some()) {
        notes.push(format!("Dashed: the floor that light codewords predict ({}).", Basis::AtLeast));
        if floors.iter().any(Vec::is_empty) {
            notes.push(
                "A floor is left out where the union bound is useless, or below 1e-30.".into(),
            );
        }
    }
    notes
}

/// The outline that marks curve `k`, so that no reader needs to tell colours apart. After eight shapes,
/// they come again in a larger size.
fn marker(k: usize) -> Vec<(i32, i32)> {
    const SHAPES: [&[(i32, i32)]; 8] = [
        &[(-1, -1), (1, -1), (1, 1), (-1, 1), (-1, -1)],
        &[(0, -1), (1, 1), (-1, 1), (0, -1)],
        &[(0, -1), (1, 0), (0, 1), (-1, 0), (0, -1)],
        &[(-1, -1), (1, 1), (0, 0), (-1, 1), (1, -1)],
        &[(0, 1), (1, -1), (-1, -1), (0, 1)],
        &[(-1, -1), (1, -1), (-1, 1), (1, 1), (-1, -1)],
        &[(1, 0), (-1, 1), (-1, -1), (1, 0)],
        &[(-1, 0), (1, 1), (1, -1), (-1, 0)],
    ];
    let size = 5 + 3 * (k / SHAPES.len()) as i32;
    SHAPES[k % SHAPES.len()].iter().map(|(x, y)| (x * size, y * size)).collect()
}
