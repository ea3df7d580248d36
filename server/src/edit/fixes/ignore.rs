//! These quick fixes write the comments that ignore a lint. A comment gets a line of its own, since
//! one at the end of a line would cover less once the formatter has broken that line.

use crate::document::Document;
use crate::edit::directive_style::line_break;
use crate::lint::MARKER;
use crate::syntax::{Code, Diagnostic, Field, Fix, Kind, Node, Span, Sureness, TextEdit};
use crate::workspace::embedded_query_at;

/// There are none for an error. They mend nothing, so they are never sure.
pub fn ignore_fixes(document: &Document, diagnostic: &Diagnostic) -> Vec<Fix> {
    let is_in_string = || embedded_query_at(document, diagnostic.span.start).is_some();
    let lint =
        diagnostic.code.lint().or_else(|| Code::EmbeddedQuery.lint().filter(|_| is_in_string()));
    let Some(code) = lint.map(|lint| lint.name) else { return Vec::new() };
    let newline = line_break(document);
    let fix = |place: &str, offset, text: String| Fix {
        title: format!("Ignore `{code}` {place}"),
        edits: vec![TextEdit::new(Span::empty(offset), text)],
        sureness: Sureness::Guess,
    };
    let text = document.text();
    let file_start =
        text.get_char(0).filter(|&first| first == '\u{FEFF}').map_or(0, char::len_utf8);
    let here = start_to_cover(document, diagnostic.span.start).map(|start| {
        let line_start = text.line_to_byte(text.byte_to_line(start)).max(file_start);
        let (lead, indent) = match document.line_shared_at(start) {
            Some(_) => (newline, String::new()),
            None => ("", document.slice(Span::new(line_start, start))),
        };
        fix("here", start, format!("{lead}# {MARKER} ignore[{code}]{newline}{indent}"))
    });
    let in_file =
        fix("in this file", file_start, format!("# {MARKER} ignore-file[{code}]{newline}"));
    here.into_iter().chain([in_file]).collect()
}

/// Where the innermost property around `offset` starts that also starts a line, or else the
/// statement, directive or labelled graph block.
fn start_to_cover(document: &Document, offset: usize) -> Option<usize> {
    if let Some(query) = document.query() {
        let line = query.text()[..offset].rsplit(['\n', '\r']).next()?;
        let start = offset - line.trim_start_matches([' ', '\t', '\u{FEFF}']).len();
        return (query.node_at(start).span().start == start).then_some(start);
    }
    let parsed = document.parsed(document.segment_at(offset));
    let can_follow_comment = |node: &Node| match node.kind() {
        Kind::Property => document.line_shared_at(node.span().start).is_none(),
        kind => matches!(kind, Kind::Statement | Kind::PrefixDirective | Kind::VersionDirective),
    };
    let innermost = parsed.tree.node_at(offset);
    let block = innermost.parent().filter(|_| innermost.field() == Field::Label);
    Some(innermost.ancestors().find(can_follow_comment).or(block)?.span().start)
}
