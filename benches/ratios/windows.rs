//! Aligned tables and formulas, beside an irregular table of the same length.

use std::any::type_name;
use std::hint::black_box;
use std::time::Duration;

use interleaver::formula::{Arp, Formula, Linear, Qpp};
use interleaver::{Interleaver, interleaver};

use crate::timing::{compare, fastest, is_wanted};

#[path = "../../tests/suite/lte_sizes.rs"]
mod lte_sizes;

type Move<T> = fn(&[T], &mut [T]);

macro_rules! moving {
    ($pi:expr) => {
        |input, output| $pi.interleave(input, output).unwrap()
    };
}

interleaver! {
    const LTE = lte, k = 6144;
    const IRREGULAR = random, len = 6144;
}
const PEER: &str = "an irregular `Table`";

fn tables<T: Copy + Default>() {
    let work = format!("`lte, k = 6144`, `{}`", type_name::<T>());
    compare::<T>(&work, PEER, 6144, moving!(LTE), moving!(IRREGULAR));
    compare::<T>(&work, "a copy", 6144, moving!(LTE), |input, output| {
        output.copy_from_slice(input)
    });
    let work = format!("`random, len = 6144, parallel = 8`, `{}`", type_name::<T>());
    compare::<T>(
        &work,
        PEER,
        6144,
        moving!(interleaver!(random, len = 6144, parallel = 8)),
        moving!(IRREGULAR),
    );
}

fn all_sizes<T: Copy + Default>() {
    let work = format!("All 188 sizes of `lte`, `{}`", type_name::<T>());
    if !is_wanted(&work) {
        return;
    }
    macro_rules! each {
        ($($k:literal)*) => {
            [$(($k, moving!(interleaver!(lte, k = $k)) as Move<T>, moving!(interleaver!(random, len = $k)) as Move<T>)),*]
        };
    }
    let gains = lte_sizes::with_lte_sizes!(each).map(|(k, ours, theirs)| {
        let [ours, theirs] = fastest(k, Duration::from_millis(15), ours, theirs);
        (theirs / ours, k)
    });
    let mean = (gains.iter().map(|(gain, _)| gain.ln()).sum::<f64>() / 188.0).exp();
    let (worst, k) = gains.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    println!("| {work} | {PEER} | | | {mean:.2} as a geometric mean; {worst:.2} at k = {k} |");
}

fn formula<T: Copy + Default>(name: &str, pi: impl Formula) {
    let work = |verb| format!("`{name}`, {verb} `{}`", type_name::<T>());
    compare::<T>(&work("interleave"), PEER, 6144, moving!(black_box(pi)), moving!(IRREGULAR));
    let back = |input: &[T], output: &mut [T]| black_box(pi).deinterleave(input, output).unwrap();
    compare::<T>(&work("deinterleave"), PEER, 6144, back, moving!(IRREGULAR));
}

pub fn run() {
    tables::<u8>();
    tables::<i16>();
    tables::<f32>();
    all_sizes::<u8>();
    all_sizes::<i16>();
    formula::<u8>("Qpp::lte(6144)", Qpp::lte(6144).unwrap());
    formula::<i16>("Qpp::lte(6144)", Qpp::lte(6144).unwrap());
    formula::<u8>("Linear::new(6144, ..)", Linear::new(6144, 263, 5).unwrap());
    formula::<u8>("Arp::new(6144, ..)", Arp::new(6144, 263, &[0, 92, 300, 712]).unwrap());
}
