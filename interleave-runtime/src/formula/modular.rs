//! Arithmetic on residues that overflows for no `usize`, and needs no wider type.

pub(super) const fn gcd(mut a: usize, mut b: usize) -> usize {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

/// At least 1. The methods take residues, which are below it.
// They are always inlined, since the macro tabulates formulas in a build without optimisation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Modulus(pub(super) usize);

impl Modulus {
    /// Any number's residue. This and `divide` test for 0 only to keep a panic out of the binary.
    #[inline(always)]
    pub(super) const fn reduce(self, number: usize) -> usize {
        if self.0 == 0 { 0 } else { number % self.0 }
    }

    #[inline(always)]
    pub(super) const fn divide(self, number: usize) -> usize {
        match number.checked_div(self.0) {
            Some(quotient) => quotient,
            None => 0,
        }
    }

    #[inline(always)]
    pub(super) const fn add(self, a: usize, b: usize) -> usize {
        self.sub(a, self.0 - b)
    }

    #[inline(always)]
    pub(super) const fn sub(self, a: usize, b: usize) -> usize {
        if a >= b { a - b } else { a + (self.0 - b) }
    }

    /// `b` may be any number.
    #[inline(always)]
    pub(super) const fn mul(self, mut a: usize, mut b: usize) -> usize {
        if let Some(product) = a.checked_mul(b) {
            return self.reduce(product);
        }
        let mut product = 0;
        while b > 0 {
            if b & 1 == 1 {
                product = self.add(product, a);
            }
            (a, b) = (self.add(a, a), b >> 1);
        }
        product
    }

    pub(super) const fn pow(self, mut base: usize, mut exponent: usize) -> usize {
        let mut power = self.reduce(1);
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            (base, exponent) = (self.mul(base, base), exponent >> 1);
        }
        power
    }

    /// The inverse of a unit, by Euclid's algorithm.
    pub(super) const fn inverse(self, unit: usize) -> usize {
        let (mut old, mut new) = ((self.0, 0), (unit, self.reduce(1)));
        while new.0 != 0 {
            (old, new) = (new, (old.0 % new.0, self.sub(old.1, self.mul(new.1, old.0 / new.0))));
        }
        old.1
    }
}
