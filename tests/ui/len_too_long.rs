fn main() {
    let pi = interleaver::interleaver!(m17, len = 400);
    println!("{}", pi.forward()[0]);
}
