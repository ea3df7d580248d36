//! A [`Client`] plays an editor with open documents for tests. Dropping it checks for a clean end.

use std::collections::HashMap;
use std::ops::Range as Span;
use std::process::Command;

use serde::Deserialize;
use serde_json::{Value, json};

use super::{Connection, Encoding, Failure, Range, Setup, TextEdit};
use crate::binary;
use crate::dataset::Syntax;

const DIAGNOSTICS: &str = "textDocument/publishDiagnostics";

/// Notifications that a test need not read.
const BACKGROUND: [&str; 4] = [DIAGNOSTICS, "window/logMessage", "$/logTrace", "$/progress"];

/// Places in a document are byte offsets into its current text.
///
/// Dropping it shuts the server down, and fails unless that is clean, every request has had its one
/// answer, and the test has read every notification but logs, progress and diagnostics.
pub struct Client {
    pub connection: Connection,
    pub capabilities: Value,
    pub encoding: Encoding,
    documents: HashMap<String, Document>,
    /// Shared by all documents, so that one that is reopened never repeats a version.
    last_version: i64,
}

struct Document {
    text: String,
    version: i64,
    diagnostics: Option<Vec<Diagnostic>>,
}

#[derive(Clone, Debug, PartialEq, Deserialize)]
pub struct Diagnostic {
    pub range: Range,
    pub severity: u8,
    pub code: String,
    pub message: String,
    /// As it was sent, to hand back in a request.
    #[serde(skip)]
    pub json: Value,
}

impl Diagnostic {
    pub fn is_error(&self) -> bool {
        self.severity == 1
    }
}

impl Client {
    pub fn start() -> Self {
        Self::start_with(&Setup::default())
    }

    pub fn start_with(setup: &Setup) -> Self {
        Self::start_binary(Command::new(binary::path()), setup)
    }

    /// Starts another way of running the binary, such as [`binary::capped`].
    pub fn start_binary(mut command: Command, setup: &Setup) -> Self {
        command.arg("lsp");
        let mut connection = Connection::spawn(command);
        let capabilities = setup.initialize(&mut connection);
        let capabilities = or_fail(&mut connection, capabilities);
        let encoding = match capabilities["positionEncoding"].as_str() {
            Some("utf-8") => Encoding::Utf8,
            _ => Encoding::Utf16,
        };
        assert_eq!(encoding, setup.encoding, "the negotiated encoding");
        Self { connection, capabilities, encoding, documents: HashMap::new(), last_version: 0 }
    }

    #[track_caller]
    pub fn notify(&mut self, method: &str, params: Value) {
        let sent = self.connection.notify(method, params);
        or_fail(&mut self.connection, sent);
    }

    /// The result of a request, or its error object.
    #[track_caller]
    pub fn try_request(&mut self, method: &str, params: Value) -> Result<Value, Value> {
        let answer = self.connection.request(method, params);
        let mut answer = or_fail(&mut self.connection, answer).message;
        match answer.get_mut("error") {
            Some(error) => Err(error.take()),
            None => Ok(answer["result"].take()),
        }
    }

    #[track_caller]
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        match self.try_request(method, params) {
            Ok(result) => result,
            Err(error) => panic!("{method} failed: {error}"),
        }
    }

    /// A request about a document, with further `params`.
    #[track_caller]
    pub fn request_on(&mut self, method: &str, uri: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": uri});
        self.request(method, params)
    }

    /// A request about a place.
    #[track_caller]
    pub fn request_at(&mut self, method: &str, uri: &str, offset: usize) -> Value {
        let position = self.encoding.position(self.text(uri), offset);
        self.request_on(method, uri, json!({"position": position}))
    }

    /// The parameters of the next unread message of `method` that is `wanted`.
    #[track_caller]
    pub fn wait_for(&mut self, method: &str, wanted: impl Fn(&Value) -> bool) -> Value {
        let received = self.connection.wait_for(method, wanted);
        or_fail(&mut self.connection, received).message["params"].take()
    }

    pub fn open(&mut self, uri: &str, text: &str) {
        self.open_as(uri, Syntax::of(uri).name(), text);
    }

    pub fn open_as(&mut self, uri: &str, language: &str, text: &str) {
        let version = self.store(uri, text.to_owned());
        let item = json!({"uri": uri, "languageId": language, "version": version, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": item}));
    }

    /// Opens `source` without its `$0`, and gives the place where that was.
    pub fn open_at_cursor(&mut self, uri: &str, source: &str) -> usize {
        self.open(uri, &source.replacen("$0", "", 1));
        source.find("$0").expect("a $0 in the source")
    }

    pub fn close(&mut self, uri: &str) {
        self.documents.remove(uri);
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": uri}}));
    }

    pub fn edit(&mut self, uri: &str, span: Span<usize>, new_text: &str) {
        self.edit_all(uri, &[(span, new_text)]);
    }

    /// Sends edits as one change. Each refers to the text after the one before it.
    pub fn edit_all(&mut self, uri: &str, edits: &[(Span<usize>, &str)]) {
        let mut text = self.text(uri).to_owned();
        let mut changes = Vec::new();
        for (span, new_text) in edits {
            let range = self.encoding.range(&text, span.clone());
            changes.push(json!({"range": range, "text": new_text}));
            text.replace_range(span.clone(), new_text);
        }
        self.change(uri, changes.into(), text);
    }

    /// Sends raw `contentChanges`, which should leave the document as `text`.
    pub fn change(&mut self, uri: &str, changes: Value, text: String) {
        let document = json!({"uri": uri, "version": self.store(uri, text)});
        let params = json!({"textDocument": document, "contentChanges": changes});
        self.notify("textDocument/didChange", params);
    }

    /// Applies a `TextEdit[]` from the server, and tells the server so.
    #[track_caller]
    pub fn apply(&mut self, uri: &str, edits: &Value) {
        let mut edits = Vec::<TextEdit>::deserialize(edits).expect("text edits");
        let text = self.encoding.apply(self.text(uri), &edits);
        edits.sort_by_key(|edit| edit.range.start);
        let change = |edit: &TextEdit| json!({"range": edit.range, "text": edit.new_text});
        self.change(uri, edits.iter().rev().map(change).collect(), text);
    }

    /// Applies a `WorkspaceEdit`. A file that it touches is opened if it is not yet.
    #[track_caller]
    pub fn apply_workspace_edit(&mut self, edit: &Value) {
        let plain = edit["changes"].as_object().into_iter().flatten();
        let versioned = edit["documentChanges"].as_array().into_iter().flatten();
        let versioned = versioned
            .map(|change| (change["textDocument"]["uri"].as_str().unwrap(), &change["edits"]));
        for (uri, edits) in plain.map(|(uri, edits)| (uri.as_str(), edits)).chain(versioned) {
            if !self.documents.contains_key(uri) {
                let path = url::Url::parse(uri).unwrap().to_file_path().unwrap();
                self.open(uri, &crate::files::read(&path));
            }
            self.apply(uri, edits);
        }
    }

    pub fn text(&self, uri: &str) -> &str {
        &self.documents[uri].text
    }

    pub fn version(&self, uri: &str) -> i64 {
        self.documents[uri].version
    }

    pub fn range(&self, uri: &str, span: Span<usize>) -> Range {
        self.encoding.range(self.text(uri), span)
    }

    /// The place of a range that the server sent.
    #[track_caller]
    pub fn span(&self, uri: &str, range: &Value) -> Span<usize> {
        self.encoding.span(self.text(uri), Range::deserialize(range).expect("a range"))
    }

    /// The text in a range that the server sent.
    #[track_caller]
    pub fn slice(&self, uri: &str, range: &Value) -> &str {
        &self.text(uri)[self.span(uri, range)]
    }

    /// The diagnostics of the current version.
    #[track_caller]
    pub fn diagnostics(&mut self, uri: &str) -> Vec<Diagnostic> {
        self.diagnostics_when(uri, |_| true)
    }

    #[track_caller]
    pub fn errors(&mut self, uri: &str) -> Vec<Diagnostic> {
        self.diagnostics(uri).into_iter().filter(Diagnostic::is_error).collect()
    }

    /// Waits until the current version's diagnostics are `wanted`, as after a change of settings.
    #[track_caller]
    pub fn diagnostics_when(
        &mut self,
        uri: &str,
        wanted: impl Fn(&[Diagnostic]) -> bool,
    ) -> Vec<Diagnostic> {
        loop {
            let Document { version, diagnostics, .. } = &self.documents[uri];
            if let Some(diagnostics) = diagnostics.as_ref().filter(|known| wanted(known)) {
                return diagnostics.clone();
            }
            let version = *version;
            let params = self.wait_for(DIAGNOSTICS, |params| {
                params["uri"] == uri && params["version"] == version
            });
            let read = |json: &Value| Diagnostic {
                json: json.clone(),
                ..Diagnostic::deserialize(json).unwrap_or_else(|error| panic!("{error}: {json}"))
            };
            let diagnostics = params["diagnostics"].as_array().unwrap().iter().map(read).collect();
            self.documents.get_mut(uri).unwrap().diagnostics = Some(diagnostics);
        }
    }

    /// The documents and ranges that go-to-definition offers at a place.
    #[track_caller]
    pub fn definitions(&mut self, uri: &str, offset: usize) -> Vec<(String, Range)> {
        let locations = match self.request_at("textDocument/definition", uri, offset) {
            Value::Null => Vec::new(),
            Value::Array(locations) => locations,
            location => vec![location],
        };
        let read = |location: &Value| {
            let range = Range::deserialize(&location["range"]).expect("a range");
            (location["uri"].as_str().expect("a URI").to_owned(), range)
        };
        locations.iter().map(read).collect()
    }

    /// The quick fixes for a diagnostic, the preferred one first.
    #[track_caller]
    pub fn quick_fixes(&mut self, uri: &str, diagnostic: &Diagnostic) -> Vec<Value> {
        let context = json!({"diagnostics": [diagnostic.json], "only": ["quickfix"]});
        let params = json!({"range": diagnostic.range, "context": context});
        let actions = self.request_on("textDocument/codeAction", uri, params);
        let mut fixes = actions.as_array().cloned().unwrap_or_default();
        fixes.retain(|fix| {
            let fixed = fix["diagnostics"].as_array();
            fixed.is_none_or(|all| all.iter().any(|fixed| fixed["code"] == diagnostic.code))
        });
        fixes.sort_by_key(|fix| fix["isPreferred"] != true);
        fixes
    }

    fn store(&mut self, uri: &str, text: String) -> i64 {
        self.last_version += 1;
        let document = Document { text, version: self.last_version, diagnostics: None };
        self.documents.insert(uri.to_owned(), document);
        self.last_version
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprint!("{}", binary::excerpt(&self.connection.kill()));
            return;
        }
        self.request("shutdown", Value::Null);
        self.notify("exit", Value::Null);
        let status = self.connection.wait_for_exit();
        let status = or_fail(&mut self.connection, status);
        let stderr = self.connection.kill();
        assert!(status.success(), "the server ended with {status}:\n{stderr}");
        assert!(!stderr.contains("panicked at"), "the server panicked:\n{stderr}");
        let open = self.connection.open_requests();
        assert!(open.is_empty(), "the answers to requests {open:?} are missing or unread");
        for received in &self.connection.unread {
            let message = &received.message;
            let is_background = BACKGROUND.iter().any(|method| message["method"] == *method);
            assert!(is_background || !message["id"].is_null(), "an unread message: {message}");
        }
    }
}

#[track_caller]
fn or_fail<T>(connection: &mut Connection, result: Result<T, Failure>) -> T {
    match result {
        Ok(value) => value,
        Err(failure) => {
            let last = connection.unread.back().map(|last| last.message.to_string());
            let last = last.unwrap_or_default();
            let stderr = connection.kill();
            panic!(
                "{failure}\nlast unread message: {}\nstderr:\n{}",
                binary::excerpt(&last),
                binary::excerpt(&stderr)
            )
        }
    }
}
