//! Telling the lines of data from titles and footers, and accounting for what those say.

use super::tokens::{Kind, Scanned, Token};
use crate::formats::data::{Data, Entry, fault, names_size};
use crate::prelude::*;

/// Words beside which a number is a count, and no entry.
const COUNTS: [&str; 11] = [
    "values",
    "indexes",
    "items",
    "rows",
    "records",
    "lines",
    "bits",
    "symbols",
    "positions",
    "total",
    "count",
];

/// The words that may stand alone right after the entries.
const ENDINGS: [&str; 7] = ["end", "eof", "done", "ende", "fin", "total", "endif"];

struct Line<'a> {
    tokens: &'a [Token],
    numbers: usize,
    words: usize,
}

impl<'a> Line<'a> {
    fn new(tokens: &'a [Token]) -> Self {
        let (mut line, mut at) = (Self { tokens, numbers: 0, words: 0 }, 0);
        while at < tokens.len() {
            line.numbers +=
                matches!(tokens[at].kind, Kind::Number(_) | Kind::Malformed | Kind::Address(_))
                    as usize;
            line.words += matches!(tokens[at].kind, Kind::Word | Kind::Directive) as usize;
            at += 1;
        }
        line
    }

    fn number(&self) -> u32 {
        self.tokens[0].line
    }

    /// The tokens before the first number, and the rest.
    fn label_and_rest(&self) -> (&'a [Token], &'a [Token]) {
        let is_label = |token: &&Token| {
            !matches!(token.kind, Kind::Number(_) | Kind::Malformed | Kind::Address(_))
        };
        self.tokens.split_at(if self.words == 0 {
            0
        } else {
            self.tokens.iter().take_while(is_label).count()
        })
    }

    fn each_word(&self) -> impl Iterator<Item = &'a Token> + Clone + use<'a> {
        self.tokens.iter().filter(|token| token.kind == Kind::Word)
    }

    /// Numbers alone, or so many more than words that the line can be no title.
    fn is_data(&self) -> bool {
        self.numbers > 0 && (self.words == 0 || self.numbers > 2 * self.words + 1)
    }

    fn has_shape_of(&self, other: &Self) -> bool {
        let shape = |token: &Token| core::mem::discriminant(&token.kind);
        self.tokens.iter().map(shape).eq(other.tokens.iter().map(shape))
    }
}

pub(super) fn data(scanned: &Scanned) -> Result<Data> {
    // MATLAB cuts a long row up with lines such as "Columns 1 through 8".
    let is_column_title = |line: &Line| {
        line.words > 0
            && matches!(scanned.spelling(&line.tokens[0]), "Columns" | "Column")
            && line.numbers == line.words
    };
    let lines = scanned.tokens.chunk_by(|a, b| a.line == b.line).map(Line::new);
    let lines: Vec<Line> =
        lines.filter(|line| line.numbers + line.words > 0 && !is_column_title(line)).collect();

    // Where every line has words, as in `0: out = 3;`, the data is the lines shaped like the middle one.
    let pattern = lines
        .get(lines.len() / 2)
        .filter(|middle| middle.numbers > 0 && !lines.iter().any(Line::is_data));
    let is_data =
        |line: &Line| pattern.map_or_else(|| line.is_data(), |pattern| line.has_shape_of(pattern));
    let span = lines.iter().position(is_data).zip(lines.iter().rposition(is_data));
    let Some((first, last)) =
        span.filter(|(first, last)| pattern.is_none() || first < last || lines[*first].numbers > 2)
    else {
        return Err(
            fault(1, "it holds no list of numbers").help("the entries must be outside comments")
        );
    };
    let (titles, body, footers) = (&lines[..first], &lines[first..=last], &lines[last + 1..]);

    let numbered = body[0].number()..=lines[last].number();
    let mut data = Data {
        // pandas leaves an index's cell of the header empty.
        annotated: scanned.has_comments
            || body.len() < lines.len()
            || scanned.text.starts_with([',', ';']),
        bare: !scanned.punctuated.iter().any(|line| numbered.contains(line)),
        first_apart: is_first_apart(scanned, titles.last(), body),
        ..Data::default()
    };
    for line in body {
        let is_patterned = pattern.is_some() && body.len() > 1 && is_data(line);
        let may_have_label = is_data(line) && (body[0].words > 0 || line.words == 0);
        read_row(scanned, line, may_have_label, is_patterned, &mut data)?;
    }
    if let Some(title) = titles.last().filter(|title| title.numbers == 0) {
        data.header = title.each_word().map(|word| scanned.spelling(word).into()).collect();
        let has = |line: &Line, mark: char| {
            scanned.text[line.tokens[0].start as usize..]
                .lines()
                .next()
                .is_some_and(|text| text.contains(mark))
        };
        data.has_cells =
            [',', ';', '\t', '|'].into_iter().any(|mark| has(title, mark) && has(&body[0], mark));
    }
    titles
        .iter()
        .enumerate()
        .for_each(|(k, title)| account_for(scanned, title, false, k + 1 == first, &mut data));
    footers
        .iter()
        .enumerate()
        .for_each(|(k, footer)| account_for(scanned, footer, true, k == 0, &mut data));

    for (text, is_title) in [(titles.last(), true), (footers.first(), false)] {
        text.map_or(Ok(()), |text| refuse_broken_row(scanned, text, is_title, &data))?;
    }
    // A word alone on the line after the entries stands where the next one would, unless that would
    // have an index.
    let has_index = body.len() > 2
        && body.iter().all(|line| line.numbers == 2)
        && data
            .entries
            .windows(3)
            .step_by(2)
            .all(|rows| rows[0].value.checked_add(1) == Some(rows[2].value));
    match footers
        .first()
        .filter(|footer| footer.number() == lines[last].number() + 1)
        .map(|footer| footer.tokens)
    {
        Some([word])
            if word.kind == Kind::Word
                && pattern.is_none()
                && !has_index
                && !scanned.spelling(word).starts_with('/')
                && !is_among(scanned.spelling(word), &ENDINGS) =>
        {
            Err(scanned.not_an_entry(word))
        }
        _ => Ok(data),
    }
}

/// A line beside the data that starts as its next row would is no text.
fn refuse_broken_row(scanned: &Scanned, line: &Line, is_title: bool, data: &Data) -> Result<()> {
    let (Some(first), Some(word)) = (line.tokens[0].entry(), line.each_word().next()) else {
        return Ok(());
    };
    let neighbour = if is_title { data.rows.first() } else { data.rows.last() };
    let Some(neighbour) = neighbour.map(|&start| data.entries[start]) else { return Ok(()) };
    let is_next = |number: fn(Entry) -> u32| {
        let (before, after) = if is_title { (first, neighbour) } else { (neighbour, first) };
        number(before).checked_add(1) == Some(number(after))
    };
    let counts = is_among(scanned.spelling(word), &COUNTS)
        || is_among(scanned.spelling(word), &["entries", "elements", "indices"]);
    let is_row = data.entries.len() > data.rows.len()
        && is_next(|entry| entry.line)
        && is_next(|entry| entry.value);
    if is_row && !counts { Err(scanned.not_an_entry(word)) } else { Ok(()) }
}

fn is_among(word: &str, known: &[&str]) -> bool {
    known.iter().any(|known| word.trim_end_matches('.').eq_ignore_ascii_case(known))
}

fn read_row(
    scanned: &Scanned,
    line: &Line,
    may_have_label: bool,
    is_patterned: bool,
    data: &mut Data,
) -> Result<()> {
    let (label, rest) = if may_have_label { line.label_and_rest() } else { (&[][..], line.tokens) };
    data.doubtful.extend(label.iter().filter_map(|word| mistyped_number(scanned, word)));
    let start = data.entries.len();
    for token in rest {
        match token.kind {
            Kind::Number(value) => data.entries.push(Entry { value, line: token.line }),
            Kind::Word if is_patterned => {}
            Kind::Word | Kind::Malformed => return Err(scanned.not_an_entry(token)),
            Kind::Directive => {
                return Err(fault(token.line, "a preprocessor line stands among the entries"));
            }
            Kind::Address(address) if address as usize != data.entries.len() => {
                return Err(fault(
                    token.line,
                    format!(
                        "the address is {address:#x}, but {:#x} entries come before",
                        data.entries.len()
                    ),
                ));
            }
            Kind::Address(_) => data.settled = true,
            Kind::Open | Kind::Close | Kind::Equals => {}
        }
    }
    if data.entries.len() > start {
        data.rows.push(start);
    }
    Ok(())
}

/// Whether the first number is alone on its line, and set off by the width of the rows, a gap or a title.
fn is_first_apart(scanned: &Scanned, title: Option<&Line>, body: &[Line]) -> bool {
    let [first, second, rest @ ..] = body else { return false };
    let gap = second.number() - first.number();
    first.numbers == 1
        && (second.numbers > 1
            || rest.first().is_some_and(|third| third.number() - second.number() < gap)
            || title.is_some_and(|title| {
                title.numbers == 0
                    && title.words == 1
                    && title.each_word().all(|word| names_size(scanned.spelling(word)))
            }))
}

/// A word such as `ll` or `lO`, as the number that it looks like.
fn mistyped_number(scanned: &Scanned, word: &Token) -> Option<Entry> {
    let spelling = Some(scanned.spelling(word)).filter(|_| word.kind == Kind::Word)?;
    let value = spelling.replace(['l', 'I'], "1").replace(['O', 'o'], "0").parse().ok()?;
    Some(Entry { value, line: word.line })
}

/// Notes the size that a line of text declares, or those of its numbers that could be entries.
fn account_for(
    scanned: &Scanned,
    line: &Line,
    is_footer: bool,
    is_adjacent: bool,
    data: &mut Data,
) {
    let mut words = line.each_word().map(|word| scanned.spelling(word));
    let numbers = line.tokens.iter().filter_map(Token::entry);
    if (line.words, line.numbers) == (1, 1) && words.clone().all(names_size) {
        data.sizes.extend(numbers);
    } else if words
        .any(|word| names_size(word) || is_among(word, &COUNTS) || is_among(word, &["n", "k"]))
    {
        // These numbers count something.
    } else if is_footer {
        data.doubtful.extend(
            numbers.chain(line.each_word().filter_map(|word| mistyped_number(scanned, word))),
        );
    } else if is_adjacent {
        // In a title, a number after words is a name ("Table 12") unless a colon or `=` makes it a value.
        let (label, rest) = line.label_and_rest();
        let is_value = rest.first().is_some_and(|number| {
            scanned.text[..number.start as usize].trim_end().ends_with([':', '=', ','])
        });
        if label.is_empty() || (is_value && line.words == 1) {
            data.doubtful.extend(
                rest.iter().take_while(|token| token.kind != Kind::Word).filter_map(Token::entry),
            );
        }
        data.doubtful.extend(
            label
                .iter()
                .filter(|_| line.words == 1)
                .filter_map(|word| mistyped_number(scanned, word)),
        );
    }
}
