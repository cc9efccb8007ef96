fn main() {
    let pi = interleaver::interleaver!(random, len = 200_000, routed = true);
    println!("{}", pi.forward()[0]);
}
