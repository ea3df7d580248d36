//! These helpers run `turtle12` as a user would. A hang or a crash fails any test that uses them.

use std::ffi::OsStr;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::{OnceLock, mpsc};
use std::thread;

use serde::Deserialize;
use serde_json::Value;

use crate::dataset::Dataset;
use crate::{PATIENCE, files};

/// `$TURTLE12_BIN`, else a build of this checkout that is optimised if the caller is.
pub fn path() -> &'static Path {
    static PATH: OnceLock<PathBuf> = OnceLock::new();
    PATH.get_or_init(|| match std::env::var_os("TURTLE12_BIN") {
        // Tests run in their package's folder, which is not where a user types a relative path.
        Some(path) => files::project(".").join(path),
        None => build(),
    })
}

fn build() -> PathBuf {
    // `--workspace` picks the same features as `cargo test --workspace`, and so reuses its work.
    let scope = if cfg!(debug_assertions) { "--workspace" } else { "--release" };
    let output = Command::new(env!("CARGO"))
        .args(["build", scope, "--bin", "turtle12", "--message-format=json-render-diagnostics"])
        .current_dir(files::project("."))
        .stderr(Stdio::inherit())
        .output()
        .expect("cargo runs");
    assert!(output.status.success(), "turtle12 does not build");
    serde_json::Deserializer::from_slice(&output.stdout)
        .into_iter::<Value>()
        .find_map(|message| message.ok()?["executable"].as_str().map(PathBuf::from))
        .expect("cargo names the binary")
}

/// The binary, unable to allocate more than `mebibytes`.
pub fn capped(mebibytes: usize) -> Command {
    let mut command = Command::new("sh");
    let script = format!(r#"ulimit -d {} && exec "$0" "$@""#, mebibytes * 1024);
    command.args(["-c", &script]).arg(path());
    command
}

/// Starts a command line: `turtle12(["expand", "-"]).stdin(text).run()`.
pub fn turtle12<'a>(arguments: impl IntoIterator<Item = &'a str>) -> Run {
    Run::new(Command::new(path())).args(arguments)
}

pub struct Run {
    command: Command,
    stdin: Vec<u8>,
}

impl Run {
    pub fn new(command: Command) -> Self {
        Self { command, stdin: Vec::new() }
    }

    pub fn arg(self, argument: impl AsRef<OsStr>) -> Self {
        self.args([argument])
    }

    pub fn args(mut self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        self.command.args(arguments);
        self
    }

    pub fn folder(mut self, folder: &Path) -> Self {
        self.command.current_dir(folder);
        self
    }

    pub fn stdin(mut self, bytes: impl AsRef<[u8]>) -> Self {
        self.stdin = bytes.as_ref().to_vec();
        self
    }

    /// Waits for the end. A hang, a panic, a signal or an undocumented status fails the test.
    #[track_caller]
    pub fn run(self) -> Output {
        let Self { mut command, stdin } = self;
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}"));
        let mut input = child.stdin.take().unwrap();
        // A command may end without reading its input.
        thread::spawn(move || input.write_all(&stdin).ok());
        let streams = [drain(child.stdout.take().unwrap()), drain(child.stderr.take().unwrap())];
        let [stdout, stderr] = streams.map(|stream| {
            stream.recv_timeout(PATIENCE).unwrap_or_else(|_| {
                child.kill().ok();
                child.wait().ok();
                panic!("{command:?} hangs")
            })
        });
        let status = child.wait().unwrap();
        let stderr = String::from_utf8(stderr).expect("stderr is UTF-8");
        match status.code() {
            Some(status @ 0..=2) if !stderr.contains("panicked at") => Output {
                status,
                stdout: String::from_utf8(stdout).expect("stdout is UTF-8"),
                stderr,
            },
            _ => panic!("{command:?} crashed ({status}):\n{}", excerpt(&stderr)),
        }
    }
}

/// Reads a stream to its end on another thread, so that the writer never blocks.
pub(crate) fn drain(mut stream: impl Read + Send + 'static) -> mpsc::Receiver<Vec<u8>> {
    let (sender, receiver) = mpsc::channel();
    thread::spawn(move || {
        let mut bytes = Vec::new();
        stream.read_to_end(&mut bytes).ok();
        sender.send(bytes).ok();
    });
    receiver
}

/// As much of a text as a failure message should hold.
pub fn excerpt(text: &str) -> &str {
    &text[..text.floor_char_boundary(3000)]
}

#[derive(Debug)]
pub struct Output {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    /// Asserts the exit status.
    #[track_caller]
    pub fn exits(self, status: i32) -> Self {
        assert!(
            self.status == status,
            "exit status {}, not {status}\nstdout:\n{}\nstderr:\n{}",
            self.status,
            excerpt(&self.stdout),
            excerpt(&self.stderr)
        );
        self
    }

    /// What `expand` printed as N-Quads.
    #[track_caller]
    pub fn dataset(&self) -> Dataset {
        Dataset::from_nquads(&self.stdout)
    }

    /// What `check --format json` printed.
    #[track_caller]
    pub fn findings(&self) -> Vec<Finding> {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| {
            panic!("{error} in:\n{}\nstderr:\n{}", excerpt(&self.stdout), excerpt(&self.stderr))
        })
    }

    /// The findings that are errors. Asserts that the exit status agrees.
    #[track_caller]
    pub fn errors(&self) -> Vec<Finding> {
        let mut errors = self.findings();
        errors.retain(|finding| finding.severity == "error");
        assert_eq!(self.status, i32::from(!errors.is_empty()), "exit status for {errors:#?}");
        errors
    }
}

#[derive(Clone, Debug, Deserialize, PartialEq)]
#[serde(rename_all = "camelCase")]
pub struct Finding {
    pub path: String,
    pub line: usize,
    pub column: usize,
    pub end_line: usize,
    pub end_column: usize,
    pub severity: String,
    pub code: String,
    pub message: String,
}
