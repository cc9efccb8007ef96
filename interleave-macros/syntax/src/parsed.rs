//! An invocation, and the way back from its names to the input.

use std::str::FromStr;

use interleave_generator::__private::{Invocation, Site, Value};
use proc_macro2::{Span, TokenStream};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Result};

use crate::arguments::{Reader, Sites};
use crate::extent::with_help;
use crate::screen::{check_depth, without_invisible_groups};

/// An invocation that remembers where each of its pieces stood.
#[derive(Debug)]
pub struct Parsed {
    /// What the input says.
    pub invocation: Invocation,
    /// The environment variables that its paths were made from.
    pub variables: Vec<String>,
    sites: Sites,
}

/// Gives a file's contents, or the reason why it cannot.
type Read<'r> = &'r mut dyn FnMut(&str) -> std::result::Result<Vec<u8>, String>;

impl Parsed {
    /// Reads what stands between the macro's brackets. An error about no token points at `fallback`.
    pub fn from_tokens(tokens: TokenStream, fallback: Span) -> Result<Self> {
        Self::read(tokens, fallback, Reader::default())
    }

    /// The same for `interleaver list`, where an argument may also be a range.
    pub fn with_ranges(tokens: TokenStream, fallback: Span) -> Result<Self> {
        let mut reader = Reader::default();
        reader.takes_ranges = true;
        Self::read(tokens, fallback, reader)
    }

    fn read(tokens: TokenStream, fallback: Span, mut reader: Reader) -> Result<Self> {
        check_depth(&tokens)?;
        let read = |input: ParseStream| reader.invocation(input, fallback);
        let invocation = read.parse2(without_invisible_groups(tokens))?;
        Ok(Self { invocation, variables: reader.variables, sites: reader.sites })
    }

    /// Points at the family, argument or term that an error of the generator is about.
    pub fn locate(&self, error: &interleave_generator::Error) -> Error {
        self.sites.extent(error.site()).error(error)
    }

    /// Replaces each `path` with the file that `read` gives for it. The generator has no file system.
    pub fn load_files(&mut self, read: Read) -> Result<()> {
        load_files(&mut self.invocation, &[], &self.sites, read)
    }
}

impl FromStr for Parsed {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::from_tokens(text.parse()?, Span::call_site())
    }
}

fn load_files(family: &mut Invocation, parts: &[usize], sites: &Sites, read: Read) -> Result<()> {
    let takes_path = family.takes("path");
    for (key, value) in &mut family.arguments {
        let items = match value {
            Value::List(items) => items.as_mut_slice(),
            single => std::slice::from_mut(single),
        };
        for (position, item) in items.iter_mut().enumerate() {
            match item {
                Value::Family(part) if key == "parts" => {
                    load_files(part, &[parts, &[position]].concat(), sites, read)?
                }
                Value::Text(path) | Value::Expanded { text: path, .. }
                    if key == "path" && takes_path =>
                {
                    let site = Site {
                        parts: parts.into(),
                        argument: Some(key.clone()),
                        ..Site::default()
                    };
                    let contents = read(path)
                        .map_err(|cause| sites.extent(&site).error(unread(path, &cause)))?;
                    *item = Value::File(item.clone().into(), contents);
                }
                _ => {}
            }
        }
    }
    Ok(())
}

fn unread(path: &str, cause: &str) -> String {
    let (cause, help) = cause
        .split_once("\nhelp: ")
        .unwrap_or((cause, "give the path of a file that holds the table"));
    // "C:\tables\new.txt" is a valid string, with a tab and a line break in it.
    let has_escape = path.contains(|character: char| character.is_ascii_control());
    let has_backslash = path.contains('\\') && !cfg!(windows);
    let help = match (has_escape, has_backslash) {
        (true, _) => {
            "in a string, `\\` starts an escape such as `\\t`; write `/` between folders, on Windows too"
        }
        (_, true) => "only Windows takes `\\` between folders; every system takes `/`",
        _ => help,
    };
    with_help(format_args!("cannot read {path:?}: {cause}"), help)
}
