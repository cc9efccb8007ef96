fn main() {
    let pi = interleaver::interleaver!(turbo, len = 64, feedback = 14);
    println!("{}", pi.forward()[0]);
}
