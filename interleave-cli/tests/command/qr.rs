//! `round_robin` beside the order in which the crate `qrcode` sends its data codewords.

use interleaver::formula::RoundRobin;
use interleaver::generator;
use qrcode::bits::Bits;
use qrcode::ec::construct_codewords;
use qrcode::{EcLevel, Version};

/// Codewords are bytes, so each half of a position is sent on its own.
fn order(version: Version, level: EcLevel) -> Vec<usize> {
    let len = Bits::new(version).max_len(level).unwrap() / 8;
    let [low, high] = [0, 8].map(|shift| {
        let data = Vec::from_iter((0..len).map(|i| (i >> shift) as u8));
        construct_codewords(&data, version, level).unwrap().0
    });
    low.into_iter().zip(high).map(|(low, high)| u16::from_le_bytes([low, high]).into()).collect()
}

#[test]
fn every_version_and_level_is_a_round_robin() {
    assert!(
        order(Version::Normal(5), EcLevel::Q)
            .into_iter()
            .eq(RoundRobin::new([(15, 2), (16, 2)]).unwrap())
    );
    let mut unequal = 0;
    for version in (1..=40).map(Version::Normal) {
        for level in [EcLevel::L, EcLevel::M, EcLevel::Q, EcLevel::H] {
            // The codewords are shared out as evenly as they can be, with the shorter blocks first.
            let order = order(version, level);
            let blocks = order.iter().position(|&source| source == 1).unwrap();
            let (short, longer) = (order.len() / blocks, order.len() % blocks);
            let formula = RoundRobin::new([(short, blocks - longer), (short + 1, longer)]).unwrap();
            let lengths = [vec![short; blocks - longer], vec![short + 1; longer]].concat();
            let table = generator::round_robin(&lengths).build().unwrap();
            assert_eq!(Vec::from_iter(formula), order, "{version:?} {level:?}");
            assert_eq!(Vec::from_iter(table), order, "{version:?} {level:?}");
            unequal += usize::from(longer > 0);
        }
    }
    assert!(unequal > 100);
}
