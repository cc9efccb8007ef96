fn main() {
    let pi = interleaver::interleaver!(lte, k = 40, self_inverse = true);
    println!("{}", pi.forward()[0]);
}
