//! These rewrites turn an annotation into a statement about a reified triple, and back. Only an
//! annotation asserts its triple, so the other form needs that triple stated beside it.

use super::change::Change;
use super::source::{
    SegmentText, is_plain, outer_statement, properties, statement_of, without_comments,
};
use super::{Offer, Site};
use crate::document::Key;
use crate::expand::Triple;
use crate::syntax::{Field, Kind, Node, Span};

/// A reifier, a block, or a reifier with its block.
pub struct Annotation<'tree> {
    pub reifier: Option<Node<'tree>>,
    block: Option<Node<'tree>>,
    object: Node<'tree>,
    span: Span,
    /// Whether only this keeps a reifier before it from naming a block after it.
    is_divider: bool,
}

impl<'tree> Annotation<'tree> {
    /// The innermost one that is or holds `node`.
    pub fn around(node: Node<'tree>) -> Option<Self> {
        let node = node.ancestors().find(|&outer| is_annotation(outer))?;
        let parts: Vec<Node> = node.parent()?.children().collect();
        let index = parts.iter().position(|part| part.id() == node.id())?;
        let of_kind = |index: usize, kind| parts.get(index).copied().filter(|at| at.kind() == kind);
        let is_pair = |reifier, block| {
            of_kind(reifier, Kind::Reifier).and(of_kind(block, Kind::AnnotationBlock)).is_some()
        };
        let first = index - usize::from(is_pair(index - 1, index));
        let last = index + usize::from(is_pair(index, index + 1));
        Some(Self {
            reifier: of_kind(first, Kind::Reifier),
            block: of_kind(last, Kind::AnnotationBlock),
            object: *parts[..first].iter().rfind(|part| part.field() == Field::Object)?,
            span: parts[first].span().cover(parts[last].span()),
            is_divider: is_pair(first - 1, last + 1),
        })
    }
}

pub fn to_reified_triple(site: Site) -> Option<Offer> {
    let source = site.source;
    let Annotation { reifier, block, object, span, is_divider } = Annotation::around(site.node)?;
    let property = object.parent()?;
    let (owner, predicate) = (property.parent()?, property.child(Field::Predicate)?);
    let terms = [owner.child(Field::Subject).unwrap_or(owner), predicate, object];
    let can_be_repeated = |&node: &Node| source.term(node).is_some_and(|term| !term.is_local());
    if !terms.iter().all(can_be_repeated) || source.term(predicate)?.as_iri().is_none() {
        return None;
    }
    let statement = statement_of(property)?;
    site.offer("Turn the annotation into a reified triple", 0, move || {
        let mut draft = source.edited(statement, span, if is_divider { "~" } else { "" });
        let triple = terms.map(|node| reference(source, node)).join(" ");
        let name = reifier.filter(|reifier| reifier.children().next().is_some());
        let rest = name.map_or(span.start, |name| name.span().end);
        let end = if block.is_some() { span.end - "|}".len() } else { span.end };
        let first = block.and_then(|block| properties(block).next());
        let first = first.map_or(end, |first| first.span().start);
        let (comments, body) = (source.comments(rest, first), source.slice(first, end));
        draft += &format!("<< {triple} {} >>{comments}{body} .\n", name.map_or("", Node::text));
        vec![Change::replacing(source, statement, draft)]
    })
}

pub fn to_annotation(site: Site) -> Option<Offer> {
    let (here, statement) = (site.source, outer_statement(site.node)?);
    let reified =
        statement.child(Field::Subject).filter(|node| node.kind() == Kind::ReifiedTriple)?;
    let term = |field| here.term(reified.child(field).filter(|&node| is_plain(node))?);
    let terms = [term(Field::Subject)?, term(Field::Predicate)?, term(Field::Object)?];
    let (parsed, id) = site.segments_near(Key::triple(terms)).find_map(|parsed| {
        let there = SegmentText { parsed: &parsed, ..here };
        let can_be_annotated = |triple: &&Triple| {
            let [_, predicate, object] = triple.nodes.map(|id| parsed.tree.node(id));
            predicate.field() == Field::Predicate
                && object.field() == Field::Object
                && !statement.span().range().contains(&object.span().start)
                && here.means_the_same_at(statement, there, object)
        };
        let stated = parsed.expansion.triples.iter().filter(|triple| triple.terms() == terms);
        let nearest = (stated.filter(can_be_annotated))
            .min_by_key(|triple| triple.span.start.abs_diff(site.offset))?;
        Some((parsed.clone(), nearest.nodes[2]))
    })?;
    let object = parsed.tree.node(id);
    let line = here.document.line_number(object.span().start);
    let size = outer_statement(object)?.span().len();
    site.offer(format!("Turn into an annotation of the triple on line {line}"), size, move || {
        let (removal, body) = Change::removing(here, statement);
        let (there, object) = (SegmentText { parsed: &parsed, ..here }, parsed.tree.node(id));
        let siblings = object.parent().into_iter().flat_map(Node::children);
        let later = siblings.skip_while(|sibling| sibling.id() <= id);
        let last = later.take_while(|&sibling| is_annotation(sibling)).last().unwrap_or(object);
        let has_block = properties(statement).next().is_some();
        let name = reified.child(Field::Reifier).unwrap_or(reified).child(Field::Name);
        let reifier = match name.filter(|name| name.kind().is_name()) {
            Some(name) => format!("~ {}", name.text()),
            None if has_block && last.kind() != Kind::Reifier => String::new(),
            None => "~".to_owned(),
        };
        let text = if has_block { format!("{reifier} {{|{body} |}}") } else { reifier + &body };
        let annotated = statement_of(object).unwrap_or(object);
        let draft = there.edited(annotated, Span::empty(last.span().end), &text);
        vec![removal, Change::replacing(there, annotated, draft)]
    })
}

fn is_annotation(node: Node) -> bool {
    node.kind().is_annotation() && node.field() != Field::Reifier
}

/// The term of `node` once more, without the triples and comments inside it.
fn reference(source: SegmentText, node: Node) -> String {
    match (node.child(Field::Name), source.term(node)) {
        (Some(name), _) => name.text().to_owned(),
        (None, Some(term)) if !is_plain(node) => source.spell(term, node),
        _ => without_comments(node),
    }
}
