fn main() {
    let pi = interleaver::interleaver!(monomial, q = 16, n = 7, poly = [1, 1, 1, 1, 1]);
    println!("{}", pi.forward()[0]);
}
