//! Second readings of a file that was refused. They run only then, so they change no released table.

use crate::prelude::*;
use crate::{Reading, Table, decode, read_once};

/// A longer file is not read three more times for the sake of a hint.
const MAX_BYTES: usize = 4 << 20;

/// The table, if the file has Verilog's literals with spaces; or else the refusal, with a radix that works.
pub(crate) fn after(why: Refusal, path: &str, contents: &[u8], reading: &Reading) -> Result<Table> {
    let text = decode::text(contents).unwrap_or_default();
    let joined = with_joined_literals(&text);
    if joined.len() < text.len() {
        return read_once(path, joined.as_bytes(), reading);
    }
    let with_radix = |radix| read_once(path, contents, &Reading { radix: Some(radix), ..*reading });
    let works = |&radix: &u32| with_radix(radix).is_ok_and(|table| table.entries.len() > 2);
    let is_about_numbers =
        matches!(why.remedy, None | Some(Remedy::Radix(_) | Remedy::Rule(_) | Remedy::Help(_)));
    let may_help = is_about_numbers && reading.radix.is_none() && contents.len() <= MAX_BYTES;
    Err(match [16, 2, 8].into_iter().filter(|_| may_help).find(works) {
        Some(radix) => why.remedy(Remedy::Radix(Some(radix))),
        None => why,
    })
}

/// Turns `4 'd 2` into `4'd2`.
fn with_joined_literals(text: &str) -> String {
    let mut pieces = text.split('\'');
    let mut joined = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let unsigned = piece.strip_prefix(['s', 'S']).unwrap_or(piece);
        let digits = unsigned.strip_prefix(|base| "bodhBODH".contains(base));
        let size = joined.trim_end_matches([' ', '\t']);
        if digits.is_some() && size.ends_with(|last: char| last.is_ascii_digit()) {
            joined.truncate(size.len());
        }
        let digits = digits.unwrap_or_default();
        let base = &piece[..piece.len() - digits.len()];
        joined.extend(["'", base, digits.trim_start_matches([' ', '\t'])]);
    }
    joined
}
