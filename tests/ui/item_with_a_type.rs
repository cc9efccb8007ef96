interleaver::interleaver! {
    const PI: Table<u16, 368> = m17;
}

fn main() {
    println!("{}", PI.len());
}
