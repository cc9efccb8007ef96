fn main() {
    let pi = interleaver::interleaver!(monomial, q = 2 ** 5, n = 7);
    println!("{}", pi.len());
}
