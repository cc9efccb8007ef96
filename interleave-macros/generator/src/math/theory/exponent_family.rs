//! Monomials, Dickson polynomials and Rédei functions: families in which composing two members
//! multiplies their exponents.

use crate::math::field::Field;
use crate::math::number::{divisors, gcd, inverse_mod, order, pow_mod, totient};
use crate::prelude::*;

/// One of the families with an exponent `n`, over one field and with `a` fixed.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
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
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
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
    pub(crate) fn monomial_over(field: Field) -> Self {
        Self { field, a: 0, case: Case::Monomial }
    }

    pub(crate) fn dickson_over(field: Field, a: u32) -> Self {
        let case = match a {
            0 => Case::DicksonZero,
            1 => Case::DicksonPlusOne,
            _ if a == field.neg(1) => Case::DicksonMinusOne,
            _ => Case::DicksonOther,
        };
        Self { field, a, case }
    }

    /// The field must be of odd size, and `a` not 0.
    pub(crate) fn redei_over(field: Field, a: u32) -> Self {
        let case = if field.is_square(a) { Case::RedeiSquare } else { Case::RedeiNonSquare };
        Self { field, a, case }
    }

    /// Exponents matter modulo this, and must be coprime to it.
    pub(crate) fn modulus(&self) -> u64 {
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

    /// Theorem 3.12 for Rédei: exponents multiply, so the inverse has the inverse exponent. The paper gives
    /// Dickson's only for a = 0 and ±1, but D_m(D_n(x, a), a^n) = D_mn(x, a) gives it for every `a`.
    pub(crate) fn inverse_of(&self, n: u64) -> Inverse {
        let a = if self.is_power_map() { self.a } else { self.field.pow(self.a, n) };
        Inverse { n: inverse_mod(n, self.modulus()), a: a.into() }
    }

    /// Theorem 3.13 gives the lengths that can occur, and Theorem 3.14 their counts. The paper states them
    /// for Rédei, but they need only that the j-th iterate is the member with exponent n^j.
    pub(crate) fn cycles_of(&self, n: u64) -> Vec<(usize, usize)> {
        let modulus = self.modulus();
        let mut cycle_type: Vec<(usize, usize)> = Vec::new();
        // The j-th iterate fixes the members of all cycles whose length divides j.
        for j in divisors(order(totient(modulus), |k| pow_mod(n, k, modulus) == 1)) {
            let shorter = cycle_type.iter().filter(|&&(length, _)| j % length as u64 == 0);
            let counted: usize = shorter.map(|(length, count)| length * count).sum();
            let members = self.fixed_points(pow_mod(n, j, modulus)) - counted as u64;
            if members > 0 {
                cycle_type.push((j as usize, (members / j) as usize));
            }
        }
        cycle_type
    }

    /// Whether n² gives the identity: Corollary 3.16 for Rédei, and Theorems 3.7 and 3.8 for Dickson.
    pub(crate) fn is_involution(&self, n: u64) -> bool {
        let square = pow_mod(n, 2, self.modulus());
        let holds = |&(modulus, residue): &(u64, u64)| square % modulus == residue % modulus;
        self.identities().iter().any(|conditions| conditions.iter().all(holds))
    }

    /// Exponent k gives the identity iff both `(modulus, residue)` of one of these hold for it.
    /// For Dickson with another `a`, the one given is merely sufficient, when a^n = a.
    ///
    /// Dickson's correct Theorems 3.7 and 3.8, which as printed reject the paper's own example. With
    /// x = y + a/y, exponent k fixes x iff y^k is y or a/y. For a = 1 that must hold on the groups of order
    /// q − 1 and q + 1, so k ≡ ±1 modulo each, with independent signs. For a = −1, y^k = −1/y fails at y = 1,
    /// so k ≡ 1 mod q − 1. The other y have y^q = −1/y and orders that divide 2(q + 1), so k ≡ 1 or q there.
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

    /// The number of elements that the member with exponent `k` fixes. The paper has this only for Rédei,
    /// in the proof of Theorem 3.14. All counts rest on this: y^m = 1 has gcd(m, g) solutions in a cyclic
    /// group of order g.
    fn fixed_points(&self, k: u64) -> u64 {
        let q = u64::from(self.field.q);
        let (below, above) = (k + self.modulus() - 1, k + 1);
        match self.case {
            // The group is the field with the point at infinity, which is fixed but is no element.
            Case::RedeiNonSquare => gcd(below, q + 1) - 1,
            // Each x is y + 1/y for a y in the group of order q − 1 or q + 1, and is fixed iff y^(k∓1) = 1.
            // The four gcds count each such x twice, as y and 1/y. But y = ±1 is in all four, so x = ±2
            // (one element for even q) is counted once too often after halving.
            Case::DicksonPlusOne => {
                let sum =
                    gcd(below, q - 1) + gcd(above, q - 1) + gcd(below, q + 1) + gcd(above, q + 1);
                sum / 2 - if q % 2 == 1 { 2 } else { 1 }
            }
            // Each x is y − 1/y for a y in GF(q)*, or with y^(q+1) = −1: an odd power of an element of order
            // 2(q + 1). It is fixed iff y^(k−1) = 1 or y^(k+1) = −1, and the four terms count those y. Again
            // two y give one x. For q ≡ 1 mod 4, the two y with y² = −1 lie in both sets; with k ≡ 1 mod 4
            // they solve both equations, so each is counted four times and stands for one x.
            Case::DicksonMinusOne => {
                let double = 2 * (q + 1);
                let (g1, g2, g3) = (gcd(above, q - 1), gcd(below, double), gcd(above, double));
                let sum = gcd(below, q - 1)
                    + g1 * u64::from(((q - 1) / g1) % 2 == 0)
                    + g2 / 2 * u64::from(double / g2 % 2 == 1)
                    + g3 * u64::from(double / g3 % 4 == 2);
                sum / 2 - 2 * u64::from(q % 4 == 1 && k % 4 == 1)
            }
            // The group is GF(q)*, and one more element is fixed: 0 for a monomial.
            _ => gcd(below, q - 1) + 1,
        }
    }
}
