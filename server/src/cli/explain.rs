//! `turtle12 explain` prints what a diagnostic code means. The text is the manual's own entry.

use std::io::Write;

use super::outcome::{Failure, Outcome, Status};
use crate::syntax::{Code, quote};

#[derive(clap::Args)]
pub struct Arguments {
    /// A diagnostic code, such as `unused-prefix`
    code: String,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let code = Code::from_name(&arguments.code).ok_or_else(|| unknown(&arguments.code))?;
    let (name, level) = (code.name(), code.default_severity().name());
    write!(std::io::stdout(), "{name} ({level})\n\n{}", code.explanation())?;
    Ok(Status::Fine)
}

fn unknown(name: &str) -> Failure {
    let near = Vec::from_iter(Code::resembling(name).into_iter().map(|code| quote(code.name())));
    let advice = match near.is_empty() {
        true => "`turtle12 check --list-codes` lists them".to_owned(),
        false => format!("did you mean {}?", near.join(" or ")),
    };
    Failure::new(format!("{} is not a diagnostic code; {advice}", quote(name)))
}
