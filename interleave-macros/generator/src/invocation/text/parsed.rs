//! A parsed `family, key = value, ..`, which remembers where each piece stood.

use core::ops::Range;

use super::cursor::Cursor;
use super::parser::{Parser, Places};
use super::{Located, Parse, lexer};
use crate::invocation::{Invocation, Value};
use crate::prelude::*;

/// An invocation, and the way back from its names to the text.
#[derive(Debug)]
pub struct Parsed {
    /// What the text says.
    pub invocation: Invocation,
    places: Places,
}

/// Reads what stands between the macro's brackets.
pub fn parse(text: &str) -> Parse<Parsed> {
    const EXAMPLE: &str = "for example `redei, q = 11, n = 7, a = 2`";
    let tokens = lexer::tokens(text)?;
    let mut input = Cursor::new(text, &tokens);
    let Some(family) = input.name() else {
        return Err(match input.is_empty() {
            true => Located::new(0..0, "the name of a family is missing").help(EXAMPLE),
            false => input.expected("the name of a family").help(EXAMPLE),
        });
    };
    let range = input.last.clone();
    if input.sees("=") {
        return Err(
            Located::new(range, "the name of a family comes before the arguments").help(EXAMPLE)
        );
    }
    if !input.is_empty() && !input.eat(",") {
        return Err(input.expected("a comma after the family").help(EXAMPLE));
    }
    let mut parser = Parser::default();
    parser.mark(None, range);
    let invocation = parser.arguments(family, input)?;
    Ok(Parsed { invocation, places: parser.places })
}

type Read<'r> = &'r mut dyn FnMut(&str) -> core::result::Result<Vec<u8>, String>;

impl Parsed {
    /// Points at the argument or family that an error is about.
    pub fn locate(&self, error: &Error) -> Located {
        Located::new(self.place(&error.parts, error.argument()), error)
    }

    fn place(&self, parts: &[usize], argument: Option<&str>) -> Range<usize> {
        let find = |argument| {
            self.places.iter().find(|place| place.0 == parts && place.1.as_deref() == argument)
        };
        find(argument).or_else(|| find(None)).map_or(0..0, |place| place.2.clone())
    }

    /// Replaces each `path` with the file that `read` gives for it. The generator has no file system.
    pub fn load_files(&mut self, read: Read) -> Parse<()> {
        load_files(&mut self.invocation, read).map_err(|error| self.locate(&error))
    }
}

fn load_files(invocation: &mut Invocation, read: Read) -> Result<()> {
    for (key, value) in &mut invocation.arguments {
        let items = match value {
            Value::List(items) => items.as_mut_slice(),
            single => core::slice::from_mut(single),
        };
        for (position, item) in items.iter_mut().enumerate() {
            match item {
                Value::Family(part) if key == "parts" => {
                    load_files(part, read).map_err(|error| error.in_part(position))?
                }
                Value::Text(path) if key == "path" && invocation.family == "table" => {
                    let contents = read(path).map_err(|cause| {
                        Error::at(key, format!("cannot read {path:?}: {cause}"))
                    })?;
                    *item = Value::File(path.clone(), contents);
                }
                _ => {}
            }
        }
    }
    Ok(())
}
