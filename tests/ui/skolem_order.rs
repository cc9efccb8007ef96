fn main() {
    let pi = interleaver::interleaver!(skolem, n = 6);
    println!("{}", pi.forward()[0]);
}
