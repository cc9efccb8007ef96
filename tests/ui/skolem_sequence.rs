fn main() {
    let pi = interleaver::interleaver!(skolem, sequence = [1, 1, 2, 0, 0, 2]);
    println!("{}", pi.forward()[0]);
}
