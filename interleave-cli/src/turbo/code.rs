//! The turbo code, as the command's flags name it.

use anyhow::{Result, bail, ensure};
use interleave_generator::__private::{
    Built, Invocation, MadeFor, Termination, Trellis, Unusable, Value,
};
use interleave_generator::measures::TurboCode;

use crate::output::remark;

/// The values of `--termination`, with their help.
pub const TERMINATIONS: [(&str, Termination, &str); 4] = [
    ("tails", Termination::Tails, "Each encoder sends a tail of its own, as in LTE"),
    (
        "ccsds",
        Termination::Ccsds,
        "The same, without the second tail's inputs, and with the tails' parity punctured",
    ),
    ("dual", Termination::Dual, "Some of the frame's own bits bring both encoders to zero"),
    (
        "circular",
        Termination::Circular,
        "Tail-biting: each encoder starts in the state in which it will end",
    ),
];

/// The termination, as `--termination` takes it.
pub fn termination(code: TurboCode) -> &'static str {
    TERMINATIONS.iter().find(|known| known.1 == code.termination()).map_or("", |known| known.0)
}

/// The value of `--code`.
pub fn parse(text: &str) -> Result<TurboCode, String> {
    let octal = |digits: &str| u64::from_str_radix(digits.trim().trim_start_matches("0o"), 8).ok();
    let both = text.split_once(',').and_then(|(first, second)| octal(first).zip(octal(second)));
    let (feedback, feedforward) =
        both.ok_or("expected the feedback and feedforward polynomials in octal, such as 7,5")?;
    let memory = feedback.checked_ilog2().unwrap_or(0);
    match TurboCode::of_polynomials(feedback, feedforward) {
        _ if feedback <= 1 || feedback.is_power_of_two() => Err(format!(
            "the feedback {feedback:o} feeds nothing back, so the code is not recursive"
        )),
        _ if !(2..=6).contains(&memory) => Err(format!(
            "the feedback {feedback:o} gives {} states, but a code has 4 to 64",
            1u64 << memory
        )),
        Ok(code) => Ok(code),
        Err(Unusable::Feedback) => Err(format!(
            "the feedback {feedback:o} is even, but a recursive encoder feeds its last stage back"
        )),
        Err(Unusable::Feedforward { most }) => {
            Err(format!("with the feedback {feedback:o}, the feedforward runs from 1 to {most:o}"))
        }
        Err(Unusable::SharedFactor(factor)) if factor == feedback => {
            Err("the two polynomials cancel, so the code is not recursive".into())
        }
        Err(Unusable::SharedFactor(factor)) => {
            Err(format!("the two polynomials share the factor {factor:o}; divide both by it"))
        }
    }
}

/// The polynomials, as `--code` takes them.
pub fn polynomials(code: TurboCode) -> String {
    let [feedback, feedforward] = code.polynomials();
    format!("{feedback:o},{feedforward:o}")
}

/// The puncturing, as `--puncture` takes it.
pub fn patterns(code: TurboCode) -> String {
    let pattern = |encoder| {
        (0..code.pattern_len(encoder))
            .map(|i| if code.sends(encoder, i) { '1' } else { '0' })
            .collect::<String>()
    };
    format!("{},{}", pattern(0), pattern(1))
}

/// Such as "13,15 at rate 1/2, tails". The rate leaves out the tails, so that it holds for any length.
pub fn label(code: TurboCode) -> String {
    let period = code.period();
    let sent = period + (0..2 * period).filter(|i| code.sends(i % 2, i / 2)).count();
    let common = crate::gcd(period as u64, sent as u64) as usize;
    format!(
        "{} at rate {}/{}, {}",
        polynomials(code),
        period / common,
        sent / common,
        termination(code)
    )
}

/// The flags that name this code.
pub fn flags(code: TurboCode) -> String {
    format!(
        "--code {} --puncture {} --termination {}",
        polynomials(code),
        patterns(code),
        termination(code)
    )
}

/// Whether both encoders send the same, so that a table and its inverse give one code.
pub fn is_symmetric(code: TurboCode, len: usize) -> bool {
    (0..code.period()).all(|i| code.sends(0, i) == code.sends(1, i))
        && code.tail(0, len) == code.tail(1, len)
}

/// Refuses a length that the termination cannot take. Any lengths that the help names are multiples of `unit`.
pub fn check_len(code: TurboCode, len: usize, unit: usize) -> Result<()> {
    let flush = code.flush_bits();
    ensure!(
        len > flush,
        "dual termination takes {flush} bits of a frame, so {len} entries leave no information\nhelp: use a longer table, or --termination tails"
    );
    let works = |len: &usize| Trellis::new(code, *len).is_usable;
    if works(&len) {
        return Ok(());
    }
    let (feedback, period) =
        (code.polynomials()[0], Trellis::new(code, len).feedback_period as usize);
    let below = (1..len / unit).rev().take(period).map(|count| count * unit).find(works);
    let above = (len / unit + 1..).take(period).map(|count| count * unit).find(works);
    let cause = match len.is_multiple_of(period) {
        true => format!("{len} is a multiple of the feedback's period, {period}"),
        false if !works(&1) => {
            format!("the feedback {feedback:o}, of period {period}, has the factor 1 + D")
        }
        false => format!(
            "the feedback {feedback:o}, of period {period}, has a factor whose period divides {len}"
        ),
    };
    let help = match (below, above) {
        (Some(below), Some(above)) => format!("the nearest lengths that work are {below} and {above}; other terminations take this one"),
        (None, Some(above)) => format!("the nearest length that works is {above}"),
        _ if works(&1) => format!("no multiple of {unit} works, so change --parallel or --termination"),
        _ => "no length works if the feedback has an even number of terms, so change --code or --termination".into(),
    };
    bail!("a circular code cannot have {len} entries: {cause}\nhelp: {help}")
}

/// Refuses a table that the code cannot take, and warns if it, or a part of it, was made for another code.
pub fn check_fit(built: &Built, code: TurboCode) -> Result<()> {
    check_len(code, built.permutation.forward().len(), 1)?;
    let misfit =
        made_for(&built.resolved).into_iter().find_map(|own| misfit(&built.resolved, own, code));
    misfit.inspect(|misfit| {
        remark(format_args!("warning: `{:.200}` was made for {misfit}", built.permutation.spec()))
    });
    Ok(())
}

fn misfit(table: &Invocation, own: MadeFor, code: TurboCode) -> Option<String> {
    let used = polynomials(code);
    let MadeFor::Binary([feedback, feedforward], ends) = own else {
        return Some(format!(
            "a duo-binary code, but it is judged here in the binary code {used}\nhelp: the distances, floors and error rates are not those of its standard; the cycles, spread and dispersion are"
        ));
    };
    let own = format!("{feedback:o},{feedforward:o}");
    if let Some(ends) = ends.filter(|&ends| ends != code.termination()) {
        let (ends, used_ends) = (termination(code.terminated(ends)), termination(code));
        return Some(format!(
            "the code {own} with the termination {ends}, but the code used is {used} with {used_ends}\nhelp: use --code {own} --termination {ends}"
        ));
    }
    // If a code other than the default was asked for, it is the table that should change.
    let [feedback, feedforward] = code.polynomials();
    let help = match table.takes("feedback") && code.polynomials() != TurboCode::LTE.polynomials() {
        true => {
            format!("give the table `feedback = {feedback:#o}, feedforward = {feedforward:#o}`")
        }
        false => format!("use --code {own}"),
    };
    (own != used).then(|| format!("the code {own}, but the code used is {used}\nhelp: {help}"))
}

fn made_for(invocation: &Invocation) -> Vec<MadeFor> {
    let Some(Value::List(parts)) = invocation.get("parts") else {
        return invocation.code().into_iter().collect();
    };
    let of_part =
        |part: &Value| if let Value::Family(part) = part { made_for(part) } else { Vec::new() };
    parts.iter().flat_map(of_part).collect()
}
