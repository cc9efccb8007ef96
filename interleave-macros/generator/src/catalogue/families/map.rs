//! Your own formula. `from` says where output i comes from, and `to` says where input i goes.
//!
//! It is evaluated for every i below `len`, which proves that it is a permutation.

use crate::catalogue::prelude::*;
use crate::invocation::{Expression, Term, mistyped};
use crate::math::tables::{Flaw, try_invert};

family! {
    /// The table of a formula on `i128`. Set [`from`](crate::Builder::from) or [`to`](crate::Builder::to).
    ///
    /// The closure is called at once, for each i below `len`. The spec lists its values.
    ///
    /// ```
    /// # mod interleaver { pub use {interleave_generator as generator, interleave_runtime::*}; }
    /// # use interleaver::generator;
    /// assert_eq!(generator::map(5).from(|i| 2 * i % 5).build()?.forward(), [0, 2, 4, 1, 3]);
    /// assert_eq!(generator::map(5).to(|i| 2 * i % 5).build()?.forward(), [0, 3, 1, 4, 2]);
    /// # Ok::<(), generator::Error>(())
    /// ```
    map(len: usize) -> Map {}
    traits: Traits::PLAIN, example: "len = 344, to = |i| 337 * i % 344", also: ["from", "to"]
}

impl Builder<Map> {
    /// Output i comes from input `source(i)`.
    pub fn from(self, source: impl FnMut(i128) -> i128) -> Self {
        self.tabulated("from", source)
    }

    /// Input i goes to output `target(i)`.
    pub fn to(self, target: impl FnMut(i128) -> i128) -> Self {
        self.tabulated("to", target)
    }

    fn tabulated(self, key: &str, formula: impl FnMut(i128) -> i128) -> Self {
        let len = match self.invocation.get("len") {
            Some(&Value::Integer(len)) if len <= MAX_LEN.into() => len,
            _ => 0,
        };
        let values = (0..len).map(formula).map(Term::Number).map(Expression::of).collect();
        let body = Expression::of(Term::LookUp(values, Expression::of(Term::Variable).into()));
        self.with(key, Value::Function { variable: "i".into(), body: body.into() })
    }
}

/// The most operators applied in all, which keeps a build to seconds.
const MAX_WORK: u64 = 1 << 27;

fn plan<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let len = request.size("len")?;
    request.not_both("from", "to", "give the table")?;
    let given = ["from", "to"].into_iter().find_map(|key| Some((key, request.get(key)?)));
    let Some((key, value)) = given else {
        return Err(
            request.missing("`from`, where output i comes from, or `to`, where input i goes")
        );
    };
    let Value::Function { variable, body } = value else {
        return Err(mistyped(key, "a formula such as `|i| 3 * i % 8`", value));
    };
    let operators = body.operators();
    if operators * u64::from(len) > MAX_WORK {
        let message = format!(
            "`map` takes up to 2^27 = {MAX_WORK} entries times operators, but this has {len} times {operators}"
        );
        return Err(Error::at(key, message)
            .help("compute the table in a build script, and read it with `table`"));
    }
    Plan::work(len, 20, Promise::Nothing, move |_| {
        let formula = Formula { key, variable, body: &body.bare() };
        let values = formula.values(len)?;
        match try_invert(&values) {
            Ok(inverse) => Ok(if key == "to" { inverse } else { values }),
            Err(flaw) => Err(formula.collision(flaw, &values)),
        }
    })
}

struct Formula<'a> {
    key: &'a str,
    variable: &'a str,
    body: &'a Expression,
}

impl Formula<'_> {
    fn values(&self, len: u32) -> Result<Vec<u32>> {
        let Self { key, variable, body } = *self;
        let mut values = Vec::with_capacity(len as usize);
        for i in 0..len {
            let value = body.evaluate(i.into()).map_err(|fault| {
                Error::at(key, format!("at {variable} = {i}, {}", fault.message))
                    .in_term(fault.term)
                    .help(format!(
                        "the formula must have a value for each {variable} from 0 to {}",
                        len - 1
                    ))
            })?;
            if value < 0 || value >= len.into() {
                let help = match value {
                    ..0 => format!(
                        "`%` keeps the sign in Rust; `(..).rem_euclid({len})` is never negative"
                    ),
                    _ => format!(
                        "positions count from 0; `(..) % {len}` wraps round, though two results may then collide"
                    ),
                };
                let message = format!(
                    "at {variable} = {i} the formula gives {value}, but positions run from 0 to {}",
                    len - 1
                );
                return Err(Error::at(key, message).in_term(body.number).help(help));
            }
            values.push(value as u32);
        }
        Ok(values)
    }

    fn collision(&self, flaw: Flaw, values: &[u32]) -> Error {
        let Self { key, variable, body } = *self;
        let (first, second) = match flaw {
            Flaw::Repeated { first, second } => (first, second),
            Flaw::TooLarge { position } => (position, position),
        };
        let message = format!(
            "this is no permutation: {variable} = {first} and {variable} = {second} both give {}",
            values[first]
        );
        let help = "the formula must give each position once; a step modulo the length does if the two share no factor";
        Error::at(key, message).in_term(body.number).help(help)
    }
}
