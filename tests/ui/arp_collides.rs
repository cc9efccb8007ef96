fn main() {
    let pi = interleaver::interleaver!(arp, len = 8, step = 1, offsets = [1, 0]);
    println!("{}", pi.forward()[0]);
}
