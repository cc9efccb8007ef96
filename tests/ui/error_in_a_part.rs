fn main() {
    let pi = interleaver::interleaver!(concat, parts = [m17, compose(parts = [skolem(n = 4), skolem(n = 6)])]);
    println!("{}", pi.forward()[0]);
}
