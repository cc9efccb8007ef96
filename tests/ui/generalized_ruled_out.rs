fn main() {
    let pi = interleaver::interleaver!(generalized_skolem, j = 3, n = 12);
    println!("{}", pi.forward()[0]);
}
