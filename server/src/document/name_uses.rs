//! This module lists where a segment uses each name, and as what. The workspace's lints ask for it
//! once they suspect a name, and later versions of the document keep the answer.

use std::sync::Arc;

use super::model_summary::{REPLACES, is_equivalence, is_replaced_by};
use super::{Document, ParsedSegment};
use crate::expand::{Prefixes, Term, iris, naming_of};
use crate::lint::position_of;
use crate::syntax::{Field, Kind, Node, Span};
use crate::vocabulary::Position;

pub struct NameUse {
    pub name: Term,
    /// From the start of its segment.
    pub span: Span,
    pub position: Position,
    pub is_subject: bool,
    /// Whether it is a subject that its statement gives a type.
    pub is_typed: bool,
    /// Whether its triple only points to the term, as `rdfs:seeAlso` does.
    is_cross_reference: bool,
    /// The subject of its statement.
    topic: Option<Term>,
}

struct NameUses(Vec<NameUse>);

impl NameUse {
    /// Whether it should change if the term is deprecated. What is said of such a term need not.
    pub fn relies_on_term(&self, is_deprecated: impl Fn(&Term) -> bool) -> bool {
        !self.is_subject
            && !self.is_cross_reference
            && !self.topic.as_ref().is_some_and(is_deprecated)
    }
}

pub(super) fn name_uses(parsed: &ParsedSegment) -> impl Iterator<Item = NameUse> {
    let expansion = &parsed.expansion;
    let verb = |owner: Node| expansion.term(owner.child(Field::Predicate)?)?.as_iri();
    let mut topic = None;
    parsed.tree.nodes().filter_map(move |node| {
        if node.kind() == Kind::Statement {
            topic = node.child(Field::Subject).and_then(|subject| expansion.name(subject));
        }
        let name = expansion.name(node).filter(|_| naming_of(node).is_none())?;
        let (owner, is_subject) = (node.parent()?, node.field() == Field::Subject);
        Some(NameUse {
            name: name.clone(),
            span: node.span(),
            position: position_of(node, expansion),
            is_subject,
            is_typed: is_subject && owner.children().any(|next| verb(next) == Some(iris::TYPE)),
            is_cross_reference: node.field() == Field::Object
                && verb(owner).is_some_and(is_cross_reference),
            topic: topic.cloned(),
        })
    })
}

fn is_cross_reference(predicate: &str) -> bool {
    let in_skos = predicate.strip_prefix("http://www.w3.org/2004/02/skos/core#");
    predicate == REPLACES
        || is_replaced_by(predicate)
        || is_equivalence(predicate)
        || predicate.strip_prefix(iris::RDFS) == Some("seeAlso")
        || in_skos.is_some_and(|local| local.ends_with("Match"))
}

impl Document {
    /// Calls `read` with the uses in a segment, in order. A statement with a slip has none.
    pub fn with_name_uses<T>(&self, segment: usize, read: impl FnOnce(&[NameUse]) -> T) -> T {
        let uses = self.remember(segment, |parsed, _| {
            let repaired = self.segment(segment).scan.repaired_units();
            let is_sound = |own: &NameUse| {
                let next = repaired.partition_point(|repair| repair.end <= own.span.start);
                repaired.get(next).is_none_or(|repair| repair.start > own.span.start)
            };
            NameUses(name_uses(parsed).filter(is_sound).collect())
        });
        read(&uses.0)
    }

    /// It parses only a segment that changes the prefixes.
    pub fn prefixes_at(&self, offset: usize) -> Arc<Prefixes> {
        let segment = self.segment_at(offset);
        let before = self.scope_before(segment);
        match before.prefixes == self.scope_before(segment + 1).prefixes {
            true => before.prefixes.clone(),
            false => self.parsed(segment).expansion.scope_at(offset).prefixes.clone(),
        }
    }
}
