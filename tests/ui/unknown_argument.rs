fn main() {
    let pi = interleaver::interleaver!(redei, q = 11, n = 7, self_invers = true);
    println!("{}", pi.forward()[0]);
}
