fn main() {
    let pi = interleaver::interleaver!(block, rows = 5000, cols = 5000);
    println!("{}", pi.forward()[0]);
}
