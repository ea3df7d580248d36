//! This module reads one segment of a file for the index: its triples with their places, and the
//! nodes whose triples may be missing because a statement is half-typed.

use xxhash_rust::xxh3::xxh3_64;

use super::blank_nodes::{labelled, labelled_triple_term};
use super::index::Source;
use crate::document::ParsedSegment;
use crate::expand::{Numbered, Role, Term, Triple, rewrite, term_uses};
use crate::syntax::{Field, Kind, Node, Span, Tree};

/// A part of the text that states a triple.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    Subject,
    Object,
    /// The object, and the predicate if that stands just before it.
    Property,
    /// The statement, brackets or annotation block that describes the subject.
    Description,
}

/// Where a triple stands, from the start of its segment.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Spans {
    /// Whether the triple only ties a reifier to what it reifies.
    pub is_reifying: bool,
    parts: [[u32; 2]; 4],
}

#[derive(Default)]
pub struct SegmentTriples {
    pub triples: Vec<([Term; 3], Spans)>,
    /// What broken statements describe.
    pub doubtful_subjects: Vec<Term>,
    /// What they mention.
    pub doubtful_objects: Vec<Term>,
    /// Whether some statement's subject has a prefix whose directive is broken.
    pub has_unknown_subjects: bool,
}

impl Spans {
    pub fn of(self, part: Part) -> Span {
        let [start, end] = self.parts[part as usize];
        Span::new(start as usize, end as usize)
    }

    fn new(triple: &Triple, tree: &Tree) -> Self {
        let [subject, predicate, object] = triple.nodes.map(|node| tree.node(node));
        let property = predicate.parent().filter(|_| predicate.field() == Field::Predicate);
        let owner = property.filter(|node| node.kind() == Kind::Property).and_then(Node::parent);
        let parts = [subject.span(), object.span(), triple.span, owner.unwrap_or(subject).span()];
        let parts = parts.map(|span| [span.start as u32, span.end as u32]);
        Self { is_reifying: triple.role != Role::Asserted, parts }
    }
}

impl SegmentTriples {
    /// The triples of all graphs, as the source's mode spells them out.
    pub fn read(source: &Source, segment: usize, address: usize) -> Self {
        let document = &source.file.document;
        let file = xxh3_64(source.file.url.as_str().as_bytes());
        let relabel = |term: &Term| labelled(term, file, address);
        let mut parsed = document.parse_alone(segment);
        let mut read = Self::default();
        if document.has_errors() {
            read.find_doubts(&parsed, source, segment);
            let doubtful = read.doubtful_subjects.iter_mut().chain(&mut read.doubtful_objects);
            doubtful.for_each(|term| term.replace(&relabel));
        }
        let mut triples = std::mem::take(&mut parsed.expansion.triples);
        triples.iter_mut().for_each(|triple| triple.replace(&relabel));
        if source.mode != Default::default() {
            let numbered = Numbered::by_hash(&term_uses(&triples), source.mode);
            triples = rewrite(&triples, &numbered, source.mode).into_owned();
            triples.iter_mut().for_each(|triple| triple.replace(&labelled_triple_term));
        }
        let placed = triples.into_iter().map(|triple| {
            let spans = Spans::new(&triple, &parsed.tree);
            ([triple.subject, triple.predicate, triple.object], spans)
        });
        read.triples = placed.collect();
        read
    }

    fn find_doubts(&mut self, parsed: &ParsedSegment, source: &Source, segment: usize) {
        let ParsedSegment { tree, expansion } = parsed;
        let document = &source.file.document;
        let broken = document.broken_spans(segment);
        let is_outermost = |node: &Node| {
            let is_top = |outer: Node| matches!(outer.kind(), Kind::Document | Kind::GraphBlock);
            node.kind() == Kind::Statement && node.parent().is_some_and(is_top)
        };
        let is_unresolved = |node: Node| node.kind().is_name() && expansion.term(node).is_none();
        for statement in tree.nodes().filter(is_outermost) {
            let ids = (statement.id()..tree.nodes().len() as u32)
                .take_while(|&id| statement.contains(id));
            let nodes = ids.map(|id| tree.node(id));
            let own = statement.span();
            let overlaps =
                |span: &Span| span.start < own.end && own.start < span.end.max(span.start + 1);
            if !broken.iter().any(overlaps) && !nodes.clone().any(is_unresolved) {
                continue;
            }
            for node in nodes {
                let is_subject = node.field() == Field::Subject;
                let Some(term) = expansion.term(node) else {
                    let prefixes = &expansion.scope_at(own.start).prefixes;
                    let declaration = node.prefix().and_then(|name| prefixes.declaration(name));
                    self.has_unknown_subjects |= is_subject && declaration == Some(None);
                    continue;
                };
                let is_described = is_subject || node.children().next().is_some();
                if is_described && term.as_literal().is_none() {
                    self.doubtful_subjects.push(term.clone());
                }
                if !is_subject && node.field() != Field::Predicate {
                    self.doubtful_objects.push(term.clone());
                }
            }
        }
        // Text that no repair fits is not in the tree. Its subjects are guessed from its lines.
        let start = document.segment_span(segment).start;
        for span in broken {
            let prefixes = &expansion.scope_at(span.start).prefixes;
            let subject = |line: &str| {
                let word = line.split([' ', '\t']).next()?;
                if let Some(iri) = word.strip_prefix('<') {
                    return Some(Term::iri(iri.strip_suffix('>')?));
                }
                let (prefix, local) = word.split_once(':')?;
                Some(Term::iri(&format!("{}{local}", prefixes.declaration(prefix)??)))
            };
            let text = document.text().get_byte_slice(span.shifted(start).range());
            let text = text.map(String::from).unwrap_or_default();
            self.doubtful_subjects
                .extend(text.trim_start().split(['\n', '\r']).filter_map(subject));
        }
    }
}
