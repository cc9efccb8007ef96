//! A table that has been checked but not built. Running it goes: the family, pruning, the
//! requirements, `group`, `repeat`, `invert`.

use super::contest::Contest;
use super::fields::first_field;
use super::windows::contention_free;
use crate::catalogue::{Family, Join, Plan};
use crate::error::within_limit;
use crate::invocation::{Request, Value, mistyped};
use crate::math::measures::dispersion::keeps_neighbours;
use crate::math::tables::invert;
use crate::prelude::*;

pub(super) struct Job<'a> {
    pub(super) request: Request<'a>,
    /// Of the final table.
    pub(super) len: u32,
    pub(super) plan: Plan<'a>,
    pub(super) parts: Vec<Job<'a>>,
}

impl<'a> Job<'a> {
    pub(super) fn plan(name: &str, arguments: &'a [(String, Value)]) -> Result<Self> {
        let family = Family::named(name)?;
        Self::plan_family(family, arguments).map_err(|error| error.with_formula(family.formula))
    }

    fn plan_family(family: &'static Family, arguments: &'a [(String, Value)]) -> Result<Self> {
        let mut request = Request::new(&family.signature, arguments)?;
        let plan = (family.plan)(&mut request)?;
        let (full, parts) = match &plan {
            Plan::Make { len, .. } | Plan::Choose { len, .. } | Plan::FindField { len, .. } => {
                (*len, Vec::new())
            }
            Plan::Join(join) => Self::plan_parts(&request, join)?,
        };
        let options = request.options;
        options.check_len(full)?;
        let pruned = options.len.unwrap_or(full);
        options.check_spread_bound(pruned)?;
        let len = within_limit("group", u128::from(pruned) * u128::from(options.group))?;
        let len = within_limit("repeat", u128::from(len) * u128::from(options.repeat))?;
        options.check_final_len(len)?;
        Ok(Self { request, len, plan, parts })
    }

    /// The joined length of `parts`, and their jobs.
    fn plan_parts(request: &Request<'a>, join: &Join) -> Result<(u32, Vec<Self>)> {
        let (mut len, mut parts) = (0, Vec::new());
        for (position, part) in request.list("parts")?.iter().enumerate() {
            let job = match part {
                Value::Family(invocation) => {
                    Self::plan_part(&invocation.family, &invocation.arguments)
                }
                Value::Word(name) => Self::plan_part(name, &[]),
                other => return Err(mistyped("parts", "families such as `skolem(n = 4)`", other)),
            };
            let job = job.map_err(|error| error.in_part(position))?;
            let joined = if position == 0 { Ok(job.len) } else { (join.len)(len, job.len) };
            len = within_limit("parts", joined.map_err(|error| error.in_part(position))?.into())?;
            parts.push(job);
        }
        Ok((len, parts))
    }

    fn plan_part(name: &str, arguments: &'a [(String, Value)]) -> Result<Self> {
        match arguments.iter().find(|(key, _)| key == "index" || key == "routed") {
            None => Self::plan(name, arguments),
            Some((key, _)) => {
                let message =
                    format!("`{key}` says how a table is stored, but a part is not stored");
                Err(Error::at(key, message).help("move it to the outermost family"))
            }
        }
    }

    /// The table, and the request with every choice filled in.
    pub(super) fn run(self) -> Result<(Vec<u32>, Request<'a>)> {
        let Self { mut request, plan, parts, .. } = self;
        let options = request.options;
        let table = match plan {
            Plan::Make { make, .. } => make(&mut request)?,
            Plan::Choose { scope, candidates, .. } => {
                let mut contest = Contest::new(options);
                candidates(&mut |parameters, table| contest.enter(parameters, table))?;
                contest.finish(&mut request, &scope)?
            }
            Plan::FindField { len, over } => first_field(&mut request, len, &over)?,
            Plan::Join(join) => Self::run_parts(&mut request, &join, parts)?,
        };
        let mut table = options.shortened(&table).unwrap_or(table);
        match options.check(&table) {
            Err(error) if error.argument() == Some("parallel") => {
                table = contention_free(&request).ok_or(error)?
            }
            outcome => outcome?,
        }
        if options.invert {
            table = invert(&table);
        }
        if request.has_chosen && table.len() >= 32 && keeps_neighbours(&table) {
            request.note_poor_choice(table.len() as u32);
        }
        // Inverting before enlarging gives the same table as inverting after it.
        Ok((if options.copies() > 1 { options.enlarged(&table).into() } else { table }, request))
    }

    fn run_parts(request: &mut Request, join: &Join, parts: Vec<Self>) -> Result<Vec<u32>> {
        let (mut table, mut resolved) = (Vec::new(), Vec::new());
        for (position, job) in parts.into_iter().enumerate() {
            let (next, part) = job.run().map_err(|error| error.in_part(position))?;
            table = if position == 0 { next } else { (join.table)(table, &next) };
            resolved.push(Value::Family(part.resolved()));
            request.notes.extend(part.notes);
            request.warnings.extend(part.warnings);
            request.poor_choices.extend(part.poor_choices.into_iter().map(|mut choice| {
                choice.parts.insert(0, position);
                choice
            }));
        }
        request.fill("parts", Value::List(resolved));
        Ok(table)
    }
}
