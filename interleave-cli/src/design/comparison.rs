//! A designed table beside LTE's, in the same noise, which the search has not seen.

use super::judge::{WIDTHS_TO_TARGET, shifted};
use crate::figure::{Basis, Figure};
use crate::turbo::{Link, Point, Stop};

/// LTE's table loses this many frames. With fewer, the rates would say little.
const LOSSES: u64 = 100;

/// The two rates, and whether they differ. They are taken as near to `target` as those losses can be had in
/// about `bits`.
pub fn comparison(designed: Link, lte: &[u32], target: f64, bits: u64) -> String {
    if designed.forward == lte {
        return "no gain has been shown: LTE's own table was the best that was found".into();
    }
    let standard = Link { forward: lte, ..designed };
    let (trial, brief) = (
        Link { seed: !designed.seed, ..standard },
        Stop { frames: bits / 8 / lte.len() as u64, lost: LOSSES / 8 },
    );
    let levels = (0..=WIDTHS_TO_TARGET as u32)
        .rev()
        .step_by(2)
        .map(|widths| shifted(target, -f64::from(widths), lte.len()));
    let affordable =
        levels.take_while(|&level| trial.measure(level, brief, |_| ()).lost == brief.lost);
    let decibels = affordable.last().unwrap_or(shifted(target, -WIDTHS_TO_TARGET, lte.len()));

    let theirs =
        standard.measure(decibels, Stop { frames: 64 * brief.frames, lost: LOSSES }, |_| ());
    if theirs.lost < LOSSES {
        return "no gain has been shown: LTE's table lost too few frames to tell".into();
    }
    let ours = designed.measure(decibels, Stop { frames: theirs.frames, lost: 4 * LOSSES }, |_| ());
    // Two deviations of the difference.
    let margin = 2.0 * f64::hypot(deviation(&ours), deviation(&theirs));
    let finding = match theirs.rate() - ours.rate() {
        gain if gain > margin => "a gain at this level",
        gain if gain < -margin => "LTE's table is better at this level",
        _ => "no gain has been shown at this level",
    };
    let rate = |point: &Point| {
        let basis = Basis::Simulated { lost: point.lost };
        Figure { value: format!("{:.1e}", point.rate()), basis }.to_string()
    };
    // A handful of losses gives no rate.
    let ours = if ours.lost < LOSSES / 5 { "under a third as many".into() } else { rate(&ours) };
    format!(
        "at {decibels} dB, LTE's table loses {} of the frames, and this one {ours}: {finding}",
        rate(&theirs)
    )
}

fn deviation(point: &Point) -> f64 {
    (point.lost as f64).sqrt() / point.frames as f64
}
