//! This tells the role of each name, for colouring. The editor's grammar colours all the rest.

mod query;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Context;
use super::common::limits::{decorated, segments_in};
use crate::document::{Cancelled, Document, Key, ParsedSegment, SymbolKind};
use crate::expand::{Naming, Role, Term, iris, naming_of};
use crate::syntax::{Field, Kind, Node, NodeId, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ColouredName {
    /// Never empty, and on one line.
    pub span: Span,
    pub kind: NameRole,
    pub is_naming: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameRole {
    Prefix,
    Class,
    Property,
    Resource,
    Datatype,
    Reifier,
    Variable,
    Keyword,
    Function,
}

/// Those of the names that overlap `span`, in order.
pub fn semantic_tokens(context: &Context, span: Span) -> Result<Vec<ColouredName>, Cancelled> {
    let (document, span) = (context.document(), decorated(span));
    if let Some(tree) = context.query() {
        return Ok(query::tokens(context, tree, span));
    }
    let mut read = Vec::new();
    for segment in segments_in(document, span) {
        context.cancel.check()?;
        let names = document
            .remember(segment, |parsed, source| Names::of(document, segment, parsed, source));
        read.push((document.segment_span(segment).start, names));
    }
    let reifiers: FxHashSet<Key> =
        read.iter().flat_map(|(_, names)| &names.reifiers).copied().collect();
    let has_read_all = read.len() == document.segment_count();
    let mut elsewhere = FxHashMap::default();
    let mut is_reifier = |key: Key| {
        reifiers.contains(&key)
            || !has_read_all
                && *elsewhere.entry(key).or_insert_with(|| document.holders(key).next().is_some())
    };
    let mut tokens = Vec::new();
    for (start, names) in &read {
        context.cancel.check()?;
        for name in &names.all {
            let whole = Span::new(name.start as usize, name.end as usize).shifted(*start);
            if whole.end <= span.start || span.end <= whole.start {
                continue;
            }
            let is_used_reifier = name.as_reifier.is_some_and(&mut is_reifier);
            let kind = if is_used_reifier { Some(NameRole::Reifier) } else { name.kind };
            let Some(kind) = kind else { continue };
            // What should stand out does so with its prefix.
            let is_one_piece = name.is_naming || kind == NameRole::Reifier;
            let cut = whole.start + if is_one_piece { 0 } else { name.prefix_length as usize };
            let pieces = [(whole.start, cut, NameRole::Prefix), (cut, whole.end, kind)];
            tokens.extend(pieces.into_iter().filter(|(start, end, _)| start < end).map(
                |(start, end, kind)| ColouredName {
                    span: Span::new(start, end),
                    kind,
                    is_naming: name.is_naming,
                },
            ));
        }
    }
    Ok(tokens)
}

/// What one segment tells by itself.
struct Names {
    all: Box<[Name]>,
    reifiers: Box<[Key]>,
}

struct Name {
    start: u32,
    end: u32,
    /// With the colon.
    prefix_length: u32,
    /// `None` for a plain blank node label, which grammars give a colour of its own.
    kind: Option<NameRole>,
    is_naming: bool,
    /// For a name that is nothing special here, but may reify a triple elsewhere.
    as_reifier: Option<Key>,
}

impl Names {
    fn of(document: &Document, segment: usize, parsed: &ParsedSegment, source: &str) -> Self {
        let stated = kinds_from_triples(document, segment, parsed);
        let name = |node: Node| {
            let span = node.span();
            let is_name = node.kind().is_name() || node.kind() == Kind::Namespace;
            let is_left_to_grammar = node.kind() == Kind::TypeKeyword || node.field() == Field::Iri;
            // A repaired name is not what stands in the source.
            if !is_name || is_left_to_grammar || source.get(span.range()) != Some(node.text()) {
                return None;
            }
            let kind = kind_by_place(node).or_else(|| stated.get(&node.id()).copied());
            let is_naming = naming_of(node).is_some();
            let is_coloured = is_naming || node.kind() != Kind::BlankLabel;
            Some(Name {
                start: span.start as u32,
                end: span.end as u32,
                prefix_length: node.prefix().map_or(0, |prefix| prefix.len() as u32 + 1),
                kind: kind.or(is_coloured.then_some(NameRole::Resource)),
                is_naming,
                as_reifier: parsed
                    .expansion
                    .name(node)
                    .filter(|_| kind.is_none())
                    .map(Key::reifier),
            })
        };
        let reifying = (parsed.expansion.triples.iter())
            .filter(|triple| triple.role != Role::Asserted && !triple.subject.is_local());
        Self {
            all: parsed.tree.nodes().filter_map(name).collect(),
            reifiers: reifying.map(|triple| Key::reifier(&triple.subject)).collect(),
        }
    }
}

fn kind_by_place(name: Node) -> Option<NameRole> {
    let place = if naming_of(name) == Some(Naming::Node) { name.parent()? } else { name };
    match place.field() {
        _ if naming_of(name) == Some(Naming::Reifier) => Some(NameRole::Reifier),
        Field::Predicate => Some(NameRole::Property),
        Field::Datatype => Some(NameRole::Datatype),
        _ => None,
    }
}

/// The names that their own statement shows to be classes or properties.
fn kinds_from_triples(
    document: &Document,
    segment: usize,
    parsed: &ParsedSegment,
) -> FxHashMap<NodeId, NameRole> {
    let start = document.segment_span(segment).start;
    let typed = document.symbols(segment).filter_map(|(symbol, span)| match symbol.kind() {
        SymbolKind::Class => Some((span.start - start, NameRole::Class)),
        SymbolKind::Property => Some((span.start - start, NameRole::Property)),
        _ => None,
    });
    let typed: FxHashMap<usize, NameRole> = typed.collect();
    let mut stated = FxHashMap::default();
    let name_at = |id| parsed.tree.node(id).child(Field::Name).map_or(id, Node::id);
    for triple in &parsed.expansion.triples {
        let [subject, _, object] = triple.nodes;
        for (id, kind) in [subject, object].into_iter().zip(kinds_around(&triple.predicate)) {
            stated.extend(kind.map(|kind| (name_at(id), kind)));
        }
    }
    let subjects = parsed.names().map(|(node, _)| node);
    stated.extend(subjects.filter_map(|node| Some((node.id(), *typed.get(&node.span().start)?))));
    stated
}

/// What the subject and the object of `predicate` must be.
fn kinds_around(predicate: &Term) -> [Option<NameRole>; 2] {
    let (class, property) = (Some(NameRole::Class), Some(NameRole::Property));
    match predicate.as_iri().and_then(|iri| iri.strip_prefix("http://www.w3.org/")) {
        _ if predicate.is_iri(iris::TYPE) => [None, class],
        Some("2000/01/rdf-schema#subClassOf" | "2002/07/owl#equivalentClass") => [class, class],
        Some("2000/01/rdf-schema#domain" | "2000/01/rdf-schema#range") => [property, class],
        Some(
            "2000/01/rdf-schema#subPropertyOf"
            | "2002/07/owl#equivalentProperty"
            | "2002/07/owl#inverseOf",
        ) => [property, property],
        _ => [None, None],
    }
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::syntax::{TextEdit, apply_edits};
    use crate::testing::fixture;

    /// The text with each token's kind after it, and `!` for a naming place.
    fn check(source: &str) -> String {
        let (context, _) = fixture(source);
        let text = context.document().text().to_string();
        let whole = Span::new(0, text.len());
        let mark = |ColouredName { span, kind, is_naming }| {
            let kind = if kind == NameRole::Prefix { String::new() } else { format!(" {kind:?}") };
            let naming = if is_naming { "!" } else { "" };
            TextEdit::new(span, format!("‹{}{kind}{naming}›", &text[span.range()]))
        };
        let tokens = semantic_tokens(&context, whole).unwrap();
        apply_edits(&text, whole, &tokens.into_iter().map(mark).collect::<Vec<_>>())
    }

    #[test]
    fn names_are_told_apart_by_their_place() {
        assert_snapshot!(check(
            "PREFIX r: <http://www.w3.org/2000/01/rdf-schema#>\n\
             :ferry a :Boat ; <urn:p> '1'^^:knots, _:b, <<( :a :b : )>> .\n\
             :Boat a r:Class .\n:Tug r:subClassOf :Boat .\n:tows r:range :Boat .\nnope:s nope:p 1 ."
        ));
    }

    #[test]
    fn naming_places_and_reifiers_stand_out() {
        assert_snapshot!(check(
            ":claim :by _:r .\n:a [ :p => :q 1 ] [ _:n => :q ( :l => 1 ) ] ~ :claim .\n\
             :g { << _:r | :a :b :c >> a [ :C => :p 1 ] }\n:n :doubts :claim ."
        ));
    }

    #[test]
    fn broken_text_keeps_its_colours() {
        assert_snapshot!(check(":a :p [ :n => :q <urn:open .\n:b word :c\n:d :p \"open .\n:e :p"));
    }
}
