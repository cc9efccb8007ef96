fn main() {
    let pi = interleaver::interleaver!(monomial, q = 2.pow(200), n = 7);
    println!("{}", pi.forward()[0]);
}
