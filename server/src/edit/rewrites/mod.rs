//! A rewrite says the same in another notation, as a code action or for `fmt`. Each drafts new text
//! for whole statements from pieces of the old, with no care for layout. [`change`] then formats
//! the drafts, and checks their triples and comments.

mod annotations;
mod change;
mod classic;
mod fold;
mod naming;
mod placement;
mod prefixes;
mod source;
mod spelling;
mod standard;
#[cfg(test)]
mod tests;
mod unnest;
mod upgrade;

use std::sync::Arc;

pub use standard::to_standard;

use super::Failure;
use crate::document::{Key, ParsedSegment};
use crate::expand::Mode;
use crate::format::Style;
use crate::syntax::{Node, NodeId, TextEdit};
use crate::workspace::Context;
use change::{Change, edits_for};
use source::SegmentText;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewrite {
    Name,
    MoveOut,
    Fold,
    ToReifiedTriple,
    ToAnnotation,
    ToReifier,
    FromClassic,
    ToPrefixedName,
    ToFullIri,
    OrganizePrefixes,
    ToStandard,
    AllFromClassic,
}

/// A rewrite that applies at a place. Finding one is cheap; its edits may not be.
pub struct Offer<'a> {
    pub title: String,
    /// How many bytes of the document its edits depend on.
    pub size: usize,
    /// Why it cannot be done, where the user would miss it otherwise.
    pub obstacle: Option<String>,
    edits: Box<dyn FnOnce() -> Edits + 'a>,
}

type Edits = Result<Vec<TextEdit>, Failure>;

/// A cursor in a document that has no errors.
pub struct Cursor<'a> {
    context: &'a Context,
    parsed: Arc<ParsedSegment>,
    offset: usize,
    node: NodeId,
}

/// What each rewrite starts from.
#[derive(Clone, Copy)]
struct Site<'a> {
    context: &'a Context,
    source: SegmentText<'a>,
    offset: usize,
    node: Node<'a>,
}

impl Rewrite {
    pub const ALL: [Self; 12] = [
        Self::Name,
        Self::MoveOut,
        Self::Fold,
        Self::ToReifiedTriple,
        Self::ToAnnotation,
        Self::ToReifier,
        Self::FromClassic,
        Self::ToPrefixedName,
        Self::ToFullIri,
        Self::OrganizePrefixes,
        Self::ToStandard,
        Self::AllFromClassic,
    ];

    pub fn is_for_whole_file(self) -> bool {
        matches!(self, Self::OrganizePrefixes | Self::ToStandard | Self::AllFromClassic)
    }
}

impl<'a> Cursor<'a> {
    /// `None` if the triples are guesses, or if the syntax has only one notation.
    pub fn new(context: &'a Context, offset: usize) -> Option<Self> {
        let document = context.document();
        let is_fit = !document.syntax().is_line_based() && document.error_count(Mode::Rdf12) == 0;
        let parsed = is_fit.then(|| document.parsed_at(offset))?;
        Some(Self { context, node: parsed.tree.node_at(offset).id(), parsed, offset })
    }

    pub fn offer(&self, rewrite: Rewrite) -> Option<Offer<'_>> {
        let Self { context, ref parsed, offset, node } = *self;
        let source = SegmentText { document: context.document(), parsed };
        let site = Site { context, source, offset, node: parsed.tree.node(node) };
        match rewrite {
            Rewrite::Name => naming::name(site),
            Rewrite::MoveOut => unnest::move_out(site),
            Rewrite::Fold => fold::fold(site),
            Rewrite::ToReifiedTriple => annotations::to_reified_triple(site),
            Rewrite::ToAnnotation => annotations::to_annotation(site),
            Rewrite::ToReifier => unnest::to_reifier(site),
            Rewrite::FromClassic => classic::upgrade(site),
            Rewrite::ToPrefixedName => spelling::shorten(site),
            Rewrite::ToFullIri => spelling::spell_out(site),
            Rewrite::OrganizePrefixes => prefixes::organize(site),
            Rewrite::ToStandard => standard::convert(site),
            Rewrite::AllFromClassic => upgrade::upgrade_all(site),
        }
    }
}

impl<'a> Offer<'a> {
    fn new(title: impl Into<String>, size: usize, edits: impl FnOnce() -> Edits + 'a) -> Self {
        Self { title: title.into(), size, obstacle: None, edits: Box::new(edits) }
    }

    /// In order, and not overlapping.
    pub fn edits(self) -> Edits {
        (self.edits)()
    }
}

impl<'a> Site<'a> {
    /// For a rewrite of the statement at the cursor, and of `more` bytes elsewhere.
    fn offer(
        self,
        title: impl Into<String>,
        more: usize,
        changes: impl FnOnce() -> Vec<Change> + 'a,
    ) -> Option<Offer<'a>> {
        let size = source::outer_statement(self.node)?.span().len() + more;
        Some(Offer::new(title, size, move || self.edits_for(changes())))
    }

    fn edits_for(self, changes: Vec<Change>) -> Edits {
        edits_for(changes, self.source.document, self.style(), &self.context.cancel)
    }

    fn style(self) -> Style {
        let document = self.source.document;
        Style::new(self.context.settings.format, document.syntax(), document.text())
    }

    fn allows_named_nodes(self) -> bool {
        !self.context.settings.rules.is_strict
    }

    /// The few parts nearest to the cursor that hold `key`, the nearest first.
    fn segments_near(self, key: Key) -> impl Iterator<Item = Arc<ParsedSegment>> + 'a {
        const MOST_SEGMENTS: usize = 6;
        const LARGEST_SEGMENT: usize = 256 * 1024;
        let document = self.source.document;
        let own = document.segment_for_cursor(self.offset);
        let is_quick = |&segment: &usize| {
            segment == own || document.segment_span(segment).len() <= LARGEST_SEGMENT
        };
        let mut holders: Vec<usize> = document.holders(key).filter(is_quick).collect();
        holders.sort_by_key(|segment| segment.abs_diff(own));
        holders.into_iter().take(MOST_SEGMENTS).map(|segment| document.parsed(segment))
    }
}
