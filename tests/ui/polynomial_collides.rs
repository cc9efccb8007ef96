fn main() {
    let pi = interleaver::interleaver!(polynomial, q = 7, terms = [(1, 2)]);
    println!("{}", pi.forward()[0]);
}
