fn main() {
    let pi = interleaver::interleaver!(lte, k = 40foo);
    println!("{}", pi.len());
}
