fn main() {
    let pi = interleaver::interleaver!(monomial, q = 13, n = 4);
    println!("{}", pi.forward()[0]);
}
