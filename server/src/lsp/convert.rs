//! These conversions to the protocol's types are the ones that several handlers need.

use serde_json::Value;
use tower_lsp::lsp_types as lsp;

use super::client_support::ClientSupport;
use super::positions::{Encoding, LineEnds, Positions};
use super::string_crs::escape_in_strings;
use crate::document::Reported;
use crate::ide::Location;
use crate::ide::common::markdown::to_plain_text;
use crate::syntax::{Severity, TextEdit};
use crate::workspace::{File, LoneCrs};

impl Positions<'_> {
    pub fn edit(self, edit: TextEdit) -> lsp::TextEdit {
        lsp::TextEdit::new(self.range(edit.span), edit.text)
    }

    /// For edits that may hold the user's strings.
    pub fn edits(self, mut edits: Vec<TextEdit>) -> Vec<lsp::TextEdit> {
        if self.encoding.line_ends == LineEnds::Lf {
            edits = escape_in_strings(self.text, edits);
        }
        edits.into_iter().map(|edit| self.edit(edit)).collect()
    }

    pub fn diagnostic(self, Reported { diagnostic, severity }: Reported) -> lsp::Diagnostic {
        let name = diagnostic.code.name();
        let tag = match () {
            () if name.starts_with("unused-") => Some(lsp::DiagnosticTag::UNNECESSARY),
            () if name.starts_with("deprecated-") => Some(lsp::DiagnosticTag::DEPRECATED),
            () => None,
        };
        lsp::Diagnostic {
            range: self.range(diagnostic.span),
            severity: Some(match severity {
                Severity::Hint => lsp::DiagnosticSeverity::HINT,
                Severity::Info => lsp::DiagnosticSeverity::INFORMATION,
                Severity::Warning => lsp::DiagnosticSeverity::WARNING,
                Severity::Error => lsp::DiagnosticSeverity::ERROR,
            }),
            code: Some(lsp::NumberOrString::String(name.to_owned())),
            source: Some("turtle12".to_owned()),
            message: diagnostic.message,
            tags: tag.map(|tag| vec![tag]),
            ..lsp::Diagnostic::default()
        }
    }
}

pub fn location(place: &Location, encoding: Encoding) -> lsp::Location {
    if let Some(text) = &place.file.converted_from {
        let span = place.file.place_in_source(&text.to_string(), place.span);
        let crs = (encoding.line_ends == LineEnds::Lf).then(|| LoneCrs::of(text));
        let uncounted = crs.as_ref().map_or(&[][..], LoneCrs::offsets);
        let range = Positions { text, encoding, uncounted }.range(span);
        return lsp::Location::new(place.file.url.clone(), range);
    }
    let positions = Positions::of(&place.file, encoding);
    lsp::Location::new(place.file.url.clone(), positions.range(place.span))
}

/// `formats` is the client's list of them, the one that it prefers first.
pub fn markup(markdown: String, formats: &Value) -> lsp::MarkupContent {
    let mut formats = formats.as_array().into_iter().flatten().filter_map(Value::as_str);
    let (kind, value) = match formats.find(|format| matches!(*format, "markdown" | "plaintext")) {
        Some("markdown") => (lsp::MarkupKind::Markdown, markdown),
        _ => (lsp::MarkupKind::PlainText, to_plain_text(&markdown)),
    };
    lsp::MarkupContent { kind, value }
}

/// With the files' versions if the client takes them, so that it can refuse edits that are stale.
pub fn workspace_edit<'a>(
    changes: impl IntoIterator<Item = (&'a File, Vec<TextEdit>)>,
    support: &ClientSupport,
) -> lsp::WorkspaceEdit {
    let converted = (changes.into_iter())
        .map(|(file, edits)| (file, Positions::of(file, support.encoding).edits(edits)));
    if !support.has("/workspace/workspaceEdit/documentChanges") {
        let by_url = converted.map(|(file, edits)| (file.url.clone(), edits));
        return lsp::WorkspaceEdit::new(by_url.collect());
    }
    let versioned = converted.map(|(file, edits)| lsp::TextDocumentEdit {
        text_document: lsp::OptionalVersionedTextDocumentIdentifier {
            uri: file.url.clone(),
            version: file.version,
        },
        edits: edits.into_iter().map(lsp::OneOf::Left).collect(),
    });
    let document_changes = Some(lsp::DocumentChanges::Edits(versioned.collect()));
    lsp::WorkspaceEdit { document_changes, ..lsp::WorkspaceEdit::default() }
}
