//! x ↦ R_n(x, a) = G/H over GF(q) for odd q, where (x + √a)^n = G + H·√a and a ≠ 0.
//!
//! It permutes the field iff gcd(n, q + 1) = 1 for a non-square `a`, or gcd(n, q − 1) = 1 for a square.
//! The family is from Definition 3.2, which has only the non-square case.

use crate::catalogue::exponents::{self, Exponents};
use crate::catalogue::prelude::*;
use crate::math::field::{Alpha, Logarithms, Quadratic};
use crate::math::theory::{Case, ExponentFamily};

family! {
    /// The Rédei function R_n(x, a). Set `q` or `len`; `a` defaults to α; `n` is chosen if left out.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// let pi = generator::redei().q(11).n(7).a(2).build()?;
    /// assert_eq!(pi.forward(), [0, 10, 2, 8, 4, 6, 5, 7, 3, 9, 1]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    redei() -> Redei { q: u64, n: u64, a: impl Element, poly: &[u64], alpha: u64 }
    traits: exponents::traits::<Redei>(true), example: "q = 11, n = 7, a = 2"
}

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    request.fill("a", request.element_or("a", Alpha(1))?);
    exponents::plan::<Redei>(request)
}

impl Exponents for Redei {
    fn members(request: &Request, field: Field) -> Result<ExponentFamily> {
        ExponentFamily::redei_in(field, request.element_or("a", Alpha(1))?)
    }

    fn tables(family: ExponentFamily) -> impl Fn(u64) -> Vec<u32> {
        let multiples = multiples(&family);
        move |n| table(family.field.q, &multiples, n)
    }

    fn theorem(family: ExponentFamily) -> Option<String> {
        let is_square = family.case == Case::RedeiSquare;
        let source = if is_square { "Theorem 3.4" } else { "Theorems 3.13 to 3.17" };
        Some(exponents::power_map(family.modulus(), source))
    }
}

/// Under x ⊕ y = (xy + a)/(x + y), the points other than ±√a form a cyclic group whose zero is ∞,
/// and R_n(x) is n times x. These are the positions of a generator's multiples; entry 0 is unused.
fn multiples(family: &ExponentFamily) -> Vec<u32> {
    let (field, size) = (family.field, family.modulus());
    // The multiples of g are the powers of g + √a up to scalars.
    let generates = |&g: &u32| {
        let norm = field.sub(field.mul(g, g), family.a);
        let ring = Quadratic { field, trace: field.add(g, g), norm };
        norm != 0 && ring.order_up_to_scalars(size) == Some(size)
    };
    // From the top, as the small integers are the prime subfield, which may have no generator.
    let generator = (0..field.q).rev().find(generates).unwrap_or(0);

    let logs = Logarithms::new(&field);
    let (g, a, size) = (logs.position(generator), logs.position(family.a), size as usize);
    let mut multiples = vec![0; size];
    let (slots, mut x, mut k) = (&mut multiples[..], g, 1);
    // The negative of x in the group is −x, and the point halfway round is 0.
    while k < size / 2 {
        (slots[k], slots[size - k]) = (x, logs.neg(x));
        x = logs.div(logs.add(logs.mul(x, g), a), logs.add(x, g));
        k += 1;
    }
    multiples
}

fn table(q: u32, multiples: &[u32], n: u64) -> Vec<u32> {
    let size = multiples.len();
    let step = (n % size as u64) as usize;
    // Starting from the identity leaves ±√a fixed, where they are in the field.
    let mut table = tabulate(q, |x| x);
    let (entries, mut k, mut image) = (&mut table[..], 1, step);
    while k < size {
        entries[multiples[k] as usize] = multiples[image];
        image += step;
        if image >= size {
            image -= size;
        }
        k += 1;
    }
    table
}
