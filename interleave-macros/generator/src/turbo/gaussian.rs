//! The tail of the normal distribution. Without `std` there is no `exp` or `sqrt`, so they are here.

use core::f64::consts::{FRAC_1_SQRT_2, LN_2, LN_10};

pub(super) fn exp(x: f64) -> f64 {
    let twos = (x / LN_2).clamp(-1022.0, 1023.0) as i64;
    let rest = (x - twos as f64 * LN_2).clamp(-1.0, 1.0);
    let series = (1..18).rev().fold(1.0, |sum, k| 1.0 + sum * rest / f64::from(k));
    series * f64::from_bits(((1023 + twos) as u64) << 52)
}

pub(super) fn sqrt(x: f64) -> f64 {
    // Halving the exponent gives a start from which Newton's method needs few steps.
    let start = f64::from_bits((x.to_bits() >> 1) + (1023 << 51));
    (0..6).fold(start, |root, _| (root + x / root) / 2.0)
}

pub(super) fn from_decibels(decibels: f64) -> f64 {
    exp(decibels * LN_10 / 10.0)
}

/// Q(x): the chance that a standard normal value exceeds `x`, with a relative error near 10^-7.
pub fn tail(x: f64) -> f64 {
    // The Chebyshev fit of erfc from Press and others, Numerical Recipes.
    const FIT: [f64; 10] = [
        -1.26551223,
        1.00002368,
        0.37409196,
        0.09678418,
        -0.18628806,
        0.27886807,
        -1.13520398,
        1.48851587,
        -0.82215223,
        0.17087277,
    ];
    let z = x.abs() * FRAC_1_SQRT_2;
    let t = 1.0 / (1.0 + z / 2.0);
    let half = t * exp(FIT.iter().rev().fold(0.0, |sum, term| sum * t + term) - z * z) / 2.0;
    if x < 0.0 { 1.0 - half } else { half }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_tail_has_its_tabulated_values() {
        for (x, expected) in
            [(-1.0, 0.841344746), (0.0, 0.5), (3.0, 1.349898032e-3), (7.0, 1.279812544e-12)]
        {
            assert!((super::tail(x) / expected - 1.0).abs() < 1e-6, "{x}");
        }
        assert!((super::sqrt(1e-3) * super::sqrt(1e3) - 1.0).abs() < 1e-12);
    }
}
