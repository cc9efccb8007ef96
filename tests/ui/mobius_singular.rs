fn main() {
    let pi = interleaver::interleaver!(mobius, q = 7, a = 2, b = 4, c = 1, d = 2);
    println!("{}", pi.forward()[0]);
}
