//! Monomials, Dickson polynomials and Rédei functions: families in which composing two members
//! multiplies their exponents.

use crate::math::field::{Element, Field, Written, written};
use crate::math::number::{divisors, factor, gcd, inverse_mod, order, pow_mod, prime_power};
use crate::math::tables::has_cycle_length;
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
    pub(super) kind: Kind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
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
    /// The monomials x^n over GF(q).
    ///
    /// # Errors
    ///
    /// If `q` is no prime power up to 2^24.
    pub fn monomial(q: u64) -> Result<Self> {
        Field::new(q).map(Self::monomial_over)
    }

    /// The Dickson polynomials D_n(x, a) over GF(q).
    ///
    /// # Errors
    ///
    /// If `q` is no prime power up to 2^24, or `a` is not in the field.
    pub fn dickson(q: u64, a: impl Element) -> Result<Self> {
        Self::dickson_over(Field::new(q)?, written(a))
    }

    /// The Rédei functions R_n(x, a) over GF(q).
    ///
    /// # Errors
    ///
    /// If `q` is no odd prime power up to 2^24, or `a` is 0 or not in the field.
    pub fn redei(q: u64, a: impl Element) -> Result<Self> {
        Self::redei_over(Field::new(q)?, written(a))
    }

    pub(crate) fn monomial_over(field: Field) -> Self {
        Self { field, a: 0, kind: Kind::Monomial }
    }

    pub(crate) fn dickson_over(field: Field, a: Written) -> Result<Self> {
        let a = field.element("a", a)?;
        let kind = match a {
            0 => Kind::DicksonZero,
            1 => Kind::DicksonPlusOne,
            _ if a == field.neg(1) => Kind::DicksonMinusOne,
            _ => Kind::DicksonOther,
        };
        Ok(Self { field, a, kind })
    }

    pub(crate) fn redei_over(field: Field, a: Written) -> Result<Self> {
        let q = u64::from(field.q);
        if field.p == 2 {
            let odd_field = |q| prime_power(q).is_some_and(|(p, _)| p != 2);
            let message = format!("Rédei functions need a field of odd size, but q = {q}");
            return Err(Error::at("q", message).nearest(q, 3..=MAX_LEN, odd_field));
        }
        let a = field.element("a", a)?;
        if a == 0 {
            return Err(Error::at("a", "a Rédei function needs a non-zero `a`, but a = 0")
                .help("leave it out for a = alpha, which is never a square"));
        }
        let kind = if field.is_square(a) { Kind::RedeiSquare } else { Kind::RedeiNonSquare };
        Ok(Self { field, a, kind })
    }

    /// Exponents matter modulo this, and must be coprime to it.
    pub(crate) fn modulus(&self) -> u64 {
        let q = u64::from(self.field.q);
        match self.kind {
            Kind::Monomial | Kind::RedeiSquare | Kind::DicksonZero => q - 1,
            Kind::RedeiNonSquare => q + 1,
            Kind::DicksonPlusOne | Kind::DicksonMinusOne | Kind::DicksonOther => q * q - 1,
        }
    }

    /// Whether the function is the n-th power on a cyclic group of `modulus` elements.
    pub(super) fn is_power_map(&self) -> bool {
        !matches!(self.kind, Kind::DicksonPlusOne | Kind::DicksonMinusOne | Kind::DicksonOther)
    }

    pub(crate) fn check(&self, n: u64) -> Result<()> {
        let modulus = self.modulus();
        let common = gcd(n, modulus);
        if n > 0 && common == 1 {
            return Ok(());
        }
        let (subject, formula) = match self.kind {
            Kind::Monomial => ("a monomial", "q - 1"),
            Kind::RedeiSquare => ("a Rédei function with square `a`", "q - 1"),
            Kind::RedeiNonSquare => ("a Rédei function with non-square `a`", "q + 1"),
            Kind::DicksonZero => ("a Dickson polynomial with a = 0", "q - 1"),
            _ => ("a Dickson polynomial with non-zero `a`", "q^2 - 1"),
        };
        let q = self.field.q;
        let message = if n == 0 {
            format!("{subject} needs an exponent of at least 1, but n = 0")
        } else {
            format!(
                "{subject} permutes GF({q}) only if gcd(n, {formula}) = 1, but gcd({n}, {modulus}) = {common}"
            )
        };
        Err(Error::at("n", message).nearest(n, 1..=u64::MAX, |n| gcd(n, modulus) == 1))
    }

    /// The parameters of the inverse function.
    ///
    /// # Errors
    ///
    /// If `n` gives no permutation.
    pub fn inverse(&self, n: u64) -> Result<Inverse> {
        self.check(n)?;
        let a = if self.is_power_map() { self.a } else { self.field.pow(self.a, n) };
        Ok(Inverse { n: inverse_mod(n, self.modulus()), a: a.into() })
    }

    /// `(length, count)` by rising length, with no table built.
    ///
    /// # Errors
    ///
    /// If `n` gives no permutation, or for Dickson polynomials unless `a` is 0, 1 or −1.
    pub fn cycle_type(&self, n: u64) -> Result<Vec<(usize, usize)>> {
        self.check(n)?;
        self.check_theory()?;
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
        Ok(cycle_type)
    }

    /// Whether the function is its own inverse.
    ///
    /// # Errors
    ///
    /// As for [`cycle_type`](Self::cycle_type).
    pub fn is_self_inverse(&self, n: u64) -> Result<bool> {
        self.check(n)?;
        self.check_theory()?;
        let square = pow_mod(n, 2, self.modulus());
        let holds = |&(modulus, residue): &(u64, u64)| square % modulus == residue % modulus;
        Ok(self.identities().iter().any(|conditions| conditions.iter().all(holds)))
    }

    /// Whether every cycle has length `j` or 1, and one has length `j`.
    ///
    /// # Errors
    ///
    /// As for [`cycle_type`](Self::cycle_type).
    pub fn has_cycle_length(&self, n: u64, j: usize) -> Result<bool> {
        Ok(has_cycle_length(&self.cycle_type(n)?, j as u64))
    }

    pub(super) fn check_theory(&self) -> Result<()> {
        if self.kind != Kind::DicksonOther {
            return Ok(());
        }
        let message = format!(
            "the cycles of Dickson polynomials are known for a = 0, 1 and -1, but a = {}",
            self.a
        );
        Err(Error::at("a", message).help("build the table and measure it"))
    }

    /// Exponent k gives the identity iff both `(modulus, residue)` of one of these hold for it.
    /// For Dickson with another `a`, the one given is merely sufficient, when a^n = a.
    pub(super) fn identities(&self) -> Vec<[(u64, u64); 2]> {
        let q = u64::from(self.field.q);
        match self.kind {
            Kind::DicksonPlusOne => [(1, 1), (1, q), (q - 2, 1), (q - 2, q)]
                .map(|(s, t)| [(q - 1, s), (q + 1, t)])
                .into(),
            Kind::DicksonMinusOne => [1, q].map(|t| [(q - 1, 1), (2 * (q + 1), t)]).into(),
            _ => vec![[(self.modulus(), 1), (1, 0)]],
        }
    }

    /// The number of elements that the member with exponent `k` fixes.
    fn fixed_points(&self, k: u64) -> u64 {
        let q = u64::from(self.field.q);
        let (below, above) = (k + self.modulus() - 1, k + 1);
        match self.kind {
            Kind::RedeiNonSquare => gcd(below, q + 1) - 1,
            Kind::DicksonPlusOne => {
                let sum =
                    gcd(below, q - 1) + gcd(above, q - 1) + gcd(below, q + 1) + gcd(above, q + 1);
                sum / 2 - if q % 2 == 1 { 2 } else { 1 }
            }
            Kind::DicksonMinusOne => {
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
