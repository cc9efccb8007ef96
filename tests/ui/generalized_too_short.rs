fn main() {
    let pi = interleaver::interleaver!(generalized_skolem, j = 5, len = 4);
}
