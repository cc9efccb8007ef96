fn main() {
    let pi = interleaver::interleaver!();
    println!("{}", pi.forward()[0]);
}
