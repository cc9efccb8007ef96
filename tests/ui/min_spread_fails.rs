fn main() {
    let pi = interleaver::interleaver!(linear, len = 100, step = 3, min_spread = 10);
    println!("{}", pi.forward()[0]);
}
