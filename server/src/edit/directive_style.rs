//! This module writes a new prefix directive for fixes and completion, in the style of the file's
//! others and after them. It lexes the head of the file, so broken text does not stop it.

use crate::document::Document;
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Span, TextEdit};

/// How much of a file's start is searched for directives.
const HEAD_BYTES: usize = 64 * 1024;

#[derive(Clone)]
pub struct DirectiveStyle {
    offset: usize,
    /// From the line break, if one is needed, up to the prefix.
    opening: String,
    /// From the start of the prefix to the IRI, if the file aligns its IRIs.
    width: usize,
    closing: String,
}

struct Directive {
    keyword: Token,
    name: Option<Token>,
    value: Token,
    end: usize,
}

impl DirectiveStyle {
    /// For a directive that must be in force at `offset`.
    pub fn before(document: &Document, offset: usize) -> Self {
        let rope = document.text();
        let end = rope.char_to_byte(rope.byte_to_char(HEAD_BYTES.min(rope.len_bytes())));
        let head = document.slice(Span::new(0, end));
        let start = head.len() - head.trim_start_matches('\u{FEFF}').len();
        let line_break = line_break(document);
        let (all, leading) = directives(&head, start);
        let prefixes: Vec<&Directive> = all.iter().filter(|next| next.name.is_some()).collect();
        let (keyword, dot) = match (prefixes.last(), all.last()) {
            _ if document.query().is_some() => {
                let own = prefixes.last().map(|model| &head[model.keyword.span.range()]);
                (own.filter(|keyword| !keyword.starts_with('@')).unwrap_or("PREFIX"), "")
            }
            (Some(model), _) => {
                let dot = &head[model.value.span.end..model.end];
                (&head[model.keyword.span.range()], if dot.len() > 2 { " ." } else { dot })
            }
            (None, Some(other)) if other.end == other.value.span.end => ("PREFIX", ""),
            _ => ("@prefix", " ."),
        };
        let width = aligned_width(&prefixes);
        let earlier = || all[..leading].iter().rev().filter(|next| next.end <= offset);
        let Some(last) = earlier().find(|next| next.name.is_some()).or(earlier().next()) else {
            let offset = Some(after_heading(&head, start)).filter(|&end| end <= offset);
            let (opening, closing) = (format!("{keyword} "), format!("{dot}{line_break}"));
            return Self { offset: offset.unwrap_or(start), opening, width, closing };
        };
        let lead = head[start..last.keyword.span.start].rsplit(['\n', '\r']).next().unwrap_or("");
        let indent = if lead.trim().is_empty() { lead } else { "" };
        let rest = head[last.end..].split(['\n', '\r']).next().unwrap_or("");
        let has_comment = rest.trim_start().starts_with('#');
        Self {
            offset: last.end + if has_comment { rest.len() } else { 0 },
            opening: format!("{line_break}{indent}{keyword} "),
            width,
            closing: dot.to_owned(),
        }
    }

    pub fn declare(&self, prefix: &str, namespace: &str) -> TextEdit {
        let Self { opening, width, closing, .. } = self;
        let name = format!("{prefix}: ");
        let text = format!("{opening}{name:width$}<{namespace}>{closing}");
        TextEdit::new(Span::empty(self.offset), text)
    }
}

/// The one that ends the file's first line.
pub fn line_break(document: &Document) -> &'static str {
    let first = document.text().line(0);
    let mut backwards = first.bytes_at(first.len_bytes()).reversed();
    match [backwards.next(), backwards.next()] {
        [Some(b'\n'), Some(b'\r')] => "\r\n",
        [Some(b'\r'), _] => "\r",
        _ => "\n",
    }
}

/// The whole directives in `head`, and how many of them come before any statement.
fn directives(head: &str, start: usize) -> (Vec<Directive>, usize) {
    let (lexer, mut cursor) = (Lexer::new(head), Cursor::at_line_start(start));
    let mut found: Vec<Directive> = Vec::new();
    let mut leading = None;
    loop {
        let keyword = lexer.next(&mut cursor);
        let mut take = |is_wanted: fn(TokenKind) -> bool| {
            is_wanted(lexer.peek(cursor).kind).then(|| lexer.next(&mut cursor))
        };
        if keyword.kind.is_directive() {
            let name = take(|kind| kind == TokenKind::Namespace);
            let Some(value) = take(|kind| matches!(kind, TokenKind::Iri | TokenKind::String))
            else {
                continue;
            };
            if !lexer.slice(keyword.span).starts_with('@') {
                found.push(Directive { keyword, name, value, end: value.span.end });
            } else if let Some(dot) = take(|kind| kind == TokenKind::Dot) {
                found.push(Directive { keyword, name, value, end: dot.span.end });
            }
            continue;
        }
        let leading = *leading.get_or_insert(found.len());
        if keyword.kind == TokenKind::End || found.iter().any(|next| next.name.is_some()) {
            return (found, leading);
        }
    }
}

fn aligned_width(prefixes: &[&Directive]) -> usize {
    let measure = |directive: &&Directive| {
        let name = directive.name.filter(|_| !directive.value.starts_line())?.span;
        Some((directive.value.span.start - name.start, directive.value.span.start - name.end))
    };
    let measures: Vec<(usize, usize)> = prefixes.iter().filter_map(measure).collect();
    let padded = measures.iter().find(|&&(_, gap)| gap > 1).map_or(0, |&(width, _)| width);
    let is_aligned =
        measures.iter().all(|&(width, gap)| width == padded || (width > padded && gap == 1));
    if is_aligned { padded.min(80) } else { 0 }
}

/// After the comment that heads a file, if an empty line sets it apart.
fn after_heading(head: &str, start: usize) -> usize {
    let mut end = start;
    for line in head[start..].split_inclusive('\n') {
        let is_first = end == start;
        end += line.len();
        match line.trim() {
            "" if !is_first && line.ends_with('\n') => return end,
            text if text.starts_with('#') && !text.contains('\r') => {}
            _ => break,
        }
    }
    start
}
