//! A dry run parses and plans a query in a child process, before the server or the command does.
//! Neither step can be interrupted, and a short query can make either take exponential time and
//! memory, or overflow the stack. A query that the child gets through is safe to repeat here.

use std::io::{self, Read, Write};
use std::process::{self, Child, Command, ExitCode, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{env, mem, thread};

use serde::{Deserialize, Serialize};
use spargebra::algebra::GraphPattern;

use super::budget::{BETWEEN_MEMORY_CHECKS, QUERY_STACK_BYTES, resident_bytes};
use super::functions::evaluator;
use super::parse::pattern_of;
use super::{Error, Prologue, Query};
use crate::document::Cancel;
use crate::expand::Prefixes;

/// The first argument of a child. It is no command for users.
pub const DRY_RUN_ARGUMENT: &str = "--internal-dry-run-query";

const MOST_MEMORY_BYTES: usize = 512 << 20;
/// The exit status of a child that has reached that limit.
const OUT_OF_MEMORY: i32 = 3;
/// What Rust prints before it aborts a thread that recursed too deeply.
const STACK_OVERFLOW: &str = "has overflowed its stack";
/// Keeps what a child says within the buffer of a pipe, which is read only after its end.
const MOST_REASON_CHARACTERS: usize = 300;
const BETWEEN_POLLS: Duration = Duration::from_millis(1);
const ADVICE: &str = "nest it less, and put long lists in `VALUES`";

/// What the child reads, as one line of JSON.
#[derive(Serialize, Deserialize)]
struct Job {
    text: String,
    base: Option<String>,
    prefixes: Vec<(String, String)>,
}

/// Succeeds for a query with a syntax error too, since that can be found again safely.
pub fn dry_run(
    text: &str,
    prologue: &Prologue,
    time_limit: Duration,
    cancel: &Cancel,
) -> Result<(), Error> {
    let prefixes = prologue.prefixes.iter().map(|(name, iri)| (name.into(), iri.into())).collect();
    let job = Job { text: text.to_owned(), base: prologue.base.clone(), prefixes };
    let mut child = start_child().map_err(cannot_plan)?;
    let outcome = run_job(&mut child, &job, time_limit, cancel);
    let _ = child.kill().and_then(|()| child.wait());
    outcome
}

/// All that a child does.
pub fn run_child() -> ExitCode {
    let mut lines = io::stdin().lines().map_while(Result::ok);
    let Some(job) = lines.next().and_then(|line| serde_json::from_str(&line).ok()) else {
        eprintln!("it could not read the query");
        return ExitCode::FAILURE;
    };
    std::panic::set_hook(Box::new(|panic| {
        let reason = panic.payload_as_str().unwrap_or_default();
        eprintln!("{reason:.MOST_REASON_CHARACTERS$}");
    }));
    thread::spawn(|| {
        while resident_bytes() < MOST_MEMORY_BYTES {
            thread::sleep(BETWEEN_MEMORY_CHECKS);
        }
        process::exit(OUT_OF_MEMORY);
    });
    // A smaller stack leaves the real run a margin.
    let planner = thread::Builder::new().stack_size(QUERY_STACK_BYTES / 4).spawn(|| {
        let outcome = std::panic::catch_unwind(|| plan(job));
        process::exit(outcome.is_err().into());
    });
    match planner {
        // The input ends only if the parent does.
        Ok(_) => lines.for_each(drop),
        Err(error) => eprintln!("it could not start a thread: {error}"),
    }
    ExitCode::FAILURE
}

fn start_child() -> io::Result<Child> {
    // This path still works once an upgrade has replaced the program.
    let running = Some("/proc/self/exe".into()).filter(|_| cfg!(target_os = "linux"));
    let mut command = Command::new(running.map_or_else(env::current_exe, Ok)?);
    #[cfg(windows)]
    {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        std::os::windows::process::CommandExt::creation_flags(&mut command, CREATE_NO_WINDOW);
    }
    command.arg(DRY_RUN_ARGUMENT);
    command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn()
}

fn run_job(
    child: &mut Child,
    job: &Job,
    time_limit: Duration,
    cancel: &Cancel,
) -> Result<(), Error> {
    let line = serde_json::to_string(job).map_err(cannot_plan)? + "\n";
    if let Some(input) = &mut child.stdin {
        input.write_all(line.as_bytes()).map_err(cannot_plan)?;
    }
    let started = Instant::now();
    while started.elapsed() < time_limit {
        cancel.check()?;
        match child.try_wait().map_err(cannot_plan)? {
            Some(status) if status.success() => return Ok(()),
            Some(status) => {
                let mut said = String::new();
                let _ = child.stderr.as_mut().map(|errors| errors.read_to_string(&mut said));
                return Err(failure(status, &said));
            }
            None => thread::sleep(BETWEEN_POLLS),
        }
    }
    Err(Error::Refused(format!("the query is too complex to plan in the time limit: {ADVICE}")))
}

/// Only a lack of memory or of stack is the query's fault.
fn failure(status: ExitStatus, said: &str) -> Error {
    if status.code() == Some(OUT_OF_MEMORY) || said.contains(STACK_OVERFLOW) {
        return Error::Refused(format!("the query is too complex to plan: {ADVICE}"));
    }
    let reason = said.lines().find(|line| !line.is_empty());
    let reason = reason.map(|line| format!(": {}", line.escape_debug())).unwrap_or_default();
    Error::Refused(format!("the process that plans the query failed ({status}){reason}"))
}

fn cannot_plan(cause: impl std::fmt::Display) -> Error {
    Error::Refused(format!("cannot run the process that plans the query: {cause}"))
}

fn plan(Job { text, base, prefixes }: Job) {
    let prefixes = (prefixes.into_iter())
        .fold(Prefixes::default(), |all, (name, iri)| all.with(&name, Some(iri.into())));
    let prologue = Prologue { base, prefixes, contested: Default::default() };
    let Ok(mut query) = Query::parse(&text, &prologue) else { return };
    // spareval starts on a union only when a row is read, and only ASK reads one by itself.
    let pattern = pattern_of(&mut query.algebra);
    *pattern = GraphPattern::Union { left: Box::default(), right: Box::new(mem::take(pattern)) };
    let unread = match query.algebra {
        spargebra::Query::Ask { dataset, pattern, base_iri } => {
            spargebra::Query::Select { dataset, pattern, base_iri }
        }
        other => other,
    };
    drop(evaluator().prepare(&unread).execute(&oxrdf::Dataset::new()));
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    /// The refusal after a child that reads its job and then runs `ending` in a shell.
    fn refusal(ending: &str) -> String {
        let mut command = Command::new("sh");
        command.args(["-c", &format!("read job; {ending}")]);
        let mut child = command.stdin(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let job = Job { text: "ASK {}".to_owned(), base: None, prefixes: Vec::new() };
        let outcome = run_job(&mut child, &job, Duration::MAX, &Cancel::default());
        child.wait().unwrap();
        let Err(Error::Refused(message)) = outcome else { panic!("{outcome:?}") };
        message
    }

    #[test]
    fn only_a_planner_that_ran_out_of_room_calls_the_query_too_complex() {
        assert!(refusal(&format!("exit {OUT_OF_MEMORY}")).contains("too complex"));
        assert_eq!(
            refusal("echo 'index out of bounds' >&2; exit 1"),
            "the process that plans the query failed (exit status: 1): index out of bounds"
        );
        assert_eq!(
            refusal("kill -KILL $$"),
            "the process that plans the query failed (signal: 9 (SIGKILL))"
        );
    }
}
