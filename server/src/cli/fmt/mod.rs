//! `turtle12 fmt` formats files in place, or shows what would change. A file that cannot be
//! formatted is left as it is, with the reason, and the others are still done.

use std::io::Write;
use std::path::PathBuf;

use ropey::Rope;

use super::input::{Input, ReadingFlags, StdinFlag, SyntaxFlag, one_of};
use super::outcome::{Failure, Outcome, Status, notify};
use super::report::Reporter;
use super::{diff, save};
use crate::document::{Cancel, Reported, Rules};
use crate::edit::{self, rewrites};
use crate::format::{Style, Unformatted, format};
use crate::syntax::{Span, Syntax, apply_edits};
use crate::workspace::{DecodedText, StyleName};

#[derive(clap::Args)]
pub struct Arguments {
    /// Files or folders; `-` formats standard input to standard output
    #[arg(value_name = "PATH", required_unless_present = "stdin_filepath")]
    paths: Vec<PathBuf>,
    /// Change nothing: print a diff, and exit with 1 if there is one
    #[arg(long)]
    check: bool,
    /// The layout [default: the setting `format.style`, or compact]
    #[arg(long, value_parser = one_of(StyleName::ALL, StyleName::name))]
    style: Option<StyleName>,
    /// Also rewrite named node expressions as standard Turtle or TriG 1.2
    #[arg(long)]
    standard: bool,
    #[command(flatten)]
    stdin: StdinFlag,
    #[command(flatten)]
    syntax: SyntaxFlag,
}

pub fn run(arguments: &Arguments) -> Outcome {
    if arguments.stdin.skip_if_excluded(!arguments.check)? {
        return Ok(Status::Fine);
    }
    let syntax = SyntaxFlag { syntax: arguments.syntax.syntax };
    let flags = ReadingFlags { syntax, ..ReadingFlags::default() };
    let inputs = arguments.stdin.inputs(&arguments.paths, &flags);
    let mut status = Status::Fine;
    for input in inputs {
        status = status.max(match input.and_then(|input| format_input(&input, arguments)) {
            Ok(status) => status,
            // Under `--check`, only a diff is ever written.
            Err(Failure::ClosedPipe) if arguments.check => Status::InputHasErrors,
            Err(failure) => failure.report(),
        });
    }
    Ok(status)
}

fn format_input(input: &Input, arguments: &Arguments) -> Outcome {
    let refusal =
        || format!("{} is left as it is: {}", input.name(), Unformatted::IsQuery.reason());
    if input.syntax == Syntax::Sparql {
        return input.pass_over(refusal()).map(|()| Status::Fine);
    }
    if !input.may_write()? {
        return Ok(Status::Fine);
    }
    let source = match input.read()? {
        Ok(source) => source,
        Err((text, reason)) => {
            return leave(input, &text, vec![reason], "it cannot be read as text");
        }
    };
    let old = source.text.to_string();
    let mut style = Style::new(input.settings.format, input.syntax, &source.text);
    style.name = arguments.style.unwrap_or(style.name);
    let converted = match arguments.standard.then(|| convert(input, &source, &old, style)) {
        Some(Err(reason)) => return explain(input, &source, &reason),
        converted => converted.and_then(Result::ok),
    };
    let new = match format(
        converted.as_ref().unwrap_or(&old),
        input.syntax,
        &input.base,
        style,
        &Cancel::default(),
    ) {
        Ok(new) => new,
        Err(why) => return explain(input, &source, why.reason()),
    };
    match &input.path {
        _ if arguments.check && new != old => {
            diff::print(&input.name(), &old, &new)?;
            return Ok(Status::InputHasErrors);
        }
        None if !arguments.check => {
            let mut out = std::io::stdout().lock();
            out.write_all(&save::encode(&new, source.marked_encoding))?;
            out.flush()?;
        }
        Some(path) if new != old => {
            save::replace(path, &save::encode(&new, source.marked_encoding))
                .map_err(|error| Failure::new(format!("cannot write {}: {error}", input.name())))?
        }
        _ => {}
    }
    Ok(Status::Fine)
}

fn convert(
    input: &Input,
    source: &DecodedText,
    text: &str,
    style: Style,
) -> Result<String, String> {
    match rewrites::to_standard(&input.analyse(source), style, &Cancel::default()) {
        Ok(edits) => Ok(apply_edits(text, Span::new(0, text.len()), &edits)),
        Err(edit::Failure::Refused(reason)) => Err(reason),
        Err(edit::Failure::Cancelled) => Err(Unformatted::Cancelled.reason().to_owned()),
    }
}

fn explain(input: &Input, source: &DecodedText, reason: &str) -> Outcome {
    // With the default levels, since an error that is switched off still stops the formatter.
    let mut errors = input.analyse(source).diagnostics(&Rules::default(), usize::MAX);
    errors.retain(|reported| reported.diagnostic.code.breaks_data());
    leave(input, &source.text, errors, reason)
}

fn leave(input: &Input, text: &Rope, errors: Vec<Reported>, reason: &str) -> Outcome {
    // The status must tell of the errors even if nobody reads them.
    let _ = Reporter::on_stderr().report(&input.name(), text, errors);
    let name = Some(input.name()).filter(|name| name != "-").unwrap_or("the input".to_owned());
    notify("error", &format!("{name} is left as it is: {reason}"));
    Ok(Status::InputHasErrors)
}
