//! The comment that opens a generator: its ports, its recurrence, and what its constants are.

use super::Ports;
use crate::export::text::bits_for;

/// How a circuit works. The code that adds a part to the circuit also describes it here.
#[derive(Default)]
pub(super) struct Comment {
    equations: Vec<String>,
    notes: Vec<String>,
}

impl Comment {
    /// A signal that follows from others in the same step.
    pub(super) fn wire(&mut self, name: &str, value: &str) {
        self.equations.push(format!("  {name} = {value}"));
    }

    pub(super) fn register(&mut self, name: &str, first: &str, next: &str) {
        self.wire(name, &format!("{first} at first, then {next}"));
    }

    /// A function of the module. A long one is cut short, since the module has all of it.
    pub(super) fn list(&mut self, name: &str, values: &[u32]) {
        const SHOWN: usize = 32;
        let mut shown = Vec::from_iter(values.iter().take(SHOWN).map(u32::to_string));
        shown.extend((values.len() > SHOWN).then(|| "...".into()));
        let line = format!("  {name} = [{}]", shown.join(", "));
        if !self.equations.contains(&line) {
            self.equations.push(line);
        }
    }

    /// What many parts share is said once.
    pub(super) fn note(&mut self, text: impl Into<String>) {
        let text = text.into();
        if !self.notes.contains(&text) {
            self.notes.push(text);
        }
    }

    pub(super) fn lines(&self) -> Vec<String> {
        let heading = ["", "The recurrence, in which address_t is address j + w t in step j:"];
        let notes = self.notes.iter().flat_map(|note| note.lines().map(String::from));
        let equations = heading.map(String::from).into_iter().chain(self.equations.clone());
        equations.chain([String::new()]).chain(notes).collect()
    }
}

pub(super) fn of_ports(tables: &[&[u32]], Ports { windows, banks, last }: Ports) -> Vec<String> {
    let (has_k, len) = (tables.len() > 1, tables[tables.len() - 1].len());
    let (width, first) = match has_k {
        true if windows == 1 => ("k".into(), "two rising edges"),
        true => (format!("k/{windows}"), "two rising edges"),
        false => ((len / windows).to_string(), "a rising edge"),
    };
    let mut lines = vec![
        format!(
            "After {first} with rst, the outputs are those of step 0. Each edge with en moves on a step."
        ),
        format!("There are w = {width} steps, and step w - 1 leads to 0."),
    ];
    if has_k {
        lines.push("k is read while rst is high. If it is not one of LTE's sizes, it counts as the next size below, or as 40.".into());
    }
    if banks {
        let bits = bits_for(windows);
        lines.push(format!("In step j, address j + w t is offset + w times field t of banks. Those fields have {bits} bits, the lowest first."));
    } else if windows > 1 {
        let bits = bits_for(len);
        lines.push(format!("addr holds {windows} addresses of {bits} bits, the lowest first. In step j, field t is address j + w t."));
    }
    lines.extend(last.then(|| "last is high in step w - 1.".into()));
    lines
}
