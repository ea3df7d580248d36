//! These fixtures give the tests of features a document with a cursor, written as `$0`.

use std::sync::Arc;

use url::Url;

use crate::document::{Cancel, Document};
use crate::syntax::{Span, Syntax};
use crate::workspace::Context;
use crate::workspace::{File, Files, Settings};

/// Declared before every fixture's own text.
pub const PRELUDE: &str = "PREFIX : <http://example.org/>\n";

/// The context for `source`, and the offset that `$0` marks in it.
///
/// A line `#- name.ttl` starts another file. The first is the current one; unnamed, it is TriG.
pub fn fixture(source: &str) -> (Context, usize) {
    let named = if source.starts_with("#- ") {
        source.to_owned()
    } else {
        format!("#- main.trig\n{source}")
    };
    let texts =
        named[3..].split("\n#- ").map(|file| file.split_once('\n').expect("a name and a text"));
    let mut cursor = 0;
    let mut files = Vec::new();
    for (name, text) in texts {
        let text = format!("{PRELUDE}{text}");
        cursor = text.find("$0").unwrap_or(cursor);
        let url = Url::parse(&format!("file:///{name}")).expect("a URL");
        let syntax = Syntax::from_path(name.as_ref()).expect("an RDF file");
        let document = Arc::new(Document::read(&text.replace("$0", ""), syntax, url.as_str()));
        files.push(Arc::new(File::new(url, document)));
    }
    let workspace: Files = files.iter().map(|file| (file.url.clone(), file.clone())).collect();
    let settings = Arc::new(Settings::default());
    (Context { file: files.remove(0), workspace, settings, cancel: Cancel::default() }, cursor)
}

/// The line on which `span` starts, with the span underlined.
pub fn underline(document: &Document, span: Span) -> String {
    let text = document.text();
    let line = text.byte_to_line(span.start);
    let source = text.line(line).to_string();
    let source = source.trim_end_matches(['\n', '\r']);
    let before = text.byte_to_char(span.start) - text.line_to_char(line);
    let width = text.byte_to_char(span.end) - text.byte_to_char(span.start);
    let width = width.min(source.chars().count().saturating_sub(before)).max(1);
    format!("{source}\n{}{}", " ".repeat(before), "^".repeat(width))
}
