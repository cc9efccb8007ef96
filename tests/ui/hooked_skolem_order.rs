fn main() {
    let pi = interleaver::interleaver!(hooked_skolem, n = 8);
    println!("{}", pi.forward()[0]);
}
