fn main() {
    let pi = interleaver::interleaver!(skolem, sequence = [4, 1, -1, 3, -4, -2, -3, 2]);
}
