fn main() {
    let pi = interleaver::interleaver!(monomial, q = 1021, cycle_length = 3);
    println!("{}", pi.forward()[0]);
}
