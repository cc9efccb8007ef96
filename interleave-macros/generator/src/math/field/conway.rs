//! Conway polynomials for every p^m up to 2^24 with m ≥ 2, from Frank Lübeck's tables.

use crate::prelude::*;

/// Columns: p, m, and the coefficients from the highest degree down.
const TABLE: &str = include_str!("conway.tsv");

/// The polynomial as base-p digits.
pub(super) fn polynomial(p: u64, m: u32) -> Option<u64> {
    let (_, rest) = TABLE.split_once(&format!("\n{p}\t{m}\t"))?;
    let mut coefficients = rest.lines().next()?.split(',');
    coefficients.try_fold(0, |digits, text| Some(digits * p + text.parse::<u64>().ok()?))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::math::field::Field;
    use crate::math::number::prime_power;

    #[test]
    fn every_extension_field_has_a_primitive_polynomial() {
        let mut fields = 0;
        for p in (2..=4096u64).filter(|&p| prime_power(p) == Some((p, 1))) {
            for m in (2..).take_while(|&m| p.pow(m) <= MAX_LEN) {
                assert_eq!(polynomial(p, m).unwrap() / p.pow(m), 1, "monic of degree {m} over {p}");
                assert!(Field::of_size(p.pow(m)).unwrap().is_primitive(), "{p}^{m}");
                fields += 1;
            }
        }
        assert_eq!(fields, TABLE.lines().count() - 1);
    }
}
