//! The plans for the runtime's kernel for aligned tables.

use alloc::collections::BTreeMap;

use interleave_runtime::__private::windows::{choices, pays, place};

use crate::math::measures::windows::is_aligned;
use crate::prelude::*;

/// The runtime's `Plan`, owned.
#[derive(Clone, Debug)]
#[allow(missing_docs, reason = "the fields are those of the runtime's type")]
pub struct WindowPlan {
    pub windows: usize,
    pub steps: Vec<u32>,
    pub shuffles: Vec<u8>,
}

impl WindowPlan {
    /// The plan for elements of `size` bytes, if the table is aligned for one.
    pub fn of(table: &[u32], size: usize) -> Option<Self> {
        let fits =
            |&&windows: &&usize| pays(table.len(), windows, size) && is_aligned(table, windows);
        let &windows = choices(size).iter().find(fits)?;
        let width = table.len() / windows;
        let mut plan = Self { windows, steps: vec![0; 2 * width], shuffles: Vec::new() };
        let mut known = BTreeMap::new();
        for offset in 0..width {
            // Four bits for each lane.
            let (mut lanes, mut lane) = (0u64, 0);
            while lane < windows {
                lanes |= (table[offset + lane * width] as u64 / width as u64) << (4 * lane);
                lane += 1;
            }
            let start = *known.entry(lanes).or_insert_with(|| {
                let start = plan.shuffles.len();
                let source =
                    |byte: usize| (lanes >> (4 * (byte / size))) as usize % 16 * size + byte % size;
                plan.shuffles.extend((0..16).map(|byte| source(byte) as u8));
                start
            });
            let from = table[offset] as usize % width;
            (plan.steps[2 * from], plan.steps[2 * from + 1]) = (
                place(offset as u16, width as u16, windows as u16, size as u16).into(),
                start as u32,
            );
        }
        Some(plan)
    }
}
