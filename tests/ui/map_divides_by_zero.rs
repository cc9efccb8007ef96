fn main() {
    let pi = interleaver::interleaver!(concat, parts = [m17, map(len = 8, from = |i| i + 0 / (3 - i))]);
    println!("{}", pi.len());
}
