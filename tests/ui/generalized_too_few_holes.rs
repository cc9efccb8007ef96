fn main() {
    let pi = interleaver::interleaver!(generalized_skolem, j = 8, n = 2, holes = 3);
}
