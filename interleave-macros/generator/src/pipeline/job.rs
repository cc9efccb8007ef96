//! A table that has been checked but not built. Running it goes: the family, pruning, the
//! requirements, `group`, `repeat`, `invert`.

use super::fields::first_field;
use super::selection::Selection;
use super::weakness::{self, History, Weakness, is_often_fixed};
use super::windows::contention_free;
use crate::catalogue::{Family, Join, Plan, Work};
use crate::error::within_limit;
use crate::invocation::{Invocation, Request, Value, mistyped};
use crate::math::route::MAX_ROUTED_LEN;
use crate::math::tables::invert;
use crate::prelude::*;

pub(super) struct Job<'a> {
    family: &'static Family,
    pub(super) request: Request<'a>,
    /// Of the family's own table, or the least for a field that is still to be found; and of the final table.
    pub(super) full_len: u32,
    pub(super) len: u32,
    pub(super) plan: Plan<'a>,
    pub(super) parts: Vec<Job<'a>>,
}

/// A finished job. The lists cover its parts too.
pub(super) struct Made {
    pub(super) table: Vec<u32>,
    pub(super) is_shortened: bool,
    pub(super) resolved: Invocation,
    pub(super) notes: Vec<String>,
    pub(super) warnings: Vec<String>,
    pub(super) weaknesses: Vec<Weakness>,
}

impl<'a> Job<'a> {
    /// Makes every check that needs no table.
    pub(super) fn of(invocation: &'a Invocation) -> Result<Self> {
        let job = Self::plan(&invocation.family, &invocation.arguments)?;
        job.index_bytes().map(|_| job)
    }

    fn plan(name: &str, arguments: &'a [(String, Value)]) -> Result<Self> {
        let family = Family::named(name)?;
        Self::plan_family(family, arguments).map_err(|error| error.with_formula(family.formula))
    }

    fn plan_family(family: &'static Family, arguments: &'a [(String, Value)]) -> Result<Self> {
        let mut request = Request::new(&family.signature, arguments)?;
        let plan = (family.plan)(&mut request)?;
        debug_assert!(
            !matches!(plan.work, Work::Choose { .. }) || !family.traits.chooses.is_empty(),
            "a family's traits must name the arguments that it chooses"
        );
        let (full_len, parts) = match &plan.work {
            Work::Make { len, .. } | Work::Choose { len, .. } | Work::FindField { len, .. } => {
                (*len, Vec::new())
            }
            Work::Join(join) => Self::plan_parts(&request, join)?,
        };
        let options = request.options;
        options.check_len(full_len)?;
        let pruned = options.len.unwrap_or(full_len);
        options.check_spread_bound(pruned)?;
        let len = within_limit("group", u128::from(pruned) * u128::from(options.group))?;
        let len = within_limit("repeat", u128::from(len) * u128::from(options.repeat))?;
        options.check_final_len(len)?;
        Ok(Self { family, request, full_len, len, plan, parts })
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

    pub(super) fn index_bytes(&self) -> Result<usize> {
        let (options, len) = (self.request.options, self.len);
        if options.routed && u64::from(len) > MAX_ROUTED_LEN {
            let message =
                format!("`routed` takes up to {MAX_ROUTED_LEN} entries, but the table has {len}");
            return Err(Error::at("routed", message).offer(Offer::Remove("routed")));
        }
        let needed = match u64::from(len) {
            ..=256 => 1,
            257..=65_536 => 2,
            _ => 4,
        };
        match options.index_bytes {
            Some(bytes) if bytes < needed => {
                let (bits, most) = (8 * bytes, 1u32 << (8 * bytes));
                let message =
                    format!("`u{bits}` can index {most} entries, but the table has {len}");
                Err(Error::at("index", message).offer(Offer::Remove("index")))
            }
            chosen => Ok(chosen.unwrap_or(needed)),
        }
    }

    pub(super) fn run(self) -> Result<Made> {
        let Self { family, mut request, plan, mut parts, .. } = self;
        let (options, mut weaknesses) = (request.options, Vec::new());
        let mut make = |work| Self::make(work, &mut request, &mut parts, &mut weaknesses);
        let full = match (make(plan.work), plan.fallback) {
            // Where the fallback gets past the cycles, its error says more.
            (Err(first), Some(work)) => make(work).map_err(|second| {
                if second.argument() == Some("cycle_length") { first } else { second }
            })?,
            (outcome, _) => outcome?,
        };
        let shortened = options.shortened(&full);
        // A choice has shortened its table already.
        let added_fixed_points = family.traits.aligns
            || request.is_searched
            || request.is_shortened
            || (shortened.is_some() && !is_often_fixed(&full));
        request.is_shortened |= shortened.is_some();
        let mut table = shortened.unwrap_or(full);
        let was_realigned =
            family.traits.aligns && options.copies() > 1 && options.check_parallel(&table).is_err();
        if was_realigned {
            let aligned = |piece: Invocation| Some(Job::of(&piece).ok()?.run().ok()?.table);
            table = contention_free(&request, aligned).unwrap_or(table);
        }
        options.check(&table)?;
        if options.invert {
            table = invert(&table);
        }
        let history = History { added_fixed_points, was_realigned };
        weaknesses.extend(weakness::of(&request, &table, history));
        // Inverting before enlarging gives the same table as inverting after it.
        let table = if options.copies() > 1 { options.enlarged(&table).into() } else { table };
        Ok(Made {
            table,
            is_shortened: request.is_shortened,
            resolved: request.resolved(),
            notes: request.notes,
            warnings: request.warnings,
            weaknesses,
        })
    }

    /// The family's own table.
    fn make(
        work: Work<'a>,
        request: &mut Request<'a>,
        parts: &mut Vec<Self>,
        weaknesses: &mut Vec<Weakness>,
    ) -> Result<Vec<u32>> {
        match work {
            Work::Make { make, .. } => make(request),
            Work::Choose { scope, candidates, .. } => {
                let mut selection = Selection::new(request.options);
                let is_complete =
                    candidates(&mut |parameters, table| selection.enter(parameters, table))?;
                selection.finish(request, &scope, is_complete)
            }
            Work::FindField { len, over } => first_field(request, len, &over),
            Work::Join(join) => Self::run_parts(request, &join, core::mem::take(parts), weaknesses),
        }
    }

    fn run_parts(
        request: &mut Request,
        join: &Join,
        parts: Vec<Self>,
        weaknesses: &mut Vec<Weakness>,
    ) -> Result<Vec<u32>> {
        let (mut table, mut resolved) = (Vec::new(), Vec::new());
        for (position, job) in parts.into_iter().enumerate() {
            let mut part = job.run().map_err(|error| error.in_part(position))?;
            table = if position == 0 { part.table } else { (join.table)(table, &part.table) };
            resolved.push(Value::Family(part.resolved));
            request.notes.extend(part.notes);
            request.warnings.extend(part.warnings);
            part.weaknesses.iter_mut().for_each(|weakness| weakness.parts.insert(0, position));
            weaknesses.extend(part.weaknesses);
        }
        request.fill("parts", Value::List(resolved));
        Ok(table)
    }
}
