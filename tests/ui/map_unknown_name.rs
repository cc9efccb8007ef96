fn main() {
    let pi = interleaver::interleaver!(map, len = 8, from = |i| (i + SHIFT) % 8);
    println!("{}", pi.len());
}
