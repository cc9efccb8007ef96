//! One trait for tables and formulas, and many frames at once.

use fastrand::Rng;
use interleaver::formula::{
    Arp, BitReversal, Block, Formula, Linear, Qpp, RoundRobin, Umts, require,
};
use interleaver::stream::Convolutional;
use interleaver::{BitOrder, Buffer, Interleaver, LengthError, Permute, generator, interleaver};

use crate::common::{Frame, ORDERS, entries, gather, gather_bits, inverse, table};

#[track_caller]
fn check_frames<T: Copy + PartialEq>(
    pi: &dyn Permute<T>,
    table: &[usize],
    frames: usize,
    convert: fn(u64) -> T,
) {
    let (len, mut random) = (table.len(), Rng::with_seed(frames as u64));
    let mut buffer = || Frame::new(frames * len, || convert(random.u64(..)));
    let (mut input, mut output) = (buffer(), buffer());
    let (input, output) = (input.get(), output.get());
    let expected = |table: &[usize]| {
        input.chunks(len).flat_map(|frame| gather(table, frame)).collect::<Vec<_>>()
    };
    pi.permute(input, output).unwrap();
    assert!(output == expected(table), "{frames} frames of {len}");
    pi.unpermute(input, output).unwrap();
    assert!(output == expected(&inverse(table)), "{frames} frames of {len}, back");
}

#[test]
fn any_number_of_frames_of_any_length_move_together() {
    let mut random = Rng::with_seed(29);
    for len in (1..4).chain(60..100).chain([255, 256, 513, 530, 1021, 4096]) {
        let pi = generator::random(len).build().unwrap();
        for frames in [0, 7, 8, 16, random.usize(9..16), random.usize(17..42)] {
            check_frames(&pi, &entries(&pi), frames, |number| number as u8);
            check_frames(&pi, &entries(&pi), frames, |number| number as i16);
            check_frames(&pi, &entries(&pi), frames, |number| number as u32);
        }
    }
}

#[test]
fn frames_move_together_with_indices_of_every_width() {
    fn check(pi: &(impl Interleaver + Permute<u8> + Permute<i16>)) {
        check_frames(pi, &entries(pi), 17, |number| number as u8);
        check_frames(pi, &entries(pi), 8, |number| number as i16);
    }
    check(&interleaver!(random, len = 200));
    check(&interleaver!(random, len = 300));
    check(&generator::random(70_000).build().unwrap());
}

#[test]
fn formulas_share_their_indices_among_frames() {
    fn check<F: Formula + Permute<u8> + Permute<i16> + Permute<u32>>(pi: F) {
        let table = Vec::from_iter(pi.iter());
        for frames in [2, 8, 19] {
            check_frames(&pi, &table, frames, |number| number as u8);
        }
        check_frames(&pi, &table, 9, |number| number as i16);
        check_frames(&pi, &table, 8, |number| number as u32);
    }
    // Each length of tail, and each side of each size of table on the stack.
    (1..3)
        .chain(62..82)
        .chain([512, 513, 2049, 8192, 8193])
        .for_each(|len| check(Linear::new(len, 83, 5).unwrap()));
    [40, 512, 1024, 1056].into_iter().for_each(|k| check(Qpp::lte(k).unwrap()));
    assert_eq!(Arp::unchecked(0, 1, &[0]).interleave_frames::<u8>(&[], &mut []), Ok(()));
    check(Umts::new(1001).unwrap());
    check(Arp::new(1024, 31, &[0, 92, 300, 712]).unwrap());
    check(BitReversal::new(162).unwrap().inverted());
    check(Block::burst(296, 12).unwrap());
    check(Block::burst(500, 150).unwrap());
    check(RoundRobin::new([(35, 2), (36, 1)]).unwrap());
}

#[test]
#[allow(clippy::needless_borrows_for_generic_args, reason = "the borrows are what is tested")]
fn references_are_taken_and_no_type_is_named() {
    fn link(pi: impl Permute<i8>) -> (usize, [i8; 6], [u8; 1], [u8; 1]) {
        let (mut soft, mut sent, mut back) = ([0; 6], [0], [0]);
        pi.permute(&[0, 1, 2, 3, 4, 5], &mut soft).unwrap();
        pi.unpermute(&soft.clone(), &mut soft).unwrap();
        assert_eq!(soft, [0, 1, 2, 3, 4, 5]);
        pi.permute(&soft.clone(), &mut soft).unwrap();
        pi.permute_bits(&[0xE0], &mut sent, BitOrder::MsbFirst).unwrap();
        pi.unpermute_bits(&[0xE0], &mut back, BitOrder::MsbFirst).unwrap();
        (pi.frame_len(), soft, sent, back)
    }
    const BLOCK: Block = require(Block::new(2, 3));
    static CHOSEN: &(dyn Permute<i8> + Sync) = &BLOCK;
    let (offsets, expected) = (vec![0, 2], (6, [0, 3, 1, 4, 2, 5], [0xA8], [0xD0]));
    let (arp, boxed): (_, Box<dyn Permute<i8> + Send>) =
        (Arp::new(6, 5, &offsets), Box::new(BLOCK));
    let borrowed: &dyn Permute<i8> = &RoundRobin::new([(3, 2), (0, 0)]).unwrap();
    assert_eq!([link(&BLOCK), link(CHOSEN), link(&*boxed), link(borrowed)], [expected; 4]);
    assert_eq!(link(&arp.unwrap()).1, [0, 1, 4, 5, 2, 3]);

    macro_rules! untyped {
        ($($pi:expr),*) => {$(
            let (pi, mut sent, mut back) = ($pi, [0], [0]);
            pi.permute_bits(&[0xE0], &mut sent, BitOrder::MsbFirst).unwrap();
            pi.unpermute_bits(&[0xE0], &mut back, BitOrder::MsbFirst).unwrap();
            assert_eq!((pi.frame_len(), sent, back), (6, expected.2, expected.3));
        )*};
    }
    let (table, owned) = (interleaver!(block, rows = 2, cols = 3), generator::block(2, 3).build());
    untyped!(BLOCK, &BLOCK, table, &table, table.table_ref(), owned.unwrap());
    untyped!(interleaver!(block, rows = 2, cols = 3, routed = true), &borrowed);
    assert_eq!([0; BLOCK.frame_len()].len(), 6);
}

/// An element that is not `Copy` leaves room for a user's own impls, and both traits may be bounds at once.
#[test]
fn released_uses_of_permute_still_compile() {
    struct Owned;
    macro_rules! own {
        ($($type:ty),*) => {$(
            #[allow(non_local_definitions)]
            impl Permute<Owned> for $type {
                fn frame_len(&self) -> usize { 7 }
                fn permute(&self, _: &[Owned], _: &mut [Owned]) -> Result<(), LengthError> { Ok(()) }
                fn unpermute(&self, _: &[Owned], _: &mut [Owned]) -> Result<(), LengthError> { Ok(()) }
                fn permute_bits(&self, _: &[u8], _: &mut [u8], _: BitOrder) -> Result<(), LengthError> { Ok(()) }
                fn unpermute_bits(&self, _: &[u8], _: &mut [u8], _: BitOrder) -> Result<(), LengthError> { Ok(()) }
            }
        )*};
    }
    own!(&Linear, &dyn Permute<Owned>);
    fn of_formula(pi: impl Formula + Permute<u8>) -> usize {
        pi.frame_len() + pi.len()
    }
    let pi = Linear::new(5, 2, 0).unwrap();
    let lengths =
        [Permute::<Owned>::frame_len(&&pi), Permute::<u8>::frame_len(&pi), of_formula(pi)];
    assert_eq!(lengths, [7, 5, 10]);
}

struct Backwards;

impl Permute<u8> for Backwards {
    fn frame_len(&self) -> usize {
        3
    }

    fn permute(&self, input: &[u8], output: &mut [u8]) -> Result<(), LengthError> {
        interleaver!(table, indices = [2, 1, 0]).permute(input, output)
    }

    fn unpermute(&self, input: &[u8], output: &mut [u8]) -> Result<(), LengthError> {
        self.permute(input, output)
    }

    fn permute_bits(
        &self,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) -> Result<(), LengthError> {
        interleaver!(table, indices = [2, 1, 0]).interleave_bits(input, output, order)
    }

    fn unpermute_bits(
        &self,
        input: &[u8],
        output: &mut [u8],
        order: BitOrder,
    ) -> Result<(), LengthError> {
        self.permute_bits(input, output, order)
    }
}

#[test]
fn one_list_holds_every_kind() {
    let narrow = interleaver!(random, len = 201);
    let kinds: [(&dyn Permute<u8>, &str); 11] = [
        (&narrow, "random, len = 201"),
        (&&narrow.table_ref(), "random, len = 201"),
        (&interleaver!(redei, q = 1021, n = 57), "redei, q = 1021, n = 57"),
        (&interleaver!(random, len = 300, routed = true), "random, len = 300"),
        (&interleaver!(lte, k = 512), "lte, k = 512"),
        (&interleaver!(block, rows = 9, cols = 20), "block, rows = 9, cols = 20"),
        (&interleaver!(burst, len = 500, longest = 3), "burst, len = 500, longest = 3"),
        (&Qpp::lte(1024).unwrap(), "lte, k = 1024"),
        (&Block::burst(296, 12).unwrap(), "burst, len = 296, longest = 12"),
        (&Arp::new(8, 3, &[0, 2]).unwrap(), "arp, len = 8, step = 3, offsets = [0, 2]"),
        (&Backwards, "table, indices = [2, 1, 0]"),
    ];
    for (pi, spec) in kinds {
        let (table, len) = (table(spec), pi.frame_len());
        [1, 25]
            .into_iter()
            .for_each(|frames| check_frames(pi, &table, frames, |number| number as u8));
        let input: Vec<u8> = (0..len.div_ceil(8)).map(|i| (i * 37 + 131) as u8).collect();
        for order in ORDERS {
            let mut output = input.clone();
            pi.permute_bits(&input, &mut output, order).unwrap();
            assert_eq!(output, gather_bits(&table, &input, order), "{spec}");
            pi.unpermute_bits(&input, &mut output, order).unwrap();
            assert_eq!(output, gather_bits(&inverse(&table), &input, order), "{spec}");
        }
        let mut output = vec![0; 16 * len + 1];
        let error = pi.permute(&vec![1; 16 * len + 1], &mut output).unwrap_err();
        assert!(
            error.buffer() == Buffer::Input
                && error.to_string().contains("any whole number of frames")
        );
        assert_eq!(
            pi.unpermute(&vec![1; 16 * len], &mut output).unwrap_err().buffer(),
            Buffer::Output
        );
        assert!(output.iter().all(|&byte| byte == 0));
    }
}

#[test]
fn tables_and_formulas_are_indexed_and_iterated() {
    fn all(pi: impl IntoIterator<Item = usize>) -> Vec<usize> {
        pi.into_iter().collect()
    }
    let (pi, routed) = (interleaver!(lte, k = 40), interleaver!(lte, k = 40, routed = true));
    let (owned, formula, expected) =
        (generator::lte(40).build().unwrap(), Qpp::lte(40).unwrap(), table("lte, k = 40"));
    assert_eq!([pi[3], routed[3], pi.table_ref()[3], owned[3] as u8], [19; 4]);
    assert_eq!(
        const { [interleaver!(lte, k = 40).get(3), interleaver!(lte, k = 40).get(40)] },
        [Some(19), None]
    );
    for found in [all(pi), all(routed), all(pi.table_ref()), all(&owned), all(owned), all(formula)]
    {
        assert_eq!(found, expected);
    }
    assert_eq!(
        format!("{:?}", pi.table_ref()),
        "TableRef { len: 40, starts: [0, 13, 6, 19, 12, 25, 18, 31] }"
    );
    let (bits, order) = ([1, 2, 3, 4, 5], BitOrder::MsbFirst);
    assert_eq!(formula.apply_bits(&bits, order), Ok(pi.apply_bits(&bits, order)));
    assert_eq!(formula.apply_inverse_bits(&bits, order), Ok(pi.apply_inverse_bits(&bits, order)));
    assert!(
        formula.apply_bits(&[0; 4], order).is_err()
            && Block::burst(5, 0).is_err()
            && Block::burst(5, 6).is_err()
    );
}

#[test]
#[should_panic = "needs a memory of length 2, but this one has length 3"]
fn a_stream_starts_in_const_with_the_right_memory_only() {
    const DELAYS: Convolutional = require(Convolutional::with_delays(&[0, 1]));
    let (mut stream, mut symbols) =
        (const { DELAYS.start_array([b'.'; DELAYS.memory_len()]) }, *b"abcd");
    stream.process(&mut symbols);
    assert_eq!(&symbols, b"a.cb");
    DELAYS.start_array([0; 3]);
}
