fn main() {
    let pi = interleaver::interleaver!(redei, q = 11, n =);
    println!("{}", pi.forward()[0]);
}
