//! The rules by which an address can follow from the one before. They are found from the table itself, so
//! they serve whichever family, standard or file made it.

/// All arithmetic is modulo the table's length.
pub(super) enum Recurrence {
    /// The step to the next address grows by a constant: `linear` and `qpp`.
    Quadratic { is_cyclic: bool },
    /// Addresses go down a column of a matrix. `next[c]` is the column after column c: `block`.
    Columns { next: Vec<u32> },
    /// The steps repeat: `arp`, and the inverses of the others.
    Periodic { steps: Vec<u32> },
}

/// The difference from entry `i` to the next, round and round.
pub(super) fn step(table: &[u32], i: usize) -> u32 {
    let len = table.len();
    (table[(i + 1) % len] + len as u32 - table[i % len]) % len as u32
}

impl Recurrence {
    pub(super) fn of(table: &[u32]) -> Option<Self> {
        Self::quadratic(table).or_else(|| Self::columns(table)).or_else(|| Self::periodic(table))
    }

    fn quadratic(table: &[u32]) -> Option<Self> {
        let len = table.len();
        let growth = |i: usize| (step(table, i + 1) + len as u32 - step(table, i)) % len as u32;
        let steady = (0..len).take_while(|&i| growth(i) == growth(0)).count();
        (steady + 2 >= len).then_some(Self::Quadratic { is_cyclic: steady == len })
    }

    fn columns(table: &[u32]) -> Option<Self> {
        let len = table.len() as u32;
        // Address 0 has the one below it, unless there is only one row.
        let cols = step(table, table.iter().position(|&address| address == 0)?);
        let mut next: Vec<u32> = (1..=cols).map(|column| column % cols).collect();
        for pair in table.windows(2) {
            match pair[0] + cols {
                below if below < len => (pair[1] == below).then_some(())?,
                _ => next[(pair[0] % cols) as usize] = Some(pair[1]).filter(|&top| top < cols)?,
            }
        }
        // With a row or less, a list of columns would be the table again, unless they come in order.
        let is_in_order = table.iter().filter(|&&address| address < cols).is_sorted()
            || table.iter().rev().filter(|&&address| address < cols).is_sorted();
        (2 * cols <= len || is_in_order).then_some(Self::Columns { next })
    }

    /// The shortest period, by Knuth, Morris and Pratt's longest border.
    fn periodic(table: &[u32]) -> Option<Self> {
        let mut steps: Vec<u32> = (0..table.len() - 1).map(|i| step(table, i)).collect();
        let mut borders = vec![0; steps.len()];
        for i in 1..steps.len() {
            let mut border = borders[i - 1];
            while border > 0 && steps[i] != steps[border] {
                border = borders[border - 1];
            }
            borders[i] = border + usize::from(steps[i] == steps[border]);
        }
        steps.truncate(steps.len() - borders.last()?);
        (2 * steps.len() <= table.len()).then_some(Self::Periodic { steps })
    }
}
