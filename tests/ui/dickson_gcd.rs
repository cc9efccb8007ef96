fn main() {
    let pi = interleaver::interleaver!(dickson, q = 11, n = 5);
    println!("{}", pi.forward()[0]);
}
