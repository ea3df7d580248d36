//! This module lists the tokens of one statement or directive for the layout, with separators and
//! comments where they will stand. Formatted text gives the same list again, which makes the
//! compact style idempotent.

use std::ops::Range;

use super::printer::{Comment, width};
use crate::format::lexemes::lexemes;
use crate::syntax::token::TokenKind;

pub struct Tokens<'a> {
    /// Ends with [`TokenKind::End`].
    pub all: Vec<LayoutToken<'a>>,
    comments: Vec<Comment<'a>>,
}

#[derive(Clone, Copy)]
pub struct LayoutToken<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub start: usize,
    pub breaks: usize,
    /// Whether it touches the token before it.
    pub is_glued: bool,
    /// The number of comments before it.
    comments: usize,
    /// Where it would end if all were on one line.
    flat_end: usize,
    /// The number of strings with line breaks, up to and including it.
    tall_strings: usize,
}

impl<'a> Tokens<'a> {
    /// Offsets count from `origin`.
    pub fn new(text: &'a str, origin: usize) -> Self {
        Self::read(text, origin).settled()
    }

    /// With the `.` that the last statement of a graph block may lack.
    pub fn of_statement(text: &'a str, origin: usize) -> Self {
        let mut tokens = Self::read(text, origin);
        if let [.., last, end] = tokens.all[..]
            && last.kind != TokenKind::Dot
        {
            tokens.all.insert(
                tokens.all.len() - 1,
                LayoutToken { kind: TokenKind::Dot, text: ".", ..end },
            );
        }
        tokens.settled()
    }

    pub fn comments_before(&self, index: usize) -> &[Comment<'a>] {
        let first = index.checked_sub(1).map_or(0, |previous| self.all[previous].comments);
        &self.comments[first..self.all[index].comments]
    }

    /// The first token that starts at or after `offset`.
    pub fn index_at(&self, offset: usize) -> usize {
        self.all.partition_point(|token| token.start < offset)
    }

    /// The width of `range` on one line, with the separator after it, if it can be on one.
    pub fn flat_width(&self, range: Range<usize>) -> Option<usize> {
        let (first, last) = (&self.all[range.start], &self.all[range.end - 1]);
        let is_flat = first.comments == last.comments && first.tall_strings == last.tall_strings;
        let next = &self.all[range.end];
        let has_separator = next.kind.is_separator() && next.comments == last.comments;
        let end = if has_separator { next.flat_end } else { last.flat_end };
        is_flat.then(|| end - first.flat_end + width(first.text))
    }

    fn read(text: &'a str, origin: usize) -> Self {
        let (mut all, mut comments) = (Vec::new(), Vec::new());
        for lexeme in lexemes(text) {
            let (text, breaks) = (&text[lexeme.span.range()], lexeme.breaks);
            match lexeme.kind {
                None => comments.push(Comment { text, breaks }),
                Some(kind) => all.push(LayoutToken {
                    kind,
                    text,
                    start: origin + lexeme.span.start,
                    breaks,
                    is_glued: true,
                    comments: comments.len(),
                    flat_end: 0,
                    tall_strings: 0,
                }),
            }
        }
        Self { all, comments }
    }

    /// Drops each `;` that separates nothing, and moves separators up to what they follow.
    fn settled(mut self) -> Self {
        use TokenKind::*;
        let mut settled: Vec<LayoutToken> = Vec::with_capacity(self.all.len());
        for (index, &(mut token)) in self.all.iter().enumerate() {
            if let Some(previous) = settled.last() {
                let has_comment_line_before = |next: &LayoutToken| {
                    !matches!(
                        self.comments[previous.comments..next.comments],
                        [] | [Comment { breaks: 0, .. }]
                    )
                };
                match token.kind {
                    Semicolon if self.all[index - 1].kind == Semicolon => continue,
                    Semicolon => {
                        let mut later = self.all[index..].iter();
                        let next = later.find(|next| next.kind != Semicolon).unwrap_or(&token);
                        // A comment line there is often a predicate that is to come back.
                        let is_last = next.kind == Dot || next.kind.is_closer();
                        if is_last && !has_comment_line_before(next) {
                            continue;
                        }
                        token.comments = previous.comments;
                    }
                    Dot if has_comment_line_before(&token) => {}
                    Dot | Comma => token.comments = previous.comments,
                    _ => {}
                }
                token.is_glued = is_glued(previous.kind, token.kind);
                token.flat_end = previous.flat_end + usize::from(!token.is_glued);
                token.tall_strings = previous.tall_strings;
            }
            token.flat_end += width(token.text);
            token.tall_strings +=
                usize::from(token.kind == LongString && token.text.contains(['\n', '\r']));
            settled.push(token);
        }
        self.all = settled;
        self
    }
}

fn is_glued(before: TokenKind, after: TokenKind) -> bool {
    use TokenKind::*;
    match (before, after) {
        (_, Comma | Carets | LanguageTag) | (Carets, _) => true,
        (OpenSquare, CloseSquare) | (OpenRound, CloseRound) => true,
        // After a string these are language tags.
        (_, AtPrefix | AtBase | AtVersion) => true,
        _ => false,
    }
}
