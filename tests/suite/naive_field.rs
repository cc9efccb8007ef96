//! GF(q) by schoolbook arithmetic on polynomials, sharing no code with the generator.

use crate::common::is_permutation;

const CONWAY: &str = include_str!("../../interleave-macros/generator/src/math/field/conway.tsv");

pub struct Field {
    pub q: usize,
    sums: Vec<usize>,
    products: Vec<usize>,
    /// The element at each position: 0, then α, α², .., 1.
    elements: Vec<usize>,
}

/// Every field of at most `most` elements.
pub fn fields(most: usize) -> impl Iterator<Item = Field> {
    (2..=most).filter_map(Field::new)
}

impl Field {
    fn new(q: usize) -> Option<Self> {
        let p = (2..=q).find(|&p| q % p == 0)?;
        let m = (1..).take_while(|&m| p.pow(m) <= q).find(|&m| p.pow(m) == q)?;
        if m == 1 {
            return (1..p).find_map(|root| Self::on(p, &[1, p - root]));
        }
        let row =
            CONWAY.lines().find_map(|line| line.strip_prefix(&format!("{p}\t{m}\t"))).unwrap();
        Self::on(p, &row.split(',').map(|text| text.parse().unwrap()).collect::<Vec<_>>())
    }

    /// The field on a monic polynomial, highest degree first; `None` unless that is primitive.
    pub fn on(p: usize, polynomial: &[usize]) -> Option<Self> {
        let m = polynomial.len() - 1;
        let q = p.pow(m as u32);
        let digit = |x: usize, k: usize| x / p.pow(k as u32) % p;
        let reduced = |mut digits: Vec<usize>| {
            for top in (m..digits.len()).rev() {
                let factor = digits[top] % p;
                (1..=m).for_each(|k| digits[top - k] += factor * (p - polynomial[k]));
            }
            digits[..m].iter().rev().fold(0, |x, digit| x * p + digit % p)
        };
        let sum = |x, y| reduced((0..m).map(|k| digit(x, k) + digit(y, k)).collect());
        let product = |x, y| {
            reduced(
                (0..2 * m).map(|k| (0..=k).map(|i| digit(x, i) * digit(y, k - i)).sum()).collect(),
            )
        };
        let alpha = reduced([vec![0, 1], vec![0; m]].concat());
        let powers = std::iter::successors(Some(alpha), |&x| Some(product(x, alpha)));
        let elements: Vec<usize> = [0].into_iter().chain(powers).take(q).collect();
        let all = |operation: &dyn Fn(usize, usize) -> usize| {
            (0..q * q).map(|i| operation(i / q, i % q)).collect()
        };
        is_permutation(&elements).then(|| Self {
            q,
            sums: all(&sum),
            products: all(&product),
            elements,
        })
    }

    pub fn add(&self, x: usize, y: usize) -> usize {
        self.sums[x * self.q + y]
    }

    pub fn mul(&self, x: usize, y: usize) -> usize {
        self.products[x * self.q + y]
    }

    pub fn neg(&self, x: usize) -> usize {
        (0..self.q).find(|&y| self.add(x, y) == 0).unwrap()
    }

    pub fn div(&self, x: usize, y: usize) -> Option<usize> {
        (0..self.q).find(|&z| y != 0 && self.mul(y, z) == x)
    }

    pub fn pow(&self, x: usize, n: usize) -> usize {
        (0..n).fold(1, |power, _| self.mul(power, x))
    }

    /// The table of a function, if it is defined everywhere and permutes the field.
    pub fn table(&self, function: impl Fn(usize) -> Option<usize>) -> Option<Vec<usize>> {
        let position = |value: usize| self.elements.iter().position(|&element| element == value);
        let table: Vec<usize> =
            self.elements.iter().map(|&x| position(function(x)?)).collect::<Option<_>>()?;
        is_permutation(&table).then_some(table)
    }
}
