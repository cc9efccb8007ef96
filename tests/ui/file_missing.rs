fn main() {
    let pi = interleaver::interleaver!(table, path = "no/such.csv");
    println!("{}", pi.forward()[0]);
}
