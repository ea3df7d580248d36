//! This rewrite upgrades `rdf:subject`, `rdf:predicate` and `rdf:object` to an RDF 1.2 reifier.
//! Unlike most rewrites, it changes the triples on purpose.

use std::sync::Arc;

use super::change::Change;
use super::source::{
    SegmentText, body_end, is_plain, outer_statement, properties, statement_of, without_comments,
};
use super::{Offer, Site};
use crate::document::{Key, ParsedSegment};
use crate::expand::{Term, Triple, iris};
use crate::syntax::{Field, Kind, Node};

const PARTS: [&str; 3] = [iris::SUBJECT, iris::PREDICATE, iris::OBJECT];

/// A statement or a `[ ]` with one of each of [`PARTS`].
#[derive(Clone, Copy)]
struct Classic<'a> {
    source: SegmentText<'a>,
    owner: Node<'a>,
    values: [Node<'a>; 3],
}

pub fn upgrade(site: Site) -> Option<Offer> {
    use Kind::{Anonymous, Iri, NamedNode, PrefixedName, PropertyList, Statement};
    let source = site.source;
    let is_owner = |node: &Node| matches!(node.kind(), Statement | PropertyList | NamedNode);
    let owner = site.node.ancestors().find(is_owner)?;
    let value = |iri| {
        let property = properties(owner).find(|&property| has_predicate(source, property, iri))?;
        property.child(Field::Object).filter(|&value| is_plain(value) && is_alone(value))
    };
    let values = [value(iris::SUBJECT)?, value(iris::PREDICATE)?, value(iris::OBJECT)?];
    let node = owner.child(Field::Subject).unwrap_or(owner);
    let is_resource = |node: Node| node.kind().is_name() || node.kind() == Anonymous;
    let is_fit = is_resource(values[0])
        && matches!(values[1].kind(), Iri | PrefixedName)
        && (owner.kind() != Statement || is_resource(node));
    if !is_fit || is_ambiguous(site, source.term(node)?, source.graph(owner)) {
        return None;
    }
    let (statement, outer) = (statement_of(owner)?, outer_statement(owner)?);
    site.offer("Upgrade to an RDF 1.2 reifier", 0, move || {
        let classic = Classic { source, owner, values };
        let change = Change::replacing(source, statement, classic.draft(statement));
        vec![change.expecting(&classic.upgraded(source.triples(outer)))]
    })
}

/// Whether `reifier` has more than its three parts.
fn is_ambiguous(site: Site, reifier: &Term, graph: Option<&Term>) -> bool {
    let is_part = |triple: &&Triple| {
        (&triple.subject, triple.graph.as_ref()) == (reifier, graph)
            && PARTS.iter().any(|iri| triple.predicate.is_iri(iri))
    };
    let count = |parsed: &ParsedSegment| parsed.expansion.triples.iter().filter(is_part).count();
    let total = match reifier.is_local() {
        true => count(site.source.parsed),
        false => site.segments_near(Key::subject(reifier)).map(|parsed| count(&parsed)).sum(),
    };
    total > PARTS.len()
}

impl Classic<'_> {
    fn draft(self, statement: Node) -> String {
        let Self { source, owner, values } = self;
        let triple = values.map(without_comments).concat();
        let (start, end) = (owner.span().start, owner.span().end);
        if owner.kind() != Kind::Statement && owner.field() != Field::Subject {
            let first = properties(owner).next().map_or(end, |first| first.span().start);
            let reifies = source.spell(&Term::iri(iris::REIFIES), owner);
            let (head, rest) = (source.slice(start, first), self.remainder(first, end));
            let node = format!("{head} {reifies} <<( {triple} )>> ;{rest} ]");
            return source.edited(statement, owner.span(), &node);
        }
        let name = owner.children().next().filter(|first| first.kind().is_name());
        let reifier = name.map_or(String::new(), |name| format!("~ {}", name.text()));
        let end = end.min(body_end(statement));
        let (rest, after) = (self.remainder(start, end), source.slice(end, body_end(statement)));
        format!("<< {triple} {reifier} >>{rest}{after}{}", source.ending(statement))
    }

    /// The properties that stay, each with a `;`, and every comment.
    fn remainder(self, mut copied: usize, end: usize) -> String {
        let source = self.source;
        let mut draft = String::new();
        for property in properties(self.owner) {
            let parts: Vec<Node> = property.children().collect();
            let Some(index) = parts.iter().position(|&part| self.is_dropped(part)) else {
                draft.extend([
                    &source.comments(copied, property.span().start),
                    property.text(),
                    " ;",
                ]);
                copied = property.span().end;
                continue;
            };
            // Other types stay, and one comma goes.
            let (from, to) = match parts.get(index + 1) {
                Some(next) => (parts[index].span().start, next.span().start),
                None if index > 1 => (parts[index - 1].span().end, parts[index].span().end),
                None => continue,
            };
            draft.push_str(&source.comments(copied, property.span().start));
            copied = property.span().end;
            let before = source.slice(property.span().start, from);
            draft.extend([&before, &source.comments(from, to), &source.slice(to, copied), " ;"]);
        }
        draft + &source.comments(copied, end)
    }

    /// Whether `object` is one of the three values, or the type `rdf:Statement`.
    fn is_dropped(self, object: Node) -> bool {
        let is_class = |term: &Term| {
            term.as_iri().and_then(|iri| iri.strip_prefix(iris::RDF)) == Some("Statement")
        };
        let is_type = |property: Node| {
            property.parent().is_some_and(|owner| owner.id() == self.owner.id())
                && has_predicate(self.source, property, iris::TYPE)
                && (property.children().find(|part| part.id() > object.id()))
                    .is_none_or(|next| next.field() == Field::Object)
        };
        self.values.iter().any(|value| value.id() == object.id())
            || (object.field() == Field::Object
                && self.source.parsed.expansion.name(object).is_some_and(is_class)
                && object.parent().is_some_and(is_type))
    }

    fn upgraded(self, triples: &[Triple]) -> Vec<Triple> {
        let (dropped, mut kept): (Vec<Triple>, Vec<Triple>) = (triples.iter().cloned())
            .partition(|triple| self.is_dropped(self.source.parsed.tree.node(triple.nodes[2])));
        let terms = self.values.map(|value| self.source.term(value).cloned());
        if let (Some(model), [Some(subject), Some(predicate), Some(object)]) =
            (dropped.into_iter().next(), terms)
        {
            let object = Term::Triple(Arc::new([subject, predicate, object]));
            kept.push(Triple { predicate: Term::iri(iris::REIFIES), object, ..model });
        }
        kept
    }
}

fn has_predicate(source: SegmentText, property: Node, iri: &str) -> bool {
    let name = property.children().next().and_then(|verb| source.parsed.expansion.name(verb));
    name.is_some_and(|name| name.is_iri(iri))
}

/// Whether `object` is all that follows its predicate.
fn is_alone(object: Node) -> bool {
    object.parent().is_some_and(|property| property.children().nth(2).is_none())
}
