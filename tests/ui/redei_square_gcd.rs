fn main() {
    let pi = interleaver::interleaver!(redei, q = 11, n = 5, a = 4);
    println!("{}", pi.forward()[0]);
}
