fn main() {
    let pi = interleaver::interleaver!(lte, k = sizes::FRAME * 8);
    println!("{}", pi.forward()[0]);
}
