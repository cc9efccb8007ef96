fn main() {
    let pi = interleaver::interleaver!(table, path = format!("{}.txt", 7));
    println!("{}", pi.forward()[0]);
}
