//! Sweeps parameters at run time: every self-inverse table of three families over one field.
//!
//!     cargo run --example sweep -- 1021
//!
//! Theory lists the exponents, so no other table is built. Each line pastes into `interleaver!`.

use std::collections::HashSet;
use std::error::Error;
use std::process::ExitCode;

use interleaver::Interleaver;
use interleaver::generator::theory::ExponentFamily;
use interleaver::generator::{self, Alpha};

fn sweep(q: &str) -> Result<(), Box<dyn Error>> {
    let q: u64 =
        q.parse().map_err(|_| format!("the argument is a field's size, but this is {q:?}"))?;
    let (mut rows, mut seen) = (Vec::new(), HashSet::new());
    // Several exponents may give one table, which is kept under the first.
    let mut measure = |pi: generator::Permutation| {
        if seen.insert(pi.forward().to_vec()) {
            rows.push((pi.spread(), pi.fixed_points().count(), pi.spec().to_string()));
        }
    };
    for n in ExponentFamily::monomial(q)?.exponents(2)? {
        measure(generator::monomial().q(q).n(n).build()?);
    }
    for n in ExponentFamily::dickson(q, 1)?.exponents(2)? {
        measure(generator::dickson().q(q).n(n).build()?);
    }
    if q % 2 == 1 {
        for n in ExponentFamily::redei(q, Alpha(1))?.exponents(2)? {
            measure(generator::redei().q(q).n(n).build()?);
        }
    }
    rows.sort_by_key(|&(spread, fixed_points, _)| (std::cmp::Reverse(spread), fixed_points));
    println!("spread  fixed  the best of {} self-inverse tables", rows.len());
    for (spread, fixed_points, spec) in rows.iter().take(12) {
        println!("{spread:6} {fixed_points:6}  {spec}");
    }
    Ok(())
}

fn main() -> ExitCode {
    let q = std::env::args().nth(1).unwrap_or("1021".into());
    u8::from(sweep(&q).inspect_err(|error| eprintln!("error: {error}")).is_err()).into()
}
