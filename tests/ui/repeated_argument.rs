fn main() {
    let pi = interleaver::interleaver!(redei, q = 11, n = 7, n = 5);
    println!("{}", pi.forward()[0]);
}
