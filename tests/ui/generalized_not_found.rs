fn main() {
    let pi = interleaver::interleaver!(generalized_skolem, j = 3, n = 900);
    println!("{}", pi.forward()[0]);
}
