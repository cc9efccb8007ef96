//! The standards and presets of the table's length.

use std::sync::LazyLock;

use interleave_generator::__private::{known_sizes, planned_len};
use interleave_syntax::Parsed;

/// Those that need several arguments, or have an option.
fn variants() -> Vec<String> {
    let mut all = Vec::new();
    for (sf, cr) in (5..=12).flat_map(|sf| (1..=4).map(move |cr| (sf, cr))) {
        all.extend(
            ["", ", reduced = true"].map(|option| format!("lora, sf = {sf}, cr = {cr}{option}")),
        );
    }
    for bits in [1, 2, 4, 6, 8] {
        all.extend(
            [52, 108, 234].map(|carriers| {
                format!("wifi, bits_per_subcarrier = {bits}, carriers = {carriers}")
            }),
        );
    }
    for frame in [16_200, 64_800] {
        all.extend(
            ["3", "3, reversed = true", "4", "5"]
                .map(|columns| format!("dvb_s2, frame = {frame}, columns = {columns}")),
        );
    }
    all
}

static KNOWN: LazyLock<Vec<(u32, String)>> = LazyLock::new(|| {
    let variants = variants()
        .into_iter()
        .filter_map(|text| text.parse::<Parsed>().ok())
        .map(|parsed| parsed.invocation);
    let all = known_sizes().into_iter().chain(variants);
    all.filter_map(|invocation| Some((planned_len(&invocation).ok()?, invocation.to_string())))
        .collect()
});

pub(super) fn guesses(table: &[u32]) -> Vec<String> {
    let len = table.len();
    let mut guesses: Vec<String> =
        KNOWN.iter().filter(|known| known.0 as usize == len).map(|known| known.1.clone()).collect();
    if let Some(first) = guesses.iter().find(|text| text.starts_with("lte_rate_matching")).cloned()
    {
        guesses.extend((1..=3).map(|rv| format!("{first}, rv = {rv}")));
    }
    guesses.push(format!("nr_polar_channel, e = {len}"));
    let is_block = |&qm: &usize| {
        len.is_multiple_of(qm)
            && len > qm
            && super::nearly(table, |i| i % qm as u64 * (len / qm) as u64 + i / qm as u64)
    };
    guesses.extend(
        [2, 4, 6, 8, 10]
            .into_iter()
            .filter(is_block)
            .map(|qm| format!("nr_ldpc_bit, e = {len}, qm = {qm}")),
    );
    guesses
}
