//! In a debug build too, every call on a frame of usual size fits a small thread. An overflow aborts.

use interleaver::formula::{Block, Formula, Qpp, Umts};
use interleaver::stream::Convolutional;
use interleaver::{BitOrder::MsbFirst, Interleaver, interleaver};

fn on_small_stack(work: fn()) {
    std::thread::Builder::new().stack_size(64 << 10).spawn(work).unwrap().join().unwrap();
}

/// Each call must put the last input element where the table says.
macro_rules! calls {
    ($pi:expr) => {
        on_small_stack(|| {
            let pi = $pi;
            let (len, target) = (pi.len(), pi.iter().position(|source| source + 1 == pi.len()).unwrap());
            calls!(pi, len, target, u8, i16, f32, f64);
            let (mut input, mut output) = (vec![0; len / 8 + 2], vec![0; len / 8 + 2]);
            input[(len - 1) / 8] = 0x80 >> ((len - 1) % 8);
            pi.interleave_bits(&input[..len.div_ceil(8)], &mut output[..len.div_ceil(8)], MsbFirst).unwrap();
            assert_eq!(output[target / 8], 0x80 >> (target % 8));
            pi.deinterleave_bits_at(&output, 0, &mut input, 8, MsbFirst).unwrap();
            assert_eq!(input[1 + (len - 1) / 8], 0x80 >> ((len - 1) % 8));
        })
    };
    ($pi:ident, $len:ident, $target:ident, $($number:ty),*) => {$(
        let (mut input, mut output) = (vec![0 as $number; $len], vec![0 as $number; $len]);
        input[$len - 1] = 1 as $number;
        $pi.interleave(&input, &mut output).unwrap();
        assert_eq!(output[$target], 1 as $number);
    )*};
}

#[test]
fn tables_and_formulas_fit_64_kib() {
    calls!(interleaver!(block, rows = 30, cols = 8));
    calls!(interleaver!(block, rows = 12, cols = 204));
    calls!(interleaver!(lte, k = 6144));
    calls!(interleaver!(lte, k = 1056, routed = true));
    calls!(interleaver!(random, len = 6144, routed = true));
    calls!(interleaver!(lte_rate_matching, k = 6144));
    calls!(Block::ragged(6000, 97).unwrap().reversed());
    calls!(Qpp::lte(6144).unwrap());
    calls!(Umts::new(5114).unwrap());
    calls!(interleaver!(burst, len = 2048, longest = 24));
}

#[test]
fn many_frames_through_a_formula_fit_64_kib() {
    fn check(pi: impl Formula) {
        let input = Vec::from_iter((0..16 * pi.len()).map(|i| (i % pi.len()) as u8));
        let mut output = input.clone();
        pi.interleave_frames(&input, &mut output).unwrap();
        assert!(pi.iter().map(|source| source as u8).eq(output.drain(15 * pi.len()..)));
    }
    on_small_stack(|| check(Umts::new(5114).unwrap()));
    on_small_stack(|| check(Qpp::lte(6144).unwrap()));
    on_small_stack(|| check(Qpp::new(1 << 16, 3, 4).unwrap()));
}

#[test]
fn every_back_ends_network_fits_64_kib() {
    on_small_stack(|| {
        let pi = interleaver!(random, len = 6144, routed = true);
        let (bytes, words) = (Vec::from_iter((0..6144).map(|i| i as u8)), Vec::from_iter(0..6144));
        for backend in crate::common::backends() {
            let (mut moved_bytes, mut moved_words) = (vec![0; 6144], vec![0; 6144]);
            pi.interleave_on(backend, &bytes, &mut moved_bytes).unwrap();
            pi.interleave_on(backend, &words, &mut moved_words).unwrap();
            assert!(moved_words == pi.forward() && moved_bytes[9] == moved_words[9] as u8);
            pi.interleave_bits_on(backend, &[0xFF; 768], &mut moved_bytes[..768], MsbFirst)
                .unwrap();
            assert_eq!(moved_bytes[..768], [0xFF; 768]);
        }
    });
}

#[test]
fn a_dvb_packet_fits_64_kib() {
    on_small_stack(|| {
        let dvb = Convolutional::forney(12, 17).unwrap();
        let mut packet = [1; 204];
        dvb.start(vec![0u8; dvb.memory_len()]).unwrap().process(&mut packet);
        assert_eq!(packet.iter().sum::<u8>(), 17);
    });
}
