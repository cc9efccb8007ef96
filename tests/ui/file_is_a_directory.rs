fn main() {
    let pi = interleaver::interleaver!(table, path = ".");
    println!("{}", pi.forward()[0]);
}
