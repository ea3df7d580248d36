//! The log, which a user turns on with `TURTLE12_LOG` and can attach to a bug report.
//!
//! Any module may write to it with `tracing`'s macros, but never a document's text: log paths,
//! offsets, counts and codes. Messages of diagnostics, of refusals and of panics can quote that text.

use std::backtrace::{Backtrace, BacktraceStatus};
use std::env;
use std::fs::File;
use std::io::{self, Write};
use std::panic::PanicHookInfo;

use tracing::level_filters::LevelFilter;
use tracing_subscriber::filter::Targets;
use tracing_subscriber::fmt::writer::BoxMakeWriter;
use tracing_subscriber::prelude::*;

use crate::syntax::printable;

const LEVEL_VARIABLE: &str = "TURTLE12_LOG";
const FILE_VARIABLE: &str = "TURTLE12_LOG_FILE";

/// Starts the log that the environment asks for, if any.
pub fn start() {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty());
    let path = variable(FILE_VARIABLE);
    let level = match variable(LEVEL_VARIABLE) {
        Some(value) => value.to_string_lossy().trim().parse().unwrap_or_else(|_| {
            let value = value.display();
            warn(&format!(
                "{LEVEL_VARIABLE} must be debug, info, warn, error or off, not `{value}`"
            ));
            LevelFilter::OFF
        }),
        None if path.is_some() => LevelFilter::DEBUG,
        None => LevelFilter::OFF,
    };
    if level == LevelFilter::OFF {
        // Editors keep standard error as their log. Only a developer's build shows all of a panic.
        if !cfg!(debug_assertions) {
            std::panic::set_hook(Box::new(print_panic));
        }
        return;
    }
    let file = path.and_then(|path| {
        let opened = File::options().create(true).append(true).open(&path);
        let path = path.display();
        let explain =
            |error| format!("cannot write {FILE_VARIABLE}, {path}: {error}; logging here");
        opened.map_err(|error| warn(&explain(error))).ok()
    });
    let is_on_stderr = file.is_none();
    let writer = file.map_or_else(|| BoxMakeWriter::new(io::stderr), BoxMakeWriter::new);
    let lines = tracing_subscriber::fmt::layer().with_target(false).with_writer(writer);
    // tower-lsp's own events hold whole messages.
    let only_ours = Targets::new().with_target(env!("CARGO_CRATE_NAME"), level);
    tracing_subscriber::registry().with(lines.log_internal_errors(true)).with(only_ours).init();
    std::panic::set_hook(Box::new(move |panic| {
        tracing::error!("{}", describe(panic));
        if !is_on_stderr {
            print_panic(panic);
        }
    }));
    tracing::info!(version = env!("CARGO_PKG_VERSION"), process = std::process::id(), "started");
}

fn warn(message: &str) {
    let _ = writeln!(io::stderr(), "warning: {}", printable(message));
}

fn print_panic(panic: &PanicHookInfo) {
    let _ = writeln!(io::stderr(), "{}", describe(panic));
}

/// Gives the message only if it is a constant. That of a bad slice, for one, quotes the text.
fn describe(panic: &PanicHookInfo) -> String {
    let place = panic.location().map_or("an unknown place".to_owned(), ToString::to_string);
    let mut text = format!("turtle12 panicked at {place}");
    if let Some(constant) = panic.payload().downcast_ref::<&'static str>() {
        text += &format!(": {constant}");
    }
    let backtrace = Backtrace::capture();
    if backtrace.status() == BacktraceStatus::Captured {
        text += &format!("\n{backtrace}");
    }
    text
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;

    /// The hook is the whole process's, so the test runs itself again to panic.
    #[test]
    fn a_panic_is_logged_with_its_place_and_without_the_text() {
        const IS_CHILD: &str = "TURTLE12_TEST_PANIC";
        if env::var_os(IS_CHILD).is_some() {
            start();
            let slice = || std::hint::black_box("é is confidential")[1..].len();
            let message = std::panic::catch_unwind(slice).unwrap_err().downcast::<String>();
            println!("{}", message.unwrap());
            return;
        }
        let file = tempfile::NamedTempFile::new().unwrap();
        let output = Command::new(env::current_exe().unwrap())
            .args(["a_panic_is_logged_with_its_place", "--nocapture"])
            .envs([(IS_CHILD, "1"), (LEVEL_VARIABLE, "error")])
            .env(FILE_VARIABLE, file.path())
            .output()
            .unwrap();
        assert!(String::from_utf8_lossy(&output.stdout).contains('é'));
        for log in [std::fs::read(file.path()).unwrap(), output.stderr] {
            let log = String::from_utf8(log).unwrap();
            assert!(log.contains(concat!("panicked at ", file!(), ":")), "{log}");
            assert!(!log.contains("confidential") && !log.contains('é'), "{log}");
        }
    }
}
