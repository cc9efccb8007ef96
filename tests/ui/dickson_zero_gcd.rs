fn main() {
    let pi = interleaver::interleaver!(dickson, q = 11, n = 5, a = 0);
    println!("{}", pi.forward()[0]);
}
