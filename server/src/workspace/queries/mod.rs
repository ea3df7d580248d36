//! This module gives the diagnostics of queries, in files of their own and in the strings of SHACL
//! shapes. To what the text shows, it adds what takes the data: prefixes, and terms that nothing has.

mod embedded;
mod shapes;
mod string_map;
mod terms;

use std::cell::Cell;
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub use embedded::{embedded_query_at, embedded_trees, has_queries};
pub use string_map::StringMap;

use super::{Context, File, Origin};
use crate::document::{MOST_OF_ONE_TOPIC, Reported};
use crate::expand::{Scope, iris};
use crate::lint::{Detail, VERSIONS};
use crate::sparql::{Kind, Node, QueryIgnores, QueryTree, spargebra_error, unbound_variables};
use crate::syntax::{Code, Diagnostic, Span, printable, quote};

/// The prefixes that every query gets when turtle12 runs it.
pub const STANDARD_PREFIXES: [(&str, &str); 4] =
    [("rdf", iris::RDF), ("rdfs", iris::RDFS), ("xsd", iris::XSD), ("owl", iris::OWL)];

/// The files that a query is checked against. It notes whether any but the current one was needed.
struct Data<'a> {
    context: &'a Context,
    has_asked: Cell<bool>,
}

impl<'a> Data<'a> {
    fn other_files(&self) -> impl Iterator<Item = &'a Arc<File>> + use<'a> {
        self.has_asked.set(true);
        self.context.files().skip(1)
    }

    fn supplied_namespace(&self, prefix: &str) -> Option<&'a str> {
        let mut own = self.other_files().filter(|file| file.origin == Origin::Workspace);
        let declared =
            own.find_map(|file| file.document.last_scope().prefixes.declaration(prefix)?);
        let set = || self.context.settings.prefixes.get(prefix).map(String::as_str);
        let standard = || Some(STANDARD_PREFIXES.iter().find(|(name, _)| *name == prefix)?.1);
        declared.map(|namespace| &**namespace).or_else(set).or_else(standard)
    }
}

/// The namespace that `prefix` gets when turtle12 runs a query that does not declare it.
pub fn supplied_namespace<'a>(context: &'a Context, prefix: &str) -> Option<&'a str> {
    Data { context, has_asked: Cell::new(false) }.supplied_namespace(prefix)
}

/// The diagnostics of the context's query, or of those in its strings, in order. With them comes
/// whether another file can change them.
pub fn query_diagnostics(context: &Context, most_of_one_code: usize) -> (Vec<Reported>, bool) {
    let data = Data { context, has_asked: Cell::new(false) };
    let mut reported = match context.query() {
        Some(tree) => of_file(tree, &data),
        None => embedded::diagnostics(&data),
    };
    reported.sort_by_key(|reported| (reported.diagnostic.span, reported.diagnostic.code));
    (limited(reported, most_of_one_code), data.has_asked.get())
}

fn of_file(tree: &QueryTree, data: &Data) -> Vec<Reported> {
    let mut namespaces = FxHashMap::default();
    let mut found = Vec::new();
    for (name, prefix) in tree.undeclared_names().filter_map(|name| Some((name, name.prefix()?))) {
        let is_first = !namespaces.contains_key(prefix);
        match *namespaces.entry(prefix).or_insert_with(|| data.supplied_namespace(prefix)) {
            Some(namespace) if is_first => found.push(implicit_prefix(name, namespace)),
            Some(_) => {}
            None => found.push(undefined_prefix(name, "")),
        }
    }
    let path = data.context.file.url.path().to_ascii_lowercase();
    if tree.is_empty() && path.ends_with(".rq") {
        let end = tree.root().children().last().map_or(0, |last| last.span().end);
        found.push(Diagnostic::new(
            Code::InvalidQuery,
            Span::empty(end),
            "the query is empty: `SELECT`, `CONSTRUCT`, `ASK` or `DESCRIBE` is missing",
        ));
    }
    let supplied = |prefix: &str| Some(namespaces.get(prefix).copied()??.to_owned());
    let ignores = check(tree, data, &[], &supplied, &mut found);
    found.retain(|diagnostic| !ignores.covers(diagnostic.code, diagnostic.span));
    let rules = &data.context.settings.rules;
    let report = |diagnostic: Diagnostic| {
        Some(Reported { severity: rules.level(diagnostic.code)?, diagnostic })
    };
    found.into_iter().filter_map(report).collect()
}

/// Adds what any query is checked for, wherever it is written. `given` has its pre-bound variables,
/// and `supplied` gives the namespace of a prefix that it does not declare.
fn check<'a>(
    tree: &'a QueryTree,
    data: &Data,
    given: &[&'a str],
    supplied: &dyn Fn(&str) -> Option<String>,
    found: &mut Vec<Diagnostic>,
) -> QueryIgnores {
    let errors = tree.errors();
    if errors.is_empty() {
        found.extend(spargebra_error(tree));
        found.extend(unbound_variables(tree, given));
    }
    found.extend(errors);
    found.extend(tree.root().descendants().filter_map(check_dialect));
    if data.context.settings.rules.level(Code::UnknownTerm).is_some() {
        found.extend(terms::near_misses(tree, data, supplied));
    }
    let mut ignores = QueryIgnores::of(tree);
    found.append(&mut ignores.warnings);
    ignores
}

fn check_dialect(node: Node) -> Option<Diagnostic> {
    let (code, message) = match node.kind() {
        Kind::Lateral | Kind::FunctionName
            if ["LATERAL", "ADJUST"].iter().any(|word| word.eq_ignore_ascii_case(node.text())) =>
        {
            (Code::NonStandard, format!("{} is not part of SPARQL 1.2", quote(node.text())))
        }
        Kind::String if node.parent()?.kind() == Kind::VersionDecl => {
            let Scope { version, .. } = node.tree().scope_at(node.parent()?.span().end);
            version.as_deref().filter(|label| !VERSIONS.contains(label))?;
            (Code::UnknownVersion, Code::UnknownVersion.message(&Detail::None, node.text()))
        }
        _ => return None,
    };
    Some(Diagnostic::new(code, node.span(), message))
}

/// On the prefix of `name`, with its colon.
fn on_prefix(code: Code, name: Node, message: impl FnOnce(String) -> String) -> Diagnostic {
    let prefix = &name.text()[..=name.prefix().map_or(0, str::len)];
    let span = Span::new(0, prefix.len()).shifted(name.span().start);
    Diagnostic::new(code, span, message(quote(prefix))).with_topic(prefix)
}

fn undefined_prefix(name: Node, place: &str) -> Diagnostic {
    on_prefix(Code::UndefinedPrefix, name, |prefix| {
        format!("the prefix {prefix} is not declared{place}")
    })
}

fn implicit_prefix(name: Node, namespace: &str) -> Diagnostic {
    on_prefix(Code::ImplicitPrefix, name, |prefix| {
        let namespace = printable(namespace);
        format!(
            "the prefix {prefix} is not declared: turtle12 takes it for <{namespace}>, but a store would refuse the query"
        )
    })
}

/// Keeps the first of each code and of each topic. The last of a code says how many are left out.
fn limited(all: Vec<Reported>, most_of_one_code: usize) -> Vec<Reported> {
    // For each code, how many are kept, where the last of them is, and how many are not.
    let mut codes: FxHashMap<Code, [usize; 3]> = FxHashMap::default();
    let (mut topics, mut kept) = (FxHashMap::default(), Vec::new());
    for reported in all {
        let [count, last, left_out] = codes.entry(reported.diagnostic.code).or_default();
        let alike =
            reported.diagnostic.topic.clone().map_or(0, |topic| {
                *topics.entry(topic).and_modify(|count| *count += 1).or_default()
            });
        if *count == most_of_one_code || alike >= MOST_OF_ONE_TOPIC {
            *left_out += 1;
        } else {
            (*count, *last) = (*count + 1, kept.len());
            kept.push(reported);
        }
    }
    for [_, last, left_out] in
        codes.into_values().filter(|[count, _, left_out]| count.min(left_out) > &0)
    {
        kept[last].diagnostic.message += &format!(" (and {left_out} more like it)");
    }
    kept
}
