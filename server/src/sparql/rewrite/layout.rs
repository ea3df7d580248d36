//! This part of the rewrite fits new text among the author's, with their indentation, line ends,
//! comments and prefixes.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::{Outcome, Rewriter, check_length};
use crate::expand::Prefixes;
use crate::sparql::{Kind, lex};
use crate::syntax::Span;
use crate::syntax::characters::is_name_part;

/// New lines are not aligned with text that starts further to the right.
const DEEPEST_INDENT: usize = 80;

/// The text of a span, put together from its parts and the gaps between them.
pub struct Joined<'a> {
    source: &'a str,
    /// What is still to be copied.
    rest: Span,
    keeps_comments: bool,
    text: String,
}

impl Joined<'_> {
    pub fn push(&mut self, part: Span, text: &str) -> Outcome<()> {
        let gap = &self.source[self.rest.start..part.start.max(self.rest.start)];
        self.text.push_str(if self.keeps_comments || !gap.contains('#') { gap } else { " " });
        self.text.push_str(text);
        self.rest.start = part.end;
        check_length(part, self.text.len())
    }

    pub fn finish(self) -> String {
        self.text + &self.source[self.rest.range()]
    }
}

impl<'a> Rewriter<'a> {
    pub(super) fn joined(&self, rest: Span) -> Joined<'a> {
        let (source, keeps_comments) = (self.tree.text(), !self.is_replacing);
        Joined { source, rest, keeps_comments, text: String::new() }
    }

    /// `text` as it can stand in the place of `span`.
    pub(super) fn placed(&self, span: Span, text: String) -> String {
        let source = self.tree.text();
        let mut placed = String::new();
        if !self.is_replacing {
            let comments = self.tree.comments();
            let later = &comments[comments.partition_point(|comment| comment.start < span.start)..];
            for comment in later.iter().take_while(|comment| comment.end <= span.end) {
                placed += &source[comment.range()];
                placed += &self.line_break(span.start);
            }
        }
        placed += &text;
        // A bracket kept two names apart, which would now be read as one.
        let joins = |next: char| is_name_part(next) || matches!(next, '.' | ':');
        if placed.starts_with(joins) && source[..span.start].ends_with(joins) {
            placed.insert(0, ' ');
        }
        if placed.ends_with(joins) && source[span.end..].starts_with(joins) {
            placed.push(' ');
        }
        placed
    }

    /// A line end, and the white space that leads back to the column of `offset`.
    pub(super) fn line_break(&self, offset: usize) -> String {
        let source = self.tree.text();
        let line = source[..offset].chars().rev().take_while(|next| !matches!(next, '\n' | '\r'));
        let blank = |character| if character == '\t' { '\t' } else { ' ' };
        let mut indent: Vec<char> = line.take(DEEPEST_INDENT + 1).map(blank).collect();
        if indent.len() > DEEPEST_INDENT {
            indent = vec![' '; 4];
        }
        line_end(source).chars().chain(indent.into_iter().rev()).collect()
    }
}

/// That of the first line, if it is not a huge one.
fn line_end(text: &str) -> &'static str {
    const LONGEST_LINE: usize = 4096;
    let start = &text.as_bytes()[..text.len().min(LONGEST_LINE)];
    match memchr::memchr2(b'\n', b'\r', start).map(|at| &text.as_bytes()[at..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

/// `text`, with a declaration of each prefix that it leaves to `supplied`, which a store would not
/// know.
pub fn with_prefixes_declared(text: &str, supplied: &Prefixes) -> String {
    let tokens = lex(text).tokens;
    let (mut declared, mut lacking) = (FxHashSet::default(), BTreeMap::new());
    for (number, token) in tokens.iter().enumerate() {
        if !matches!(token.kind, Kind::PrefixedName | Kind::Namespace) {
            continue;
        }
        let name = text[token.span.range()].split(':').next().unwrap_or_default();
        if number > 0 && tokens[number - 1].kind == Kind::Prefix {
            declared.insert(name);
        } else if !declared.contains(name) {
            lacking.extend(supplied.declaration(name).flatten().map(|iri| (name, iri)));
        }
    }
    let end = line_end(text);
    let declarations: String =
        lacking.iter().map(|(name, iri)| format!("PREFIX {name}: <{iri}>{end}")).collect();
    // Comments at the top stay there.
    let first = tokens.first().map_or(0, |token| token.span.start);
    let (before, after) = text.split_at(text[..first].trim_end_matches([' ', '\t']).len());
    format!("{before}{declarations}{after}")
}
