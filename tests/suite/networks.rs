//! The shuffle networks on every back end that this CPU has, against naive loops.

use std::fmt::Debug;
use std::mem::MaybeUninit;

use interleaver::__private::{Backend, Lane, shape};
use interleaver::generator::__private::Routes;
use interleaver::{Index, Routed, generator, interleaver};

use crate::common::{Frame, ORDERS, entries, gather, gather_bits};
use crate::kernels::{check_all, check_elements};

/// Whether the back end has a network for this lane, which is then right.
fn check_lanes<L: Lane + PartialEq + Debug>(
    backend: Backend,
    routes: &Routes,
    table: &[usize],
    mut value: impl FnMut() -> L,
) -> bool {
    let (mut input, mut output) =
        (Frame::new(table.len(), &mut value), Frame::new(table.len(), &mut value));
    let mut scratch =
        Frame::new(shape::Lanes::new(table.len()).rows * shape::LANES, MaybeUninit::uninit);
    let ran = backend.permute_lanes(&routes.lanes, input.get(), output.get(), scratch.get());
    assert!(
        !ran || output.get() == gather(table, input.get()),
        "{} at {}",
        backend.name(),
        table.len()
    );
    ran
}

/// These run whether or not they would beat the gather at the length.
#[test]
fn every_short_length_and_every_shape() {
    let mut random = fastrand::Rng::with_seed(4);
    let blocks = [2, 3, 4, 5, 6, 8, 10, 12, 16, 20, 24, 32, 40, 48, 64, 80, 96, 128, 160, 192, 256];
    for len in (1..=300)
        .chain(blocks.map(|blocks| 512 * blocks - 37))
        .chain([512, 513, 1024, 6143, 65_537])
    {
        let pi = generator::random(len).build().unwrap();
        let (table, routes) = (entries(&pi), Routes::of(pi.forward()));
        for backend in crate::common::backends() {
            let name = backend.name();
            assert_eq!(
                check_lanes(backend, &routes, &table, || random.u8(..)),
                len >= 64 && name != "portable"
            );
            assert_eq!(
                check_lanes(backend, &routes, &table, || random.u16(..)),
                len >= 64 && name.starts_with("avx512")
            );
            for (order, network) in ORDERS.into_iter().zip([&routes.msb_first, &routes.lsb_first]) {
                let [mut input, mut output] =
                    [(); 2].map(|()| Frame::new(len.div_ceil(8), || random.u8(..)));
                let mut scratch = vec![[0xAA; shape::BIT_ROW_BYTES]; shape::bit_rows(len)];
                backend.permute_bits(network, len, input.get(), output.get(), order, &mut scratch);
                assert!(
                    output.get() == gather_bits(&table, input.get(), order),
                    "{name} at {len}, {order:?}"
                );
            }
        }
    }
}

fn check_routed<I: Index, const N: usize>(pi: Routed<I, N>) {
    check_all(&pi);
    let (table, mut random) = (entries(&pi), fastrand::Rng::with_seed(5));
    let input: Vec<u8> = (0..N).map(|_| random.u8(..)).collect();
    for backend in crate::common::backends() {
        let (mut output, packed) = (vec![0; N], N.div_ceil(8));
        pi.interleave_on(backend, &input, &mut output).unwrap();
        assert!(output == gather(&table, &input), "{} at {N}", backend.name());
        pi.interleave_bits_on(backend, &input[..packed], &mut output[..packed], ORDERS[0]).unwrap();
        assert!(
            output[..packed] == gather_bits(&table, &input[..packed], ORDERS[0]),
            "{} at {N}",
            backend.name()
        );
    }
}

#[test]
fn routed_tables_from_the_macro() {
    macro_rules! lengths {
        ($($len:literal)*) => {$(check_routed(interleaver!(random, len = $len, routed = true));)*};
    }
    lengths!(1 11 63 64 127 128 192 256 257 368 513 1021 1025 6143 65537 131072);
    check_routed(interleaver!(m17, routed = true));
    check_routed(interleaver!(lte, k = 2048, routed = true, invert = true).inverted());
}

#[test]
fn other_small_types_are_not_taken_for_integers() {
    let (pi, mut random) =
        (interleaver!(random, len = 1021, routed = true), fastrand::Rng::with_seed(6));
    check_elements(&pi, || random.bool());
    check_elements(&pi, || random.bool().then(|| random.u8(..)));
    check_elements(&pi, || random.i8(..));
    let input: [u16; 1021] = std::array::from_fn(|i| i as u16);
    assert_eq!((&pi.apply(&input), &pi.apply_inverse(&input)), (pi.forward(), pi.inverse()));
}

/// Lets CI assert that an emulated CPU really takes the path that it is there to test.
#[test]
fn the_best_back_end_is_the_one_that_the_cpu_allows() {
    #[cfg(target_arch = "x86_64")]
    let expected = match () {
        () if is_x86_feature_detected!("avx512vbmi") => "avx512vbmi",
        () if is_x86_feature_detected!("avx512bw") => "avx512",
        () if is_x86_feature_detected!("avx2") => "avx2",
        () => "portable",
    };
    #[cfg(not(target_arch = "x86_64"))]
    let expected = if cfg!(all(target_arch = "aarch64", target_endian = "little")) {
        "neon"
    } else {
        "portable"
    };
    assert_eq!(
        Backend::best().name(),
        std::env::var("EXPECTED_BACKEND").as_deref().unwrap_or(expected)
    );
}
