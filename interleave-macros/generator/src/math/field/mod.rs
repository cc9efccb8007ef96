//! GF(p^m). An element is the integer whose base-p digits are its coefficients in `alpha`.
//!
//! The arithmetic here needs no tables, so checks and theory are quick for any q. Whole tables are
//! built with [`Logarithms`].

mod conway;
mod element;
mod logarithms;
mod quadratic;

pub use element::{Alpha, Element};
pub(crate) use element::{Written, written};
pub use logarithms::Logarithms;
pub(crate) use quadratic::Quadratic;

use crate::MAX_LEN;
use crate::math::number::{order, power, prime_power};

/// The field of q = p^m elements.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    /// The size.
    pub q: u32,
    /// The characteristic.
    pub p: u32,
    /// The degree.
    pub m: u32,
    /// The element x^m, which fixes the polynomial. For m = 1 that is `alpha`.
    overflow: u32,
}

impl Field {
    /// The sizes that a field can have, from `least` up.
    pub(crate) fn sizes_from(least: u64) -> impl Iterator<Item = u64> {
        (least..=crate::MAX_LEN).filter(|&q| prime_power(q).is_some())
    }

    /// The element at a position of a table: 0, and then the powers of α.
    pub(crate) fn element_at(&self, position: u32) -> u32 {
        if position == 0 { 0 } else { self.pow(self.alpha(), position.into()) }
    }

    /// The field on the Conway polynomial, which for prime q has the least primitive root.
    /// `None` unless q is a prime power up to 2^24.
    pub fn of_size(q: u64) -> Option<Self> {
        let (p, m) = (q <= MAX_LEN).then(|| prime_power(q))??;
        let field = Self { q: q as u32, p: p as u32, m, overflow: 0 };
        if m == 1 {
            (1..field.q).map(|overflow| Self { overflow, ..field }).find(Self::is_primitive)
        } else {
            conway::polynomial(p, m).map(|polynomial| field.on_polynomial(polynomial))
        }
    }

    /// The same field on a monic polynomial of degree m, given by its base-p digits.
    pub(crate) fn on_polynomial(self, polynomial: u64) -> Self {
        Self { overflow: self.neg((polynomial % u64::from(self.q)) as u32), ..self }
    }

    /// The polynomial of which `alpha` is a root, as base-p digits.
    pub fn polynomial(&self) -> u32 {
        self.q + self.neg(self.overflow)
    }

    /// The same prime field with another `alpha`.
    pub(crate) fn on_alpha(self, alpha: u32) -> Self {
        Self { overflow: alpha, ..self }
    }

    /// If `alpha` has order q − 1, every non-zero residue is a unit, so this is a field too.
    pub(crate) fn is_primitive(&self) -> bool {
        let (units, is_one) = (u64::from(self.q - 1), |k| self.pow(self.alpha(), k) == 1);
        is_one(units) && order(units, is_one) == units
    }

    /// The primitive element.
    pub fn alpha(&self) -> u32 {
        if self.m == 1 { self.overflow } else { self.p }
    }

    /// `x + factor·y`, for a factor below p.
    #[inline(always)]
    fn add_multiple(&self, mut x: u32, factor: u32, mut y: u32) -> u32 {
        let p = self.p;
        if p == 2 {
            return x ^ (factor * y);
        }
        if self.m == 1 {
            return ((x as u64 + factor as u64 * y as u64) % p as u64) as u32;
        }
        let (mut sum, mut place) = (0, 1);
        while y != 0 {
            sum += (x % p + factor * (y % p)) % p * place;
            (x, y, place) = (x / p, y / p, place * p);
        }
        sum + x * place
    }

    pub(crate) fn add(&self, x: u32, y: u32) -> u32 {
        self.add_multiple(x, 1, y)
    }

    pub(crate) fn sub(&self, x: u32, y: u32) -> u32 {
        self.add_multiple(x, self.p - 1, y)
    }

    /// `−x`.
    pub fn neg(&self, x: u32) -> u32 {
        self.sub(0, x)
    }

    #[inline(always)]
    fn times_alpha(&self, x: u32) -> u32 {
        let top = self.q / self.p;
        self.add_multiple(x % top * self.p, x / top, self.overflow)
    }

    pub(crate) fn mul(&self, mut x: u32, mut y: u32) -> u32 {
        let mut product = self.add_multiple(0, y % self.p, x);
        while y >= self.p {
            (x, y) = (self.times_alpha(x), y / self.p);
            product = self.add_multiple(product, y % self.p, x);
        }
        product
    }

    /// `x` to the `exponent`.
    pub fn pow(&self, x: u32, exponent: u64) -> u32 {
        power(1, x, exponent, |a, b| self.mul(a, b))
    }

    pub(crate) fn is_square(&self, x: u32) -> bool {
        self.p == 2 || x == 0 || self.pow(x, u64::from(self.q / 2)) == 1
    }
}
