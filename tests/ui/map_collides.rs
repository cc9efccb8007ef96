fn main() {
    let pi = interleaver::interleaver!(map, len = 8, to = |i| 2 * i % 8);
    println!("{}", pi.len());
}
