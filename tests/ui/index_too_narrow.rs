fn main() {
    let pi = interleaver::interleaver!(lte, k = 512, index = u8);
    println!("{}", pi.forward()[0]);
}
