//! This module hands out a file's comments to the things that the sorted style moves. Each takes
//! the comments before it that are still left, so none is lost, wherever it stands.

use crate::format::lexemes::file_lexemes;
use crate::syntax::Span;

#[derive(Clone, Copy)]
pub struct Comment<'a> {
    pub text: &'a str,
    pub span: Span,
    pub starts_line: bool,
    pub has_blank_after: bool,
}

pub fn all(text: &str) -> Vec<Comment<'_>> {
    let mut comments: Vec<Comment> = Vec::new();
    let mut is_after_comment = false;
    for lexeme in file_lexemes(text) {
        if let Some(last) = comments.last_mut().filter(|_| is_after_comment) {
            last.has_blank_after = lexeme.breaks > 1;
        }
        is_after_comment = lexeme.kind.is_none();
        if is_after_comment {
            let (span, starts_line) = (lexeme.trimmed(text), lexeme.breaks > 0);
            let text = &text[span.range()];
            comments.push(Comment { text, span, starts_line, has_blank_after: false });
        }
    }
    comments
}

/// The comments of one construct that nothing has taken yet.
pub struct Queue<'a> {
    pub text: &'a str,
    pub waiting: &'a [Comment<'a>],
}

impl<'a> Queue<'a> {
    pub fn take_before(&mut self, offset: usize) -> Vec<Comment<'a>> {
        let count = self.waiting.partition_point(|comment| comment.span.start < offset);
        let taken;
        (taken, self.waiting) = self.waiting.split_at(count);
        taken.to_vec()
    }

    /// The comment that ends the line, if only separators stand between `offset` and it.
    pub fn take_beside(&mut self, offset: usize) -> Option<Comment<'a>> {
        let (first, rest) = self.waiting.split_first()?;
        let between = self.text.get(offset..first.span.start)?;
        between.bytes().all(|byte| b" \t;,.".contains(&byte)).then(|| {
            self.waiting = rest;
            Comment { has_blank_after: false, ..*first }
        })
    }
}

/// The comments that move with one thing.
#[derive(Default)]
pub struct Attached<'a> {
    pub above: Vec<Comment<'a>>,
    pub beside: Option<Comment<'a>>,
}

impl Attached<'_> {
    /// A line has room for one comment at its end, so a second goes above.
    pub fn merge(&mut self, other: Self) {
        self.above.extend(other.above);
        match self.beside {
            Some(_) => self.above.extend(other.beside),
            None => self.beside = other.beside,
        }
    }

    /// Breaks ties. The nearest comment counts first, since the topmost may become the file's heading.
    pub fn order(&self) -> impl Iterator<Item = (&str, bool)> {
        let beside = self.beside.map_or("", |comment| comment.text);
        let above = self.above.iter().rev().map(|comment| (comment.text, comment.has_blank_after));
        std::iter::once((beside, false)).chain(above)
    }
}
