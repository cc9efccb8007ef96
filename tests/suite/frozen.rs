//! A digest for every search and every rule of choice. Users have stored data with these tables, so
//! a row is never changed: a better search takes a new name.

use crate::common::{build, digest};

#[test]
fn searches_and_choices_give_the_tables_they_always_gave() {
    let files = [include_str!("../data/frozen.tsv"), include_str!("../data/frozen-more.tsv")];
    let rows = files
        .into_iter()
        .flat_map(|file| file.lines().skip(1))
        .map(|line| line.split('\t').collect::<Vec<_>>());
    let changed = rows.filter_map(|row| {
        let pi = build(row[0]).unwrap_or_else(|error| panic!("{}: {error}", row[0]));
        let found = format!("{}\t{:016x}\t{}", row[0], digest(&pi), pi.spec());
        assert_eq!(build(pi.spec()).unwrap(), pi, "{} pasted back", pi.spec());
        (found != row.join("\t")).then_some(found)
    });
    let changed: Vec<String> = changed.collect();
    assert!(changed.is_empty(), "these tables are not as released:\n{}", changed.join("\n"));
}
