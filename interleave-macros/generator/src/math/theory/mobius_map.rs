use crate::math::field::{Element, Field, Quadratic, written};
use crate::prelude::*;

/// The map x ↦ (ax + b)/(cx + d) over GF(q), which sends its pole −d/c to a/c.
///
/// ```
/// use interleaver::generator::{self, theory::MobiusMap};
///
/// let map = MobiusMap::new(5, [0, 3, 1, 3])?;
/// assert_eq!(map.cycle_type(), [(1, 2), (3, 1)]);
/// assert_eq!(map.inverse(), [3, 2, 4, 0]);
/// assert!(!map.is_self_inverse());
/// # Ok::<(), generator::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct MobiusMap {
    field: Field,
    pub(crate) coefficients: [u32; 4],
}

impl MobiusMap {
    pub(crate) const KEYS: [&str; 4] = ["a", "b", "c", "d"];

    /// The map with the coefficients `[a, b, c, d]`.
    ///
    /// # Errors
    ///
    /// If `q` is no prime power up to 2^24, a coefficient is not in the field, c = 0 or ad = bc.
    pub fn new(q: u64, coefficients: [impl Element; 4]) -> Result<Self> {
        let field = Field::new(q)?;
        let element = |i: usize| field.element(Self::KEYS[i], written(coefficients[i]));
        Self::over(field, [element(0)?, element(1)?, element(2)?, element(3)?])
    }

    /// The map, if these coefficients make one.
    pub(crate) fn valid(field: Field, coefficients: [u32; 4]) -> Option<Self> {
        let map = Self { field, coefficients };
        (coefficients[2] != 0 && map.determinant() != 0).then_some(map)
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
        Error::at("c", "a Möbius map needs a non-zero `c`, but c = 0")
            .help("use c = 1, or for ax + b write `polynomial, terms = [(a, 1), (b, 0)]`")
    }

    fn determinant(&self) -> u32 {
        let (f, [a, b, c, d]) = (&self.field, self.coefficients);
        f.sub(f.mul(a, d), f.mul(b, c))
    }

    /// The coefficients of the inverse map: `[d, −b, −c, a]`.
    pub fn inverse(&self) -> [u64; 4] {
        let [a, b, c, d] = self.coefficients;
        [d, self.field.neg(b), self.field.neg(c), a].map(u64::from)
    }

    /// `(length, count)` by rising length, with no table built.
    pub fn cycle_type(&self) -> Vec<(usize, usize)> {
        let (field, [a, _, _, d]) = (self.field, self.coefficients);
        let (q, trace, norm) = (u64::from(field.q), field.add(a, d), self.determinant());
        let ring = Quadratic { field, trace, norm };
        let four_norms = (0..4).fold(0, |sum, _| field.add(sum, norm));
        // The matrix fixes one point of the projective line for each eigenvalue in the field.
        let (fixed, k) = if field.mul(trace, trace) == four_norms {
            (1, Some(field.p.into()))
        } else if ring.pow(Quadratic::Y, q) == Quadratic::Y {
            (2, ring.order_up_to_scalars(q - 1))
        } else {
            (0, ring.order_up_to_scalars(q + 1))
        };
        // The other points lie on cycles of length k, one of which loses the point at infinity.
        let k = k.unwrap_or(2) as usize;
        let whole = (field.q as usize + 1 - fixed) / k - 1;
        let counts = if k == 2 {
            vec![(1, fixed + 1), (2, whole)]
        } else {
            vec![(1, fixed), (k - 1, 1), (k, whole)]
        };
        counts.into_iter().filter(|&(_, count)| count > 0).collect()
    }

    /// Whether the map is its own inverse. A trace a + d of 0 suffices; tiny fields have others.
    pub fn is_self_inverse(&self) -> bool {
        self.cycle_type().iter().all(|&(length, _)| length <= 2)
    }
}
