fn main() {
    let pi = interleaver::interleaver!(monomial, q = 13, n = 1 << 64);
    println!("{}", pi.forward()[0]);
}
