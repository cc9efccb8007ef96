fn main() {
    let pi = interleaver::interleaver!(linear, len = 196, step = 182);
    println!("{}", pi.forward()[0]);
}
