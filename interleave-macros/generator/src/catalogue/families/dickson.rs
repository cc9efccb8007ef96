//! x ↦ D_n(x, a) over GF(q), where D_0 = 2, D_1 = x and D_k = x·D_{k−1} − a·D_{k−2}.
//!
//! For a ≠ 0 it permutes the field iff gcd(n, q² − 1) = 1. For a = 0 it is x^n. The family is from
//! Definition 3.2; the paper's explicit formula has (−a)^p where (−a)^i is meant.

use super::monomial;
use crate::catalogue::exponents::{self, Exponents};
use crate::catalogue::prelude::*;
use crate::math::field::{Logarithms, Quadratic};
use crate::math::number::order;
use crate::math::theory::{Case, ExponentFamily};

family! {
    /// The Dickson polynomial D_n(x, a). Set `q` or `len`; `a` defaults to 1; `n` is chosen if left out.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::dickson().q(11).n(19).build()?;
    /// assert_eq!(pi.forward(), [0, 1, 2, 3, 9, 5, 6, 7, 8, 4, 10]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    dickson() -> Dickson { q: u64, n: u64, a: impl Element, poly: &[u64], alpha: u64 }
    traits: exponents::traits::<Dickson>(true), example: "q = 11, n = 19, a = 1"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    request.fill("a", request.element_or("a", 1)?);
    exponents::plan::<Dickson>(request)
}

impl Exponents for Dickson {
    fn members(request: &Request, field: Field) -> Result<ExponentFamily> {
        ExponentFamily::dickson_in(field, request.element_or("a", 1)?)
    }

    fn tables(ExponentFamily { field, a, .. }: ExponentFamily) -> impl Fn(u64) -> Vec<u32> {
        let roots = (a != 0).then(|| Roots::new(field, a));
        move |n| roots.as_ref().map_or_else(|| monomial::table(field.q, n), |roots| roots.table(n))
    }

    fn theorem(family: ExponentFamily) -> Option<String> {
        let (below, above) = (family.field.q - 1, family.field.q + 1);
        let number = match family.case {
            Case::DicksonZero => return Some(exponents::power_map(below.into(), "Theorem 3.4")),
            Case::DicksonPlusOne => "3.7",
            Case::DicksonMinusOne => "3.8",
            _ => return None,
        };
        Some(format!(
            "y + a/y goes to y^n + (a/y)^n, so the cycles follow from n modulo {below} and {above} (Theorem {number}, corrected)"
        ))
    }
}

/// Every x is y + a/y, and then D_n(x, a) = y^n + (a/y)^n. Either y is in GF(q)*, or it is in
/// GF(q²) with norm a, and so is `first` times a power of a generator of the norm-1 group.
struct Roots {
    logs: Logarithms,
    a: u32,
    /// GF(q²), built on that generator.
    extension: Quadratic,
    first: [u32; 2],
}

impl Roots {
    fn new(field: Field, a: u32) -> Self {
        let logs = Logarithms::new(&field);
        let size = u64::from(field.q) + 1;
        let ring = |trace| Quadratic { field, trace, norm: 1 };
        let generates = |&trace: &u32| {
            let is_one = |k| ring(trace).pow(Quadratic::Y, k) == [1, 0];
            is_one(size) && order(size, is_one) == size
        };
        // From the top, as the small integers are the prime subfield, which has no generator.
        let extension = ring((0..field.q).rev().find(generates).unwrap_or(0));

        // Scaling by c multiplies a norm by c², so any element whose norm is a over a square will do.
        let scaled = |[u, v]: [u32; 2]| {
            let norm = field.add(field.mul(u, field.add(u, field.mul(v, extension.trace))), v);
            let ratio = logs.div(logs.position(a), logs.position(norm));
            let even = [ratio, ratio + logs.one].into_iter().find(|log| log % 2 == 0)?;
            let c = field.pow(field.alpha(), (even / 2).into());
            Some([field.mul(c, u), field.mul(c, v)])
        };
        let mut elements = [[1, 0]].into_iter().chain((0..field.q).rev().map(|u| [u, 1]));
        let first = elements.find_map(scaled).unwrap_or_default();
        Self { a: logs.position(a), logs, extension, first }
    }

    fn table(&self, n: u64) -> Vec<u32> {
        let (logs, ring) = (&self.logs, &self.extension);
        let mut table = vec![0; logs.one as usize + 1];
        let entries = &mut table[..];

        // y and a/y give the same x, and their positions mirror each other about a's half, so half
        // of each orbit covers all of its values.
        let step = logs.alpha_to(n);
        let power = |x: u32| logs.alpha_to(u64::from(x) * u64::from(step));
        let mut y = logs.alpha_to((self.a / 2).into());
        let (mut y_to_n, a_to_n, mut left) = (power(y), power(self.a), logs.one / 2 + 2);
        while left > 0 {
            let x = logs.add(y, logs.div(self.a, y));
            entries[x as usize] = logs.add(y_to_n, logs.div(a_to_n, y_to_n));
            (y, y_to_n, left) = (logs.mul(y, 1), logs.mul(y_to_n, step), left - 1);
        }

        // Along y·g^k with g of norm 1, traces obey t_{k+1} = trace(g)·t_k − t_{k−1}.
        let start = |y, g| [y, ring.mul(y, g), g].map(|z| logs.position(ring.trace_of(z)));
        let [mut x, mut next_x, x_factor] = start(self.first, Quadratic::Y);
        let [mut image, mut next_image, image_factor] =
            start(ring.pow(self.first, n), ring.pow(Quadratic::Y, n));
        let mut left = logs.one + 2;
        while left > 0 {
            entries[x as usize] = image;
            (x, next_x) = (next_x, logs.add(logs.mul(x_factor, next_x), logs.neg(x)));
            (image, next_image) =
                (next_image, logs.add(logs.mul(image_factor, next_image), logs.neg(image)));
            left -= 1;
        }
        table
    }
}
