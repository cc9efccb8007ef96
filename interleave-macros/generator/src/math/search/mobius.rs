//! Möbius maps whose cycles all have length j or 1 once the table is shortened. The search is frozen.
//!
//! By Theorem 3.9, a map of order j has cycles of length j, and one of length j − 1. With c = 1, that one
//! runs from a to −d. Shortening must leave at most one of its points, so it removes a or −d. The other
//! of the two is tried at every position, and the order then fixes b.

use crate::math::field::{Field, Logarithms, Quadratic};
use crate::math::sample::{VISITS, candidates};
use crate::math::theory::MobiusMap;
use crate::prelude::*;

/// Each removed position is a condition, and the maps of one order have only two free parameters.
const MAX_REMOVED: u32 = 8;

/// The position that the map with these positions as `[a, b, c, d]` sends `x` to.
#[inline(always)]
pub(crate) fn image(logs: &Logarithms, [a, b, c, d]: [u32; 4], x: u32) -> u32 {
    match logs.add(logs.mul(c, x), d) {
        0 => logs.div(a, c),
        denominator => logs.div(logs.add(logs.mul(a, x), b), denominator),
    }
}

/// The coefficients `[a, b, c, d]` of such maps for a table of `len` entries. They include the given ones.
pub(crate) fn with_cycles(
    field: Field,
    len: u32,
    j: u64,
    given: [Option<u32>; 4],
) -> Vec<[u32; 4]> {
    let removed = field.q - len;
    if removed > MAX_REMOVED || j < 3 || j > u64::from(removed) + 2 {
        return Vec::new();
    }
    let logs = &Logarithms::new(&field);
    let ratios: Vec<u32> = ratios(field, j).into_iter().map(|ratio| logs.position(ratio)).collect();
    let ends = (0..field.q).rev().flat_map(|x| (len..field.q).flat_map(move |y| [(x, y), (y, x)]));
    let maps =
        ends.flat_map(|(a, pole)| ratios.iter().map(move |&ratio| (a, logs.neg(pole), ratio)));
    let solved = maps.take(VISITS as usize).filter_map(|(a, d, ratio)| {
        let trace = Some(logs.add(a, d)).filter(|&trace| trace != 0)?;
        let determinant = logs.div(logs.mul(trace, trace), ratio);
        let map = [a, logs.add(logs.mul(a, d), logs.neg(determinant)), logs.one, d];
        (len..field.q).all(|x| keeps_at_most_one(logs, map, x, len)).then_some(map)
    });
    let matching = solved.filter_map(|map| {
        // Scaling all four changes nothing, so it is done to match one that is given.
        let known = (0..4).find_map(|i| Some((given[i].filter(|&value| value != 0)?, map[i])));
        let scale = match known {
            Some((_, 0)) => return None,
            Some((value, own)) => logs.div(logs.position(value), own),
            None => logs.one,
        };
        let map = map.map(|position| field.element_at(logs.mul(position, scale)));
        (0..4).all(|i| given[i].is_none_or(|value| value == map[i])).then_some(map)
    });
    matching.take(candidates(field.q)).collect()
}

/// Whether the cycle through the removed position `start` shrinks to a fixed point, or vanishes.
fn keeps_at_most_one(logs: &Logarithms, map: [u32; 4], start: u32, len: u32) -> bool {
    let (mut x, mut kept) = (image(logs, map, start), 0);
    while x != start && kept < 2 {
        (x, kept) = (image(logs, map, x), kept + u32::from(x < len));
    }
    kept < 2
}

/// The values of trace²/determinant that give order `j`, rising. They are z + 1/z + 2 for a root of unity z of
/// order j, which is a power of an element of norm 1; or 4, if j is the characteristic.
fn ratios(field: Field, j: u64) -> Vec<u32> {
    let (q, two) = (u64::from(field.q), field.add(1, 1));
    let groups = [q - 1, q + 1].into_iter().filter(|size| size % j == 0);
    let traces = groups.flat_map(|size| {
        (0..field.q).rev().take(64).map(move |trace| {
            let ring = Quadratic { field, trace, norm: 1 };
            ring.trace_of(ring.pow(Quadratic::Y, size / j))
        })
    });
    let mut ratios: Vec<u32> = traces.chain([two]).map(|trace| field.add(trace, two)).collect();
    ratios.sort_unstable();
    ratios.dedup();
    let order =
        |ratio| MobiusMap::valid(field, [ratio, field.neg(ratio), 1, 0]).map(|map| map.orbits().1);
    ratios.retain(|&ratio| order(ratio) == Some(j as usize));
    ratios
}
