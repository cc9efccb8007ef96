fn main() {
    let pi = interleaver::interleaver!(monomial, q = 11, n = 7, alpha = 3);
    println!("{}", pi.forward()[0]);
}
