//! Error rates against Eb/N0.

use std::path::Path;

use anyhow::Result;
use interleave_generator::measures::TurboCode;
use plotters::prelude::*;

use super::{label, save};
use crate::turbo::{self, Point};

/// What a curve counts.
#[derive(Clone, Copy, PartialEq)]
pub enum Errors {
    /// With their intervals.
    Frames,
    /// They come in bunches, so they have no simple interval.
    Bits,
}

const CHART: (u32, u32) = (720, 460);
/// The height of a curve's line in the key, which stands below the chart so that it hides nothing.
const KEY_LINE: u32 = 22;

/// Draws each named curve.
pub fn error_rates(
    path: &Path,
    curves: &[(String, Vec<Point>)],
    code: TurboCode,
    errors: Errors,
) -> Result<()> {
    let (rate, title, axis): (fn(&Point) -> f64, _, _) = match errors {
        Errors::Frames => (Point::rate, "Frames lost, with 95% intervals", "frame error rate"),
        Errors::Bits => (Point::bit_rate, "Wrong bits", "bit error rate"),
    };
    let points = || curves.iter().flat_map(|(_, points)| points);
    let least = |value: &dyn Fn(&Point) -> f64| points().map(value).fold(f64::MAX, f64::min);
    let (left, right) = (least(&|point| point.decibels), -least(&|point| -point.decibels));
    let bottom = least(&|point| {
        rate(&Point { lost: point.lost.max(1), bit_errors: point.bit_errors.max(1), ..*point })
    }) / 3.0;
    save(path, (CHART.0, CHART.1 + KEY_LINE * curves.len() as u32 + 8), |page| {
        let (upper, key) = page.split_vertically(CHART.1);
        let mut chart = ChartBuilder::on(&upper)
            .caption(
                format!("{title}: turbo code {}", turbo::code::label(code)),
                ("sans-serif", 20),
            )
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
            .y_desc(axis)
            .draw()?;
        for (k, (name, points)) in curves.iter().enumerate() {
            let colour = HSLColor((0.6 + k as f64 / curves.len() as f64).fract(), 0.75, 0.42);
            let mut line: Vec<_> = points
                .iter()
                .filter(|point| point.lost > 0)
                .map(|point| (point.decibels, rate(point)))
                .collect();
            line.sort_by(|a, b| a.0.total_cmp(&b.0));
            chart.draw_series(LineSeries::new(line.clone(), colour.stroke_width(2)))?;
            chart.draw_series(line.into_iter().map(|at| {
                EmptyElement::at(at) + PathElement::new(marker(k), colour.stroke_width(2))
            }))?;
            chart.draw_series(points.iter().filter(|_| errors == Errors::Frames).map(|point| {
                let (low, high) = point.interval();
                ErrorBar::new_vertical(
                    point.decibels,
                    low.max(bottom),
                    point.rate().max(bottom),
                    high,
                    colour,
                    6,
                )
            }))?;
            key.draw(
                &(EmptyElement::at((90, (KEY_LINE * k as u32 + KEY_LINE / 2) as i32))
                    + PathElement::new([(-16, 0), (16, 0)], colour.stroke_width(2))
                    + PathElement::new(marker(k), colour.stroke_width(2))
                    + Text::new(label(name, 88), (26, -6), ("sans-serif", 15))),
            )?;
        }
        Ok(())
    })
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
