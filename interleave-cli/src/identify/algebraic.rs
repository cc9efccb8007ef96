//! The paper's families over the default field, whose solving needs the generator's arithmetic.

use interleave_generator::__private::{Solution, solve};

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
