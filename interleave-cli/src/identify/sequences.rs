//! Skolem sequences: tables whose cycles each take equal steps, of a size that no other cycle has.

pub(super) fn skolem(table: &[u32]) -> Vec<String> {
    let len = table.len();
    let holes: Vec<usize> = (0..len).filter(|&i| table[i] as usize == i).collect();
    let mut sequence = vec![0; len];
    for (position, &next) in
        table.iter().enumerate().filter(|&(position, &next)| next as usize > position)
    {
        (sequence[position], sequence[next as usize]) =
            (next as usize - position, next as usize - position);
    }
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
    guesses.push(format!("skolem, sequence = {sequence:?}"));
    guesses
}
