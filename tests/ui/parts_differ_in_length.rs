fn main() {
    let pi = interleaver::interleaver!(compose, parts = [m17, wspr]);
    println!("{}", pi.forward()[0]);
}
