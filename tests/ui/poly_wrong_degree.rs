fn main() {
    let pi = interleaver::interleaver!(monomial, q = 16, n = 7, poly = 0x0B);
    println!("{}", pi.forward()[0]);
}
