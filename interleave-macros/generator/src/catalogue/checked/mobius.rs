//! The Möbius maps.

use super::field::{element_in, field_of_size};
use crate::math::field::{Element, Field, written};
use crate::math::theory::MobiusMap;
use crate::prelude::*;

impl MobiusMap {
    pub(crate) const KEYS: [&str; 4] = ["a", "b", "c", "d"];

    /// The map with the coefficients `[a, b, c, d]`.
    ///
    /// # Errors
    ///
    /// If `q` is no prime power up to 2^24, a coefficient is not in the field, c = 0 or ad = bc.
    pub fn new(q: u64, coefficients: [impl Element; 4]) -> Result<Self> {
        let field = field_of_size(q)?;
        let element = |i: usize| element_in(field, Self::KEYS[i], written(coefficients[i]));
        Self::over(field, [element(0)?, element(1)?, element(2)?, element(3)?])
    }

    pub(crate) fn over(field: Field, coefficients: [u32; 4]) -> Result<Self> {
        let [a, b, c, d] = coefficients;
        Self::valid(field, coefficients).ok_or_else(|| {
            if c == 0 {
                return Self::zero_c();
            }
            let (q, product) = (field.q, field.mul(a, d));
            let message = format!("a Möbius map permutes GF({q}) only if ad - bc is not 0, but {a}*{d} = {b}*{c} = {product} there");
            // With c ≠ 0 any other b will do, whereas d may be powerless.
            Error::at("b", message).nearest(b.into(), 0..=u64::from(q - 1), |_| true)
        })
    }

    pub(crate) fn zero_c() -> Error {
        Error::at("c", "a Möbius map needs a non-zero `c`, but c = 0").offer_values("c", [1u64])
    }
}
