//! Skolem sequences: tables whose cycles each take equal steps, of a size that no other cycle has.

use crate::measures::MAX_COSTLY_LEN;
use crate::theory::skolem_sequence;

pub(super) fn skolem(table: &[u32]) -> Vec<String> {
    let len = table.len();
    let holes: Vec<usize> = (0..len).filter(|&i| table[i] as usize == i).collect();
    let sequence = skolem_sequence(table);
    let n = len / 2;
    let mut guesses = vec![format!(
        "{}, n = {n}",
        if len.is_multiple_of(2) { "skolem" } else { "hooked_skolem" }
    )];
    // In a Skolem sequence, about as many places as have a symbol share it with another.
    let mut symbols = sequence.clone();
    symbols.sort_unstable();
    let counts: Vec<usize> =
        symbols.chunk_by(|a, b| a == b).filter(|same| same[0] > 0).map(<[usize]>::len).collect();
    if !counts.first().is_some_and(|&j| j > 1 && counts.iter().all(|&count| count == j)) {
        return guesses;
    }
    match (&holes[..], counts[0]) {
        (&[hole], 2) => guesses.push(format!("extended_skolem, n = {n}, k = {}", hole + 1)),
        ([], j @ 3..) => guesses.push(format!("generalized_skolem, j = {j}, n = {}", len / j)),
        _ => {}
    }
    let (j, n) = (counts[0], counts.len());
    // The search is slow to fail, so it is tried only on a sequence of its kind.
    if symbols.last() == Some(&n) && (j > 2 || holes.len() != 1) && len <= MAX_COSTLY_LEN {
        guesses.push(format!("generalized_skolem, j = {j}, n = {n}, holes = {}", holes.len()));
    }
    guesses.push(format!("skolem, sequence = {sequence:?}"));
    guesses
}
