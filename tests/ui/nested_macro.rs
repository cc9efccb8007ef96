fn main() {
    let pi = interleaver::interleaver!(table, path = env!("TABLE"));
    println!("{}", pi.forward()[0]);
}
