//! The monomials, Dickson polynomials and Rédei functions.

use super::field::{element_in, field_of_size};
use crate::math::field::{Element, Field, Written, written};
use crate::math::number::{gcd, prime_power};
use crate::math::tables::has_cycle_length;
use crate::math::theory::{Case, ExponentFamily, Inverse};
use crate::prelude::*;

impl ExponentFamily {
    /// The monomials x^n over GF(q).
    ///
    /// # Errors
    ///
    /// If `q` is no prime power up to 2^24.
    pub fn monomial(q: u64) -> Result<Self> {
        field_of_size(q).map(Self::monomial_over)
    }

    /// The Dickson polynomials D_n(x, a) over GF(q).
    ///
    /// # Errors
    ///
    /// If `q` is no prime power up to 2^24, or `a` is not in the field.
    pub fn dickson(q: u64, a: impl Element) -> Result<Self> {
        Self::dickson_in(field_of_size(q)?, written(a))
    }

    /// The Rédei functions R_n(x, a) over GF(q).
    ///
    /// # Errors
    ///
    /// If `q` is no odd prime power up to 2^24, or `a` is 0 or not in the field.
    pub fn redei(q: u64, a: impl Element) -> Result<Self> {
        Self::redei_in(field_of_size(q)?, written(a))
    }

    pub(crate) fn dickson_in(field: Field, a: Written) -> Result<Self> {
        Ok(Self::dickson_over(field, element_in(field, "a", a)?))
    }

    pub(crate) fn redei_in(field: Field, a: Written) -> Result<Self> {
        let q = u64::from(field.q);
        if field.p == 2 {
            let odd_field = |q| prime_power(q).is_some_and(|(p, _)| p != 2);
            let message = format!("Rédei functions need a field of odd size, but q = {q}");
            return Err(Error::at("q", message).nearest(q, 3..=MAX_LEN, odd_field));
        }
        match element_in(field, "a", a)? {
            0 => Err(Error::at("a", "a Rédei function needs a non-zero `a`, but a = 0")
                .offer(Offer::Remove("a"))),
            a => Ok(Self::redei_over(field, a)),
        }
    }

    /// The parameters of the inverse function. For Rédei this is Theorem 3.12.
    ///
    /// # Errors
    ///
    /// If `n` gives no permutation.
    pub fn inverse(&self, n: u64) -> Result<Inverse> {
        self.check(n).map(|()| self.inverse_of(n))
    }

    /// `(length, count)` by rising length, with no table built: Theorems 3.13 and 3.14.
    ///
    /// # Errors
    ///
    /// If `n` gives no permutation, or for Dickson polynomials unless `a` is 0, 1 or −1.
    pub fn cycle_type(&self, n: u64) -> Result<Vec<(usize, usize)>> {
        self.check(n).and(self.check_theory()).map(|()| self.cycles_of(n))
    }

    /// Whether the function is its own inverse: Theorems 3.7 and 3.8, and Corollary 3.16.
    ///
    /// # Errors
    ///
    /// As for [`cycle_type`](Self::cycle_type).
    pub fn is_self_inverse(&self, n: u64) -> Result<bool> {
        self.check(n).and(self.check_theory()).map(|()| self.is_involution(n))
    }

    /// Whether every cycle has length `j` or 1, and one has length `j`.
    ///
    /// # Errors
    ///
    /// As for [`cycle_type`](Self::cycle_type).
    pub fn has_cycle_length(&self, n: u64, j: usize) -> Result<bool> {
        Ok(has_cycle_length(&self.cycle_type(n)?, j as u64))
    }

    /// Every exponent for which all cycles have length `j` or 1 and one has length `j`, in rising
    /// order up to the period of the exponents (q − 1, q + 1 or q² − 1): Theorems 3.4, 3.15 and 3.17.
    ///
    /// # Errors
    ///
    /// For Dickson polynomials unless `a` is 0, 1 or −1, and if there are over 2^24 to consider.
    pub fn exponents(&self, j: usize) -> Result<Vec<u64>> {
        self.check_theory()?;
        self.exponents_with_cycles(j as u64).ok_or_else(|| {
            Error::at("j", format!("over 2^24 exponents may give cycles of length {j}"))
        })
    }

    pub(crate) fn check(&self, n: u64) -> Result<()> {
        if self.permutes(n) {
            return Ok(());
        }
        let (subject, formula) = match self.case {
            Case::Monomial => ("a monomial", "q - 1"),
            Case::RedeiSquare => ("a Rédei function with square `a`", "q - 1"),
            Case::RedeiNonSquare => ("a Rédei function with non-square `a`", "q + 1"),
            Case::DicksonZero => ("a Dickson polynomial with a = 0", "q - 1"),
            _ => ("a Dickson polynomial with non-zero `a`", "q^2 - 1"),
        };
        let (q, modulus) = (self.field.q, self.modulus());
        let message = if n == 0 {
            format!("{subject} needs an exponent of at least 1, but n = 0")
        } else {
            format!(
                "{subject} permutes GF({q}) only if gcd(n, {formula}) = 1, but gcd({n}, {modulus}) = {}",
                gcd(n, modulus)
            )
        };
        Err(Error::at("n", message).nearest(n, 2..=u64::MAX, |n| self.permutes(n)))
    }

    fn check_theory(&self) -> Result<()> {
        if self.has_theory() {
            return Ok(());
        }
        let message = format!(
            "the cycles of Dickson polynomials are known for a = 0, 1 and -1, but a = {}",
            self.a
        );
        Err(Error::at("a", message).help("build the table and measure it"))
    }
}
