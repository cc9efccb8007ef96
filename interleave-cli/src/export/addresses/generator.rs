//! Each kind of address generator, described once.
//!
//! The other windows follow the first at a distance, which in a QPP or an ARP grows by a constant.

use interleave_generator::__private::is_aligned;

use super::circuit::{Circuit, Radix, Rom, Test, Word};
use super::numbers::{Generator, Number, Of};
use super::recurrence::{Recurrence, step};
use super::{Ports, sizes};
use crate::export::text::bits_for;

/// `tables` is one table, or LTE's in order.
pub(super) fn circuit(tables: &[&[u32]], ports: Ports) -> Circuit {
    let circuit = Circuit { shows_last: ports.last, ..Circuit::default() };
    let mut generator = Generator { circuit, tables, windows: ports.windows, fields: Vec::new() };
    // The other windows of a size that is chosen at run time are cheapest from their banks.
    let by_banks = ports.windows > 1 && (ports.banks || tables.len() > 1);
    let rule = Recurrence::of(tables[tables.len() - 1]);
    let parts = match rule {
        Some(rule) if by_banks => generator.banks_by_rule(&rule),
        Some(rule) => Some(Parts::Addresses(generator.addresses_by_rule(&rule))),
        None => None,
    };
    let parts = parts.unwrap_or_else(|| generator.stored());
    generator.circuit.outputs = match (parts, ports.banks) {
        (Parts::Addresses(addresses), false) => vec![("addr", addresses)],
        (Parts::Addresses(address), true) => {
            vec![("offset", address), ("banks", vec![Word::number(1, 0)])]
        }
        (Parts::Banks(offset, banks), true) => vec![("offset", vec![offset]), ("banks", banks)],
        (Parts::Banks(offset, banks), false) => vec![("addr", generator.joined(&offset, &banks))],
    };
    sizes::store(&mut generator.circuit, tables, &generator.fields);
    generator.circuit
}

enum Parts {
    Addresses(Vec<Word>),
    /// The offset, and each window's bank.
    Banks(Word, Vec<Word>),
}

impl Generator<'_> {
    /// Window `t`'s address.
    fn follow(&mut self, rule: &Recurrence, radices: &[Radix], t: usize) -> Number {
        let (name, start) = (format!("address_{t}"), t * self.tables[0].len() / self.windows);
        let first = self.number(&format!("first_{name}"), radices, &|table| table[start]);
        let stride = match rule {
            Recurrence::Quadratic { .. } => {
                let growth = |table: &[u32]| difference(table, step(table, 1), step(table, 0));
                self.circuit.comment.note(match self.tables.iter().all(|table| growth(table) == 0) {
                    true => "Each address is the same stride beyond the one before.",
                    false => "Each address is a stride beyond the one before. For f1 i + f2 i^2, the stride starts at f1 + f2 and grows by 2 f2.",
                });
                self.linear(&format!("stride_{t}"), radices, &|table| step(table, start), &growth)
            }
            Recurrence::Periodic { steps } => {
                self.circuit.comment.note("Each address is a stride beyond the one before. The strides repeat, and stride_at lists one period.");
                let phase = self.phase(steps.len(), start % steps.len());
                self.look_up("stride_at", radices, steps, &phase)
            }
            Recurrence::Columns { next } => return self.down_columns(next, &name, start),
        };
        self.accumulator(&name, radices, first, &stride)
    }

    fn down_columns(&mut self, next: &[u32], name: &str, start: usize) -> Number {
        let (len, cols, first) =
            (self.tables[0].len() as u32, next.len() as u32, self.tables[0][start]);
        let (radix, column_name) = (self.radix("", &|_| cols), format!("column_of_{name}"));
        let (address, column) =
            (Word::signal(bits_for(len as usize), name), Word::signal(radix.bits, &column_name));
        let steps: Vec<u32> =
            (0..).zip(next).map(|(column, next)| (next + cols - column) % cols).collect();
        let (radix, number) =
            ([radix], Number { digits: vec![column.clone()], shown: column_name.clone() });
        let step = self.look_up("column_step", &radix, &steps, &number);
        let mut top = self.sum(&column_name, &radix, &number, &step);
        let (comment, end) = (&mut self.circuit.comment, len - cols);
        comment.note(format!("Addresses go down the columns of a matrix that is {cols} wide. Those from {end} up end a column."));
        comment.register(
            name,
            &first.to_string(),
            &format!("{name} + {cols} if {name} < {end}, else {}", top.shown),
        );
        comment.wire(&column_name, &format!("{name} mod {cols}"));
        let top = self.circuit.wire(&format!("next_{column_name}"), top.digits.remove(0));
        let goes_down = address.is_below(end);
        self.circuit.register(
            &column,
            column.like(first % cols),
            goes_down.clone().choose(column.clone(), top.clone()),
        );
        let below = address.clone().plus(&address.like(cols));
        self.circuit.register(
            &address,
            address.like(first),
            goes_down.choose(below, top.widened(address.bits)),
        );
        Number { digits: vec![address], shown: name.into() }
    }

    /// In each step, how far window `t`'s address is from window 0's.
    fn distances(&self, t: usize) -> impl Fn(&[u32], usize) -> u32 + use<> {
        let windows = self.windows;
        move |table, j| {
            let width = table.len() / windows;
            difference(table, table[j % width + t * width], table[j % width])
        }
    }

    fn has_linear_distance(&self, t: usize) -> bool {
        let (table, distance) = (self.tables[0], self.distances(t));
        let growth = |j: usize| difference(table, distance(table, j + 1), distance(table, j));
        (2..table.len() / self.windows).all(|j| growth(j - 1) == growth(0))
    }

    /// A digit takes each value once in a window, so it tells the last step with no counter.
    fn end_with(&mut self, address: &Number, radix: &Radix, modulus: Of) {
        let (windows, digit) = (self.windows, &address.digits[0]);
        let value = |table: &[u32]| table[table.len() / windows - 1] % modulus(table);
        let (last, shown) = (self.constant("last_value", &value), self.shown("last_value", &value));
        let reload = if self.circuit.comes_round {
            ""
        } else {
            " Then restart loads the first values again."
        };
        self.circuit.is_last = Some(Test::Equal(digit.clone(), last.widened(digit.bits)));
        self.circuit.comment.note(format!(
            "Step w - 1 is the one in which {}{} is {shown}.{reload}",
            address.shown, radix.suffix
        ));
    }

    fn addresses_by_rule(&mut self, rule: &Recurrence) -> Vec<Word> {
        let radices = [self.radix("", &|table| table.len() as u32)];
        let first = self.follow(rule, &radices, 0);
        self.circuit.comes_round =
            self.windows == 1 && matches!(rule, Recurrence::Quadratic { is_cyclic: true });
        match (self.circuit.comes_round, self.circuit.shows_last) {
            (true, false) => {}
            // To store each size's last address would take one more block of RAM.
            (true, true) if self.tables.len() > 1 => {
                self.circuit.is_last = Some(self.circuit.starts_again());
                self.circuit
                    .comment
                    .note("Step w - 1 is the one after which address_0 is 0 again.");
            }
            _ => self.end_with(&first, &radices[0], &|table| table.len() as u32),
        }
        let windows = self.windows;
        let other = |t: usize| {
            if !self.has_linear_distance(t) {
                return self.follow(rule, &radices, t).digits.remove(0);
            }
            self.circuit
                .comment
                .note("What is added to address_0 is that window's distance from window 0.");
            let distance = self.distances(t);
            let growth = |table: &[u32]| difference(table, distance(table, 1), distance(table, 0));
            let distance = self.linear(
                &format!("distance_{t}"),
                &radices,
                &|table| distance(table, 0),
                &growth,
            );
            self.named_sum(&format!("address_{t}"), &radices, &first, &distance)
        };
        first.digits.iter().cloned().chain((1..windows).map(other)).collect()
    }

    /// `None` if the banks follow no short rule.
    fn banks_by_rule(&mut self, rule: &Recurrence) -> Option<Parts> {
        let (table, windows) = (self.tables[0], self.windows);
        let width = move |table: &[u32]| (table.len() / windows) as u32;
        let is_linear = (1..windows).all(|t| self.has_linear_distance(t));
        let cycle = match rule {
            Recurrence::Columns { .. } => return None,
            Recurrence::Periodic { steps } if !is_linear => Some(steps.len()),
            _ => None,
        };
        let radices = [self.radix("_offset", &width), self.radix("_bank", &|_| windows as u32)];
        let address = self.follow(rule, &radices, 0);
        self.circuit.comment.note(
            "A number x that is as large as an address is held in two parts, as x_offset + w x_bank.\n\
             x_offset counts modulo w and carries into x_bank, which counts modulo the number of windows.\n\
             All windows share an offset, so address_t is address_0_offset + w bank_t.",
        );
        self.circuit
            .comment
            .note("What is added to bank_0 is that window's distance from window 0, in banks.");
        self.circuit.comment.wire("bank_0", "address_0 div w");
        self.end_with(&address, &radices[0], &width);
        let [offset, bank] = <[Word; 2]>::try_from(address.digits).ok()?;
        let radix = [Radix { suffix: "", ..radices[1].clone() }];
        let first = Number { digits: vec![bank.clone()], shown: "bank_0".into() };
        let mut banks = vec![bank];
        for t in 1..windows {
            let distance = self.distances(t);
            let in_banks = |table: &[u32], j: usize| distance(table, j) / width(table);
            let growth = |table: &[u32]| {
                (in_banks(table, 1) + windows as u32 - in_banks(table, 0)) % windows as u32
            };
            let distance = match cycle {
                None => self.linear(
                    &format!("distance_{t}"),
                    &radix,
                    &|table| in_banks(table, 0),
                    &growth,
                ),
                Some(period) => {
                    let values = Vec::from_iter((0..period).map(|j| in_banks(table, j)));
                    let phase = self.phase(period, 0);
                    self.look_up(&format!("distance_{t}_at"), &radix, &values, &phase)
                }
            };
            banks.push(self.named_sum(&format!("bank_{t}"), &radix, &first, &distance));
        }
        Some(Parts::Banks(offset, banks))
    }

    /// ROMs, read at the next step. All windows of an aligned table read one offset, which is stored once.
    fn stored(&mut self) -> Parts {
        let (table, windows, circuit) = (self.tables[0], self.windows, &mut self.circuit);
        let width = table.len() / windows;
        let step = Word::signal(bits_for(width), "step");
        circuit.is_last = Some(step.is(width as u32 - 1));
        let next = circuit.wire(
            "next_step",
            Test::Restart.choose(step.like(0), step.clone().plus(&step.like(1))),
        );
        circuit.registers.push(("step".into(), next.clone()));
        circuit.comment.register("step", "0", &format!("(step + 1) mod {width}"));
        circuit.comment.note("No shorter recurrence was found, so the addresses are stored. Each ROM is read a clock ahead, at next_step.");
        let mut rom = |name: String, range: usize, t: usize, part: &dyn Fn(u32) -> u32| {
            let words =
                table[t * width..][..width].iter().map(|&address| part(address).into()).collect();
            let (bits, address) = (bits_for(range), next.clone());
            circuit.comment.wire(&name, &format!("{name}_rom[step]"));
            circuit.roms.push(Rom {
                name: name.clone(),
                bits,
                words,
                address,
                is_read_each_step: true,
            });
            Word::signal(bits, &name)
        };
        if windows == 1 || !is_aligned(table, windows) {
            return Parts::Addresses(
                (0..windows)
                    .map(|t| rom(format!("address_{t}"), table.len(), t, &|address| address))
                    .collect(),
            );
        }
        let offset = rom("shared_offset".into(), width, 0, &|address| address % width as u32);
        let bank = |t| rom(format!("bank_{t}"), windows, t, &|address| address / width as u32);
        let banks = (0..windows).map(bank).collect();
        circuit
            .comment
            .note("All windows share an offset, so address_t is shared_offset + w bank_t.");
        Parts::Banks(offset, banks)
    }

    /// Each bank times the width, plus the offset.
    fn joined(&mut self, offset: &Word, banks: &[Word]) -> Vec<Word> {
        let (windows, longest) = (self.windows, self.tables[self.tables.len() - 1].len());
        let offset = offset.widened(bits_for(longest));
        if let [table] = self.tables {
            let starts: Vec<u32> = (0..table.len() as u32).step_by(table.len() / windows).collect();
            self.circuit.comment.note("start_of(x) is w x.");
            return banks
                .iter()
                .map(|bank| offset.clone().plus(&self.circuit.look_up("start_of", &starts, bank)))
                .collect();
        }
        let width = self.constant("width", &|table| (table.len() / windows) as u32);
        let address = |(t, bank): (usize, &Word)| {
            let bank = self.circuit.wire(&format!("bank_{t}"), bank.clone());
            (0..bank.bits).fold(offset.clone(), |sum, bit| {
                let shifted = Word::join([width.clone(), Word::number(bit, 0)]);
                sum.plus(&bank.slice(bit, 1).is(0).choose(shifted.like(0), shifted))
            })
        };
        banks.iter().enumerate().map(address).collect()
    }
}

/// `a − b`, modulo the table's length.
fn difference(table: &[u32], a: u32, b: u32) -> u32 {
    (a + table.len() as u32 - b) % table.len() as u32
}
