//! This module adds a property or an annotation to what describes a node, for the fixes of shapes.
//! It copies the layout of the neighbours, and formats nothing else.

use crate::document::{Document, ParsedSegment};
use crate::edit::Spelling;
use crate::edit::directive_style::line_break;
use crate::expand::Term;
use crate::syntax::{Field, Kind, Node, Span, TextEdit};
use crate::workspace::Context;

/// `span` describes or mentions the node, and `name` is its name if it has one. `None` where the
/// grammar has no room for a property, as for a `[]` inside `<< >>`.
pub fn add_property(
    context: &Context,
    parsed: &ParsedSegment,
    span: Span,
    name: Option<&Term>,
    [predicate, object]: [&str; 2],
) -> Option<TextEdit> {
    let document = context.document();
    let property = format!("{predicate} {object}");
    // The innermost comes first, since a statement without a dot may span just its subject.
    let mut nodes = Vec::from_iter(parsed.tree.nodes().filter(|node| node.span() == span));
    nodes.reverse();
    let in_place = |&node: &Node| {
        let parent = node.parent()?;
        let last = node.children().filter(|own| own.kind() == Kind::Property).last();
        let after = |node: Node, text: String| TextEdit::new(Span::empty(node.span().end), text);
        match (node.kind(), parent.kind()) {
            _ if last.is_some() => Some(append(document, last?, predicate, object)),
            (Kind::Reifier, Kind::Property) => Some(after(node, format!(" {{| {property} |}}"))),
            (_, Kind::Reifier) if parent.parent()?.kind() == Kind::Property => {
                Some(after(parent, format!(" {{| {property} |}}")))
            }
            (Kind::Anonymous, Kind::Property | Kind::Collection | Kind::NamedList) => {
                Some(TextEdit::new(span, format!("[ {property} ]")))
            }
            (Kind::ReifiedTriple, Kind::Statement) if parent.children().count() == 1 => {
                Some(after(node, format!(" {property}")))
            }
            _ => None,
        }
    };
    let is_line_based = document.syntax().is_line_based();
    nodes.iter().filter(|_| !is_line_based).find_map(in_place).or_else(|| {
        let statement = nodes.first()?.ancestors().find(|own| own.kind() == Kind::Statement)?;
        let subject = match name? {
            Term::Blank(label) => format!("_:{label}"),
            name => match Spelling::at(context, span.start).term(name)? {
                (text, None) => text,
                (_, Some(_)) => format!("<{}>", name.as_iri()?),
            },
        };
        let graph = statement.child(Field::Graph).map(|own| format!(" {}", own.text()));
        let text = format!("{subject} {property}{} .", graph.unwrap_or_default());
        Some(statement_after(document, statement, &text))
    })
}

/// For the triple whose object is at `span`. Without `properties` it gets a bare `~`.
pub fn add_annotation(
    context: &Context,
    parsed: &ParsedSegment,
    span: Span,
    properties: &[String],
) -> Option<TextEdit> {
    let is_object = |node: Node| {
        (node.span(), node.field()) == (span, Field::Object)
            && node.parent().is_some_and(|parent| parent.kind() == Kind::Property)
    };
    let text = match properties {
        [] => " ~".to_owned(),
        _ => format!(" {{| {} |}}", properties.join(" ; ")),
    };
    let is_possible = !context.document().syntax().is_line_based();
    (is_possible && parsed.tree.nodes().any(is_object))
        .then(|| TextEdit::new(Span::empty(span.end), text))
}

/// After `last`, on a line of its own if that has one.
fn append(document: &Document, last: Node, predicate: &str, object: &str) -> TextEdit {
    let Span { start, end } = last.span();
    let semicolon = if is_punctuated_tightly(document, last) { ";" } else { " ;" };
    let Some(lead) = lead_of_line(document, start) else {
        return TextEdit::new(Span::empty(end), format!("{semicolon} {predicate} {object}"));
    };
    let width = aligned_width(document, last).saturating_sub(1);
    let line = format!("{}{lead}{predicate:width$} {object}", line_break(document));
    let semicolon = if lead.contains(';') { "" } else { semicolon };
    // A comment stays with the property that it follows.
    let (closers, comment) = end_of_line(document, end).unwrap_or_default();
    let rest = if comment.is_empty() { String::new() } else { closers };
    let span = Span::new(end, end + rest.len() + comment.len());
    TextEdit::new(span, format!("{semicolon}{comment}{line}{rest}"))
}

/// Whether the `;` before `property`, or else the mark after it, has no space in front.
fn is_punctuated_tightly(document: &Document, property: Node) -> bool {
    let siblings = property.parent().into_iter().flat_map(Node::children);
    let earlier = siblings.filter(|own| own.kind() == Kind::Property && own.id() < property.id());
    let end = earlier.last().unwrap_or(property).span().end;
    matches!(document.text().get_byte(end), Some(b';' | b'.'))
}

/// From the predicate to the first object, if spaces pad that. Otherwise 0.
fn aligned_width(document: &Document, property: Node) -> usize {
    let parts = property.child(Field::Predicate).zip(property.child(Field::Object));
    let Some((predicate, object)) = parts else { return 0 };
    let gap = document.slice(Span::new(predicate.span().end, object.span().start));
    let is_padded = gap.len() > 1 && gap.bytes().all(|byte| byte == b' ');
    if is_padded { (predicate.text().chars().count() + gap.len()).min(80) } else { 0 }
}

fn statement_after(document: &Document, statement: Node, text: &str) -> TextEdit {
    let Span { start, end } = statement.span();
    let rope = document.text();
    let line = rope.line(rope.byte_to_line(start));
    let indent = String::from_iter(line.chars().take_while(|own| matches!(own, ' ' | '\t')));
    // The last statement of a graph needs no dot.
    let has_dot = statement.children().last().is_some_and(|last| last.span().end < end)
        && statement.text().ends_with('.');
    let rest = end_of_line(document, end).filter(|(closers, _)| has_dot && closers.is_empty());
    let offset = end + rest.map_or(0, |(_, comment)| comment.len());
    let dot = if has_dot { "" } else { " ." };
    TextEdit::new(Span::empty(offset), format!("{dot}{}{indent}{text}", line_break(document)))
}

/// What is before `offset` on its line, if that is only indentation, or a `;` that leads the line.
fn lead_of_line(document: &Document, offset: usize) -> Option<String> {
    let rope = document.text();
    let lead = rope.byte_slice(rope.line_to_byte(rope.byte_to_line(offset))..offset);
    lead.bytes().all(|byte| b" \t;".contains(&byte)).then(|| lead.into())
}

/// The closing marks after `offset`, and then the rest of the line, if that is blank or a comment.
fn end_of_line(document: &Document, offset: usize) -> Option<(String, String)> {
    let rest = document.text().byte_slice(offset..).chars();
    let rest = rest.take_while(|own| !matches!(own, '\n' | '\r'));
    let marks = String::from_iter(rest.clone().take_while(|&own| " \t;.,]|})".contains(own)));
    let closers = marks.trim_end();
    let is_done = rest.clone().nth(marks.len()).is_none_or(|next| next == '#');
    is_done.then(|| (closers.to_owned(), rest.skip(closers.len()).collect()))
}
