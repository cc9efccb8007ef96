//! The standards that can have the table's length.

use std::sync::LazyLock;

use interleave_generator::__private::{dvb_s2x_modes, known_sizes, planned_len};
use interleave_syntax::Parsed;

/// `template` with each `{}` replaced in turn by every value of its list.
fn product(template: &str, lists: &[&str]) -> Vec<String> {
    let fill = |texts: Vec<String>, list: &&str| {
        texts
            .iter()
            .flat_map(|text| list.split('|').map(|value| text.replacen("{}", value, 1)))
            .collect()
    };
    lists.iter().fold(vec![template.into()], fill)
}

/// Those that need several arguments, or have an option. Combinations that no standard has drop out later.
fn variants() -> Vec<String> {
    let (frames, rates) = ("16200|64800", "1/3|2/5|1/2|3/5|2/3|3/4|4/5|5/6");
    let s2x = dvb_s2x_modes().map(|(frame, modulation, rate)| {
        format!("dvb_s2x, frame = {frame}, modulation = {modulation:?}, rate = {rate:?}")
    });
    [
        product(
            "lora, sf = {}, cr = {}{}",
            &["5|6|7|8|9|10|11|12", "1|2|3|4", "|, reduced = true"],
        ),
        product(
            "wifi, bits_per_subcarrier = {}, carriers = {}{}",
            &["1|2|4|6|8", "52|108|234", "|, stream = 1|, stream = 2|, stream = 3"],
        ),
        product("dvb_s2, frame = {}, columns = {}", &[frames, "3|3, reversed = true|4|5"]),
        product("dvb_t2_bit, frame = {}, bits = {}, rate = \"{}\"", &[frames, "2|4|6|8", rates]),
        product("dvb_t_symbol, fft = {}, odd = true", &["2048|4096|8192"]),
        product("isdb_t_frequency, mode = {}, partial = true", &["1|2|3"]),
        product("hfdl, bits = {}, double_slot = true", &["1|2|3"]),
        product("mil_188_110a, rows = {}, cols = {}", &["10|20|40", "9|18|36|72|144|288|576"]),
        product("horus, bytes = {}", &["43|63"]),
        s2x.collect(),
    ]
    .concat()
}

fn len_of(text: &str) -> Option<usize> {
    planned_len(&text.parse::<Parsed>().ok()?.invocation).ok().map(|len| len as usize)
}

static KNOWN: LazyLock<Vec<(usize, String)>> = LazyLock::new(|| {
    let listed = known_sizes().into_iter().filter_map(|invocation| {
        Some((planned_len(&invocation).ok()? as usize, invocation.to_string()))
    });
    listed.chain(variants().into_iter().filter_map(|text| Some((len_of(&text)?, text)))).collect()
});

/// The standards with a list of sizes, and those with a rule that no plain family has.
pub(super) fn guesses(table: &[u32]) -> Vec<String> {
    let len = table.len();
    // At their smallest sizes, some standards move nothing.
    if table.is_sorted() {
        return Vec::new();
    }
    let mut guesses: Vec<String> =
        KNOWN.iter().filter(|known| known.0 == len).map(|known| known.1.clone()).collect();
    let first_of = |family: &str| guesses.iter().find(|text| text.starts_with(family)).cloned();
    let (rate_matching, cells) = (first_of("lte_rate_matching"), first_of("dvb_t2_cell"));
    guesses.extend(
        rate_matching.iter().flat_map(|first| product(&format!("{first}, rv = {{}}"), &["1|2|3"])),
    );
    // Input 0 goes to the block's shift, which is the block's number among the reversed counters.
    let shift = table.iter().position(|&source| source == 0).unwrap_or(0) as u32;
    let reversed = |counter: u32| {
        counter.reverse_bits().checked_shr(32 - len.next_power_of_two().ilog2()).unwrap_or(0)
    };
    let block =
        || (0..reversed(shift)).filter(|&counter| (reversed(counter) as usize) < len).count();
    guesses.extend(
        cells.filter(|_| shift > 0).map(|first| format!("{first}, fec_block = {}", block())),
    );
    guesses.push(format!("nr_polar_channel, e = {len}"));
    guesses
}

/// The standards that take any size. Some are plain blocks or linear tables, whose families come first.
pub(super) fn of_any_size(table: &[u32]) -> Vec<String> {
    let len = table.len();
    if table.is_sorted() {
        return Vec::new();
    }
    let with_len =
        |template: &str, lists: &[&str]| product(&template.replace("LEN", &len.to_string()), lists);
    let mut guesses = [
        with_len("nr_ldpc_bit, e = LEN, qm = {}", &["2|4|6|8|10"]),
        with_len("drm, k = LEN, t = {}", &["5|13|21"]),
        with_len(
            "dvb_t2_frequency, fft = {}, cells = LEN{}",
            &["1024|2048|4096|8192|16384|32768", "|, odd = true"],
        ),
        with_len("umts_first, k = LEN, tti_ms = {}", &["20|40|80"]),
        with_len("wimax_bit, k = LEN, bits_per_subcarrier = {}, cols = {}", &["2|4|6", "12|16"]),
        with_len("{}, k = LEN", &["umts_second|cdma2000_turbo|freedv"]),
        vec![
            format!("lte_conv_rate_matching, k = {}", len / 3),
            format!("horus, bytes = {}", len / 8),
        ],
    ]
    .concat();
    // A full block has 249 bytes of data in 255, and the last has up to 6 check bytes.
    guesses.extend((0..=6).map(|checks| {
        format!("vdl2, data_bytes = {}", (len - len / 255 * 6).saturating_sub(checks))
    }));
    guesses.extend(pdcch(table));
    guesses.retain(|text| len_of(text) == Some(len));
    guesses
}

/// The cell's identity is how far the table of cell 0 is rotated.
fn pdcch(table: &[u32]) -> Option<String> {
    let unrotated = interleave_generator::lte_pdcch(table.len(), 0).build().ok()?;
    let cell = unrotated.inverse()[*table.first()? as usize];
    Some(format!("lte_pdcch, k = {}, cell_id = {cell}", table.len()))
}
