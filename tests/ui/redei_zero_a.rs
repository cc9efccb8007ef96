fn main() {
    let pi = interleaver::interleaver!(redei, q = 11, n = 7, a = 0);
    println!("{}", pi.forward()[0]);
}
