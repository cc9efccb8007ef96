//! Arithmetic on positions: 0 is the element 0, and i is α^i for 1 ≤ i ≤ q − 1.
//!
//! Products are sums of positions, and sums take one look-up in a table of Zech logarithms.

use super::Field;
use crate::prelude::*;

/// The tables of one field.
pub struct Logarithms {
    /// q − 1: the order of the group, and the position of the element 1.
    pub one: u32,
    minus_one: u32,
    /// By element.
    positions: Box<[u32]>,
    /// The position of x + 1, by that of x.
    zech: Box<[u32]>,
}

#[allow(missing_docs, reason = "the operations are what their names say")]
impl Logarithms {
    pub fn new(field: &Field) -> Self {
        let (q, p) = (field.q as usize, field.p as usize);
        let mut positions = vec![0; q].into_boxed_slice();
        let (mut element, mut position) = (1, 1);
        while position < field.q {
            element = field.times_alpha(element);
            positions[element as usize] = position;
            position += 1;
        }
        let mut zech = vec![0; q].into_boxed_slice();
        let mut x = 0;
        while x < q {
            // Adding 1 changes only the lowest digit.
            let successor = if x % p == p - 1 { x + 1 - p } else { x + 1 };
            zech[positions[x] as usize] = positions[successor];
            x += 1;
        }
        Self { one: field.q - 1, minus_one: positions[p - 1], positions, zech }
    }

    pub fn position(&self, element: u32) -> u32 {
        self.positions[element as usize]
    }

    #[inline(always)]
    pub fn mul(&self, x: u32, y: u32) -> u32 {
        let sum = x + y;
        if x == 0 || y == 0 {
            0
        } else if sum > self.one {
            sum - self.one
        } else {
            sum
        }
    }

    /// `y` must not be 0.
    #[inline(always)]
    pub fn div(&self, x: u32, y: u32) -> u32 {
        if x == 0 {
            0
        } else if x > y {
            x - y
        } else {
            x + self.one - y
        }
    }

    #[inline(always)]
    pub fn add(&self, x: u32, y: u32) -> u32 {
        if y == 0 { x } else { self.mul(y, self.zech[self.div(x, y) as usize]) }
    }

    #[inline(always)]
    pub fn neg(&self, x: u32) -> u32 {
        self.mul(x, self.minus_one)
    }

    /// The position of α^exponent.
    pub fn alpha_to(&self, exponent: u64) -> u32 {
        match (exponent % u64::from(self.one)) as u32 {
            0 => self.one,
            position => position,
        }
    }
}
