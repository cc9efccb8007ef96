//! DAB, DRM and HD Radio.

use crate::catalogue::standards::prelude::*;

radios! {
    /// DAB's frequency interleaver in `mode` 1 to 4, with carriers from the lowest frequency up.
    dab_frequency(mode: usize) -> DabFrequency {}
    example: "mode = 1", starts: (1) [972, 1260, 1417, 367], sizes: |_| first_column(DAB_MODES);

    /// DRM's interleaver of `k` cells, with `t` = 5, or of `k` bits, with `t` = 13 or 21.
    drm(k: usize, t: usize) -> Drm {}
    example: "k = 130, t = 21", starts: (130, 21) [0, 63, 106, 4];

    /// HD Radio's primary main channel on FM: the bits of P1, and then those of PIDS.
    hd_radio_fm() -> HdRadioFm {}
    example: "", starts: () [7, 92167, 184327, 276487];
}

/// Mode, FFT size.
const DAB_MODES: &[[u32; 2]] = &[[1, 2048], [2, 512], [3, 256], [4, 1024]];

fn dab_frequency<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let [_, size] = row(request, "mode", DAB_MODES)?;
    Plan::table(3 * size / 4, move || {
        let is_used = |&x: &u32| (size / 8..=7 * size / 8).contains(&x) && x != size / 2;
        let carriers = congruential_walk(size, 13).into_iter().filter(is_used);
        invert(&carriers.map(|x| x - size / 8 - u32::from(x > size / 2)).collect::<Vec<_>>())
    })
}

fn drm<'a>(request: &mut Request<'a>) -> Result<Plan<'a>> {
    let (k, t) = (request.bounded("k", 5..=MAX_LEN)?, one_of(request, "t", &[5, 13, 21])?);
    Plan::table(k, move || {
        let mut table = congruential_walk(k.next_power_of_two(), t);
        table.retain(|&source| source < k);
        table
    })
}

fn hd_radio_fm<'a>(_: &mut Request<'a>) -> Result<Plan<'a>> {
    const P1: u32 = 365_440;
    const LEN: u32 = 512 * 720;
    const PARTITIONS: [u32; 20] =
        [10, 2, 18, 6, 14, 8, 16, 0, 12, 4, 11, 3, 19, 7, 15, 9, 17, 1, 13, 5];
    let target = |bit: u32| {
        let partition = PARTITIONS[bit as usize % 20];
        let (block, k) = match bit.checked_sub(P1) {
            None => ((bit / 20 + 7 * partition) % 16, bit / 320),
            Some(i) => (i / 200, 1142 + i / 20 % 10),
        };
        720 * (32 * block + 11 * k % 32) + 36 * partition + (11 * k + k / 288) % 36
    };
    Plan::table(LEN, move || invert(&tabulate(LEN, target)))
}
