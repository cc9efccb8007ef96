//! `defmt::Format` for the tables. They print as summaries, since logs are narrow.

use defmt::{Format, Formatter, write};

use crate::{Index, Routed, Table, TableRef, TableSet};

impl<I: Index, const N: usize> Format for Table<I, N> {
    fn format(&self, f: Formatter<'_>) {
        write!(f, "Table {{ spec: {=str}, len: {} }}", self.spec(), N);
    }
}

impl<I: Index, const N: usize> Format for Routed<I, N> {
    fn format(&self, f: Formatter<'_>) {
        write!(f, "Routed {{ spec: {=str}, len: {} }}", self.spec(), N);
    }
}

impl<I: Index> Format for TableRef<'_, I> {
    fn format(&self, f: Formatter<'_>) {
        write!(f, "TableRef {{ len: {} }}", self.forward().len());
    }
}

impl<I: Index> Format for TableSet<I> {
    fn format(&self, f: Formatter<'_>) {
        write!(f, "TableSet {{ tables: {} }}", self.lengths().len());
    }
}
