fn main() {
    let pi = interleaver::interleaver!(redei, q = 11, self_inverse);
    println!("{}", pi.forward()[0]);
}
