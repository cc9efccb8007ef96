//! The macros of `core` that make a path, as in `concat!(env!("OUT_DIR"), "/pi.txt")`.
//!
//! Stable Rust expands no macro inside the arguments of another, so these three are evaluated here.

use interleave_generator::__private::Value;
use proc_macro2::{Group, TokenTree};
use syn::parse::{ParseStream, Parser};
use syn::{Error, Lit, LitStr, Macro, Result, Token, token};

use crate::extent::{expected, with_help};

const EXAMPLE: &str = r#"a path is a string, or is made by `concat!`, `env!` and `stringify!`, as in `concat!(env!("OUT_DIR"), "/pi.txt")`"#;

pub(crate) fn is_macro(input: ParseStream) -> bool {
    let ahead = input.fork();
    ahead.call(syn::Path::parse_mod_style).is_ok() && ahead.peek(Token![!])
}

/// The string that comes next. Adds each environment variable that it reads to `variables`.
pub(crate) fn expanded(input: ParseStream, variables: &mut Vec<String>) -> Result<Value> {
    let (written, text) = piece(input, variables)?;
    Ok(Value::Expanded { written, text })
}

/// How it is written, and the text that it gives.
fn piece(input: ParseStream, variables: &mut Vec<String>) -> Result<(String, String)> {
    // What `macro_rules!` forwarded is in parentheses by now.
    if input.peek(token::Paren) {
        let group: Group = input.parse()?;
        return (|inside: ParseStream| piece(inside, variables)).parse2(group.stream());
    }
    if !is_macro(input) {
        let text = match input.fork().parse() {
            Ok(Lit::Str(text)) => text.value(),
            Ok(Lit::Int(number)) => number.base10_digits().into(),
            Ok(Lit::Char(character)) => character.value().into(),
            _ => return Err(expected(input, input.span(), "a string", EXAMPLE)),
        };
        input.parse::<Lit>()?;
        return Ok((format!("{text:?}"), text));
    }
    let call: Macro = input.parse()?;
    let mut names = call.path.segments.iter().map(|segment| &segment.ident);
    let name = names.next_back().ok_or_else(|| input.error(EXAMPLE))?;
    let is_cores = names.all(|module| module == "core" || module == "std");
    let mistake = |cause: String| Error::new(name.span(), with_help(cause, EXAMPLE));
    match name.to_string().as_str() {
        "concat" if is_cores => call.parse_body_with(|inside: ParseStream| {
            let (mut written, mut text) = (Vec::new(), String::new());
            while !inside.is_empty() {
                let (as_written, part) = piece(inside, variables)?;
                written.push(as_written);
                text += &part;
                if !inside.is_empty() {
                    inside.parse::<Token![,]>()?;
                }
            }
            Ok((format!("concat!({})", written.join(", ")), text))
        }),
        "env" if is_cores => {
            let strings = |inside: ParseStream| {
                inside.parse_terminated(|string| string.parse::<LitStr>(), Token![,])
            };
            let variable =
                call.parse_body_with(strings).ok().and_then(|all| all.into_iter().next());
            let variable = variable
                .ok_or_else(|| mistake("`env!` takes a variable's name in quotes".into()))?;
            variables.push(variable.value());
            Ok((format!("env!({:?})", variable.value()), value_of(&variable)?))
        }
        "stringify" if is_cores => match call.parse_body() {
            Ok(token @ (TokenTree::Ident(_) | TokenTree::Literal(_))) => {
                Ok((format!("{:?}", token.to_string()), token.to_string()))
            }
            _ => Err(mistake("in a path, `stringify!` takes one name or number".into())),
        },
        _ => Err(mistake(format!("a macro cannot expand `{name}!` in its arguments"))),
    }
}

fn value_of(variable: &LitStr) -> Result<String> {
    let name = variable.value();
    std::env::var(&name).map_err(|error| {
        let (state, help) = match error {
            std::env::VarError::NotUnicode(_) => ("is not Unicode", "give the folder another name"),
            _ if name == "OUT_DIR" => {
                ("is not set", "Cargo sets it only for a package with a build.rs")
            }
            _ => ("is not set", "set it for the build, or write the path itself"),
        };
        let cause = format!("the environment variable {name:?} {state}");
        Error::new(variable.span(), with_help(cause, help))
    })
}
