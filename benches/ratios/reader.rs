//! The file reader on a long program, beside ten that are a tenth as long. Linear time gives a ratio of 1.

use std::hint::black_box;

use interleaver::generator;

use crate::timing::compare;

pub fn run() {
    for (work, path, first, repeated) in [
        ("mentions", "a.cpp", "int pi[] = {2, 0, 1};", "x = f(pi[i], pi[j]);"),
        ("lists", "a.py", "", "pi = [2, 0, 1]"),
        (
            "constants",
            "a.vhd",
            "type t is array (0 to 2) of integer;",
            "constant pi : t := (2, 0, 1);",
        ),
    ] {
        let reading = |lines: usize| {
            let text = format!("{first}\n{}", format!("{repeated}\n").repeat(lines));
            generator::table().file(path, text.as_bytes())
        };
        let (long, short) = (reading(20_000), reading(2000));
        compare::<u8>(
            &format!("Reader, 20,000 lines of {work}"),
            "ten files of 2000",
            1 << 17,
            |_, _| drop(black_box(long.build())),
            |_, _| (0..10).for_each(|_| drop(black_box(short.build()))),
        );
    }
}
