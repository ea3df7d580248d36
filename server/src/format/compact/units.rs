//! This module lays out each statement, directive and graph brace alone, as a unit, and then joins
//! the units. So the result does not depend on where segments are cut.

use super::layout::{Layout, spacing_between, subject_name};
use super::printer::{Comment, Printer, Spacing};
use super::tokens::Tokens;
use crate::format::Style;
use crate::format::constructs::{Construct, constructs};
use crate::format::lexemes::lexemes;
use crate::syntax::{Node, Span, Tree};

pub struct Unit {
    pub span: Span,
    pub level: usize,
    role: Role,
    text: String,
    /// A comment from before the final `.`, which now follows it.
    comment: Option<String>,
}

#[derive(PartialEq, Eq)]
enum Role {
    Directive,
    Statement { subject: Option<String> },
    GraphOpening,
    GraphClosing,
}

impl Unit {
    /// The indentation of a statement that follows it.
    pub fn level_after(&self) -> usize {
        self.level + usize::from(self.role == Role::GraphOpening)
    }

    pub fn forms_empty_graph(&self, next: &Self) -> bool {
        self.role == Role::GraphOpening && next.role == Role::GraphClosing
    }
}

/// The units of a segment, whose `source` starts at `origin`. Statements outside graph blocks are
/// indented to `level`.
pub fn units(tree: &Tree, source: &str, origin: usize, level: usize, style: Style) -> Vec<Unit> {
    let writer = UnitWriter { source, origin, style };
    let write = |(span, construct)| match construct {
        Construct::Directive(_) => writer.flat(span, Role::Directive),
        Construct::Statement(node) => writer.statement(node, level),
        Construct::StatementInGraph(node) => writer.statement(node, 1),
        Construct::GraphOpening(_) => writer.flat(span, Role::GraphOpening),
        Construct::GraphClosing => writer.flat(span, Role::GraphClosing),
    };
    constructs(tree, source, origin).into_iter().map(write).collect()
}

struct UnitWriter<'a> {
    source: &'a str,
    origin: usize,
    style: Style,
}

impl UnitWriter<'_> {
    fn statement(&self, node: Node, level: usize) -> Unit {
        let span = node.span();
        let tokens = Tokens::of_statement(self.slice(span), span.start);
        let mut layout = Layout::new(&tokens, self.style, level);
        layout.statement(node);
        let role = Role::Statement { subject: subject_name(node).map(str::to_owned) };
        Unit { span, role, level, text: layout.finish(), comment: final_comment(&tokens) }
    }

    fn flat(&self, span: Span, role: Role) -> Unit {
        let tokens = Tokens::new(self.slice(span), span.start);
        let text = Layout::new(&tokens, self.style, 0).finish();
        Unit { span, role, level: 0, text, comment: final_comment(&tokens) }
    }

    fn slice(&self, span: Span) -> &str {
        &self.source[span.start - self.origin..span.end - self.origin]
    }
}

fn final_comment(tokens: &Tokens) -> Option<String> {
    tokens.comments_before(tokens.all.len() - 1).first().map(|comment| comment.text.to_owned())
}

/// Writes units one after another, with the comments that lie between them in the source.
pub struct Joiner<'a> {
    source: &'a str,
    /// How much of the source is dealt with.
    offset: usize,
    previous: Option<Unit>,
    printer: Printer,
}

impl<'a> Joiner<'a> {
    pub fn new(source: &'a str, start: usize, style: Style) -> Self {
        Self { source, offset: start, previous: None, printer: Printer::new(style, 0) }
    }

    /// The unit's span counts from `origin` in the source.
    pub fn push(&mut self, unit: Unit, origin: usize) {
        let span = unit.span.shifted(origin);
        let previous = self.previous.take();
        let (comments, breaks) = read_gap(previous.as_ref(), &self.source[self.offset..span.start]);
        let before = previous.as_ref().map(|previous| &previous.role);
        let spacing = match (before, &unit.role) {
            (_, Role::GraphClosing) => Spacing::Last,
            (None | Some(Role::GraphOpening), _) => Spacing::First,
            _ if self.printer.style.is_line_based => Spacing::Kept,
            (Some(Role::Directive), Role::Directive) => Spacing::Kept,
            (Some(Role::Statement { subject: earlier }), Role::Statement { subject }) => {
                spacing_between(earlier.as_deref(), subject.as_deref())
            }
            _ => Spacing::Apart,
        };
        let is_empty_graph = previous.as_ref().is_some_and(|last| last.forms_empty_graph(&unit));
        if !(is_empty_graph && comments.is_empty()) {
            self.printer.break_line(&comments, breaks, unit.level, spacing);
        }
        self.printer.text.push_str(&unit.text);
        (self.offset, self.previous) = (span.end, Some(unit));
    }

    /// The text for the source up to `end`, without the first indentation and the last line end.
    pub fn finish(mut self, end: usize) -> String {
        let (comments, _) = read_gap(self.previous.as_ref(), &self.source[self.offset..end]);
        self.printer.close(&comments, self.previous.as_ref().map_or(0, |last| last.level));
        self.printer.text
    }
}

/// The comments after `previous`, and the number of line breaks after them.
fn read_gap<'a>(previous: Option<&'a Unit>, gap: &'a str) -> (Vec<Comment<'a>>, usize) {
    let moved = previous.and_then(|unit| unit.comment.as_deref());
    let mut comments = Vec::from_iter(moved.map(|text| Comment { text, breaks: 0 }));
    let mut breaks = 0;
    for lexeme in lexemes(gap) {
        breaks = lexeme.breaks;
        if lexeme.kind.is_none() {
            comments.push(Comment { text: &gap[lexeme.span.range()], breaks });
        }
    }
    (comments, breaks)
}
