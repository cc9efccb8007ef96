//! Our kernels beside the crate `pccc`, a plain indexing loop and a copy, on Rédei tables, which
//! have no structure to exploit. `benches/report.py` runs this and prints the ratios.

use divan::{Bencher, black_box};
use interleaver::__private::{Aligned, Backend};
use interleaver::{BitOrder, Index, Interleaver, Routed, Table, interleaver};

fn main() {
    divan::main();
}

/// Times `run` on buffers that start on a cache line, as a radio's would, so that runs compare.
fn timed<T: Copy + From<u8>, const N: usize>(
    bencher: Bencher,
    len: usize,
    mut run: impl FnMut(&[T], &mut [T]),
) {
    let frame =
        || Box::new(Aligned(std::array::from_fn::<T, N, _>(|i| T::from((i * 151 % 251) as u8))));
    let (input, mut output) = (frame(), frame());
    bencher.bench_local(|| run(black_box(&input.0[..len]), black_box(&mut output.0[..len])));
}

fn widened<I: Index, const N: usize>(pi: Table<I, N>) -> Vec<usize> {
    pi.forward().iter().map(|entry| entry.to_usize()).collect()
}

fn backends() -> Vec<&'static str> {
    Backend::all().flatten().map(Backend::name).collect()
}

fn backend(name: &str) -> Backend {
    Backend::all().flatten().find(|backend| backend.name() == name).unwrap_or(Backend::best())
}

fn pccc_interleave<T: Copy + From<u8>, I: Index, const N: usize>(
    bencher: Bencher,
    pi: Routed<I, N>,
) {
    let (peer, mut output) =
        (pccc::Interleaver::new(&widened(pi.table())).unwrap(), Vec::with_capacity(N));
    timed::<T, N>(bencher, N, |input, _| {
        black_box(&peer).interleave(input, black_box(&mut output)).unwrap()
    });
}

macro_rules! sizes {
    ($($module:ident: ($($table:tt)*) ($($involution:tt)*))*) => {$(
        #[divan::bench_group(min_time = 0.1, sample_size = 32)]
        mod $module {
            use super::*;

            interleaver! {
                const PI = $($table)*, routed = true;
                const INVOLUTION = $($involution)*, self_inverse = true;
            }
            const N: usize = PI.len();

            #[divan::bench(types = [u8, i16, f32])]
            fn copy<T: Copy + From<u8>>(bencher: Bencher) {
                timed::<T, N>(bencher, N, |input, output| output.copy_from_slice(input));
            }

            #[divan::bench(types = [u8, i16, f32])]
            fn pccc<T: Copy + From<u8>>(bencher: Bencher) {
                pccc_interleave::<T, _, N>(bencher, PI);
            }

            /// What a user writes over a pasted table: the same narrow array, with checked indexing.
            #[divan::bench(types = [u8, i16, f32])]
            fn plain<T: Copy + From<u8>>(bencher: Bencher) {
                timed::<T, N>(bencher, N, |input, output| {
                    output.iter_mut().zip(PI.forward()).for_each(|(slot, &source)| *slot = input[source as usize]);
                });
            }

            #[divan::bench(types = [u8, i16, f32])]
            fn table<T: Copy + From<u8>>(bencher: Bencher) {
                timed::<T, N>(bencher, N, |input, output| PI.table().interleave(input, output).unwrap());
            }

            #[divan::bench(types = [u8, i16, f32])]
            fn in_place<T: Copy + From<u8>>(bencher: Bencher) {
                timed::<T, N>(bencher, N, |_, data| PI.interleave_in_place(data).unwrap());
            }

            #[divan::bench(types = [u8, i16, f32])]
            fn in_place_self_inverse<T: Copy + From<u8>>(bencher: Bencher) {
                timed::<T, N>(bencher, N, |_, data| INVOLUTION.interleave_in_place(data).unwrap());
            }

            #[divan::bench(types = [u8, i16], args = backends())]
            fn routed<T: Copy + From<u8>>(bencher: Bencher, name: &str) {
                let backend = backend(name);
                timed::<T, N>(bencher, N, |input, output| PI.interleave_on(backend, input, output).unwrap());
            }

            /// Detection included, as users call it.
            #[divan::bench(types = [u8, i16])]
            fn routed_best<T: Copy + From<u8>>(bencher: Bencher) {
                timed::<T, N>(bencher, N, |input, output| PI.interleave(input, output).unwrap());
            }

            #[divan::bench]
            fn bits_plain(bencher: Bencher) {
                timed::<u8, N>(bencher, N.div_ceil(8), |input, output| {
                    for (byte, sources) in output.iter_mut().zip(PI.forward().chunks(8)) {
                        let bit = |source: usize| input[source / 8] >> (7 - source % 8) & 1;
                        *byte = sources.iter().fold(0, |byte, &source| byte << 1 | bit(source as usize)) << (8 - sources.len());
                    }
                });
            }

            #[divan::bench]
            fn bits_table(bencher: Bencher) {
                timed::<u8, N>(bencher, N.div_ceil(8), |input, output| {
                    PI.table().interleave_bits(input, output, BitOrder::MsbFirst).unwrap();
                });
            }

            #[divan::bench(args = backends())]
            fn bits_routed(bencher: Bencher, name: &str) {
                let backend = backend(name);
                timed::<u8, N>(bencher, N.div_ceil(8), |input, output| {
                    PI.interleave_bits_on(backend, input, output, BitOrder::MsbFirst).unwrap();
                });
            }
        }
    )*};
}

sizes! {
    n368: (redei, q = 373, n = 5, len = 368) (mobius, len = 368)
    n1021: (redei, q = 1021, n = 11) (mobius, q = 1021)
    n6143: (redei, q = 6143, n = 1501) (mobius, q = 6143)
    n65537: (redei, q = 65537, n = 12_347) (mobius, q = 65537)
}
