//! Navigation and rename find where a name or a prefix is written here. Names are compared as IRIs,
//! not as text, and a prefix reaches only to its next directive.

use std::sync::Arc;

use crate::document::{Document, Key, ParsedSegment};
use crate::expand::{Term, naming_of};
use crate::syntax::{Field, Kind, Node, Span};
use crate::workspace::{Context, File, Location, Origin};

pub enum Target {
    Name(Term),
    Prefix(Prefix),
}

pub struct Prefix {
    /// Without its colon.
    pub name: String,
    /// From its directive to the next one for the same name.
    pub scope: Span,
    pub is_declared: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    pub span: Span,
    pub usage: Usage,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// A naming place, or the directive of a prefix.
    Naming,
    /// The subject of a statement.
    Subject,
    Other,
}

impl Target {
    /// The name at `offset`. In a directive, or where the name means nothing, its prefix.
    pub fn at(document: &Document, offset: usize) -> Option<Self> {
        let parsed = document.parsed_at(offset);
        let node = parsed.tree.node_at(offset);
        match parsed.expansion.name(node) {
            Some(name) => Some(Self::Name(name.clone())),
            None => Prefix::of(document, node).map(Self::Prefix),
        }
    }

    /// Whether it means the same in other files.
    pub fn is_shared(&self) -> bool {
        matches!(self, Self::Name(Term::Iri(_)))
    }

    /// The segments that may hold it, in order.
    pub fn segments(&self, document: &Document) -> Vec<usize> {
        match self {
            Self::Name(name) => document.holders(Key::mention(name)).collect(),
            Self::Prefix(Prefix { name, scope, .. }) => {
                let written = format!("{name}:");
                (document.segment_at(scope.start)..=document.segment_at(scope.end))
                    .filter(|&segment| {
                        document.slice(document.segment_span(segment)).contains(&written)
                    })
                    .collect()
            }
        }
    }

    /// The nodes of `parsed` that spell it, in order.
    pub fn nodes<'a>(&'a self, parsed: &'a ParsedSegment) -> impl Iterator<Item = Node<'a>> {
        parsed.tree.nodes().filter(move |&node| match self {
            Self::Name(name) => parsed.expansion.name(node) == Some(name),
            Self::Prefix(Prefix { name, scope, .. }) => {
                node.prefix() == Some(name) && scope.range().contains(&node.span().start)
            }
        })
    }

    pub fn occurrences(&self, document: &Document, segment: usize) -> Vec<Occurrence> {
        let parsed = document.parse_segment(segment);
        let occurrence = |node: Node| match self {
            Self::Name(_) => Occurrence { span: node.span(), usage: usage_of(node) },
            Self::Prefix(prefix) => Occurrence {
                span: node.span_of(0..prefix.name.len() + 1),
                usage: if node.kind() == Kind::Namespace { Usage::Naming } else { Usage::Other },
            },
        };
        self.nodes(&parsed).map(occurrence).collect()
    }
}

impl Prefix {
    /// That of a prefixed name or of a directive's name.
    pub fn of(document: &Document, node: Node) -> Option<Self> {
        let (name, offset) = (node.prefix()?, node.span().start);
        let start = declaration(document, name, offset).map(|span| span.start);
        let end = next_declaration(document, name, offset + 1);
        let scope = Span::new(start.unwrap_or(0), end.unwrap_or(document.text().len_bytes()));
        Some(Self { name: name.to_owned(), scope, is_declared: start.is_some() })
    }
}

/// The user's own files in which `target` means the same.
pub fn files_for<'a>(
    context: &'a Context,
    target: &Target,
) -> impl Iterator<Item = &'a Arc<File>> + use<'a> {
    let is_shared = target.is_shared();
    let files = context.files().take(if is_shared { usize::MAX } else { 1 });
    files.filter(move |file| !is_shared || file.origin == Origin::Workspace)
}

/// Where `name` is given to something, in every file.
pub fn naming_places<'a>(
    context: &'a Context,
    name: &'a Term,
) -> impl Iterator<Item = Location> + 'a {
    places(context, name, Key::naming(name))
        .filter_map(|(is_naming, place)| is_naming.then_some(place))
}

pub fn describing_statements<'a>(
    context: &'a Context,
    name: &'a Term,
) -> impl Iterator<Item = Location> + 'a {
    places(context, name, Key::subject(name))
        .filter_map(|(is_naming, place)| (!is_naming).then_some(place))
}

fn places<'a>(
    context: &'a Context,
    name: &'a Term,
    key: Key,
) -> impl Iterator<Item = (bool, Location)> + 'a {
    context.files_sharing(name).flat_map(move |file| {
        let symbols = file.document.holders(key).flat_map(|segment| file.document.symbols(segment));
        symbols
            .filter(move |(symbol, _)| symbol.has_name(name))
            .map(|(symbol, span)| (symbol.is_naming(), Location { file: file.clone(), span }))
    })
}

/// The name in the directive for `prefix` that is in force at `offset`.
pub fn declaration(document: &Document, prefix: &str, offset: usize) -> Option<Span> {
    let last = document.segment_at(offset);
    let segments: Vec<usize> =
        document.holders(Key::declaration(prefix)).take_while(|&held| held <= last).collect();
    segments.into_iter().rev().find_map(|segment| {
        let parsed = document.parsed(segment);
        let directives =
            parsed.tree.root().children().filter(|unit| unit.kind() == Kind::PrefixDirective);
        let names = directives.filter_map(|directive| directive.child(Field::Name));
        names
            .filter(|&name| name.prefix() == Some(prefix))
            .map(Node::span)
            .filter(|span| span.start <= offset)
            .last()
    })
}

/// Where `prefix` is first declared from `offset` on.
pub fn next_declaration(document: &Document, prefix: &str, offset: usize) -> Option<usize> {
    let first = document.segment_at(offset);
    document.holders(Key::declaration(prefix)).filter(|&held| held >= first).find_map(|segment| {
        let parsed = document.parsed(segment);
        let names = parsed.tree.nodes().filter(|node| node.kind() == Kind::Namespace);
        let declared = names.filter(|&name| name.prefix() == Some(prefix));
        declared.map(|name| name.span().start).find(|&start| start >= offset)
    })
}

fn usage_of(name: Node) -> Usage {
    let is_in_statement = name.parent().is_some_and(|parent| parent.kind() == Kind::Statement);
    match naming_of(name) {
        Some(_) => Usage::Naming,
        None if is_in_statement && name.field() == Field::Subject => Usage::Subject,
        None => Usage::Other,
    }
}
