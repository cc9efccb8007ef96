interleaver::interleaver! { const PI = table, path = concat!(env!("NO_SUCH_FOLDER"), "/pi.txt"); }

fn main() {}
