//! The files that initialise an FPGA's memory.

use super::data::{Data, Entry, by_address, fault, not_an_entry};
use super::numbers::digits;
use super::reading::Reading;
use crate::prelude::*;

/// A word or one of `=`, `:` and `;`, with its line.
type Word<'a> = (u32, &'a str);

/// Cuts lines without comments into statements, which end at `;`.
fn statements<'a>(lines: impl Iterator<Item = (u32, &'a str)>) -> Vec<Vec<Word<'a>>> {
    let (mut statements, mut current) = (Vec::new(), Vec::new());
    for (line, text) in lines {
        let (bytes, mut start, mut at) = (text.as_bytes(), 0, 0);
        while at <= bytes.len() {
            let byte = if at < bytes.len() { bytes[at] } else { b' ' };
            if matches!(byte, 0..=b' ' | b',' | b'=' | b':' | b';') {
                if start < at {
                    current.push((line, &text[start..at]));
                }
                match byte {
                    b'=' | b':' => current.push((line, &text[at..=at])),
                    b';' if !current.is_empty() => statements.push(core::mem::take(&mut current)),
                    _ => {}
                }
                start = at + 1;
            }
            at += 1;
        }
    }
    statements.extend(Some(current).filter(|words| !words.is_empty()));
    statements
}

fn entry(&(line, word): &Word, radix: u32) -> Result<Entry> {
    digits(word, radix).map(|value| Entry { value, line }).ok_or_else(|| not_an_entry(line, word))
}

/// The radix that the file declares, which `radix` may supply but not contradict.
fn agreed(declared: Option<Entry>, reading: &Reading, default: u32) -> Result<u32> {
    match (declared, reading.radix) {
        (Some(Entry { value, line }), Some(given)) if value != given => Err(Error::at(
            "radix",
            format!("line {line}: the file declares radix {value}, but radix = {given}"),
        )
        .help("remove `radix`")),
        _ => Ok(declared.map(|radix| radix.value).or(reading.radix).unwrap_or(default)),
    }
}

/// Xilinx's `.coe`: `keyword = values;`, and after a `;` a comment.
pub(super) fn coe(text: &str, reading: &Reading) -> Result<Data> {
    reading.refuse_name()?;
    let mut lines = Vec::new();
    for (line, text) in (1..).zip(text.lines()) {
        let text = text.split('#').next().unwrap_or_default();
        let (code, comment) = text.split_at(text.find(';').map_or(text.len(), |end| end + 1));
        let is_remark = code.trim_start().starts_with(';');
        if !is_remark
            && comment.contains(|c: char| c.is_ascii_digit())
            && !comment.contains(char::is_alphabetic)
        {
            return Err(fault(line, "numbers follow the `;` that ends the list")
                .help("separate entries with commas"));
        }
        // Two statements may share a line, and a lone `;` ends the one before.
        let is_code = !is_remark && comment.to_ascii_lowercase().contains("memory_initialization_");
        lines.push((
            line,
            if is_code {
                text
            } else if is_remark && !comment.trim().is_empty() {
                ""
            } else {
                code
            },
        ));
    }
    let (statements, mut radix, mut vector) = (statements(lines.into_iter()), None, None);
    for statement in &statements {
        let [(line, key), (_, "="), values @ ..] = &statement[..] else {
            return Err(fault(
                statement[0].0,
                format!("expected `keyword = ..`, but found {:?}", statement[0].1),
            ));
        };
        match (key.to_ascii_lowercase().as_str(), values) {
            ("memory_initialization_radix" | "radix", [value @ (_, "2" | "8" | "10" | "16")]) => {
                radix = Some(entry(value, 10)?)
            }
            ("memory_initialization_radix" | "radix", _) => {
                return Err(fault(*line, "the radix must be 2, 8, 10 or 16, and end with `;`"));
            }
            ("memory_initialization_vector" | "coefdata", _) if vector.is_some() => {
                return Err(fault(*line, "this is a second list"));
            }
            ("memory_initialization_vector" | "coefdata", _) => vector = Some(values),
            _ => {}
        }
    }
    let vector = vector.ok_or_else(|| fault(1, "it has no `memory_initialization_vector`"))?;
    let radix = agreed(radix, reading, 10)?;
    vector.iter().map(|word| entry(word, radix)).collect::<Result<_>>().map(Data::settled)
}

/// Intel's `.mif`: `KEY = value;`, then `CONTENT BEGIN address : values; END;`.
pub(super) fn mif(text: &str, reading: &Reading) -> Result<Data> {
    reading.refuse_name()?;
    // A comment runs from `--` to the end of its line, or from one `%` to the next.
    let (mut pieces, mut in_comment) = (Vec::new(), false);
    for (line, text) in (1..).zip(text.lines()) {
        for (k, piece) in text.split('%').enumerate() {
            in_comment ^= k > 0;
            if !in_comment {
                pieces.push((line, piece.split("--").next().unwrap_or_default()));
                if piece.contains("--") {
                    break;
                }
            }
        }
    }
    let is = |word: &Word, keyword: &str| word.1.eq_ignore_ascii_case(keyword);
    let (mut sizes, mut address_radix, mut data_radix) = (Vec::new(), 16, None);
    let (mut addresses, mut entries, mut ended) = (Vec::new(), Vec::new(), false);
    for statement in statements(pieces.into_iter()) {
        let opening =
            statement.iter().take_while(|word| is(word, "content") || is(word, "begin")).count();
        match &statement[opening..] {
            [word, ..] if ended => {
                return Err(fault(word.0, format!("{:?} follows `END`", word.1)));
            }
            [word] if is(word, "end") => ended = true,
            [key, (_, "="), value] if is(key, "depth") => sizes.push(entry(value, 10)?),
            [key, (_, "="), value] if is(key, "address_radix") => {
                address_radix = mif_radix(value)?.value
            }
            [key, (_, "="), value] if is(key, "data_radix") => data_radix = Some(mif_radix(value)?),
            [key, (_, "="), _] if is(key, "width") => {}
            [address, (_, ":"), values @ ..] if !values.is_empty() => {
                let (Entry { value: first, line }, radix) =
                    (entry(address, address_radix)?, agreed(data_radix, reading, 16)?);
                for (offset, word) in (0..).zip(values) {
                    addresses.push(Entry { value: first.saturating_add(offset), line });
                    entries.push(entry(word, radix)?);
                }
            }
            _ => {
                return Err(fault(statement[0].0, "expected `KEY = value;` or `address : value;`"));
            }
        }
    }
    if let Some(Entry { line, .. }) =
        addresses.iter().min_by_key(|address| address.value).filter(|least| least.value > 0)
    {
        return Err(fault(*line, "the addresses do not start at 0"));
    }
    Ok(Data { sizes, ..Data::settled(by_address(&addresses, &entries)?) })
}

fn mif_radix(&(line, word): &Word) -> Result<Entry> {
    let value = match word.to_ascii_uppercase().as_str() {
        "BIN" => 2,
        "OCT" => 8,
        "DEC" | "UNS" => 10,
        "HEX" => 16,
        _ => {
            return Err(fault(
                line,
                format!("a radix is BIN, OCT, DEC, UNS or HEX, but this is {word:?}"),
            ));
        }
    };
    Ok(Entry { value, line })
}

/// The radix of a file for `$readmemh` or `$readmemb`, which declares none. In hexadecimal, a table has
/// the word `a` unless it reads the same in decimal. In binary, it has only zeros and ones.
pub(super) fn radix_of_words(text: &str) -> Option<u32> {
    let code = text.lines().map(|line| line.split(['/', '#']).next().unwrap_or_default());
    let is_data = |line: &&str| {
        line.bytes().all(|byte| byte.is_ascii_hexdigit() || b" \t,_@".contains(&byte))
    };
    let mut words = code
        .filter(is_data)
        .flat_map(|line| line.split([' ', '\t', ',']))
        .filter(|word| !word.is_empty() && !word.starts_with('@'));
    if words.clone().all(|word| word.bytes().all(|byte| b"01_".contains(&byte))) {
        return words.next().map(|_| 2);
    }
    words.any(|word| matches!(word.trim_start_matches(['0', '_']), "a" | "A")).then_some(16)
}
