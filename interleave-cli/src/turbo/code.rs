//! The turbo code, as the command's flags name it.

use interleave_generator::__private::{Built, Invocation, MadeFor, Unusable, Value};
use interleave_generator::measures::TurboCode;

use crate::output::remark;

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

/// Such as "13,15 at rate 1/2". The rate leaves out the tails, so that it holds for any length.
pub fn label(code: TurboCode) -> String {
    let period = code.period();
    let sent = period + (0..2 * period).filter(|i| code.sends(i % 2, i / 2)).count();
    let common = crate::gcd(period as u64, sent as u64) as usize;
    format!("{} at rate {}/{}", polynomials(code), period / common, sent / common)
}

/// The flags that name this code.
pub fn flags(code: TurboCode) -> String {
    format!("--code {} --puncture {}", polynomials(code), patterns(code))
}

/// Warns if the table, or a part of it, was made for other encoders than the code has.
pub fn check_fit(built: &Built, code: TurboCode) {
    let (spec, used) = (built.permutation.spec(), polynomials(code));
    let is_other = |own: &MadeFor| *own != MadeFor::Binary(code.polynomials());
    match made_for(&built.resolved).into_iter().find(is_other) {
        None => {}
        Some(MadeFor::DuoBinary) => remark(format_args!(
            "warning: `{spec:.200}` was made for a duo-binary code, but it is judged here in the binary code {used}\nhelp: the distances, floors and error rates are not those of its standard; the cycles, spread and dispersion are"
        )),
        Some(MadeFor::Binary([feedback, feedforward])) => {
            let own = format!("{feedback:o},{feedforward:o}");
            // A code other than the default was asked for, so it is the table that should change.
            let [feedback, feedforward] = code.polynomials();
            let help = match built.resolved.takes("feedback")
                && code.polynomials() != TurboCode::LTE.polynomials()
            {
                true => format!(
                    "give the table `feedback = {feedback:#o}, feedforward = {feedforward:#o}`"
                ),
                false => format!("use --code {own}"),
            };
            remark(format_args!(
                "warning: `{spec:.200}` was made for the code {own}, but the code used is {used}\nhelp: {help}"
            ));
        }
    }
}

fn made_for(invocation: &Invocation) -> Vec<MadeFor> {
    let Some(Value::List(parts)) = invocation.get("parts") else {
        return invocation.code().into_iter().collect();
    };
    let of_part =
        |part: &Value| if let Value::Family(part) = part { made_for(part) } else { Vec::new() };
    parts.iter().flat_map(of_part).collect()
}
