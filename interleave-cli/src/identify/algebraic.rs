//! From a table back to the parameters of a monomial, Möbius map, Rédei function or Dickson polynomial
//! over the default field. All arithmetic is on positions.

use std::collections::BTreeSet;

use interleave_generator::__private::{Field, Logarithms, gcd, power};

/// Parameters that fit some of a table's entries. Elements are given by their coefficients.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Solution {
    Monomial { n: u64 },
    Dickson { n: u64, a: u32 },
    Mobius { a: u32, b: u32, d: u32 },
    Redei { n: u64, a: u32 },
}

/// Dickson's `a` is found by trying every one, in time q². In larger fields than this, only ±1 are tried.
const MAX_TRIED_FIELD: u32 = 1 << 13;

struct Solver<'a> {
    table: &'a [u32],
    field: Field,
    logs: Logarithms,
    /// Positions spread over the table, on which a guess is tried.
    probes: Vec<u32>,
    /// How many of those may disagree.
    tolerance: usize,
}

pub(super) fn guesses(table: &[u32]) -> Vec<String> {
    let q = table.len();
    let invocation = |solution| match solution {
        Solution::Monomial { n } => format!("monomial, q = {q}, n = {n}"),
        Solution::Dickson { n, a } => format!("dickson, q = {q}, n = {n}, a = {a}"),
        Solution::Mobius { a, b, d } => {
            format!("mobius, q = {q}, a = {a}, b = {b}, c = 1, d = {d}")
        }
        Solution::Redei { n, a } => format!("redei, q = {q}, n = {n}, a = {a}"),
    };
    solve(table, super::tolerance(q)).into_iter().map(invocation).collect()
}

/// Guesses for a table of which up to `tolerance` entries may be wrong. They are still to be checked.
fn solve(table: &[u32], tolerance: usize) -> BTreeSet<Solution> {
    let Some(field) = Field::of_size(table.len() as u64) else { return BTreeSet::new() };
    let count = field.q.min(24);
    let probes = (0..count).map(|k| (k * field.q / count + 1) % field.q).collect();
    let solver =
        Solver { table, field, logs: Logarithms::new(&field), probes, tolerance: tolerance.min(2) };
    let mut found = solver.monomial();
    found.extend(solver.mobius());
    if field.q > 3 {
        found.extend(solver.redei().into_iter().chain(solver.dickson()));
    }
    found
}

impl Solver<'_> {
    fn fits(&self, map: impl Fn(u32) -> u32) -> bool {
        self.probes
            .iter()
            .filter(|&&x| map(x) != self.table[x as usize])
            .nth(self.tolerance)
            .is_none()
    }

    fn element(&self, position: u32) -> u32 {
        if position == 0 { 0 } else { self.field.pow(self.field.alpha(), position.into()) }
    }

    fn sub(&self, x: u32, y: u32) -> u32 {
        self.logs.add(x, self.logs.neg(y))
    }

    /// Neighbouring positions differ by n.
    fn monomial(&self) -> BTreeSet<Solution> {
        let units = self.logs.one;
        let rise = |&x: &u32| {
            u64::from(
                (self.table[((x + 1) % self.field.q) as usize] + units - self.table[x as usize])
                    % units,
            )
            .max(1)
        };
        let fits =
            |&n: &u64| self.fits(|x| if x == 0 { 0 } else { self.logs.alpha_to(u64::from(x) * n) });
        self.probes.iter().map(rise).filter(fits).map(|n| Solution::Monomial { n }).collect()
    }

    /// With c = 1, each point gives a·x + b − d·y = x·y, so three give the map.
    fn mobius(&self) -> BTreeSet<Solution> {
        let logs = &self.logs;
        let through = |points: &[u32]| {
            let [first, second, third] = [0, 1, 2]
                .map(|k| (points[k], self.table[points[k] as usize]))
                .map(|(x, y)| [x, y, logs.mul(x, y)]);
            let [u, v] =
                [second, third].map(|point| [0, 1, 2].map(|k| self.sub(point[k], first[k])));
            let minor = |i: usize, j: usize| self.sub(logs.mul(u[i], v[j]), logs.mul(u[j], v[i]));
            let determinant = Some(minor(1, 0)).filter(|&determinant| determinant != 0)?;
            let (a, d) = (logs.div(minor(1, 2), determinant), logs.div(minor(0, 2), determinant));
            let b = self.sub(logs.add(first[2], logs.mul(d, first[1])), logs.mul(a, first[0]));
            let map = |x| match logs.add(x, d) {
                0 => a,
                denominator => logs.div(logs.add(logs.mul(a, x), b), denominator),
            };
            self.fits(map).then(|| Solution::Mobius {
                a: self.element(a),
                b: self.element(b),
                d: self.element(d),
            })
        };
        self.probes.windows(3).filter_map(through).collect()
    }

    /// R_n multiplies by n in the group with x ⊕ y = (xy + a)/(x + y), so it respects that sum.
    fn redei(&self) -> Option<Solution> {
        let (logs, q) = (&self.logs, self.field.q);
        let sum = |a: u32, x: Option<u32>, y: Option<u32>| match (x, y) {
            (Some(x), Some(y)) => Some(logs.add(x, y))
                .filter(|&below| below != 0)
                .map(|below| logs.div(logs.add(logs.mul(x, y), a), below)),
            _ => x.or(y),
        };
        let image = |x: Option<u32>| x.map(|x| self.table[x as usize]);
        let respects = |&a: &u32| {
            let pairs = self.probes.windows(2).map(|pair| (Some(pair[0]), Some(pair[1])));
            pairs
                .filter(|&(x, y)| image(sum(a, x, y)) != sum(a, image(x), image(y)))
                .nth(3 * self.tolerance)
                .is_none()
        };
        let solve = |a: u32| {
            let size = u64::from(if a % 2 == 1 { q + 1 } else { q - 1 });
            let times = |n: u64, x: u32| power(None, Some(x), n, |x, y| sum(a, x, y));
            let is_root = |x: u32| logs.mul(x, x) == a;
            let exponents = self.probes.iter().filter(|&&x| !is_root(x)).flat_map(|&x| {
                let multiples = core::iter::successors(Some(Some(x)), move |&multiple| {
                    Some(sum(a, multiple, Some(x)))
                });
                (1..size)
                    .zip(multiples)
                    .filter(move |&(n, multiple)| multiple == image(Some(x)) && gcd(n, size) == 1)
                    .map(|(n, _)| n)
            });
            let mut fitting = exponents.filter(|&n| {
                n > 1 && self.fits(|x| if is_root(x) { x } else { times(n, x).unwrap_or(x) })
            });
            fitting.next().map(|n| Solution::Redei { n, a: self.element(a) })
        };
        // Maps such as the identity respect every sum, so only a few are pursued.
        (1..q).filter(|_| self.field.p != 2).filter(respects).take(4).find_map(solve)
    }

    /// D_n(x, a), by doubling.
    fn dickson_at(&self, n: u64, x: u32, a: u32) -> u32 {
        let logs = &self.logs;
        let (mut low, mut high, mut scale) = (logs.add(logs.one, logs.one), x, logs.one);
        for bit in (0..=n.ilog2()).rev() {
            let (middle, upper) =
                (self.sub(logs.mul(low, high), logs.mul(scale, x)), logs.mul(scale, a));
            let doubled =
                |value: u32, scale: u32| self.sub(logs.mul(value, value), logs.add(scale, scale));
            (low, high, scale) = match n >> bit & 1 {
                0 => (doubled(low, scale), middle, logs.mul(scale, scale)),
                _ => (middle, doubled(high, upper), logs.mul(scale, upper)),
            };
        }
        low
    }

    /// D_n(y + a/y) = y^n + (a/y)^n. For y in the field that gives n modulo q − 1, and the other entries
    /// decide among the q + 1 exponents that remain.
    fn dickson(&self) -> Option<Solution> {
        let (logs, units) = (&self.logs, u64::from(self.logs.one));
        let modulus = units * (units + 2);
        let others =
            (1..logs.one).filter(|_| self.field.q <= MAX_TRIED_FIELD && self.table[0] == 0);
        let starts: Vec<u32> =
            (1..logs.one).filter(|&y| gcd(y.into(), units) == 1).take(3).collect();
        let solve = |a: u32| {
            let x = |y: u32| logs.add(y, logs.div(a, y));
            let raised = |z: u32, n: u64| logs.alpha_to(u64::from(z) * n);
            let holds = |y: u32, n: u64| {
                self.table[x(y) as usize] == logs.add(raised(y, n), raised(logs.div(a, y), n))
            };
            let residues = starts
                .iter()
                .take(if a == logs.one || a == logs.neg(logs.one) { 3 } else { 1 })
                .flat_map(|&y| {
                    // Both powers step by a constant as n rises.
                    let (z, wanted, mut powers) =
                        (logs.div(a, y), self.table[x(y) as usize], (logs.one, logs.one));
                    (1..units).filter(move |_| {
                        powers = (logs.mul(powers.0, y), logs.mul(powers.1, z));
                        logs.add(powers.0, powers.1) == wanted
                    })
                });
            let agrees = |&n: &u64| {
                self.probes
                    .iter()
                    .filter(|&&y| y != 0 && !holds(y, n))
                    .nth(self.tolerance)
                    .is_none()
            };
            let exponents = residues
                .filter(agrees)
                .take(4)
                .flat_map(|residue| (0..units + 2).map(move |k| residue + k * units));
            let mut fitting = exponents.filter(|&n| {
                n > 1 && gcd(n, modulus) == 1 && self.fits(|x| self.dickson_at(n, x, a))
            });
            fitting.next().map(|n| Solution::Dickson { n, a: self.element(a) })
        };
        // An odd polynomial has f(−x) = −f(x), which spares most other tables the search for `a`.
        let is_odd = self.fits(|x| logs.neg(self.table[logs.neg(x) as usize]));
        [logs.one, logs.neg(logs.one)].into_iter().chain(others).filter(|_| is_odd).find_map(solve)
    }
}
