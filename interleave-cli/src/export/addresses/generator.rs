//! Each kind of address generator, described once.
//!
//! An address is a number with one digit, or for banks with two: the offset modulo w, and above it the bank
//! modulo M. Adding such numbers needs no division. The other windows follow the first at a distance, which in a
//! QPP or an ARP grows by a constant.

use interleave_generator::__private::is_aligned;

use super::circuit::{Circuit, Radix, Rom, Test, Word};
use super::recurrence::{Recurrence, step};
use super::{Ports, sizes};
use crate::export::text::bits_for;

/// `tables` is one table, or LTE's in order.
pub(super) fn circuit(tables: &[&[u32]], ports: Ports) -> Circuit {
    let circuit = Circuit { shows_last: ports.banks, ..Circuit::default() };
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

struct Generator<'a> {
    circuit: Circuit,
    tables: &'a [&'a [u32]],
    windows: usize,
    /// The numbers that differ among the tables.
    fields: Vec<sizes::Field>,
}

/// A number that a table gives.
type Of<'f> = &'f dyn Fn(&[u32]) -> u32;

impl Generator<'_> {
    fn constant(&mut self, name: &str, of: Of) -> Word {
        sizes::constant(&mut self.fields, name, self.tables.iter().map(|table| of(table)).collect())
    }

    fn radix(&mut self, suffix: &'static str, of: Of) -> Radix {
        let values = || self.tables.iter().map(|table| of(table));
        let bits = bits_for(values().max().unwrap_or(1) as usize);
        let shift = values().map(u32::trailing_zeros).min().unwrap_or(0);
        let top = self.constant(&format!("modulus{suffix}"), &|table| of(table) >> shift);
        Radix { suffix, bits, top, shift }
    }

    /// Digit `k` of a number below the table's length, if it is written with so many digits.
    fn digit(&self, count: usize, k: usize) -> impl Fn(&[u32], u32) -> u32 + use<> {
        let windows = self.windows;
        move |table, number| match (count, k, (table.len() / windows) as u32) {
            (1, ..) => number,
            (_, 0, width) => number % width,
            (.., width) => number / width,
        }
    }

    fn digits(&mut self, name: &str, radices: &[Radix], of: Of) -> Vec<Word> {
        let digit = |(k, radix): (usize, &Radix)| {
            let digit = self.digit(radices.len(), k);
            self.constant(&format!("{name}{}", radix.suffix), &|table| digit(table, of(table)))
        };
        radices.iter().enumerate().map(digit).collect()
    }

    /// A register for each digit, which starts at `first` and grows by `growth`.
    fn accumulator(
        &mut self,
        name: &str,
        radices: &[Radix],
        first: Vec<Word>,
        growth: &[Word],
    ) -> Vec<Word> {
        let digits: Vec<Word> = radices
            .iter()
            .map(|radix| Word::signal(radix.bits, &format!("{name}{}", radix.suffix)))
            .collect();
        let next = self.circuit.add(name, radices, &digits, growth);
        for ((digit, first), next) in digits.iter().zip(first).zip(next) {
            self.circuit.register(digit, first, next);
        }
        digits
    }

    /// The same, or with no growth a constant.
    fn linear(&mut self, name: &str, radices: &[Radix], first: Of, growth: Of) -> Vec<Word> {
        let first = self.digits(&format!("first_{name}"), radices, first);
        let growth = self.digits(&format!("growth_of_{name}"), radices, growth);
        if growth.iter().all(Word::is_zero) {
            first
        } else {
            self.accumulator(name, radices, first, &growth)
        }
    }

    /// A counter of the steps modulo `period`, which all that start alike share.
    fn phase(&mut self, period: usize, first: usize) -> Word {
        let name = format!("phase_{first}_of_{period}");
        let phase = Word::signal(bits_for(period), &name);
        if self.circuit.registers.iter().all(|(known, _)| *known != name) {
            let next = phase
                .is(period as u32 - 1)
                .choose(phase.like(0), phase.clone().plus(&phase.like(1)));
            self.circuit.register(&phase, phase.like(first as u32), next);
        }
        phase
    }

    /// The digits of window `t`'s address.
    fn follow(&mut self, rule: &Recurrence, radices: &[Radix], t: usize) -> Vec<Word> {
        let (name, start) = (format!("address_{t}"), t * self.tables[0].len() / self.windows);
        let first = self.digits(&format!("first_{name}"), radices, &|table| table[start]);
        let stride = match rule {
            Recurrence::Quadratic { .. } => {
                let growth = |table: &[u32]| difference(table, step(table, 1), step(table, 0));
                self.linear(&format!("stride_{t}"), radices, &|table| step(table, start), &growth)
            }
            Recurrence::Periodic { steps } => {
                let phase = self.phase(steps.len(), start % steps.len());
                let look_up = |(k, name)| {
                    let digit = self.digit(radices.len(), k);
                    let values: Vec<u32> =
                        steps.iter().map(|&step| digit(self.tables[0], step)).collect();
                    self.circuit.look_up(name, &values, &phase)
                };
                (0..radices.len()).zip(["stride_at", "bank_stride_at"]).map(look_up).collect()
            }
            Recurrence::Columns { next } => return vec![self.down_columns(next, &name, start)],
        };
        self.accumulator(&name, radices, first, &stride)
    }

    fn down_columns(&mut self, next: &[u32], name: &str, start: usize) -> Word {
        let (len, cols, first) =
            (self.tables[0].len() as u32, next.len() as u32, self.tables[0][start]);
        let (radix, column_name) = (self.radix("", &|_| cols), format!("column_of_{name}"));
        let (address, column) =
            (Word::signal(bits_for(len as usize), name), Word::signal(radix.bits, &column_name));
        let steps: Vec<u32> =
            (0..).zip(next).map(|(column, next)| (next + cols - column) % cols).collect();
        let step = self.circuit.look_up("column_step", &steps, &column);
        let top = self
            .circuit
            .add(&column_name, &[radix], std::slice::from_ref(&column), &[step])
            .remove(0);
        let top = self.circuit.wire(&format!("next_{column_name}"), top);
        let goes_down = address.is_below(len - cols);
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
        address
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
    fn end_with(&mut self, digit: &Word, modulus: Of) {
        let windows = self.windows;
        let last =
            self.constant("last_value", &|table| table[table.len() / windows - 1] % modulus(table));
        self.circuit.is_last = Some(Test::Equal(digit.clone(), last.widened(digit.bits)));
    }

    fn addresses_by_rule(&mut self, rule: &Recurrence) -> Vec<Word> {
        let radices = [self.radix("", &|table| table.len() as u32)];
        let first = self.follow(rule, &radices, 0);
        let comes_round =
            self.windows == 1 && matches!(rule, Recurrence::Quadratic { is_cyclic: true });
        if !comes_round || self.circuit.shows_last {
            self.end_with(&first[0], &|table| table.len() as u32);
        }
        let windows = self.windows;
        let other = |t: usize| {
            if !self.has_linear_distance(t) {
                return self.follow(rule, &radices, t).remove(0);
            }
            let distance = self.distances(t);
            let growth = |table: &[u32]| difference(table, distance(table, 1), distance(table, 0));
            let distance = self.linear(
                &format!("distance_{t}"),
                &radices,
                &|table| distance(table, 0),
                &growth,
            );
            self.circuit.add(&format!("address_{t}"), &radices, &first, &distance).remove(0)
        };
        first.iter().cloned().chain((1..windows).map(other)).collect()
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
        let [offset, bank] = <[Word; 2]>::try_from(self.follow(rule, &radices, 0)).ok()?;
        self.end_with(&offset, &width);
        let radix = [Radix { suffix: "", ..radices[1].clone() }];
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
                    let (phase, values) =
                        (self.phase(period, 0), (0..period).map(|j| in_banks(table, j)));
                    vec![self.circuit.look_up(
                        &format!("distance_{t}_at"),
                        &values.collect::<Vec<_>>(),
                        &phase,
                    )]
                }
            };
            let bank = self.circuit.add(&format!("bank_{t}"), &radix, &banks[..1], &distance);
            banks.extend(bank);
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
        let mut rom = |name: String, range: usize, t: usize, part: &dyn Fn(u32) -> u32| {
            let words =
                table[t * width..][..width].iter().map(|&address| part(address).into()).collect();
            let (bits, address) = (bits_for(range), next.clone());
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
        Parts::Banks(
            offset,
            (0..windows)
                .map(|t| rom(format!("bank_{t}"), windows, t, &|address| address / width as u32))
                .collect(),
        )
    }

    /// Each bank times the width, plus the offset.
    fn joined(&mut self, offset: &Word, banks: &[Word]) -> Vec<Word> {
        let (windows, longest) = (self.windows, self.tables[self.tables.len() - 1].len());
        let offset = offset.widened(bits_for(longest));
        if let [table] = self.tables {
            let starts: Vec<u32> = (0..table.len() as u32).step_by(table.len() / windows).collect();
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
