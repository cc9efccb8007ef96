fn main() {
    let pi = interleaver::interleaver!(lte, k = 1000);
    println!("{}", pi.forward()[0]);
}
