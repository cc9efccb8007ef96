use interleaver::{Table, assert_len, describe, interleaver};

interleaver! {
    pub const BAD = redei, q = 11, n = 8;
    static GOOD = m17;
}
assert_len!(BAD, 11);
const COPY: Table<u8, 11> = BAD.inverted();

fn main() {
    println!("{} {:?} {COPY:?} {}", describe!(BAD), BAD.apply(&[0; 11]), GOOD.len());
}

pub fn generic(data: &mut [u8]) -> usize {
    fn spread(pi: impl interleaver::Interleaver) -> usize {
        pi.spread()
    }
    interleaver::Interleaver::interleave_in_place(&BAD, data).unwrap();
    spread(BAD)
}
