fn main() {
    let pi = interleaver::interleaver!(lte, k = 40 / (1 - 1));
    println!("{}", pi.forward()[0]);
}
