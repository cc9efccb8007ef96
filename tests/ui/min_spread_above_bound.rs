fn main() {
    let pi = interleaver::interleaver!(high_spread, len = 1024, min_spread = 50);
    println!("{}", pi.forward()[0]);
}
