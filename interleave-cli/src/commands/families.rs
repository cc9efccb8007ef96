use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Result, bail};
use interleave_generator::__private::{Invocation, OPTIONS, Signature, planned_len, signatures};

/// Lists the families and standards, or gives the arguments of one
#[derive(clap::Args)]
#[command(after_help = r#"Examples:
  interleaver families
  interleaver families redei"#)]
pub struct Arguments {
    /// A family or standard
    name: Option<String>,
}

pub fn run(arguments: &Arguments) -> Result<ExitCode> {
    let mut out = io::stdout().lock();
    let Some(wanted) = &arguments.name else {
        for (heading, all) in ["Families:", "\nStandards:"].into_iter().zip(signatures()) {
            writeln!(out, "{heading}")?;
            all.iter().try_for_each(|one| writeln!(out, "  {:23} {}", one.name, summary(one)))?;
        }
        return Ok(ExitCode::SUCCESS);
    };
    let Some(one) = signatures().into_iter().flatten().find(|one| one.name == wanted) else {
        // The generator's error has the nearest name.
        planned_len(&Invocation::new(wanted))?;
        bail!("there is no family `{wanted}`");
    };
    let Signature { name, keys, example, .. } = one;
    let options: Vec<_> = OPTIONS.iter().filter(|option| !keys.contains(option)).copied().collect();
    writeln!(out, "{name}: {}", summary(one))?;
    writeln!(out, "arguments  {}", if keys.is_empty() { "none".into() } else { keys.join(", ") })?;
    writeln!(out, "options    {}", options.join(", "))?;
    writeln!(out, "example    {name}{}{example}", if example.is_empty() { "" } else { ", " })?;
    Ok(ExitCode::SUCCESS)
}

/// The first sentence. Those after it are about the generator's builder.
fn summary(signature: &Signature) -> String {
    let line = signature.summary.trim();
    line.split_once(". ").map_or(line.into(), |(first, _)| format!("{first}."))
}
