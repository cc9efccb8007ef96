//! The files that initialise an FPGA's memory.

use super::data::{Data, Entry, is_among, not_an_entry};
use super::numbers::digits;
use super::reading::Reading;
use crate::prelude::*;
use crate::sheet;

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

fn entries(words: &[Word], radix: u32) -> Result<Vec<Entry>> {
    words.iter().map(|word| entry(word, radix)).collect()
}

/// Refuses a statement that runs on into the next.
fn check_ended(statement: &[Word]) -> Result<()> {
    let first = statement.iter().position(|word| matches!(word.1, "=" | ":"));
    let values = &statement[first.map_or(statement.len(), |at| at + 1)..];
    let is_next = |word: &Word| is_among(word.1, "= : end");
    let Some(first) = values.first().filter(|_| values.iter().any(is_next)) else { return Ok(()) };
    let help = "end each setting, and each address's values, with `;`";
    Err(fault(first.0, "the semicolon that ends this statement is missing").help(help))
}

/// The radix that the file declares, which `radix` may supply but not contradict.
fn agreed(declared: Option<Entry>, reading: &Reading, default: u32) -> Result<u32> {
    match (declared, reading.radix) {
        (Some(Entry { value, line }), Some(given)) if value != given => {
            let cause = format!("line {line}: the file declares radix {value}, not {given}");
            Err(Refusal::of("radix", cause).remedy(Remedy::Drop))
        }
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
        let is_numbers = comment.contains(|c: char| c.is_ascii_digit())
            && !comment.contains(char::is_alphabetic);
        if !is_remark && is_numbers {
            return Err(fault(line, "numbers follow the `;` that ends the list")
                .help("separate entries with commas"));
        }
        // Two statements may share a line, and a lone `;` ends the one before.
        if !is_remark && comment.to_ascii_lowercase().contains("memory_initialization_") {
            lines.push((line, text));
        } else if !is_remark || comment.trim().is_empty() {
            lines.push((line, code));
        }
    }
    let (statements, mut radix, mut vector) = (statements(lines.into_iter()), None, None);
    for statement in &statements {
        let [(line, key), (_, "="), values @ ..] = &statement[..] else {
            let (line, word) = statement[0];
            return Err(fault(line, format!("expected `keyword = ..`, but found {word:?}")));
        };
        match key.to_ascii_lowercase().as_str() {
            "memory_initialization_radix" | "radix" => {
                check_ended(statement)?;
                let [value @ (_, "2" | "8" | "10" | "16")] = values else {
                    return Err(fault(*line, "the radix must be 2, 8, 10 or 16"));
                };
                radix = Some(entry(value, 10)?);
            }
            "memory_initialization_vector" | "coefdata" if vector.replace(values).is_some() => {
                return Err(fault(*line, "this is a second list"));
            }
            _ => {}
        }
    }
    let vector = vector.ok_or_else(|| fault(1, "it has no `memory_initialization_vector`"))?;
    let radix = agreed(radix, reading, 10)?;
    Ok(Data { words: true, ..Data::settled(entries(vector, radix)?) })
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
    let (mut sizes, mut address_radix, mut data_radix) = (Vec::new(), 16, None);
    let (mut memory, mut ended) = (Memory::default(), false);
    for statement in statements(pieces.into_iter()) {
        let opening = statement.iter().take_while(|word| is_among(word.1, "content begin")).count();
        let words = &statement[opening..];
        check_ended(words)?;
        match (words, words.iter().position(|word| word.1 == ":")) {
            ([(line, word), ..], _) if ended => {
                return Err(fault(*line, format!("{word:?} follows `END`")));
            }
            ([word], _) if is_among(word.1, "end") => ended = true,
            ([key, (_, "="), value], _) => match key.1.to_ascii_lowercase().as_str() {
                "depth" => sizes.push(entry(value, 10)?),
                "address_radix" => address_radix = mif_radix(value)?.value,
                "data_radix" => data_radix = Some(mif_radix(value)?),
                "width" => {}
                _ => return Err(fault(key.0, format!("{:?} is no setting of a .mif file", key.1))),
            },
            (_, Some(colon)) if colon + 1 < words.len() => {
                let values = entries(&words[colon + 1..], agreed(data_radix, reading, 16)?)?;
                memory.fill(&words[..colon], address_radix, &values)?;
            }
            _ => {
                return Err(fault(statement[0].0, "expected `KEY = value;` or `address : value;`"));
            }
        }
    }
    if let Some(gap) = memory.words.iter().position(Option::is_none) {
        let line = memory.words[gap..].iter().flatten().next().map_or(1, |word| word.line);
        return Err(fault(line, format!("the address {gap} has no value")));
    }
    Ok(Data { sizes, words: true, ..Data::settled(memory.words.into_iter().flatten().collect()) })
}

#[derive(Default)]
struct Memory {
    words: Vec<Option<Entry>>,
    written: u64,
}

impl Memory {
    /// After `a :` the values run on from there, and after `[a..b] :` they repeat over that range. As in
    /// Quartus, a later value replaces an earlier one.
    fn fill(&mut self, addresses: &[Word], radix: u32, values: &[Entry]) -> Result<()> {
        let (line, written) = (values[0].line, String::from_iter(addresses.iter().map(|at| at.1)));
        let address = |word| entry(&(line, word), radix).map(|entry| u64::from(entry.value));
        let range = written.strip_prefix('[').and_then(|range| range.strip_suffix(']'));
        let (first, end) = match range.and_then(|range| range.split_once("..")) {
            Some((first, last)) => (address(first)?, address(last)? + 1),
            None if addresses.len() == 1 => {
                (address(&written)?, address(&written)? + values.len() as u64)
            }
            None => return Err(fault(line, "expected one address before `:`")),
        };
        self.written += end.saturating_sub(first);
        if end < first + values.len() as u64 || end > MAX_LEN || self.written > 2 * MAX_LEN {
            return Err(fault(line, "these addresses must hold their values, within 2^24 words"));
        }
        self.words.resize(self.words.len().max(end as usize), None);
        for (address, value) in (first..end).zip(values.iter().cycle()) {
            self.words[address as usize] = Some(*value);
        }
        Ok(())
    }
}

fn mif_radix(&(line, word): &Word) -> Result<Entry> {
    let value = match word.to_ascii_uppercase().as_str() {
        "BIN" => 2,
        "OCT" => 8,
        "DEC" | "UNS" => 10,
        "HEX" => 16,
        _ => return Err(fault(line, format!("{word:?} is none of BIN, OCT, DEC, UNS and HEX"))),
    };
    Ok(Entry { value, line })
}

/// A file for Verilog's `$readmemh` or `$readmemb`. Its last words may be `xx`, which were never set.
pub(super) fn words(text: &str, reading: &Reading) -> Result<Data> {
    let is_unset = |line: &&str| line.trim_matches(['x', 'X', ' ', '\n']).is_empty();
    let cut: usize = text.split_inclusive('\n').rev().take_while(is_unset).map(str::len).sum();
    let (set, unset) = text.split_at(text.len() - cut);
    let radix = reading.radix.or(radix_of_words(set));
    let mut data = Data { words: true, ..sheet::read(set, &Reading { radix, ..*reading })? };
    let depth = (data.entries.len() + unset.split_whitespace().count()) as u32;
    data.sizes.extend(unset.contains(['x', 'X']).then_some(Entry { value: depth, line: 1 }));
    Ok(data)
}

/// In hexadecimal, a table has the word `a` unless it reads the same in decimal. In binary, it has only zeros
/// and ones.
fn radix_of_words(text: &str) -> Option<u32> {
    let pieces = text.split("/*").map(|piece| piece.split_once("*/").map_or(piece, |two| two.1));
    let uncommented = String::from_iter(pieces);
    let code = uncommented.lines().map(|line| line.split(['/', '#']).next().unwrap_or_default());
    let is_data = |line: &&str| {
        line.bytes().all(|byte| byte.is_ascii_hexdigit() || b" \t,_@".contains(&byte))
    };
    let words = code.filter(is_data).flat_map(|line| line.split([' ', '\t', ',']));
    let mut words = words.filter(|word| !word.is_empty() && !word.starts_with('@'));
    if words.clone().all(|word| word.bytes().all(|byte| b"01_".contains(&byte))) {
        return words.next().map(|_| 2);
    }
    words.any(|word| matches!(word.trim_start_matches(['0', '_']), "a" | "A")).then_some(16)
}
