fn main() {
    let pi = interleaver::interleaver!(redei, q = 16, n = 3);
    println!("{}", pi.forward()[0]);
}
