//! This module drafts the statements that an upgrade changes. It gathers small edits for each, with
//! the triples that the statement must then make, so that [`Change`] can check the result.

use std::collections::BTreeMap;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::find::{Part, Reification};
use crate::edit::rewrites::change::Change;
use crate::edit::rewrites::source::{SegmentText, body_end, outer_statement, properties};
use crate::expand::{Term, Triple, iris};
use crate::syntax::{Field, Kind, Node, Span, TextEdit, apply_edits};

/// `sources` include those that assert a triple of `found`.
pub fn changes<'a>(
    found: &[Reification<'a>],
    sources: impl Iterator<Item = SegmentText<'a>>,
) -> Vec<Change> {
    let mut drafts = Drafts::default();
    for reification in found {
        let statements: FxHashSet<usize> =
            reification.parts.iter().map(|part| key(part.object)).collect();
        statements
            .into_iter()
            .for_each(|statement| *drafts.users.entry(statement).or_default() += 1);
        drafts.dropped.extend(reification.parts.iter().map(|part| part.object.span().start));
    }
    let assertions = drafts.assertions(found, sources);
    for reification in found {
        let host = reification.parts[0];
        let mut seen = FxHashSet::from_iter([host.description.span()]);
        for &part in reification.parts.iter().filter(|part| seen.insert(part.description.span())) {
            let edits = drafts.without_parts(part);
            drafts.of(part.source, part.object).edits.extend(edits);
        }
        let object = Term::Triple(Arc::new(reification.triple.map(Term::clone)));
        let reifying =
            Triple { predicate: Term::iri(iris::REIFIES), object, ..host.triple.clone() };
        drafts.of(host.source, host.object).expected.push(reifying);
        let assertion = assertions.get(&(reification.triple, &host.triple.graph));
        match assertion.filter(|&&(source, object)| drafts.can_move(host, source, object)) {
            Some(&(source, object)) => drafts.move_to(host, source, object),
            None => {
                let edits = drafts.reifying(host, &reification.spelled);
                drafts.of(host.source, host.object).edits.extend(edits);
            }
        }
    }
    drafts.statements.into_values().map(Draft::change).chain(drafts.removals).collect()
}

/// Identifies the outer statement around `node`.
fn key(node: Node) -> usize {
    outer_statement(node).unwrap_or(node).span().start
}

struct Draft<'a> {
    source: SegmentText<'a>,
    statement: Node<'a>,
    edits: Vec<TextEdit>,
    expected: Vec<Triple>,
}

impl Draft<'_> {
    /// The statement with its edits, up to its `.`.
    fn body(&mut self) -> String {
        let Span { start, end } = Span::new(self.statement.span().start, body_end(self.statement));
        self.edits.sort_by_key(|edit| edit.span);
        let shift = |edit: &TextEdit| {
            TextEdit::new(Span::new(edit.span.start - start, edit.span.end - start), &edit.text)
        };
        let edits: Vec<TextEdit> = self.edits.iter().map(shift).collect();
        apply_edits(&self.source.slice(start, end), Span::new(0, end - start), &edits)
    }

    fn change(mut self) -> Change {
        let Self { source, statement, .. } = self;
        let Span { start, end } = source.extent(statement);
        let text = match self.expected.is_empty() {
            true => source.comments(start, end),
            false => self.body() + &source.ending(statement),
        };
        Change::replacing(source, statement, text).expecting(&self.expected)
    }
}

type Assertions<'a> = FxHashMap<([&'a Term; 3], &'a Option<Term>), (SegmentText<'a>, Node<'a>)>;

#[derive(Default)]
struct Drafts<'a> {
    statements: BTreeMap<usize, Draft<'a>>,
    removals: Vec<Change>,
    /// How many reifications have parts in each statement.
    users: FxHashMap<usize, usize>,
    /// Where the object of each part starts.
    dropped: FxHashSet<usize>,
    /// Where a `~` has been added.
    tildes: FxHashSet<usize>,
}

impl<'a> Drafts<'a> {
    fn of(&mut self, source: SegmentText<'a>, node: Node<'a>) -> &mut Draft<'a> {
        self.statements.entry(key(node)).or_insert_with(|| {
            let statement = outer_statement(node).unwrap_or(node);
            let start = |triple: &Triple| source.parsed.tree.node(triple.nodes[2]).span().start;
            let kept =
                source.triples(statement).iter().filter(|own| !self.dropped.contains(&start(own)));
            Draft { source, statement, edits: Vec::new(), expected: kept.cloned().collect() }
        })
    }

    /// For each triple of `found`, an object that asserts it in a statement that has no parts.
    fn assertions(
        &self,
        found: &[Reification<'a>],
        sources: impl Iterator<Item = SegmentText<'a>>,
    ) -> Assertions<'a> {
        let wanted: FxHashSet<[&Term; 3]> = found.iter().map(|own| own.triple).collect();
        let mut assertions = Assertions::default();
        for source in sources {
            let triples = source.parsed.expansion.triples.iter();
            for triple in triples.filter(|triple| wanted.contains(&triple.terms())) {
                let [_, verb, object] = triple.nodes.map(|id| source.parsed.tree.node(id));
                let is_in_property = verb.id() != object.id()
                    && verb.parent().is_some_and(|parent| parent.kind() == Kind::Property)
                    && verb.field() == Field::Predicate;
                if is_in_property && !self.users.contains_key(&key(object)) {
                    assertions.entry((triple.terms(), &triple.graph)).or_insert((source, object));
                }
            }
        }
        assertions
    }

    fn can_move(&self, host: Part, source: SegmentText, object: Node) -> bool {
        let is_outer =
            outer_statement(host.description).map(Node::id) == Some(host.description.id());
        is_outer
            && self.statements[&key(host.object)].edits.is_empty()
            && self.users[&key(host.object)] == 1
            && host.source.means_the_same_at(host.description, source, object)
    }

    /// Turns the statement of `host` into an annotation of `object`, with the comments around it.
    fn move_to(&mut self, host: Part<'a>, source: SegmentText<'a>, object: Node<'a>) {
        let (from, statement) = (host.source, host.description);
        let Some(mut moved) = self.statements.remove(&key(statement)) else { return };
        moved.edits = self.with_subject(host, "");
        let (start, end) = (from.start_with_comments(statement), from.extent(statement).end);
        let above = from.comments(start, statement.span().start);
        let above = if above.trim().is_empty() { above } else { format!("\n{above}") };
        let body = format!("{above}{}{}", moved.body(), from.comments(body_end(statement), end));
        self.removals.push(Change::removing(from, statement).0.expecting(&[]));

        let after = object.parent().into_iter().flat_map(Node::children);
        let after = after.filter(|sibling| sibling.id() > object.id());
        let annotations: Vec<Node> = after.take_while(|next| next.kind().is_annotation()).collect();
        let place = annotations.last().unwrap_or(&object).span().end;
        let has_block = self.keeps_anything(statement);
        // A block belongs to a `~` just before it, and for oxttl to any earlier one.
        let needs_tilde = !has_block
            || self.tildes.contains(&place)
            || annotations.iter().any(|earlier| earlier.kind() == Kind::Reifier);
        let reifier = match name(statement) {
            Some(name) => format!("~ {name}"),
            None => (if needs_tilde { "~" } else { "" }).to_owned(),
        };
        self.tildes.extend((!reifier.is_empty()).then_some(place));
        let text = if has_block {
            format!(" {reifier} {{| {body} |}} ")
        } else {
            format!(" {reifier} {body} ")
        };
        let target = self.of(source, object);
        target.edits.push(TextEdit::new(Span::empty(place), text));
        target.expected.append(&mut moved.expected);
    }

    /// The edits that make the description of `host` reify the triple, where it stands.
    fn reifying(&self, host: Part, triple: &str) -> Vec<TextEdit> {
        let Part { source, description, .. } = host;
        let reifier = name(description).map_or(String::new(), |name| format!("~ {name}"));
        let reified = format!("<< {triple} {reifier} >>");
        if description.kind() == Kind::Statement {
            return self.with_subject(host, &reified);
        }
        if !self.keeps_anything(description) && description.field() != Field::Predicate {
            return vec![replace(source, description.span(), &reified)];
        }
        let reifies = source.spell(&Term::iri(iris::REIFIES), description);
        let place = Span::empty(first_property(description));
        let mut edits = vec![TextEdit::new(place, format!("{reifies} <<( {triple} )>> ; "))];
        edits.extend(self.deletions(source, description));
        edits
    }

    /// The edits for a further description of a reifier, which therefore has a name.
    fn without_parts(&self, part: Part) -> Vec<TextEdit> {
        let Part { source, description, .. } = part;
        let name = name(description).unwrap_or_default();
        match (description.kind(), self.keeps_anything(description)) {
            (Kind::Statement, true) => self.with_subject(part, name),
            (Kind::Statement, false) => vec![replace(source, description.span(), "")],
            (_, true) => self.deletions(source, description),
            (_, false) => vec![replace(source, description.span(), name)],
        }
    }

    /// The edits that give a statement another subject, and all the properties that stay.
    fn with_subject(&self, part: Part, text: &str) -> Vec<TextEdit> {
        let Part { source, description: statement, .. } = part;
        let Some(subject) = statement.child(Field::Subject) else { return Vec::new() };
        let (Span { start, end }, mut edits) = (subject.span(), self.deletions(source, statement));
        if properties(subject).next().is_none() {
            edits.push(replace(source, subject.span(), text));
            return edits;
        }
        edits.push(replace(source, Span::new(start, first_property(subject)), text));
        edits.extend(self.deletions(source, subject));
        let separator = if self.keeps_own(subject) { " ; " } else { " " };
        edits.push(TextEdit::new(Span::new(end - 1, end), separator));
        edits
    }

    /// The edits that take the parts out of the properties of `owner`, and leave their comments.
    fn deletions(&self, source: SegmentText, owner: Node) -> Vec<TextEdit> {
        let end =
            if owner.kind() == Kind::Statement { body_end(owner) } else { owner.span().end - 1 };
        let all: Vec<Node> = properties(owner).collect();
        let mut spans = Vec::new();
        for (index, property) in all.iter().enumerate() {
            let nodes: Vec<Node> = property.children().collect();
            let Some(first_kept) = (1..nodes.len()).find(|&at| !self.is_dropped(nodes[at])) else {
                let next = all.get(index + 1).map_or(end, |next| next.span().start);
                spans.push(Span::new(property.span().start, next));
                continue;
            };
            spans.push(Span::new(nodes[1].span().start, nodes[first_kept].span().start));
            let later = nodes[first_kept..].windows(2).filter(|pair| self.is_dropped(pair[1]));
            spans.extend(later.map(|pair| Span::new(pair[0].span().end, pair[1].span().end)));
        }
        spans.retain(|span| !span.is_empty());
        spans.into_iter().map(|span| replace(source, span, "")).collect()
    }

    fn is_dropped(&self, object: Node) -> bool {
        self.dropped.contains(&object.span().start)
    }

    fn keeps_own(&self, owner: Node) -> bool {
        let mut objects = properties(owner).flat_map(|property| property.children().skip(1));
        objects.any(|object| !self.is_dropped(object))
    }

    fn keeps_anything(&self, description: Node) -> bool {
        self.keeps_own(description)
            || description.child(Field::Subject).is_some_and(|subject| self.keeps_own(subject))
    }
}

/// Keeps the comments of `span`, after `text`.
fn replace(source: SegmentText, span: Span, text: &str) -> TextEdit {
    TextEdit::new(span, format!(" {text}{}", source.comments(span.start, span.end)))
}

fn first_property(owner: Node) -> usize {
    properties(owner).next().unwrap_or(owner).span().start
}

/// Of the node that a statement or a pair of brackets describes.
fn name(description: Node<'_>) -> Option<&str> {
    let node = description.child(Field::Subject).unwrap_or(description);
    Some(node.child(Field::Name).unwrap_or(node))
        .filter(|name| name.kind().is_name())
        .map(Node::text)
}
