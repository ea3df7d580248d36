//! This module decides where the lines of one statement break in the compact style. A part stays on
//! one line if it fits; otherwise each of its members gets a line.

use super::printer::{Printer, Spacing};
use super::tokens::Tokens;
use crate::format::Style;
use crate::syntax::token::TokenKind;
use crate::syntax::{Field, Kind, Node};

pub struct Layout<'a> {
    tokens: &'a Tokens<'a>,
    printer: Printer,
    /// The first token that is not yet written.
    next: usize,
    /// Whether what stands before that token is written.
    is_spaced: bool,
    /// The indentation of a line that only a comment has broken.
    continuation: usize,
}

impl<'a> Layout<'a> {
    pub fn new(tokens: &'a Tokens<'a>, style: Style, level: usize) -> Self {
        let printer = Printer::new(style, level);
        Self { tokens, printer, next: 0, is_spaced: true, continuation: level + 1 }
    }

    /// Writes the remaining tokens, on as few lines as their comments allow.
    pub fn finish(mut self) -> String {
        self.write_until(self.tokens.all.len() - 1);
        self.printer.text
    }

    pub fn statement(&mut self, node: Node) {
        let level = self.printer.level;
        let mut parts = node.children();
        let is_short = node.children().nth(2).is_none() && self.fits(node);
        if !(is_short || self.printer.style.is_line_based) {
            parts.next().into_iter().for_each(|subject| self.term(subject));
            self.members(parts, level + 1, Self::property);
        }
        self.continuation = level + 1;
        self.write_through(node);
    }

    fn property(&mut self, node: Node) {
        if self.fits(node) {
            return self.write_through(node);
        }
        let level = self.printer.level;
        let is_object = |part: &Node| part.field() == Field::Object;
        let has_several = node.children().filter(is_object).nth(1).is_some();
        let mut spacing = Spacing::First;
        for part in node.children() {
            if has_several && is_object(&part) {
                self.break_before(part, level + 1, std::mem::replace(&mut spacing, Spacing::Kept));
            }
            self.term(part);
        }
    }

    fn term(&mut self, node: Node) {
        let write_member = match node.kind() {
            Kind::PropertyList | Kind::NamedNode | Kind::AnnotationBlock => Self::property,
            Kind::Collection | Kind::NamedList | Kind::Anonymous => Self::term,
            Kind::NamedGraph => Self::statement,
            _ => return self.write_through(node),
        };
        if self.fits(node) {
            return self.write_through(node);
        }
        let level = self.printer.level;
        let members = || node.children().filter(|child| child.field() != Field::Name);
        let closer = self.tokens.index_at(node.span().end) - 1;
        if members().next().is_none() && self.tokens.flat_width(self.next..closer + 1).is_some() {
            return self.write_through(node);
        }
        self.continuation = level + 1;
        if members().all(|member| is_number(member.kind())) {
            self.fill(members(), level + 1);
        } else {
            self.members(members(), level + 1, write_member);
        }
        self.write_until(closer);
        self.break_line(level, Spacing::Last);
        self.write_through(node);
    }

    /// Each on a line of its own.
    fn members<'tree>(
        &mut self,
        members: impl Iterator<Item = Node<'tree>>,
        level: usize,
        write: fn(&mut Self, Node),
    ) {
        let mut previous: Option<Node> = None;
        for member in members {
            let spacing = match previous.replace(member) {
                None => Spacing::First,
                Some(previous) if member.kind() == Kind::Statement => {
                    spacing_between(subject_name(previous), subject_name(member))
                }
                Some(_) => Spacing::Kept,
            };
            self.break_before(member, level, spacing);
            write(self, member);
        }
    }

    /// As many on a line as fit.
    fn fill<'tree>(&mut self, numbers: impl Iterator<Item = Node<'tree>>, level: usize) {
        for (index, number) in numbers.enumerate() {
            let is_full =
                self.printer.column + 1 + number.text().len() > self.printer.style.line_width;
            if index == 0 {
                self.break_before(number, level, Spacing::First);
            } else if is_full || !self.tokens.comments_before(self.next).is_empty() {
                self.break_before(number, level, Spacing::Kept);
            }
            self.write_through(number);
        }
    }

    /// Moves to where `node` starts, and tells whether the rest of that line can hold it.
    fn fits(&mut self, node: Node) -> bool {
        let span = node.span();
        self.write_until(self.tokens.index_at(span.start));
        self.space();
        let width = self.tokens.flat_width(self.next..self.tokens.index_at(span.end));
        width.is_some_and(|width| self.printer.column + width <= self.printer.style.line_width)
    }

    fn break_before(&mut self, node: Node, level: usize, spacing: Spacing) {
        self.write_until(self.tokens.index_at(node.span().start));
        self.break_line(level, spacing);
    }

    fn break_line(&mut self, level: usize, spacing: Spacing) {
        let comments = self.tokens.comments_before(self.next);
        self.printer.break_line(comments, self.tokens.all[self.next].breaks, level, spacing);
        (self.is_spaced, self.continuation) = (true, level + 1);
    }

    fn write_through(&mut self, node: Node) {
        self.write_until(self.tokens.index_at(node.span().end));
    }

    fn write_until(&mut self, end: usize) {
        while self.next < end {
            self.space();
            self.printer.write(self.tokens.all[self.next].text);
            (self.next, self.is_spaced) = (self.next + 1, false);
        }
    }

    fn space(&mut self) {
        if std::mem::replace(&mut self.is_spaced, true) {
            return;
        }
        let (token, comments) =
            (&self.tokens.all[self.next], self.tokens.comments_before(self.next));
        if !comments.is_empty() {
            let spacing = if token.kind == TokenKind::Dot { Spacing::Kept } else { Spacing::Tight };
            self.printer.break_line(comments, 1, self.continuation, spacing);
        } else if !token.is_glued {
            self.printer.write(" ");
        }
    }
}

/// The spelling of a statement's subject, if that is a name.
pub fn subject_name(statement: Node<'_>) -> Option<&str> {
    statement.child(Field::Subject).filter(|subject| subject.kind().is_name()).map(Node::text)
}

/// Statements about one subject may stay together.
pub fn spacing_between(earlier: Option<&str>, later: Option<&str>) -> Spacing {
    if earlier.is_some() && earlier == later { Spacing::Kept } else { Spacing::Apart }
}

fn is_number(kind: Kind) -> bool {
    matches!(kind, Kind::Integer | Kind::Decimal | Kind::Double)
}
