//! From the argument TABLE to a table, by the macro's own parser and with its errors.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::path::Path;

use anyhow::{Error, Result, anyhow};
use interleave_generator::__private::{Built, Located, MAX_FILE_BYTES, build, parse};

/// Builds an invocation, or reads the file of that path.
pub fn load(argument: &str) -> Result<Built> {
    let family = argument.split(',').next().unwrap_or_default();
    let is_invocation = match Path::new(argument).metadata() {
        // A folder may well have a preset's name.
        Ok(found) => found.is_dir() && !argument.contains(['/', '.']),
        Err(_) => argument.contains('=') || !family.contains(['/', '\\', '.']),
    };
    let text = if is_invocation { argument.into() } else { format!("table, path = {argument:?}") };
    let explain = |error: Located| {
        if is_invocation { with_caret(&text, &error) } else { as_invocation(&text, &error) }
    };
    let mut parsed = parse(&text).map_err(explain)?;
    parsed.load_files(&mut read).map_err(explain)?;
    build(&parsed.invocation).map_err(|error| explain(parsed.locate(&error)))
}

fn read(path: &str) -> Result<Vec<u8>, String> {
    let mut contents = Vec::new();
    match File::open(path).and_then(|file| file.take(MAX_FILE_BYTES + 1).read_to_end(&mut contents))
    {
        Ok(len) if len as u64 > MAX_FILE_BYTES => {
            Err(format!("it is over the limit of 64 MiB = {MAX_FILE_BYTES} bytes"))
        }
        Ok(_) => Ok(contents),
        Err(error) if error.kind() == ErrorKind::NotFound => Err("there is no such file".into()),
        Err(error) => Err(error.to_string()),
    }
}

/// A bare path has nowhere to put the argument that the help asks for.
fn as_invocation(text: &str, Located { message, .. }: &Located) -> Error {
    match ["`name", "`select", "`format", "`radix"]
        .iter()
        .any(|argument| message.contains(argument))
    {
        true => anyhow!("{message}\nnote: arguments go after the path, in quotes: '{text}, ..'"),
        false => anyhow!("{message}"),
    }
}

fn with_caret(text: &str, Located { range, message }: &Located) -> Error {
    const AROUND: usize = 60;
    let visible = |character: char| if character.is_control() { ' ' } else { character };
    let before: Vec<char> = text[..range.start].chars().map(visible).collect();
    let before = &before[before.len().saturating_sub(AROUND)..];
    let width = text[range.clone()].chars().count().clamp(1, AROUND);
    let line: String = before
        .iter()
        .copied()
        .chain(text[range.start..].chars().map(visible).take(width + AROUND))
        .collect();
    let (cause, help) = message.split_once('\n').unwrap_or((message, ""));
    anyhow!(
        "{}",
        format!("{cause}\n  {line}\n  {}{}\n{help}", " ".repeat(before.len()), "^".repeat(width))
            .trim_end()
    )
}
