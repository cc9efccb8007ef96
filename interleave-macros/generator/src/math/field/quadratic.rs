//! GF(q)[y] modulo y² − trace·y + norm. It is GF(q²) if that polynomial is irreducible, and it is
//! always the ring that a 2×2 matrix with this trace and determinant generates.

use super::Field;
use crate::math::number::{order, power};

/// `[u, v]` is u + v·y.
pub(crate) type Pair = [u32; 2];

#[derive(Clone, Copy)]
pub(crate) struct Quadratic {
    pub(crate) field: Field,
    pub(crate) trace: u32,
    pub(crate) norm: u32,
}

impl Quadratic {
    pub(crate) const Y: Pair = [0, 1];

    pub(crate) fn mul(&self, [a, b]: Pair, [c, d]: Pair) -> Pair {
        let f = &self.field;
        let square = f.mul(b, d);
        let cross = f.add(f.mul(a, d), f.mul(b, c));
        [f.sub(f.mul(a, c), f.mul(square, self.norm)), f.add(cross, f.mul(square, self.trace))]
    }

    pub(crate) fn pow(&self, x: Pair, exponent: u64) -> Pair {
        power([1, 0], x, exponent, |a, b| self.mul(a, b))
    }

    /// The sum of an element and its conjugate.
    pub(crate) fn trace_of(&self, [u, v]: Pair) -> u32 {
        self.field.add(self.field.add(u, u), self.field.mul(v, self.trace))
    }

    /// The least power of y that lies in GF(q), if one divides `multiple`.
    pub(crate) fn order_up_to_scalars(&self, multiple: u64) -> Option<u64> {
        let is_scalar = |k| self.pow(Self::Y, k)[1] == 0;
        is_scalar(multiple).then(|| order(multiple, is_scalar))
    }
}
