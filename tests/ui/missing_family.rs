fn main() {
    let pi = interleaver::interleaver!(q = 11, n = 7);
    println!("{}", pi.forward()[0]);
}
