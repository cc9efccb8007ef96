//! From the argument TABLE to a table, by the macro's own parser and with its errors.

use std::fs::File;
use std::io::{ErrorKind, Read};
use std::ops::Range;
use std::path::{Path, PathBuf};

use anyhow::{Error, Result, anyhow};
use interleave_generator::__private::{
    Built, Invocation, MAX_FILE_BYTES, build, is_family, try_build,
};
use interleave_syntax::Parsed;
use proc_macro2::{Span, TokenStream};

use crate::output::remark;
use crate::shell::{quoted, string, with_rusts_strings};

/// Builds an invocation, or reads the file of that path, and prints any warnings.
pub fn load(argument: &str) -> Result<Built> {
    Argument::read(argument)?.build()
}

/// A TABLE, parsed and with its files read.
pub struct Argument {
    /// As an invocation, which a bare path is not.
    text: String,
    /// The argument, if it is a bare path.
    path: Option<String>,
    parsed: Parsed,
    /// The files that it names.
    pub files: Vec<PathBuf>,
}

impl Argument {
    /// Reads an invocation or a path.
    pub fn read(argument: &str) -> Result<Self> {
        Self::read_with(argument, Parsed::from_tokens)
    }

    /// The same with another parser.
    pub fn read_with(
        argument: &str,
        parse: fn(TokenStream, Span) -> syn::Result<Parsed>,
    ) -> Result<Self> {
        let path = is_path(argument).then(|| argument.to_string());
        let text = match path {
            Some(_) => format!("table, path = {argument:?}"),
            None => with_rusts_strings(argument),
        };
        let tokens: TokenStream = text.parse().map_err(|error: proc_macro2::LexError| {
            let start = error.span().byte_range().start;
            with_caret(&text, start..start, unreadable(text.get(start..).unwrap_or_default()))
        })?;
        let explain = |error| explain(&text, path.as_deref(), &error);
        let mut parsed = parse(tokens, Span::call_site()).map_err(explain)?;
        let mut files = Vec::new();
        parsed
            .load_files(&mut |path| read(path).inspect(|_| files.push(path.into())))
            .map_err(explain)?;
        Ok(Self { text, path, parsed, files })
    }

    /// What it says.
    pub fn invocation(&self) -> &Invocation {
        &self.parsed.invocation
    }

    /// Makes the table, and prints any warnings.
    pub fn build(&self) -> Result<Built> {
        build(self.invocation()).map(warned).map_err(|error| self.explain(&error))
    }

    /// The table; or if its file holds several, each of those after the arguments that pick it.
    pub fn build_each(&self) -> Result<Vec<(Option<String>, Built)>> {
        let error = match build(self.invocation()) {
            Ok(built) => return Ok(vec![(None, warned(built))]),
            Err(error) => error,
        };
        let picked = |choice: &String| {
            let mut invocation = self.invocation().clone();
            invocation
                .arguments
                .extend(format!("table, {choice}").parse::<Parsed>().ok()?.invocation.arguments);
            Some((Some(choice.clone()), warned(try_build(&invocation).ok()?)))
        };
        let all: Vec<_> = error.site().choices.iter().filter_map(picked).collect();
        if all.is_empty() { Err(self.explain(&error)) } else { Ok(all) }
    }

    /// The generator's error, with a caret under its cause.
    pub fn explain(&self, error: &interleave_generator::Error) -> Error {
        explain(&self.text, self.path.as_deref(), &self.parsed.locate(error))
    }
}

pub(crate) fn warned(built: Built) -> Built {
    built.warnings().iter().for_each(|warning| remark(format_args!("warning: {warning}")));
    built
}

fn is_path(argument: &str) -> bool {
    let family = argument.split([',', ' ']).next().unwrap_or_default();
    match Path::new(argument).metadata() {
        Ok(found) if is_family(argument) && found.is_dir() => false,
        Ok(_) if is_family(argument) => {
            remark(format_args!(
                "warning: reading the file `{argument}`, not the family of that name\nhelp: write `{argument},` for the family, or `./{argument}` for the file"
            ));
            true
        }
        Ok(_) => true,
        Err(_) if is_family(family) || argument.contains('=') => false,
        Err(_) => argument.split(',').next().is_some_and(|start| start.contains(['/', '\\', '.'])),
    }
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
        Err(_) if Path::new(path).is_dir() => Err("it is a directory".into()),
        Err(error) => Err(error.to_string()),
    }
}

const UNPAIRED_QUOTE: &str = "this quote starts no string\nhelp: close each string, and use one kind of quote for all; inside single quotes, write a quote as ''";

/// Why no token starts this text. The lexer says only where it stopped.
fn unreadable(rest: &str) -> &'static str {
    match rest.trim_start_matches(['r', '#']).split_at_checked(1).unwrap_or_default() {
        ("(" | "[" | "{", _) => "this bracket is never closed",
        (")" | "]" | "}", _) => "this bracket closes nothing",
        ("\"", string) if string.contains('\\') && string.contains('"') => {
            "this string has an escape that Rust does not know\nhelp: write a backslash as `\\\\`, or put the string in single quotes"
        }
        ("\"", _) => "this string is never closed",
        ("'", _) => UNPAIRED_QUOTE,
        ("\\", _) => "a backslash may stand only in a string\nhelp: put the path in single quotes",
        ("/", _) => "this comment is never closed",
        _ => "this is no name, number, string or mark of Rust's",
    }
}

fn explain(text: &str, path: Option<&str>, error: &syn::Error) -> Error {
    let (message, range) = (error.to_string(), error.span().byte_range());
    let (cause, help) = message.split_once('\n').unwrap_or((&message, ""));
    match path {
        None if text.get(range.start..).is_some_and(|rest| rest.starts_with('\'')) => {
            with_caret(text, range, UNPAIRED_QUOTE)
        }
        // The shell has taken the double quotes away.
        None if cause.contains("takes a string") && !text.contains('[') => {
            with_caret(text, range, &format!("{cause}\nhelp: put it in single quotes"))
        }
        None => with_caret(text, range, &message),
        // A bare path has nowhere to put the argument that the help asks for.
        Some(path)
            if help.lines().any(|line| {
                line.contains(" = ") && line.contains('`')
                    || line.contains("`select`")
                    || line.contains("`radix`")
            }) =>
        {
            let example = quoted(&format!("table, path = {}, ..", string(path)));
            let help = if cfg!(windows) { help.replace('"', "'") } else { help.into() };
            anyhow!("{cause}\n{help}\nnote: arguments go after the path, in quotes: {example}")
        }
        Some(_) => anyhow!("{message}"),
    }
}

fn with_caret(text: &str, range: Range<usize>, message: &str) -> Error {
    const AROUND: usize = 60;
    let visible = |character: char| if character.is_control() { ' ' } else { character };
    let (before, rest) = text.split_at_checked(range.start).unwrap_or(("", text));
    let before: Vec<char> = before.chars().map(visible).collect();
    let before = &before[before.len().saturating_sub(AROUND)..];
    let width = text.get(range).unwrap_or_default().chars().count().clamp(1, AROUND);
    let line: String =
        before.iter().copied().chain(rest.chars().map(visible).take(width + AROUND)).collect();
    let (cause, help) = message.split_once('\n').unwrap_or((message, ""));
    let carets = " ".repeat(before.len()) + &"^".repeat(width);
    anyhow!("{}", format!("{cause}\n  {line}\n  {carets}\n{help}").trim_end())
}
