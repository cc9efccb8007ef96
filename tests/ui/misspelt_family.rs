fn main() {
    let pi = interleaver::interleaver!(reedei, q = 11, n = 7);
    println!("{}", pi.forward()[0]);
}
