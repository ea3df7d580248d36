//! An [`Editor`] holds one document in any language server, and times each step for the benchmark.
//! Messages are made before the clock starts, and it stops at the last byte of the awaited one.

use std::ops::{Range, RangeInclusive};
use std::path::Path;
use std::time::{Duration, Instant};

use serde_json::{Value, json};
use turtle12_tests::dataset::Syntax;
use turtle12_tests::files::{self, Scratch};
use turtle12_tests::lsp::{Connection, Encoding, Failure, Position, Setup};

use crate::measure;
use crate::servers::Server;
use crate::sites::Statement;

pub type Timed = Result<Duration, Failure>;

pub struct Editor {
    connection: Connection,
    is_incremental: bool,
    uri: String,
    text: String,
    version: i64,
    _home: Scratch,
}

/// What the diagnostics must say to be correct.
pub enum Expected {
    ErrorIn(RangeInclusive<usize>),
    NoErrorIn(RangeInclusive<usize>),
    /// Anything, for this very version.
    ThisVersion,
}

impl Editor {
    pub fn start(server: &Server, setup: &Setup) -> Result<Self, Failure> {
        // Keeps one run's caches from the next, and from the user's own.
        let home = Scratch::default();
        let mut command = server.command();
        command.env("XDG_CACHE_HOME", home.path()).env("XDG_CONFIG_HOME", home.path());
        let mut connection = Connection::spawn(command);
        connection.patience = server.patience;
        let sync = setup.initialize(&mut connection)?["textDocumentSync"].take();
        let is_incremental = sync == 2 || sync["change"] == 2;
        let (uri, text) = Default::default();
        Ok(Self { connection, is_incremental, uri, text, version: 0, _home: home })
    }

    pub fn open(&mut self, path: &Path, text: String, expected: &Expected) -> Timed {
        (self.uri, self.text) = (files::uri(path), text);
        self.version += 1;
        let document = json!({
            "uri": self.uri,
            "languageId": Syntax::of(path).name(),
            "version": self.version,
            "text": self.text,
        });
        self.until_diagnostics("textDocument/didOpen", json!({"textDocument": document}), expected)
    }

    pub fn edit(&mut self, span: Range<usize>, new_text: &str, expected: &Expected) -> Timed {
        let params = self.change(span, new_text);
        self.until_diagnostics("textDocument/didChange", params, expected)
    }

    /// The time of each edit. All their messages are made first, as for [`Self::keystrokes`].
    pub fn edit_each(
        &mut self,
        edits: Vec<(Range<usize>, &str, Expected)>,
    ) -> Result<Vec<Duration>, Failure> {
        let prepare = |(span, new_text, expected)| (self.change(span, new_text), expected);
        let prepared: Vec<_> = edits.into_iter().map(prepare).collect();
        let send = |(params, expected)| {
            self.until_diagnostics("textDocument/didChange", params, &expected)
        };
        prepared.into_iter().map(send).collect()
    }

    /// Deletes a statement's dot and types it again.
    pub fn break_and_mend(&mut self, statement: &Statement) -> Result<Vec<Duration>, Failure> {
        self.keystrokes(std::slice::from_ref(statement))
    }

    /// The time of each keystroke, over as many of `statements` as there is time for.
    pub fn keystrokes(&mut self, statements: &[Statement]) -> Result<Vec<Duration>, Failure> {
        // Finding a position reads the whole text. Between keystrokes, that would empty the
        // processor's caches for a large file but not for a small one.
        let mut prepare = |statement: &Statement| {
            let (dot, lines) = (statement.dot, statement.lines(&self.text));
            [
                (self.change(dot..dot + 1, ""), Expected::ErrorIn(lines.clone())),
                (self.change(dot..dot, "."), Expected::NoErrorIn(lines)),
            ]
        };
        let pairs: Vec<_> = statements.iter().map(&mut prepare).collect();
        let times = measure::repeat(pairs, |pair| {
            let send = |(params, expected)| {
                self.until_diagnostics("textDocument/didChange", params, &expected)
            };
            pair.into_iter().map(send).collect::<Result<Vec<_>, _>>()
        });
        Ok(times?.concat())
    }

    /// How long the server takes to read and refuse an unknown request while it works on an edit.
    pub fn reply_during_edit(&mut self, span: Range<usize>, new_text: &str) -> Timed {
        let params = self.change(span, new_text);
        self.connection.notify("textDocument/didChange", params)?;
        // Gives the work time to begin.
        std::thread::sleep(Duration::from_millis(2));
        let start = Instant::now();
        let reply = self.connection.request("turtle12/unknown", json!({}))?;
        self.diagnostics(&Expected::ThisVersion)?;
        Ok(reply.at - start)
    }

    /// Gives the result too. The open document is added to `params`.
    pub fn request(
        &mut self,
        method: &str,
        mut params: Value,
    ) -> Result<(Duration, Value), Failure> {
        params["textDocument"] = json!({"uri": self.uri});
        let start = Instant::now();
        let mut answer = self.connection.request(method, params)?;
        match answer.message.get("error") {
            Some(error) => Err(Failure::Protocol(format!("{method}: {}", error["message"]))),
            None => Ok((answer.at - start, answer.message["result"].take())),
        }
    }

    /// Does `work` after sending `requests` about the open document, and before their answers are read.
    pub fn while_answering<T>(
        &mut self,
        requests: &[(&str, Value)],
        work: impl FnOnce(&mut Self) -> Result<T, Failure>,
    ) -> Result<T, Failure> {
        let mut ids = Vec::new();
        for (method, params) in requests {
            let mut params = params.clone();
            params["textDocument"] = json!({"uri": self.uri});
            ids.push(self.connection.ask(method, params)?);
        }
        let outcome = work(self)?;
        ids.into_iter().try_for_each(|id| self.connection.answer(id).map(drop))?;
        Ok(outcome)
    }

    pub fn position(&self, offset: usize) -> Position {
        Encoding::Utf16.position(&self.text, offset)
    }

    pub fn peak_memory(&self) -> Option<usize> {
        measure::peak_memory(self.connection.process_id())
    }

    fn change(&mut self, span: Range<usize>, new_text: &str) -> Value {
        let range = Encoding::Utf16.range(&self.text, span.clone());
        self.text.replace_range(span, new_text);
        self.version += 1;
        let change = match self.is_incremental {
            true => json!({"range": range, "text": new_text}),
            false => json!({"text": self.text}),
        };
        let document = json!({"uri": self.uri, "version": self.version});
        json!({"textDocument": document, "contentChanges": [change]})
    }

    fn until_diagnostics(&mut self, method: &str, params: Value, expected: &Expected) -> Timed {
        let bytes = Connection::frame_notification(method, params);
        self.connection.unread.clear();
        let start = Instant::now();
        self.connection.send_bytes(&bytes)?;
        loop {
            // One that was on its way before the clock started is about the text before.
            if let Some(time) = self.diagnostics(expected)?.checked_duration_since(start) {
                return Ok(time);
            }
        }
    }

    fn diagnostics(&mut self, expected: &Expected) -> Result<Instant, Failure> {
        // An error's coming or going shows that the edit was read. swls never updates `version`.
        let is_correct = |params: &Value| {
            params["uri"] == self.uri
                && match expected {
                    Expected::ErrorIn(lines) => has_error(params, lines),
                    Expected::NoErrorIn(lines) => !has_error(params, lines),
                    Expected::ThisVersion => params["version"] == self.version,
                }
        };
        Ok(self.connection.wait_for("textDocument/publishDiagnostics", is_correct)?.at)
    }
}

fn has_error(params: &Value, lines: &RangeInclusive<usize>) -> bool {
    params["diagnostics"].as_array().into_iter().flatten().any(|diagnostic| {
        let line = diagnostic["range"]["start"]["line"].as_u64();
        let is_error = diagnostic["severity"] == 1 || diagnostic["severity"].is_null();
        is_error && line.is_some_and(|line| lines.contains(&(line as usize)))
    })
}
