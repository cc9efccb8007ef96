fn main() {
    let pi = interleaver::interleaver!(lte, k = all);
    println!("{}", pi.forward()[0]);
}
