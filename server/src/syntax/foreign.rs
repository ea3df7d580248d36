//! This module recognises a file of another format, such as RDF/XML or HTML, by its start. The scan
//! then gives it one error instead of one a line.

use super::lexer::Lexer;
use super::{Code, Diagnostic, Span};

/// To be asked only once the first statement has proved invalid, or is a `{`.
pub fn recognise(lexer: &Lexer, start: usize) -> Option<Diagnostic> {
    let opening =
        lexer.ahead(start, if is_before_comment(lexer, start) { 16 * 1024 } else { 2048 });
    let head = opening.trim_start();
    let start = start + opening.len() - head.len();
    let first_line = head.lines().next()?.split('\r').next()?;
    let span = Span::new(start, start + first_line.floor_char_boundary(80));
    if head.bytes().take(8).filter(|&byte| byte == 0).count() >= 3 {
        let message = "this file looks like UTF-16 without a byte order mark; save it as UTF-8";
        return Some(Diagnostic::new(Code::InvalidEncoding, span, message));
    }
    let format = format_of(&head.to_ascii_lowercase())?;
    let message = format!("this file is {format}, not Turtle; convert it, or change its extension");
    Some(Diagnostic::new(Code::NotTurtle, span, message))
}

/// XML often starts with a long licence, and only what follows it tells the format.
fn is_before_comment(lexer: &Lexer, start: usize) -> bool {
    lexer.ahead(start, 256).trim_start().starts_with("<!--")
}

fn format_of(mut head: &str) -> Option<&'static str> {
    let mut has_comment = false;
    while let Some((_, rest)) = head.strip_prefix("<!--").and_then(|rest| rest.split_once("-->")) {
        (head, has_comment) = (rest.trim_start(), true);
    }
    // In TriG, `<head>` may be the name of a graph.
    let after_tag = head.split_once('>').filter(|(tag, _)| !tag.contains(char::is_whitespace));
    if head.starts_with('<') && after_tag.is_some_and(|(_, rest)| opens_graph(rest)) {
        return None;
    }
    let starts = |openings: &[&str]| openings.iter().any(|opening| head.starts_with(opening));
    if starts(&["<?xml", "<!--", "<!doctype", "<rdf:rdf", "<html", "<head>", "<body"])
        || (head.starts_with('<') && head.split('>').next()?.contains(" xmlns"))
        || (has_comment && head.starts_with('<') && head.contains("</") && !head.contains("> ."))
    {
        return Some(match () {
            () if head.contains("<html") || starts(&["<!doctype html", "<head", "<body"]) => "HTML",
            () if head.contains("rdf:rdf") || head.contains("rdf-syntax-ns") => "RDF/XML",
            () => "XML",
        });
    }
    let object = head.strip_prefix('[').unwrap_or(head).trim_start();
    let (key, rest) = object.strip_prefix('{')?.trim_start().strip_prefix('"')?.split_once('"')?;
    let is_linked_data = key.starts_with('@') || rest.contains("\"@");
    rest.trim_start().starts_with(':').then_some(if is_linked_data { "JSON-LD" } else { "JSON" })
}

/// Whether `text` starts with a `{`, apart from comments. A template's `{{` or `{%` does not count.
fn opens_graph(text: &str) -> bool {
    let lines = text.split(['\n', '\r']).map(str::trim_start);
    let first = lines.into_iter().find(|line| !line.is_empty() && !line.starts_with('#'));
    first.and_then(|line| line.strip_prefix('{')).is_some_and(|rest| !rest.starts_with(['{', '%']))
}
