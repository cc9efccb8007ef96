fn main() {
    let pi = interleaver::interleaver!(generalized_skolem, j = 4, n = 8);
    println!("{}", pi.forward()[0]);
}
