fn main() {
    let pi = interleaver::interleaver!(table, indices = [0, 2, 2]);
    println!("{}", pi.forward()[0]);
}
