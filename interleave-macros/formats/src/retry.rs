//! Second readings of a file that was refused. They run only then, so they change no released table.

use crate::prelude::*;
use crate::{Reading, Table, decode, read_once};

/// A longer file is not read three more times for the sake of a hint.
const MAX_BYTES: usize = 4 << 20;

/// The table, if the file has Verilog's literals with spaces; or else the refusal, with a radix that works.
pub(crate) fn after(why: Refusal, path: &str, contents: &[u8], reading: &Reading) -> Result<Table> {
    let text = decode::text(contents).unwrap_or_default();
    let joined = with_joined_literals(&text);
    // `select` counts the arrays of the first reading, so the second neither takes nor offers it.
    if joined.len() < text.len() && reading.select.is_none() {
        match read_once(path, joined.as_bytes(), reading) {
            Err(Refusal { remedy: Some(Remedy::Pick(picks)), .. })
                if picks.concat().contains("select =") => {}
            outcome => return outcome,
        }
    }
    let with_radix = |radix| read_once(path, contents, &Reading { radix: Some(radix), ..*reading });
    // A short list reads the same in any radix.
    let works = |&radix: &u32| match with_radix(radix).map_err(|refusal| refusal.remedy) {
        Err(Some(Remedy::Take(lengths))) => lengths[0] > radix.min(10) as usize,
        outcome => outcome.is_ok_and(|table| table.entries.len() > 2),
    };
    let is_settled = match why.remedy {
        // A radix would only hide the question of which format it is.
        Some(Remedy::Help(help)) => help.contains("`format = plain`"),
        _ => matches!(why.remedy, Some(Remedy::Print | Remedy::Pick(_) | Remedy::Take(_))),
    };
    let may_help = !is_settled && reading.radix.is_none() && contents.len() <= MAX_BYTES;
    let radix = [16, 2, 8].into_iter().filter(|_| may_help).find(works);
    Err(Refusal { remedy: radix.map(|radix| Remedy::Radix(Some(radix))).or(why.remedy), ..why })
}

/// Turns `4 'd 2` into `4'd2`.
fn with_joined_literals(text: &str) -> String {
    let mut pieces = text.split('\'');
    let mut joined = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let unsigned = piece.strip_prefix(['s', 'S']).unwrap_or(piece);
        let digits = unsigned.strip_prefix(|base| "bodhBODH".contains(base));
        let digits = digits.filter(|_| !joined.ends_with(char::is_alphabetic)).unwrap_or_default();
        let size = joined.trim_end_matches([' ', '\t']);
        if !digits.is_empty() && size.ends_with(|last: char| last.is_ascii_digit()) {
            joined.truncate(size.len());
        }
        let base = &piece[..piece.len() - digits.len()];
        joined.extend(["'", base, digits.trim_start_matches([' ', '\t'])]);
    }
    joined
}
