fn main() {
    let pi = interleaver::interleaver!(lte, k = 40..48);
    println!("{}", pi.len());
}
