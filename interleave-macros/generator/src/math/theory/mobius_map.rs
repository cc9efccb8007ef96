use crate::math::field::{Field, Quadratic};
use crate::prelude::*;

/// The map x ↦ (ax + b)/(cx + d) over GF(q), which sends its pole −d/c to a/c.
///
/// ```
/// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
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
    coefficients: [u32; 4],
}

impl MobiusMap {
    /// The map, if these coefficients make one.
    pub(crate) fn valid(field: Field, coefficients: [u32; 4]) -> Option<Self> {
        let map = Self { field, coefficients };
        (coefficients[2] != 0 && map.determinant() != 0).then_some(map)
    }

    fn determinant(&self) -> u32 {
        let (f, [a, b, c, d]) = (&self.field, self.coefficients);
        f.sub(f.mul(a, d), f.mul(b, c))
    }

    /// How many points of the projective line the matrix fixes, and its order up to scalars.
    pub(crate) fn orbits(&self) -> (usize, usize) {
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
        (fixed, k.unwrap_or(2) as usize)
    }

    /// The coefficients of the inverse map: `[d, −b, −c, a]`.
    pub fn inverse(&self) -> [u64; 4] {
        let [a, b, c, d] = self.coefficients;
        [d, self.field.neg(b), self.field.neg(c), a].map(u64::from)
    }

    /// `(length, count)` by rising length, with no table built. These are the three cases of Theorem 3.9.
    /// Its first case leaves out s = (q + 1)/2, the maps of order 2, which occur too.
    pub fn cycle_type(&self) -> Vec<(usize, usize)> {
        let (fixed, k) = self.orbits();
        // The other points lie on cycles of length k, one of which loses the point at infinity.
        let whole = (self.field.q as usize + 1 - fixed) / k - 1;
        let counts = if k == 2 {
            vec![(1, fixed + 1), (2, whole)]
        } else {
            vec![(1, fixed), (k - 1, 1), (k, whole)]
        };
        counts.into_iter().filter(|&(_, count)| count > 0).collect()
    }

    /// Whether the map is its own inverse. This corrects Theorem 3.10: with a trace a + d of 0, the square
    /// of the matrix is a scalar by Cayley and Hamilton, in every characteristic. Tiny fields have others.
    pub fn is_self_inverse(&self) -> bool {
        self.cycle_type().iter().all(|&(length, _)| length <= 2)
    }
}
