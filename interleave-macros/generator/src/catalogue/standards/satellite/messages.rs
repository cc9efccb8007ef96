//! Inmarsat, and the messages of navigation satellites.

use crate::catalogue::standards::prelude::*;

radios! {
    /// Inmarsat-C's frame, without its unique word.
    inmarsat_c() -> InmarsatC {}
    example: "", starts: () [0, 64, 128, 192];

    /// Inmarsat Aero's block of `n` columns: 6, 9, 4 or 78 at 600, 1200, 8400 or 10500 bit/s.
    inmarsat_aero(n: usize) -> InmarsatAero {}
    example: "n = 6", starts: (6) [0, 64, 128, 192, 256, 320, 19], sizes: |_| vec![4, 6, 9, 78];

    /// Galileo's I/NAV pages.
    galileo() -> Galileo {}
    example: "", starts: () [0, 8, 16, 24];

    /// BeiDou B1C's subframes 2 and 3.
    beidou_b1c() -> BeidouB1c {}
    example: "", starts: () [0, 48, 1200, 96];
}

fn inmarsat_c<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    of_64_rows(160, 39)
}

fn inmarsat_aero<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    of_64_rows(one_of(request, "n", &[4, 6, 9, 78])?, 19)
}

/// Written by columns, and read by rows that are `step` apart.
fn of_64_rows<'a>(cols: u32, step: u32) -> Result<Plan<'a>> {
    Plan::table(64 * cols, move || {
        tabulate(64 * cols, |i| 64 * (i % cols) + step * (i / cols) % 64)
    })
}

fn galileo<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    Plan::table(240, || in_rows_of(240, 8))
}

fn beidou_b1c<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    // Two rows of subframe 2 and one of subframe 3 take turns, until the latter has none left.
    let row = |place: u32| match (place / 3, place % 3) {
        (group @ 0..11, 2) => 25 + group,
        (group, member) => 2 * group + member,
    };
    Plan::table(1728, move || tabulate(1728, |i| 48 * row(i % 36) + i / 36))
}
