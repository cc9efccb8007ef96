//! The warning for a choice of ours that barely interleaves. Its table is released, and so stays.

use super::job::Job;
use crate::invocation::{Invocation, OPTIONS, PoorChoice, Value};
use crate::math::measures::dispersion::keeps_neighbours;
use crate::math::search::MAX_SEARCHED_LEN;
use crate::prelude::*;

impl PoorChoice {
    pub(super) fn warning(&self) -> String {
        let Self { given, resolved, .. } = self;
        format!(
            "`{given}` barely interleaves: its table keeps most neighbours together\nhelp: `{}` does better; or write `{resolved}` to keep this table with no warning",
            self.better()
        )
    }

    fn better(&self) -> Invocation {
        let same_family = match self.given.family.as_str() {
            "redei" | "dickson" | "mobius" | "polynomial" | "qpp" => {
                Some(self.given.clone().with("irregular", true))
            }
            "skolem" | "hooked_skolem" => Some(self.given.clone().with("seed", 0)),
            // The others have regular tables only, and trying them all would take seconds.
            _ => None,
        };
        same_family.filter(interleaves).unwrap_or_else(|| self.of_another_family())
    }

    /// With the same length and options.
    fn of_another_family(&self) -> Invocation {
        let family = match (u64::from(self.len), self.given.get("self_inverse")) {
            (..=MAX_SEARCHED_LEN, _) => "high_spread",
            (_, Some(Value::Bool(true))) => "mobius",
            _ => "random",
        };
        let mut other = Invocation::new(family).with("len", self.len);
        let options = self.given.without(&["len", "prune"]).arguments.into_iter();
        other.arguments.extend(options.filter(|(key, _)| OPTIONS.contains(&key.as_str())));
        other
    }
}

fn interleaves(invocation: &Invocation) -> bool {
    let bare = invocation.without(&["group", "repeat"]);
    let table = |invocation: &Invocation| {
        Job::plan(&invocation.family, &invocation.arguments)?.run().map(|(table, _)| table)
    };
    table(&bare).is_ok_and(|table| !keeps_neighbours(&table))
        && (bare == *invocation || table(invocation).is_ok())
}
