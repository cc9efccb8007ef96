//! An address generator, in the expressions that Verilog and VHDL share.
//!
//! Those are numbers, `+`, `<`, and calls: of `add`, which adds two addresses modulo the length, and of
//! the machine's own functions.

use interleave_generator::__private::is_aligned;

use super::recurrence::{Recurrence, step};
use crate::export::text::bits_for;

pub(super) type Choice = fn(&str, &str, &str) -> String;

#[derive(Default)]
pub(super) struct Machine {
    pub(super) len: usize,
    /// Of one address.
    pub(super) bits: u32,
    /// The entries of a window.
    pub(super) steps: usize,
    /// Whether a register `step` counts them. If not, the others come round by themselves.
    pub(super) counts: bool,
    pub(super) registers: Vec<Register>,
    pub(super) functions: Vec<Function>,
    /// Each is read at `step`, into a register of its name.
    pub(super) roms: Vec<Rom>,
    /// One for each window.
    pub(super) addresses: Vec<String>,
}

pub(super) struct Register {
    pub(super) name: String,
    /// Its values are below this.
    pub(super) range: usize,
    pub(super) first: u32,
    pub(super) next: String,
}

/// A function that is constant on runs of its argument.
pub(super) struct Function {
    pub(super) name: &'static str,
    pub(super) domain: usize,
    /// The last argument of each run, and its value.
    pub(super) runs: Vec<(usize, u32)>,
}

pub(super) struct Rom {
    pub(super) name: String,
    pub(super) range: usize,
    pub(super) words: Vec<u32>,
}

impl Function {
    /// With more runs, a `case` makes better logic than a chain of comparisons.
    pub(super) fn has_few_runs(&self) -> bool {
        self.runs.len() <= 4 || 4 * self.runs.len() <= self.domain.min(64)
    }

    /// Each argument with its value.
    pub(super) fn values(&self) -> impl Iterator<Item = (usize, u32)> {
        (0..self.domain).map(|x| (x, self.runs[self.runs.partition_point(|&(last, _)| last < x)].1))
    }
}

impl Machine {
    pub(super) fn of(table: &[u32], windows: usize, choice: Choice) -> Self {
        let (len, steps) = (table.len(), table.len() / windows);
        let mut machine = Self { len, bits: bits_for(len), steps, counts: true, ..Self::default() };
        match Recurrence::of(table) {
            Some(recurrence) => machine.follow(&recurrence, table, choice),
            None if windows > 1 && is_aligned(table, windows) => machine.store_aligned(table),
            None => {
                for (t, window) in table.chunks(steps).enumerate() {
                    let address = machine.rom(format!("address_{t}"), len, window.into());
                    machine.addresses.push(address);
                }
            }
        }
        machine
    }

    /// One copy of the recurrence for each window, started at that window's first entry.
    fn follow(&mut self, recurrence: &Recurrence, table: &[u32], choice: Choice) {
        let len = self.len;
        match recurrence {
            Recurrence::Quadratic { is_cyclic, .. } => self.counts = !is_cyclic || self.steps < len,
            Recurrence::Columns { next } => self.function(
                "column_step",
                (0..).zip(next).map(|(column, next)| (next + len as u32 - column) % len as u32),
            ),
            Recurrence::Periodic { steps } => self.function("step_at", steps.iter().copied()),
        }
        for (t, start) in (0..len).step_by(self.steps).enumerate() {
            let address = format!("address_{t}");
            let next = match *recurrence {
                Recurrence::Quadratic { growth: 0, .. } => {
                    format!("add({address}, {})", step(table, 0))
                }
                Recurrence::Quadratic { growth, .. } => {
                    self.register(
                        format!("stride_{t}"),
                        len,
                        step(table, start),
                        format!("add(stride_{t}, {growth})"),
                    );
                    format!("add({address}, stride_{t})")
                }
                Recurrence::Columns { ref next } => {
                    let (cols, column) = (next.len(), format!("column_{t}"));
                    let (goes_down, top) = (
                        format!("{address} < {}", len - cols),
                        format!("add({column}, column_step({column}))"),
                    );
                    self.register(
                        column.clone(),
                        cols,
                        table[start] % cols as u32,
                        choice(&goes_down, &column, &top),
                    );
                    choice(&goes_down, &format!("{address} + {cols}"), &top)
                }
                Recurrence::Periodic { ref steps } => {
                    // Windows that start at the same phase share its counter.
                    let (period, first) = (steps.len(), start % steps.len());
                    let phase = format!("phase_{first}");
                    if self.registers.iter().all(|register| register.name != phase) {
                        let next = choice(
                            &format!("{phase} < {}", period - 1),
                            &format!("{phase} + 1"),
                            "0",
                        );
                        self.register(phase.clone(), period, first as u32, next);
                    }
                    format!("add({address}, step_at({phase}))")
                }
            };
            self.register(address.clone(), len, table[start], next);
            self.addresses.push(address);
        }
    }

    /// All windows read one offset, so only that and their window numbers are stored.
    fn store_aligned(&mut self, table: &[u32]) {
        let (width, windows) = (self.steps as u32, self.len / self.steps);
        let offset = self.rom(
            "offset".into(),
            self.steps,
            table[..self.steps].iter().map(|address| address % width).collect(),
        );
        self.function("start_of", (0..windows as u32).map(|window| window * width));
        for (t, window) in table.chunks(self.steps).enumerate() {
            let window = self.rom(
                format!("window_{t}"),
                windows,
                window.iter().map(|address| address / width).collect(),
            );
            self.addresses.push(format!("start_of({window}) + {offset}"));
        }
    }

    fn register(&mut self, name: String, range: usize, first: u32, next: String) {
        self.registers.push(Register { name, range, first, next });
    }

    fn rom(&mut self, name: String, range: usize, words: Vec<u32>) -> String {
        self.roms.push(Rom { name: name.clone(), range, words });
        name
    }

    fn function(&mut self, name: &'static str, values: impl Iterator<Item = u32>) {
        let values: Vec<(usize, u32)> = values.enumerate().collect();
        let runs = values.chunk_by(|a, b| a.1 == b.1).map(|run| run[run.len() - 1]).collect();
        self.functions.push(Function { name, domain: values.len(), runs });
    }
}
