//! Monomials, Dickson polynomials and Rédei functions: families in which composing two members
//! multiplies their exponents.

use crate::math::field::Field;
use crate::math::number::{divisors, factor, gcd, inverse_mod, order, pow_mod};
use crate::prelude::*;

/// One of the families with an exponent `n`, over one field and with `a` fixed.
///
/// ```
/// use interleaver::generator::{self, theory::ExponentFamily};
///
/// let family = ExponentFamily::redei(11, 2)?;
/// assert_eq!(family.cycle_type(7)?, [(1, 5), (2, 3)]);
/// assert_eq!(family.inverse(7)?.n, 7);
/// assert!(family.is_self_inverse(7)? && family.has_cycle_length(7, 2)?);
/// assert_eq!(family.exponents(2)?, [5, 7, 11]);
/// # Ok::<(), generator::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct ExponentFamily {
    pub(crate) field: Field,
    pub(crate) a: u32,
    pub(crate) case: Case,
}

/// The cases that the theorems tell apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Case {
    Monomial,
    RedeiSquare,
    RedeiNonSquare,
    DicksonZero,
    DicksonPlusOne,
    DicksonMinusOne,
    DicksonOther,
}

/// The parameters of the member of an [`ExponentFamily`] that undoes another.
///
/// ```
/// use interleaver::generator::{self, theory::ExponentFamily};
///
/// let inverse = ExponentFamily::dickson(11, 2)?.inverse(7)?;
/// assert_eq!((inverse.n, inverse.a), (103, 7));
/// # Ok::<(), generator::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inverse {
    /// The exponent.
    pub n: u64,
    /// The element `a`: a^n for Dickson, unchanged for Rédei, and 0 for a monomial.
    pub a: u64,
}

impl ExponentFamily {
    #[doc(hidden)]
    pub fn monomial_over(field: Field) -> Self {
        Self { field, a: 0, case: Case::Monomial }
    }

    #[doc(hidden)]
    pub fn dickson_over(field: Field, a: u32) -> Self {
        let case = match a {
            0 => Case::DicksonZero,
            1 => Case::DicksonPlusOne,
            _ if a == field.neg(1) => Case::DicksonMinusOne,
            _ => Case::DicksonOther,
        };
        Self { field, a, case }
    }

    /// The field must be of odd size, and `a` not 0.
    #[doc(hidden)]
    pub fn redei_over(field: Field, a: u32) -> Self {
        let case = if field.is_square(a) { Case::RedeiSquare } else { Case::RedeiNonSquare };
        Self { field, a, case }
    }

    /// Exponents matter modulo this, and must be coprime to it.
    #[doc(hidden)]
    pub fn modulus(&self) -> u64 {
        let q = u64::from(self.field.q);
        match self.case {
            Case::Monomial | Case::RedeiSquare | Case::DicksonZero => q - 1,
            Case::RedeiNonSquare => q + 1,
            Case::DicksonPlusOne | Case::DicksonMinusOne | Case::DicksonOther => q * q - 1,
        }
    }

    /// Whether the function is the n-th power on a cyclic group of `modulus` elements.
    pub(crate) fn is_power_map(&self) -> bool {
        !matches!(self.case, Case::DicksonPlusOne | Case::DicksonMinusOne | Case::DicksonOther)
    }

    pub(crate) fn permutes(&self, n: u64) -> bool {
        n > 0 && gcd(n, self.modulus()) == 1
    }

    /// Whether a theorem gives the cycles. The methods below need that, and an `n` that permutes.
    pub(crate) fn has_theory(&self) -> bool {
        self.case != Case::DicksonOther
    }

    /// This one needs no theory.
    pub(crate) fn inverse_of(&self, n: u64) -> Inverse {
        let a = if self.is_power_map() { self.a } else { self.field.pow(self.a, n) };
        Inverse { n: inverse_mod(n, self.modulus()), a: a.into() }
    }

    pub(crate) fn cycles_of(&self, n: u64) -> Vec<(usize, usize)> {
        let modulus = self.modulus();
        let units = factor(modulus).iter().fold(modulus, |units, (p, _)| units / p * (p - 1));
        let mut cycle_type: Vec<(usize, usize)> = Vec::new();
        // The j-th iterate fixes the members of all cycles whose length divides j.
        for j in divisors(order(units, |k| pow_mod(n, k, modulus) == 1)) {
            let shorter = cycle_type.iter().filter(|&&(length, _)| j % length as u64 == 0);
            let counted: usize = shorter.map(|(length, count)| length * count).sum();
            let members = self.fixed_points(pow_mod(n, j, modulus)) - counted as u64;
            if members > 0 {
                cycle_type.push((j as usize, (members / j) as usize));
            }
        }
        cycle_type
    }

    pub(crate) fn is_involution(&self, n: u64) -> bool {
        let square = pow_mod(n, 2, self.modulus());
        let holds = |&(modulus, residue): &(u64, u64)| square % modulus == residue % modulus;
        self.identities().iter().any(|conditions| conditions.iter().all(holds))
    }

    /// Exponent k gives the identity iff both `(modulus, residue)` of one of these hold for it.
    /// For Dickson with another `a`, the one given is merely sufficient, when a^n = a.
    pub(crate) fn identities(&self) -> Vec<[(u64, u64); 2]> {
        let q = u64::from(self.field.q);
        match self.case {
            Case::DicksonPlusOne => [(1, 1), (1, q), (q - 2, 1), (q - 2, q)]
                .map(|(s, t)| [(q - 1, s), (q + 1, t)])
                .into(),
            Case::DicksonMinusOne => [1, q].map(|t| [(q - 1, 1), (2 * (q + 1), t)]).into(),
            _ => vec![[(self.modulus(), 1), (1, 0)]],
        }
    }

    /// The number of elements that the member with exponent `k` fixes.
    fn fixed_points(&self, k: u64) -> u64 {
        let q = u64::from(self.field.q);
        let (below, above) = (k + self.modulus() - 1, k + 1);
        match self.case {
            Case::RedeiNonSquare => gcd(below, q + 1) - 1,
            Case::DicksonPlusOne => {
                let sum =
                    gcd(below, q - 1) + gcd(above, q - 1) + gcd(below, q + 1) + gcd(above, q + 1);
                sum / 2 - if q % 2 == 1 { 2 } else { 1 }
            }
            Case::DicksonMinusOne => {
                let double = 2 * (q + 1);
                let (g1, g2, g3) = (gcd(above, q - 1), gcd(below, double), gcd(above, double));
                let sum = gcd(below, q - 1)
                    + g1 * u64::from(((q - 1) / g1) % 2 == 0)
                    + g2 / 2 * u64::from(double / g2 % 2 == 1)
                    + g3 * u64::from(double / g3 % 4 == 2);
                sum / 2 - 2 * u64::from(q % 4 == 1 && k % 4 == 1)
            }
            _ => gcd(below, q - 1) + 1,
        }
    }
}
