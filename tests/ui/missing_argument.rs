fn main() {
    let pi = interleaver::interleaver!(extended_skolem, n = 5);
    println!("{}", pi.forward()[0]);
}
