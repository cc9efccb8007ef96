//! Telling the lines of data from titles and footers, and accounting for what those say.

use super::tokens::{Piece, Scanned, Token};
use crate::data::{Data, Entry, among_directives, by_address, is_among, may_be_entry, names_size};
use crate::prelude::*;

/// Words beside which a number is a count, and no entry.
const COUNTS: &str = "values indexes items rows records lines bits symbols positions total count";

struct Line<'a> {
    tokens: &'a [Token],
    numbers: usize,
    words: usize,
}

impl<'a> Line<'a> {
    fn new(tokens: &'a [Token]) -> Self {
        let (mut line, mut at) = (Self { tokens, numbers: 0, words: 0 }, 0);
        while at < tokens.len() {
            line.numbers += tokens[at].is_numeric() as usize;
            line.words += matches!(tokens[at].kind, Piece::Word | Piece::Directive) as usize;
            at += 1;
        }
        line
    }

    fn number(&self) -> u32 {
        self.tokens[0].line
    }

    /// The tokens before the first number, and the rest.
    fn label_and_rest(&self) -> (&'a [Token], &'a [Token]) {
        let label = self.tokens.iter().take_while(|token| self.words > 0 && !token.is_numeric());
        self.tokens.split_at(label.count())
    }

    fn each_word(&self) -> impl Iterator<Item = &'a Token> + Clone + use<'a> {
        self.tokens.iter().filter(|token| token.kind == Piece::Word)
    }

    /// Numbers alone, or so many more than words that the line can be no title.
    fn is_data(&self) -> bool {
        self.numbers > 0 && (self.words == 0 || self.numbers > 2 * self.words + 1)
    }

    fn is_data_like(&self, pattern: Option<&Self>) -> bool {
        let shape = |token: &Token| core::mem::discriminant(&token.kind);
        let Some(other) = pattern else { return self.is_data() };
        self.tokens.iter().map(shape).eq(other.tokens.iter().map(shape))
    }
}

/// The lines that hold anything: titles, then the data, then footers.
struct Page<'a> {
    scanned: &'a Scanned<'a>,
    titles: &'a [Line<'a>],
    body: &'a [Line<'a>],
    footers: &'a [Line<'a>],
    /// Where every line has words, as in `0: out = 3;`, the data is the lines shaped like this one.
    pattern: Option<&'a Line<'a>>,
}

pub(super) fn data(scanned: &Scanned) -> Result<Data> {
    // MATLAB cuts a long row up with lines such as "Columns 1 through 8".
    let is_column_title = |line: &Line| {
        let is_titled = || matches!(scanned.spelling(&line.tokens[0]), "Columns" | "Column");
        line.words > 0 && line.numbers == line.words && is_titled()
    };
    let lines = scanned.tokens.chunk_by(|a, b| a.line == b.line).map(Line::new);
    let lines: Vec<Line> =
        lines.filter(|line| line.numbers + line.words > 0 && !is_column_title(line)).collect();
    let none = || fault(1, "it holds no list of numbers").help("put the entries outside comments");
    let page = Page::of(scanned, &lines).ok_or_else(none)?;
    let mut data = page.read_body()?;
    page.read_text(&mut data)?;
    Ok(data)
}

impl<'a> Page<'a> {
    fn of(scanned: &'a Scanned<'a>, lines: &'a [Line<'a>]) -> Option<Self> {
        let middle = lines.get(lines.len() / 2);
        let pattern = middle.filter(|line| line.numbers > 0 && !lines.iter().any(Line::is_data));
        let is_data = |line: &Line| line.is_data_like(pattern);
        let (first, last) = (lines.iter().position(is_data)?, lines.iter().rposition(is_data)?);
        let (titles, body, footers) = (&lines[..first], &lines[first..=last], &lines[last + 1..]);
        let page = Self { scanned, titles, body, footers, pattern };
        (pattern.is_none() || first < last || lines[first].numbers > 2).then_some(page)
    }

    fn read_body(&self) -> Result<Data> {
        let Self { scanned, titles, body, footers, .. } = *self;
        let numbered = body[0].number()..=body[body.len() - 1].number();
        let mut data = Data {
            // pandas leaves an index's cell of the header empty.
            annotated: scanned.has_comments
                || titles.len() + footers.len() > 0
                || scanned.text.starts_with([',', ';']),
            bare: !scanned.punctuated.iter().any(|line| numbered.contains(line)),
            first_row_open: self.text(&body[0]).trim_end().ends_with([',', ';']),
            first_apart: is_first_apart(scanned, titles.last(), body),
            ..Data::default()
        };
        body.iter().try_for_each(|line| self.read_row(line, &mut data))?;
        if data.settled {
            data.entries = at_addresses(body, &data.entries)?;
        }
        Ok(data)
    }

    fn read_row(&self, line: &Line, data: &mut Data) -> Result<()> {
        let (scanned, is_data) = (self.scanned, line.is_data_like(self.pattern));
        let has_label = is_data && self.body[0].words > 0;
        let (label, rest) = if has_label { line.label_and_rest() } else { (&[][..], line.tokens) };
        data.doubtful.extend(label.iter().filter_map(|word| mistyped_number(scanned, word)));
        let start = data.entries.len();
        for token in rest {
            match token.kind {
                Piece::Number(value) => data.entries.push(Entry { value, line: token.line }),
                Piece::Word if is_data && self.pattern.is_some() && self.body.len() > 1 => {}
                Piece::Word | Piece::Malformed => return Err(scanned.not_an_entry(token)),
                Piece::Directive => return Err(among_directives(token.line)),
                Piece::Address(_) => data.settled = true,
                Piece::Open | Piece::Close | Piece::Equals => {}
            }
        }
        if data.entries.len() > start {
            data.rows.push(start);
        }
        Ok(())
    }

    /// Takes the header, and notes or refuses what the text says about the data.
    fn read_text(&self, data: &mut Data) -> Result<()> {
        let Self { scanned, titles, body, footers, .. } = *self;
        if let Some(title) = self.header() {
            data.header = title.each_word().map(|word| scanned.spelling(word).into()).collect();
            let is_in_both =
                |mark| [title, &body[0]].iter().all(|line| self.text(line).contains(mark));
            data.has_cells = [',', ';', '\t', '|'].into_iter().any(is_in_both);
        }
        for (k, title) in titles.iter().enumerate() {
            account_for(scanned, title, k + 1 == titles.len(), false, data);
        }
        footers.iter().for_each(|footer| account_for(scanned, footer, false, true, data));
        for (text, is_title) in [(titles.last(), true), (footers.first(), false)] {
            text.map_or(Ok(()), |text| refuse_broken_row(scanned, text, is_title, data))?;
        }
        self.lost_entry(data).map_or(Ok(()), |word| Err(scanned.not_an_entry(word)))
    }

    fn text(&self, line: &Line) -> &str {
        self.scanned.text[line.tokens[0].start as usize..].lines().next().unwrap_or_default()
    }

    /// The last title, or the one before it if that is a header with a row of units below.
    fn header(&self) -> Option<&Line<'a>> {
        let width = self.body[0].numbers;
        let is_names = |line: &Line| line.numbers == 0 && width > 1 && line.words == width;
        // Units stand in brackets, or are a dash where there is none.
        let is_units = |line: &Line| {
            line.tokens.iter().all(|token| token.entry().is_none())
                && self.text(line).contains(['(', ')', '[', ']', '-'])
        };
        match self.titles {
            [.., names, units] if is_names(names) && is_units(units) => Some(names),
            titles => titles.last().filter(|title| title.numbers == 0),
        }
    }

    /// A word alone on the line after the entries stands where the next one would, unless that would have
    /// an index.
    fn lost_entry(&self, data: &Data) -> Option<&'a Token> {
        let counts_up = |rows: &[Entry]| rows[0].value.checked_add(1) == Some(rows[2].value);
        let has_index = self.body.len() > 2
            && self.body.iter().all(|line| line.numbers == 2)
            && data.entries.windows(3).step_by(2).all(counts_up);
        let next_line = self.body[self.body.len() - 1].number() + 1;
        let footer = self.footers.first().filter(|footer| footer.number() == next_line)?;
        let [word @ Token { kind: Piece::Word, .. }] = footer.tokens else { return None };
        let is_lost = self.pattern.is_none() && !has_index;
        (is_lost && may_be_entry(self.scanned.spelling(word))).then_some(word)
    }
}

/// A memory file's entries, each at the address that counts on from the last `@`.
fn at_addresses(body: &[Line], entries: &[Entry]) -> Result<Vec<Entry>> {
    let (mut addresses, mut next, count) = (Vec::new(), 0u32, entries.len());
    for token in body.iter().flat_map(|line| line.tokens) {
        match token.kind {
            Piece::Address(address) if address as usize > count => {
                let cause =
                    format!("the address is {address:#x}, but there are only {count:#x} entries");
                return Err(fault(token.line, cause));
            }
            Piece::Address(address) => next = address,
            Piece::Number(_) => {
                addresses.push(Entry { value: next, line: token.line });
                next += 1;
            }
            _ => {}
        }
    }
    match addresses.iter().all(|address| address.value > 0) {
        true => Err(fault(body[0].number(), "the addresses do not start at 0")),
        false => by_address(&addresses, entries),
    }
}

/// A line beside the data that starts as its next row would is no text.
fn refuse_broken_row(scanned: &Scanned, line: &Line, is_title: bool, data: &Data) -> Result<()> {
    let (Some(first), Some(word)) = (line.tokens[0].entry(), line.each_word().next()) else {
        return Ok(());
    };
    let neighbour = if is_title { data.rows.first() } else { data.rows.last() };
    let Some(neighbour) = neighbour.map(|&start| data.entries[start]) else { return Ok(()) };
    let (before, after) = if is_title { (first, neighbour) } else { (neighbour, first) };
    let is_next = before.line + 1 == after.line && before.value.checked_add(1) == Some(after.value);
    let is_row = data.entries.len() > data.rows.len() && is_next;
    let is_among = |words| is_among(scanned.spelling(word).trim_end_matches('.'), words);
    let counts = is_among(COUNTS) || is_among("entries elements indices");
    if is_row && !counts { Err(scanned.not_an_entry(word)) } else { Ok(()) }
}

/// Whether the first number is alone on its line, and set off by the width of the rows, a gap or a title.
fn is_first_apart(scanned: &Scanned, title: Option<&Line>, body: &[Line]) -> bool {
    let [first, second, rest @ ..] = body else { return false };
    let gap = second.number() - first.number();
    let has_gap = rest.first().is_some_and(|third| third.number() - second.number() < gap);
    let is_size = |word| names_size(scanned.spelling(word));
    let title = title.filter(|title| title.numbers == 0 && title.words == 1);
    let is_named = title.is_some_and(|title| title.each_word().all(is_size));
    first.numbers == 1 && (second.numbers > 1 || has_gap || is_named)
}

/// A word such as `ll` or `lO`, as the number that it looks like.
fn mistyped_number(scanned: &Scanned, word: &Token) -> Option<Entry> {
    let spelling = Some(scanned.spelling(word)).filter(|_| word.kind == Piece::Word)?;
    let value = spelling.replace(['l', 'I'], "1").replace(['O', 'o'], "0").parse().ok()?;
    Some(Entry { value, line: word.line })
}

/// Notes the size that a line of text declares, or those of its numbers that could be entries.
fn account_for(scanned: &Scanned, line: &Line, is_last: bool, is_footer: bool, data: &mut Data) {
    let mut words = line.each_word().map(|word| scanned.spelling(word));
    let numbers = line.tokens.iter().filter_map(Token::entry);
    let mistyped = |word| mistyped_number(scanned, word);
    let is_count = |word| is_among(word, COUNTS) || is_among(word, "n k");
    if (line.words, line.numbers) == (1, 1) && words.clone().all(names_size) {
        data.sizes.extend(numbers);
    } else if words.any(|word| names_size(word) || is_count(word.trim_end_matches('.'))) {
        // These numbers count something.
    } else if is_footer {
        data.doubtful.extend(numbers.chain(line.each_word().filter_map(mistyped)));
    } else if is_last {
        // In a title, a number after words is a name ("Table 12") unless a colon or `=` makes it a value.
        let (label, rest) = line.label_and_rest();
        let before = rest.first().map_or("", |number| &scanned.text[..number.start as usize]);
        if label.is_empty() || (line.words == 1 && before.trim_end().ends_with([':', '=', ','])) {
            let values = rest.iter().take_while(|token| token.kind != Piece::Word);
            data.doubtful.extend(values.filter_map(Token::entry));
        }
        data.doubtful.extend(label.iter().filter(|_| line.words == 1).filter_map(mistyped));
    }
}
