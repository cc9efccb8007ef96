fn main() {
    let pi = interleaver::interleaver!(qpp, len = 40, f1 = 3, f2 = 12);
    println!("{}", pi.forward()[0]);
}
