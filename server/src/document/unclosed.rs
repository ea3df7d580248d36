//! This module moves the error for an unclosed graph block to where indentation says the block
//! ends.
//!
//! The scan only notices at the next graph or the end of the file, which may be segments later.

use super::Document;
use crate::syntax::{Diagnostic, Field, Kind, Place, Scan, Span, Tree};

/// The landmarks of a segment's graph blocks, in order.
pub struct GraphLayout(Box<[Landmark]>);

enum Landmark {
    Opening {
        span: Span,
        is_labelled: bool,
    },
    /// The first of a run of statements that are all indented, or all not.
    Run {
        after_previous: usize,
        is_indented: bool,
    },
}

impl GraphLayout {
    pub fn of(text: &str, scan: &Scan, tree: &Tree) -> Self {
        let mut landmarks = Vec::new();
        for block in tree.root().children().filter(|unit| unit.kind() == Kind::GraphBlock) {
            let start = block.span().start;
            if scan.before != Place::InGraph || block.id() > 1 {
                let span = Span::new(start, text.ceil_char_boundary(start + 1));
                let label = block.child(Field::Label);
                landmarks.push(Landmark::Opening { span, is_labelled: label.is_some() });
            }
            let mut after_previous = start;
            let mut run = None;
            for statement in block.children().filter(|child| child.kind() == Kind::Statement) {
                let is_indented = !text[..statement.span().start].ends_with(['\n', '\r']);
                if run.replace(is_indented) != Some(is_indented) {
                    landmarks.push(Landmark::Run { after_previous, is_indented });
                }
                after_previous = statement.span().end;
            }
        }
        Self(landmarks.into())
    }
}

impl Document {
    /// `diagnostic` is an `unclosed-graph` of `segment`, with spans in the document.
    pub(super) fn relocate_unclosed_graph(
        &self,
        segment: usize,
        diagnostic: Diagnostic,
    ) -> Diagnostic {
        let mut dedent = None;
        let mut first_run = None;
        for earlier in (0..=segment).rev() {
            let start = self.segment_span(earlier).start;
            for landmark in self.segment(earlier).summary.graph_layout.0.iter().rev() {
                match *landmark {
                    Landmark::Run { after_previous, .. }
                        if start + after_previous >= diagnostic.span.start => {}
                    Landmark::Opening { span, .. }
                        if start + span.start >= diagnostic.span.start => {}
                    Landmark::Run { after_previous, is_indented } => {
                        if let (true, Some((offset, false))) = (is_indented, first_run) {
                            dedent = Some(offset);
                        }
                        first_run = Some((start + after_previous, is_indented));
                    }
                    Landmark::Opening { span, is_labelled } => {
                        let is_stray = !is_labelled && matches!(first_run, Some((_, false)));
                        let brace = span.shifted(start);
                        let moved =
                            |span| Diagnostic::new(diagnostic.code, span, &diagnostic.message);
                        return match dedent.map(Span::empty) {
                            _ if is_stray => (moved(brace).with_fix("Remove `{`", brace, ""))
                                .assuming("no graph block starts here"),
                            Some(end) => moved(end).with_fix("Add `}`", end, " }"),
                            // Without indentation, nothing shows where the block was to end.
                            None if matches!(first_run, Some((_, false))) => {
                                diagnostic.assuming("the graph block ends here")
                            }
                            None => diagnostic,
                        };
                    }
                }
            }
        }
        diagnostic
    }
}
