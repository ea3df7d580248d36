//! This module checks the queries in the strings of `sh:select`, `sh:ask` and `sh:construct`. The
//! index says which segments have one, so a file without any pays for three look-ups.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use rustc_hash::FxHashSet;

use super::shapes::{Declared, SH, Shapes};
use super::string_map::StringMap;
use super::{Data, check, undefined_prefix};
use crate::document::{Document, Key, ParsedSegment, Reported};
use crate::expand::{Scope, Term};
use crate::sparql::{Kind, Node, QueryTree, lex, unbound_variables};
use crate::syntax::{self, Code, Diagnostic, Fix, Severity, Span, TextEdit, printable};
use crate::vocabulary;
use crate::workspace::Context;

/// Each property, and the form of query that it takes.
const PROPERTIES: [(&str, Kind, &str); 3] = [
    ("select", Kind::SelectQuery, "SELECT"),
    ("ask", Kind::AskQuery, "ASK"),
    ("construct", Kind::ConstructQuery, "CONSTRUCT"),
];
const PRE_BOUND: [&str; 6] = ["this", "value", "PATH", "shapesGraph", "currentShape", "focusNode"];

static KEYS: LazyLock<[Key; 3]> =
    LazyLock::new(|| PROPERTIES.map(|(name, ..)| Key::mention(&Term::iri(&format!("{SH}{name}")))));

pub struct EmbeddedQuery {
    /// Of the string, with its quotes.
    pub span: Span,
    pub string: StringMap,
    owner: Term,
    /// Its row of [`PROPERTIES`].
    property: usize,
    /// The Turtle's, at the string.
    scope: Scope,
}

fn queries_in(parsed: &ParsedSegment) -> impl Iterator<Item = EmbeddedQuery> {
    parsed.expansion.triples.iter().filter_map(|triple| {
        let name = triple.predicate.as_iri()?.strip_prefix(SH)?;
        let property = PROPERTIES.iter().position(|(own, ..)| *own == name)?;
        let literal = parsed.tree.node(triple.nodes[2]);
        let node = literal
            .subtree()
            .find(|node| matches!(node.kind(), syntax::Kind::String | syntax::Kind::LongString))?;
        let span = node.span();
        // A string that was repaired is not as it stands in the file.
        triple.object.as_literal().filter(|_| node.text().len() == span.len())?;
        let scope = Scope::clone(parsed.expansion.scope_at(span.start));
        Some(EmbeddedQuery {
            span,
            string: StringMap::new(node.text(), span.start)?,
            owner: triple.subject.clone(),
            property,
            scope,
        })
    })
}

/// The query whose string holds `offset`, short of its quotes' outer edges.
pub fn embedded_query_at(document: &Document, offset: usize) -> Option<EmbeddedQuery> {
    let parsed = document.parsed(document.segment_at(offset));
    queries_in(&parsed).find(|query| query.span.start < offset && offset < query.span.end)
}

/// Whether `document` is a query, or may have one in a string.
pub fn has_queries(document: &Document) -> bool {
    document.query().is_some() || KEYS.iter().any(|&key| document.holders(key).next().is_some())
}

/// The queries in the current file's strings that hold `word`, read with their `sh:prefixes`.
pub fn embedded_trees(context: &Context, word: &str) -> Vec<(StringMap, QueryTree)> {
    let (document, data) = (context.document(), Data { context, has_asked: Default::default() });
    let segments = BTreeSet::from_iter(KEYS.iter().flat_map(|&key| document.holders(key)));
    let all = segments
        .into_iter()
        .flat_map(|segment| Vec::from_iter(queries_in(&document.parsed(segment))));
    let mut shapes = None;
    let read = |query: EmbeddedQuery| {
        let shapes = shapes.get_or_insert_with(|| Shapes::of(document));
        let parse = |shapes: &Shapes| {
            let mut scope = Scope::default();
            scope.base.clone_from(&query.scope.base);
            for (prefix, namespace) in shapes.declared(document, &query.owner, &data).namespaces {
                scope.prefixes = scope.prefixes.with(&prefix, Some(namespace.into())).into();
            }
            QueryTree::parse(query.string.value.clone(), scope)
        };
        let mut tree = parse(shapes);
        if tree.undeclared_names().next().is_some() {
            shapes.widen(&data);
            tree = parse(shapes);
        }
        (query.string, tree)
    };
    all.filter(|query| query.string.value.contains(word)).map(read).collect()
}

pub(super) fn diagnostics(data: &Data) -> Vec<Reported> {
    let (document, rules) = (data.context.document(), &data.context.settings.rules);
    let mut segments = Vec::from_iter(KEYS.iter().flat_map(|&key| document.holders(key)));
    // For a closed file only errors are wanted, and every lint is off.
    let is_wanted = |&code: &Code| code.lint().is_some() && rules.level(code).is_some();
    if segments.is_empty() || !Code::ALL.iter().any(is_wanted) {
        return Vec::new();
    }
    segments.sort_unstable();
    segments.dedup();
    let (mut shapes, ignores) = (Shapes::of(document), document.ignores());
    let mut reported = Vec::new();
    for segment in segments {
        for query in queries_in(&document.parsed(segment)) {
            for (diagnostic, lint) in check_query(&query, &mut shapes, data) {
                let diagnostic = query.string.diagnostic(diagnostic);
                let is_ignored =
                    ignores.covers(lint, diagnostic.span) || ignores.covers(lint, query.span);
                let level =
                    rules.level(diagnostic.code).and(rules.level(lint)).filter(|_| !is_ignored);
                // Only the level that is set for strings can make a check fail.
                let capped = |level: Severity| {
                    if lint == Code::EmbeddedQuery { level } else { level.min(Severity::Warning) }
                };
                reported
                    .extend(level.map(|level| Reported { diagnostic, severity: capped(level) }));
            }
        }
    }
    reported
}

/// Places count in the string's value. Each comes with the lint whose level and comments apply.
fn check_query(query: &EmbeddedQuery, shapes: &mut Shapes, data: &Data) -> Vec<(Diagnostic, Code)> {
    let document = data.context.document();
    let mut scope = Scope::default();
    scope.base.clone_from(&query.scope.base);
    let tree = QueryTree::parse(with_path(&query.string.value), scope);
    let mut declared = shapes.declared(document, &query.owner, data);
    let is_lacking =
        |name: Node| name.prefix().is_some_and(|prefix| !declared.namespaces.contains_key(prefix));
    if tree.undeclared_names().any(is_lacking) || !unbound_variables(&tree, &PRE_BOUND).is_empty() {
        shapes.widen(data);
        declared = shapes.declared(document, &query.owner, data);
    }
    let mut found = undefined_prefixes(&tree, query, &declared);
    found.extend(check_form(&tree, query));
    let given = Vec::from_iter(PRE_BOUND.into_iter().chain(shapes.parameters()));
    let ignores =
        check(&tree, data, &given, &|prefix| declared.namespaces.get(prefix).cloned(), &mut found);
    // `$` marks a parameter, which an imported file may declare. Only a near name tells otherwise.
    found.retain(|warning| {
        warning.code != Code::UnboundVariable
            || !warning.fixes.is_empty()
            || tree.text()[warning.span.start..].starts_with('?')
    });
    let with_lint = |mut diagnostic: Diagnostic| {
        let lint =
            if diagnostic.code.lint().is_some() { diagnostic.code } else { Code::EmbeddedQuery };
        if diagnostic.code == Code::InvalidQuery {
            diagnostic.code = lint;
        }
        (!ignores.covers(lint, diagnostic.span)).then_some((diagnostic, lint))
    };
    found.into_iter().filter_map(with_lint).collect()
}

/// SHACL puts a path in place of `$PATH`, so where that is part of a path it is read as an IRI.
fn with_path(text: &str) -> String {
    let mut result = text.to_owned();
    let tokens = if text.contains("PATH") { lex(text).tokens } else { Vec::new() };
    for three in
        tokens.windows(3).filter(|three| matches!(&text[three[1].span.range()], "$PATH" | "?PATH"))
    {
        let is_in_path = matches!(three[0].kind, Kind::Slash | Kind::Bar | Kind::Caret)
            || matches!(
                three[2].kind,
                Kind::Slash | Kind::Bar | Kind::Star | Kind::PlusSign | Kind::Question
            );
        if is_in_path {
            result.replace_range(three[1].span.range(), "<p:p>");
        }
    }
    result
}

fn check_form(tree: &QueryTree, query: &EmbeddedQuery) -> Option<Diagnostic> {
    let (name, form, keyword) = PROPERTIES[query.property];
    let message = || format!("`sh:{name}` takes a query that starts with `{keyword}`");
    let start = tree.root().children().last().and_then(|body| body.children().next());
    let span = start.filter(|_| !tree.is_empty()).map_or(Span::empty(0), Node::span);
    (tree.is_well_formed() && tree.root().child(form).is_none())
        .then(|| Diagnostic::new(Code::InvalidQuery, span, message()))
}

fn undefined_prefixes(
    tree: &QueryTree,
    query: &EmbeddedQuery,
    declared: &Declared,
) -> Vec<Diagnostic> {
    // An ontology that is not at hand may declare any prefix.
    if declared.may_be_more {
        return Vec::new();
    }
    let mut seen = FxHashSet::default();
    let check = |name: Node| {
        let prefix = name.prefix().filter(|&prefix| {
            !declared.namespaces.contains_key(prefix) && seen.insert(prefix.to_owned())
        })?;
        let in_turtle =
            query.scope.prefixes.declaration(prefix).flatten().map(|namespace| &**namespace);
        let usual =
            || Some(vocabulary::common_prefixes().iter().find(|(own, _)| *own == prefix)?.1);
        let namespace = in_turtle.or_else(usual);
        let hint = if in_turtle.is_some() {
            "; those of the Turtle do not reach into the string"
        } else {
            ""
        };
        let declare = |namespace: &str| {
            let start = tree.root().children().next().map_or(0, |first| first.span().start);
            let lead = &tree.text()[..start];
            let gap = lead.rfind(|next: char| !next.is_whitespace()).map_or(lead, |_| "\n");
            let edit = TextEdit::new(
                Span::empty(start),
                format!("PREFIX {prefix}: <{namespace}>{}", if gap.is_empty() { " " } else { gap }),
            );
            Fix::sure(
                format!("Declare `{prefix}:` as `<{}>` in the query", printable(namespace)),
                [edit],
            )
            .sure_if(in_turtle.is_some(), "that namespace is meant")
        };
        Some(
            undefined_prefix(name, &format!(" by the query or its `sh:prefixes`{hint}"))
                .with_fixes(namespace.map(declare)),
        )
    };
    tree.undeclared_names().filter_map(check).collect()
}
