//! Fields and their elements.

use crate::math::field::{Field, Written};
use crate::math::number::prime_power;
use crate::prelude::*;

pub(crate) fn field_of_size(q: u64) -> Result<Field> {
    Field::of_size(q).ok_or_else(|| {
        let message = if q > MAX_LEN {
            format!("a table has at most 2^24 = {MAX_LEN} entries, but q = {q}")
        } else {
            format!("a field has a prime power of elements, but q = {q} is not one")
        };
        Error::at("q", message).nearest(q, 2..=MAX_LEN, |q| prime_power(q).is_some())
    })
}

/// The element that the argument `key` gives.
pub(crate) fn element_in(field: Field, key: &str, written: Written) -> Result<u32> {
    // Rust 1.85 crashes on this pattern inside the closure.
    let (Written::Integer(number) | Written::Alpha { exponent: number, .. }) = written;
    field.element_of(written).ok_or_else(|| {
        let (q, p) = (field.q, field.p);
        let message =
            format!("the elements of GF({q}) are 0 to {}, but `{key}` has {number}", q - 1);
        Error::at(key, message).help(match field.m {
            1 => format!("modulo {q}, that is {}", number.rem_euclid(q.into())),
            _ => format!("write its coefficients as base-{p} digits, or use `alpha.pow(k)`"),
        })
    })
}
