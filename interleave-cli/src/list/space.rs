//! The values that an invocation's left-out parameters can take, numbered from 0.
//!
//! Theory narrows them where it can. Whether a set is valid and meets the requirements is still decided
//! by building its table.

use interleave_generator::__private::{
    Field, Invocation, element_of, factor, field_of, gcd, least_f2,
};
use interleave_generator::theory::{ExponentFamily, MobiusMap};

use crate::theory::{COEFFICIENTS, exponent_family, number};

/// The left-out arguments with their values, in the order in which they are compared.
pub(super) type Parameters = Vec<(&'static str, u64)>;

pub(super) struct Space {
    /// The numbers run up to this.
    pub(super) range: u128,
    /// At most this many of them stand for a set.
    pub(super) count: u128,
    pub(super) nth: Box<dyn Fn(u128) -> Option<Parameters> + Send + Sync>,
}

/// Up to this many, sets are all tried where theory might rule out too many.
const FEW: u128 = 4096;

impl Space {
    fn new(
        range: u128,
        count: u128,
        nth: impl Fn(u128) -> Option<Parameters> + Send + Sync + 'static,
    ) -> Self {
        Self { range, count, nth: Box::new(nth) }
    }

    /// `None` if the family cannot use the field. `cycle` is the length that is required of cycles.
    pub(super) fn of(invocation: &Invocation, cycle: Option<u64>) -> Option<Self> {
        let lacks = |key| invocation.get(key).is_none();
        let size = |key| number(invocation, key).map(|size| size as u64);
        Some(match invocation.family.as_str() {
            "monomial" | "dickson" | "redei" => {
                let field = field_of(invocation)?;
                let (family, is_shortened) = (
                    exponent_family(invocation, field)?,
                    size("len").is_some_and(|len| len < field.q.into()),
                );
                if lacks("n") {
                    Self::exponents(family, cycle, is_shortened)
                } else {
                    Self::single()
                }
            }
            "mobius" => Self::maps(invocation, field_of(invocation)?, cycle)?,
            "linear" | "arp" if lacks("step") => Self::units("step", size("len")?),
            "helical" if lacks("step") => {
                let rows = size("rows")?.into();
                Self::new(rows, rows, |step| Some(vec![("step", step as u64)]))
            }
            "qpp" => Self::quadratics(size("len")?, lacks("f1"), lacks("f2")),
            _ => Self::single(),
        })
    }

    fn single() -> Self {
        Self::new(1, 1, |_| Some(Vec::new()))
    }

    fn units(key: &'static str, modulus: u64) -> Self {
        let count =
            factor(modulus).iter().fold(modulus, |count, (prime, _)| count / prime * (prime - 1));
        Self::new(modulus.into(), count.into(), move |n| {
            (n > 0 && gcd(n as u64, modulus) == 1).then(|| vec![(key, n as u64)])
        })
    }

    /// Exponents give one table if their ratio gives the identity, so only the least of each class counts.
    fn exponents(family: ExponentFamily, cycle: Option<u64>, is_shortened: bool) -> Self {
        let (modulus, identities) =
            (family.modulus(), family.exponents(1).unwrap_or_else(|_| vec![1]));
        let (units, classes) = (Self::units("n", modulus), identities.len().max(1) as u128);
        let is_least = move |n: u128| {
            identities.iter().all(|&one| n * u128::from(one) % u128::from(modulus) >= n)
        };
        // Shortening changes the lengths of cycles, but keeps a table self-inverse.
        let guide = cycle.filter(|&j| !is_shortened || (j == 2 && units.count / classes > FEW));
        match guide.and_then(|j| family.exponents(j as usize).ok()) {
            Some(mut listed) => {
                listed.retain(|&n| is_least(n.into()));
                let count = listed.len() as u128;
                Self::new(count, count, move |k| Some(vec![("n", listed[k as usize])]))
            }
            None => Self::new(units.range, units.count / classes, move |n| {
                (units.nth)(n).filter(|_| is_least(n))
            }),
        }
    }

    fn maps(invocation: &Invocation, field: Field, cycle: Option<u64>) -> Option<Self> {
        let q = u128::from(field.q);
        let left_out = COEFFICIENTS.map(|key| invocation.get(key).is_none());
        let mut known = COEFFICIENTS.map(|key| element_of(field, invocation.get(key)?));
        // Scaling all four changes nothing.
        if left_out == [true; 4] {
            known[2] = Some(1);
        }
        // Beyond tiny fields, a map is self-inverse only if its trace is 0.
        let is_whole = number(invocation, "len").is_none_or(|len| len == q as i128);
        let follower = [3, 0].into_iter().find(|&i| {
            cycle == Some(2) && q > 5 && (is_whole || q.pow(3) > FEW) && known[i].is_none()
        });
        let free: Vec<usize> =
            (0..4).filter(|&i| known[i].is_none() && follower != Some(i)).collect();
        // Of the values of b, one makes the map constant, and c is never 0.
        let count = free.iter().map(|&i| if i == 1 || i == 2 { q - 1 } else { q }).product();
        Some(Self::new(q.pow(free.len() as u32), count, move |mut number| {
            let mut all = known.map(Option::unwrap_or_default);
            for &i in &free {
                (all[i], number) = ((number % q) as u32, number / q);
            }
            follower.into_iter().for_each(|i| all[i] = field.neg(all[3 - i]));
            MobiusMap::valid(field, all)?;
            Some(
                (0..4).filter(|&i| left_out[i]).map(|i| (COEFFICIENTS[i], all[i].into())).collect(),
            )
        }))
    }

    /// A chosen f2 must make the table non-linear, as in the macro.
    fn quadratics(len: u64, lacks_f1: bool, lacks_f2: bool) -> Self {
        let unit = least_f2(len);
        let firsts = if lacks_f1 { len } else { 1 };
        let range = u128::from(firsts) * u128::from(if lacks_f2 { len / unit } else { 1 });
        let count =
            if lacks_f1 { range / u128::from(unit) * Self::units("f1", unit).count } else { range };
        Self::new(range, count, move |number| {
            let (f1, f2) =
                ((number % u128::from(firsts)) as u64, (number / u128::from(firsts)) as u64 * unit);
            let is_valid = (!lacks_f1 || gcd(f1, unit) == 1) && (!lacks_f2 || 2 * f2 % len != 0);
            is_valid.then(|| {
                [lacks_f1.then_some(("f1", f1)), lacks_f2.then_some(("f2", f2))]
                    .into_iter()
                    .flatten()
                    .collect()
            })
        })
    }
}
