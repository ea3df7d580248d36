//! This module turns a rewrite's drafts into formatted edits. It refuses them if they would lose or
//! alter a triple or a comment, so no rewrite has to check that itself.

use std::sync::Arc;

use rayon::prelude::*;

use super::placement::{self, space_after};
use super::source::{SegmentText, body_end, outer_statement, properties};
use super::{Edits, Failure};
use crate::document::{Cancel, Document, read_in_scope};
use crate::expand::{Scope, Triple};
use crate::format::digest::{self, Digest};
use crate::format::{Style, Unformatted, format_statements, smallest_edit};
use crate::syntax::{Kind, Node, Span, TextEdit};

/// A draft for some outer statements or directives, or for a place between two.
pub struct Change {
    span: Span,
    draft: String,
    scope: Arc<Scope>,
    level: usize,
    /// Of the triples that it must make, or hand over to another change.
    expected: Digest,
}

impl Change {
    /// For a place outside graph blocks that has no triples so far.
    pub fn new(span: Span, draft: String, scope: &Arc<Scope>) -> Self {
        Self { span, draft, scope: scope.clone(), level: 0, expected: Digest::default() }
    }

    /// `draft` is for the extent of `statement`.
    pub fn replacing(source: SegmentText, statement: Node, mut draft: String) -> Self {
        let outer = outer_statement(statement).unwrap_or(statement);
        if outer.id() != statement.id() {
            draft = source.edited(outer, source.extent(statement), &draft);
        }
        let is_in_block = outer.parent().is_some_and(|parent| parent.kind() == Kind::GraphBlock);
        let change = Self::new(source.extent(outer), draft, source.scope(outer));
        Self { level: usize::from(is_in_block), ..change }.expecting(source.triples(outer))
    }

    /// Takes an outer statement away, and gives its properties and all its comments.
    pub fn removing(source: SegmentText, statement: Node) -> (Self, String) {
        let mut change = Self::replacing(source, statement, String::new());
        change.span.start = source.start_with_comments(statement);
        let end = body_end(statement);
        let first = properties(statement).next().map_or(end, |first| first.span().start);
        let is_under_comments = change.span.start < statement.span().start;
        let body = [
            if is_under_comments { "\n" } else { "" },
            &source.comments(change.span.start, first),
            &source.slice(first, end),
            &source.comments(end, change.span.end),
        ];
        let body = body.concat();
        (change, body)
    }

    pub fn expecting(self, triples: &[Triple]) -> Self {
        Self { expected: digest::of_triples(triples), ..self }
    }

    fn is_removal(&self) -> bool {
        self.draft.trim().is_empty()
    }

    /// Whether both would lay out the white space between them.
    fn meets(&self, next: &Self, document: &Document) -> bool {
        let text = document.text();
        let shares_line = text.byte_to_line(self.span.end) == text.byte_to_line(next.span.start);
        (shares_line || self.is_removal() || next.is_removal())
            && space_after(text, self.span.end).end >= next.span.start
    }

    /// With what it has beyond the expected triples and the old comments.
    fn edit(self, document: &Document, style: Style) -> Result<(TextEdit, Digest), Failure> {
        let (text, syntax) = (document.text(), document.syntax());
        let mut surplus = -self.expected;
        let edit = if self.is_removal() {
            placement::removal(text, self.span, style)
        } else {
            let formatted = format_statements(&self.draft, syntax, &self.scope, self.level, style)
                .map_err(|_| "the result would have errors".to_owned())?;
            let mut statements = 0;
            for segment in read_in_scope(&formatted, syntax, &self.scope) {
                if segment.is_broken() {
                    return Err(unfaithful());
                }
                surplus += digest::of_triples(&segment.parsed.expansion.triples);
                let units = segment.parsed.tree.root().children();
                statements += units.filter(|unit| unit.kind() != Kind::PrefixDirective).count();
            }
            let mut edit = placement::replacement(text, self.span, &formatted, self.level, style);
            // The last statement has a new subject, which the next does not share.
            if statements > 1 && placement::is_followed_closely(text, edit.span) {
                edit.text.push_str(style.line_end);
            }
            edit
        };
        let old = document.slice(edit.span);
        surplus += digest::of_comments(&edit.text) - digest::of_comments(&old);
        let smallest = smallest_edit(&old, &edit.text);
        Ok((TextEdit::new(smallest.span.shifted(edit.span.start), smallest.text), surplus))
    }
}

pub fn edits_for(
    mut changes: Vec<Change>,
    document: &Document,
    style: Style,
    cancel: &Cancel,
) -> Edits {
    /// Fewer are done on the calling thread, and so never wait for other work.
    const SHARED_OUT: usize = 64;
    changes.sort_by_key(|change| change.span);
    changes.dedup_by(|next, earlier| {
        let meets = earlier.meets(next, document);
        if meets {
            earlier.span.end = next.span.end;
            earlier.draft.push_str(&next.draft);
            earlier.expected += next.expected;
        }
        meets
    });
    let (edits, surpluses): (Vec<TextEdit>, Vec<Digest>) = (changes.into_par_iter())
        .with_min_len(SHARED_OUT)
        .map(|change| {
            cancel.check()?;
            change.edit(document, style)
        })
        .collect::<Result<_, Failure>>()?;
    if surpluses.iter().sum::<Digest>().0 == 0 { Ok(edits) } else { Err(unfaithful()) }
}

pub fn unfaithful() -> Failure {
    Failure::Refused(Unformatted::Unfaithful.reason().to_owned())
}
