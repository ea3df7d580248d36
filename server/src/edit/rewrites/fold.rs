//! This rewrite folds a subject's statement into a use of that subject, as `[ name => … ]`. It
//! looks for the other place only in the few segments nearest to the cursor.

use std::sync::Arc;

use super::change::Change;
use super::source::{SegmentText, outer_statement, statement_of};
use super::{Offer, Site};
use crate::document::{Key, ParsedSegment};
use crate::format::lexemes;
use crate::syntax::{Field, Kind, Node, NodeId, quote};

pub fn fold(site: Site) -> Option<Offer> {
    site.allows_named_nodes().then(|| into_cursor(site).or_else(|| from_cursor(site)))?
}

/// The cursor is on a use.
fn into_cursor(site: Site) -> Option<Offer> {
    let Site { source: here, node: place, .. } = site;
    let name = here.parsed.expansion.name(place).filter(|_| can_hold_body(place))?;
    let (parsed, statement) = site.segments_near(Key::subject(name)).find_map(|parsed| {
        let there = SegmentText { parsed: &parsed, ..here };
        let subjects = parsed.names().filter(|(_, other)| *other == name);
        let statement = (subjects.filter_map(|(subject, _)| statement_about(subject)))
            .filter(|&statement| fits(there, statement, here, place))
            .min_by_key(|statement| statement.span().start.abs_diff(site.offset))?;
        Some((parsed.clone(), statement.id()))
    })?;
    let title = format!("Fold the statement about {} in here", quote(place.text()));
    let size = parsed.tree.node(statement).span().len();
    site.offer(title, size, move || {
        changes(SegmentText { parsed: &parsed, ..here }, parsed.tree.node(statement), here, place)
    })
}

/// The cursor is on the subject.
fn from_cursor(site: Site) -> Option<Offer> {
    let (here, statement) = (site.source, statement_about(site.node)?);
    let name = here.parsed.expansion.name(site.node)?;
    let nearest_use = |parsed: Arc<ParsedSegment>| -> Option<(Arc<ParsedSegment>, NodeId)> {
        let there = SegmentText { parsed: &parsed, ..here };
        // Few authors want a property defined where it happens to be used.
        let uses = parsed.names().filter(|(_, other)| *other == name).map(|(place, _)| place);
        let place = (uses.filter(|&place| place.field() != Field::Predicate))
            .filter(|&place| can_hold_body(place) && fits(here, statement, there, place))
            .min_by_key(|place| place.span().start.abs_diff(site.offset))?;
        Some((parsed.clone(), place.id()))
    };
    let (parsed, id) = site.segments_near(Key::mention(name)).find_map(nearest_use)?;
    let place = parsed.tree.node(id);
    let line = here.document.line_number(place.span().start);
    let title = format!("Fold {} into its use on line {line}", quote(site.node.text()));
    let size = outer_statement(place)?.span().len();
    site.offer(title, size, move || {
        changes(here, statement, SegmentText { parsed: &parsed, ..here }, parsed.tree.node(id))
    })
}

/// The outer statement whose subject is `name`.
fn statement_about(name: Node<'_>) -> Option<Node<'_>> {
    let parent = name.parent().filter(|_| name.field() == Field::Subject)?;
    outer_statement(name).filter(|outer| outer.id() == parent.id())
}

fn can_hold_body(name: Node) -> bool {
    let is_in_property = name.parent().is_some_and(|parent| parent.kind() == Kind::Property);
    name.kind() != Kind::TypeKeyword && (is_in_property || name.field() == Field::Item)
}

fn fits(from: SegmentText, statement: Node, to: SegmentText, place: Node) -> bool {
    !statement.span().range().contains(&place.span().start)
        && from.means_the_same_at(statement, to, place)
}

fn changes(from: SegmentText, statement: Node, to: SegmentText, place: Node) -> Vec<Change> {
    let (removal, body) = Change::removing(from, statement);
    let node = format!("[ {} {} {body} ]", place.text(), separator(to));
    let user = statement_of(place).unwrap_or(place);
    vec![removal, Change::replacing(to, user, to.edited(user, place.span(), &node))]
}

/// The one that the nearby named nodes have.
pub fn separator(source: SegmentText) -> &'static str {
    let is_named = |node: &Node| matches!(node.kind(), Kind::NamedNode | Kind::NamedList);
    let model = source.parsed.tree.nodes().find(is_named).map_or("", Node::text);
    let mut kinds = lexemes(model).filter_map(|lexeme| lexeme.kind);
    kinds.find(|kind| kind.is_name_separator()).map_or("=>", |kind| kind.spelling())
}
