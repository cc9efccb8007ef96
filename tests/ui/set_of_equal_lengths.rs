fn main() {
    interleaver::interleaver_set!(random, len = 10, seed = [1, 2]);
}
