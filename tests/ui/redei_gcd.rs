fn main() {
    let pi = interleaver::interleaver!(redei, q = 11, n = 8, a = 2);
    println!("{}", pi.forward()[0]);
}
