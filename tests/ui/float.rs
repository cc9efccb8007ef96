fn main() {
    let pi = interleaver::interleaver!(lte, k = 40.0);
    println!("{}", pi.forward()[0]);
}
