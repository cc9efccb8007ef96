const FRAME_BITS: usize = 384;
interleaver::interleaver! { const PI = m17; }
interleaver::assert_len!(PI, FRAME_BITS);

fn main() {}
