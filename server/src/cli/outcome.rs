//! These types say how a command ends: with an exit status, or with a failure that is printed
//! first.

use std::io::{self, Write};
use std::process::ExitCode;

use crate::syntax::printable;

pub type Outcome = Result<Status, Failure>;

/// The worst of several is their greatest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine = 0,
    InputHasErrors = 1,
    Unusable = 2,
}

#[derive(Debug)]
pub enum Failure {
    /// Wrong usage, or a file that cannot be read or written.
    Unusable(String),
    /// The reader has seen enough, which is no fault.
    ClosedPipe,
}

impl Failure {
    pub fn new(message: impl Into<String>) -> Self {
        Self::Unusable(message.into())
    }

    /// Prints it, for a command that goes on with other files.
    pub fn report(self) -> Status {
        match self {
            Self::ClosedPipe => Status::Fine,
            Self::Unusable(message) => {
                notify("error", &message);
                Status::Unusable
            }
        }
    }
}

/// An error while writing the results.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::new(format!("cannot write the output: {error}")),
        }
    }
}

/// A line on standard error.
pub fn notify(level: &str, message: &str) {
    let _ = writeln!(io::stderr(), "{level}: {}", printable(message));
}

/// Such as "1 file" or "2 files".
pub fn counted(count: usize, noun: &str) -> String {
    let ending = if noun.ends_with('x') { "es" } else { "s" };
    format!("{count} {noun}{}", if count == 1 { "" } else { ending })
}

pub fn exit_code(outcome: Outcome) -> ExitCode {
    ExitCode::from(outcome.unwrap_or_else(Failure::report) as u8)
}
