fn main() {
    let pi = interleaver::interleaver!(monomial, q = 1 << 25, n = 7);
    println!("{}", pi.forward()[0]);
}
