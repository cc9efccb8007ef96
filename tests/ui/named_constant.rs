fn main() {
    let pi = interleaver::interleaver!(lte, k = FRAME_BITS);
    println!("{}", pi.forward()[0]);
}
