//! Frame error rates of tables in a real turbo codec: the crate `pccc`, with LTE's constituent
//! code, linear log-MAP and 8 iterations, over a Gaussian channel.
//!
//!     cargo run --release --example turbo_fer -- --tables lte,turbo --db 0.5,1.0 --frames 20000
//!
//! It prints CSV, and writes that and a plot to `--out` with `.csv` and `.svg` added. Each frame's
//! bits and noise come from the seed and the frame's number, so any number of cores gives one result.

mod common;

use std::f64::consts::TAU;
use std::fmt::Write;
use std::process::ExitCode;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::thread;

use common::{Entrant, Result};
use indicatif::{ProgressBar, ProgressStyle};
use pccc::{Bit, DecodingAlgo};
use plotters::prelude::*;

const POLYNOMIALS: [usize; 2] = [0o13, 0o15];
/// Frames between looks at whether enough were lost.
const BATCH: u64 = 250;

struct Point {
    decibels: f64,
    frames: u64,
    lost: u64,
}

impl Point {
    fn rate(&self) -> f64 {
        self.lost as f64 / self.frames as f64
    }

    /// Wilson's 95% interval, which stays sound when few frames or none are lost.
    fn interval(&self) -> (f64, f64) {
        let (z, n, p) = (1.96, self.frames as f64, self.rate());
        let centre = p + z * z / (2.0 * n);
        let half = z * (p * (1.0 - p) / n + z * z / (4.0 * n * n)).sqrt();
        let scale = 1.0 + z * z / n;
        (((centre - half) / scale).max(0.0), (centre + half) / scale)
    }
}

struct Link {
    pi: pccc::Interleaver,
    len: usize,
    seed: u64,
}

impl Link {
    fn loses(&self, decibels: f64, frame: u64) -> std::result::Result<bool, pccc::Error> {
        let stream = fastrand::Rng::with_seed(self.seed).u64(..);
        let mut random = fastrand::Rng::with_seed(stream ^ fastrand::Rng::with_seed(frame).u64(..));
        let message: Vec<Bit> =
            (0..self.len).map(|_| if random.bool() { Bit::One } else { Bit::Zero }).collect();
        let sent = pccc::encoder(&message, &self.pi, &POLYNOMIALS)?;
        let symbol_snr = 10f64.powf(decibels / 10.0) * self.len as f64 / sent.len() as f64;
        let likelihood = |bit: &Bit| {
            let noise = (-2.0 * (1.0 - random.f64()).ln()).sqrt() * (TAU * random.f64()).cos();
            let symbol = if *bit == Bit::Zero { 1.0 } else { -1.0 };
            4.0 * symbol_snr * (symbol + noise / (2.0 * symbol_snr).sqrt())
        };
        let received: Vec<f64> = sent.iter().map(likelihood).collect();
        Ok(pccc::decoder(&received, &self.pi, &POLYNOMIALS, DecodingAlgo::LinearLogMAP(8))?
            != message)
    }

    fn measure(
        &self,
        decibels: f64,
        most_frames: u64,
        enough_lost: u64,
        progress: &ProgressBar,
    ) -> Result<Point> {
        let cores = thread::available_parallelism()?.get();
        let mut point = Point { decibels, frames: 0, lost: 0 };
        while point.frames < most_frames && point.lost < enough_lost {
            let (next, end) = (AtomicU64::new(point.frames), most_frames.min(point.frames + BATCH));
            let work = || {
                let frames = std::iter::repeat_with(|| next.fetch_add(1, Relaxed))
                    .take_while(|&frame| frame < end);
                frames
                    .map(|frame| self.loses(decibels, frame).map(u64::from))
                    .sum::<std::result::Result<u64, _>>()
            };
            for lost in thread::scope(|scope| {
                let workers: Vec<_> = (0..cores).map(|_| scope.spawn(work)).collect();
                workers.into_iter().map(|worker| worker.join()).collect::<Vec<_>>()
            }) {
                point.lost += lost.map_err(|_| "the decoder panicked")??;
            }
            progress.inc(end - point.frames);
            point.frames = end;
        }
        progress.inc(most_frames - point.frames);
        Ok(point)
    }
}

fn plot(path: &str, curves: &[(Entrant, Vec<Point>)]) -> Result<()> {
    let points = || curves.iter().flat_map(|(_, points)| points);
    let least = |values: &mut dyn Iterator<Item = f64>| values.fold(f64::MAX, f64::min);
    let (left, right) =
        (least(&mut points().map(|p| p.decibels)), -least(&mut points().map(|p| -p.decibels)));
    let bottom = least(&mut points().map(|p| p.rate().max(1.0 / p.frames as f64))) / 3.0;

    let page = SVGBackend::new(path, (720, 480)).into_drawing_area();
    page.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&page)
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
    for (k, (entrant, points)) in curves.iter().enumerate() {
        let style =
            HSLColor((0.6 + k as f64 / curves.len() as f64).fract(), 0.75, 0.42).stroke_width(2);
        let line = points.iter().filter(|p| p.lost > 0).map(|p| (p.decibels, p.rate()));
        let legend = move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style);
        chart.draw_series(LineSeries::new(line, style))?.label(entrant.name).legend(legend);
        chart.draw_series(points.iter().map(|p| {
            let (low, high) = p.interval();
            ErrorBar::new_vertical(
                p.decibels,
                low.max(bottom),
                p.rate().max(bottom),
                high,
                style.stroke_width(1),
                6,
            )
        }))?;
    }
    let mut legend = chart.configure_series_labels();
    legend
        .position(SeriesLabelPosition::LowerLeft)
        .label_font(("sans-serif", 15))
        .background_style(WHITE)
        .draw()?;
    Ok(page.present()?)
}

fn simulate() -> Result<()> {
    let [tables, levels, frames, lost, seed, out] = common::options([
        ("tables", "lte,turbo,redei,monomial"),
        ("db", "0.25,0.5,0.75"),
        ("frames", "1000"),
        ("lost", "50"),
        ("seed", "0"),
        ("out", "target/turbo_fer"),
    ])?;
    let count = |name: &str, text: &str, least: u64| {
        let number = text.parse().ok().filter(|number| (least..1 << 40).contains(number));
        number.ok_or(format!(
            "--{name} takes a whole number from {least} to 2^40, but this is {text:?}"
        ))
    };
    let (frames, lost, seed) =
        (count("frames", &frames, 1)?, count("lost", &lost, 1)?, count("seed", &seed, 0)?);
    let level = |text: &str| {
        let number = text.parse().ok().filter(|decibels| (-20.0..=20.0).contains(decibels));
        number.ok_or(format!("--db takes numbers from -20 to 20, but this is {text:?}"))
    };
    let levels = levels.split(',').map(level).collect::<std::result::Result<Vec<f64>, _>>()?;
    let entrants = common::entrants(&tables)?;

    // Written first and after each point, so that neither a bad path nor an interruption costs a run.
    let mut csv = String::from("table,len,eb_n0_db,frames,lost,rate,low,high\n");
    let save = |csv: &str| common::save(&format!("{out}.csv"), csv);
    save(&csv)?;
    let style = ProgressStyle::with_template("{msg:40!} {wide_bar} {eta}")?;
    let progress =
        ProgressBar::new(frames * (entrants.len() * levels.len()) as u64).with_style(style);
    let mut curves = Vec::new();
    for entrant in entrants {
        let table: Vec<usize> = entrant.table.forward().iter().map(|&entry| entry.into()).collect();
        let link = Link { pi: pccc::Interleaver::new(&table)?, len: table.len(), seed };
        let mut points = Vec::new();
        for &decibels in &levels {
            progress.set_message(format!("{decibels} dB: {}", entrant.spec));
            let point = link.measure(decibels, frames, lost, &progress)?;
            let (Point { frames, lost, .. }, rate, (low, high)) =
                (&point, point.rate(), point.interval());
            writeln!(
                csv,
                "{},{},{decibels},{frames},{lost},{rate:.2e},{low:.2e},{high:.2e}",
                entrant.name, link.len
            )?;
            save(&csv)?;
            points.push(point);
        }
        curves.push((entrant, points));
    }
    progress.finish_and_clear();
    print!("{csv}");
    plot(&format!("{out}.svg"), &curves)
}

fn main() -> ExitCode {
    common::run(simulate)
}
