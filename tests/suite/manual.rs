//! The lines that the page on standards gives for radios with no name of their own.

use interleaver::stream::Convolutional;

use crate::common::table;

/// Each row's radio and table.
fn lines() -> Vec<(&'static str, Vec<usize>)> {
    let page = include_str!("../../docs/standards.md");
    let rows = page.lines().skip_while(|line| !line.contains("one line of a family")).skip(4);
    let row = |row: &'static str| {
        let cells: Vec<&str> = row[2..].split(" | ").collect();
        (cells[0], table(&cells[1].replace(['`', '\\'], "")))
    };
    rows.take_while(|line| line.starts_with('|')).map(row).collect()
}

#[test]
fn each_line_starts_as_its_source_does() {
    let lines = lines();
    let starts: Vec<&str> = include_str!("../data/one-line-radios.tsv").lines().skip(1).collect();
    assert_eq!(lines.len(), starts.len());
    for ((radio, table), row) in lines.iter().zip(starts) {
        let (name, start) = row.split_once('\t').unwrap();
        let start: Vec<usize> = start.split(' ').map(|entry| entry.parse().unwrap()).collect();
        assert!(radio.starts_with(name) && table.starts_with(&start), "{radio}");
    }
    // These differ from a plain block only further on.
    let of = |name: &str| &lines.iter().find(|line| line.0.contains(name)).unwrap().1;
    assert!(of("IS-95 reverse").iter().step_by(18).take(8).eq(&[0, 2, 1, 3, 4, 6, 5, 7]));
    assert_eq!(of("QR code")[58..], [44, 60, 45, 61]);
    assert_eq!(of("ATSC 3.0")[8..], [7, 10, 13, 16, 2, 5, 8, 11, 14, 17, 18, 19]);
    assert_eq!(of("patterned")[8..], [8, 11, 9, 5]);
    let blocks =
        (0..10usize).map(|block| 218 * block - block / 9).zip([218; 8].into_iter().chain([217; 2]));
    let column =
        |k| blocks.clone().filter(move |&(_, len)| k < len).map(move |(start, _)| start + k);
    assert!((0..218).flat_map(column).eq(of("Data Matrix").clone()));
    assert_eq!(of("FLEX")[2560..2562], [2560, 2592]);
    let columns = (0..6).flat_map(|first| (first..26).step_by(6));
    assert!(columns.flat_map(|column| (column..162).step_by(26)).eq(of("LR-FHSS").clone()));
    let padded =
        (0..32u8).flat_map(|j| [0, 32].map(|row| row + usize::from(j.reverse_bits() >> 3)));
    assert_eq!(
        *of("sub-block alone"),
        padded.filter_map(|cell| cell.checked_sub(20)).collect::<Vec<_>>()
    );
}

/// Output t must be the input that `source` names, once the memory has been filled.
fn check(stream: Convolutional, first: &[usize], source: impl Fn(usize) -> usize) {
    let (start, frame) = (stream.latency(), first.len());
    let mut symbols: Vec<usize> =
        (0..start + 1000).map(|t| t - t % frame + first[t % frame]).collect();
    stream.start(vec![0; stream.memory_len()]).unwrap().process(&mut symbols);
    assert!((start..symbols.len()).all(|t| symbols[t] == source(t)));
}

#[test]
fn each_stream_follows_its_definition() {
    let forney = |branches, step| Convolutional::forney(branches, step).unwrap();
    let stanag = table("linear, len = 32, step = 25");
    check(forney(32, 12), &stanag, |t| 32 * (t / 32 - 12 * (t % 32)) + 25 * t % 32);
    check(forney(4, 10), &[0], |t| t - 4 * 10 * (t % 4));
    check(forney(6, 24), &[0], |t| t - 6 * (120 * (t % 6) / 5));

    let (drm, delays) = (table("drm, k = 133, t = 5"), Vec::from_iter((0..133).map(|i| i % 5)));
    check(Convolutional::with_delays(&delays).unwrap(), &drm, |t| {
        133 * (t / 133 - t % 133 % 5) + drm[t % 133]
    });
    let pattern = Vec::from_iter((0..192).map(|k| 5 * k % 96));
    check(Convolutional::scaled(&pattern, 2).unwrap(), &[0], |t| t - 192 * 2 * (5 * t % 96));
}
