//! This module writes triples as readable standard Turtle, or TriG where they are in graphs.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{BlankPrefix, Expansion, Fresh, Prefixes, Speller, Term, Triple, iris};
use crate::syntax::{Field, Kind, Tree};

const INDENT: &str = "    ";
/// Deeper blank nodes keep their labels, so that indentation stays small.
const DEEPEST: usize = 8;

/// Writes `rows`, made from `expansion`, with the segment's prefix directives among them.
///
/// If the text needs an `rdf:` that the file has not declared, it gets a directive for that. Its
/// place in `out` is returned, so that the caller can drop all but the first.
pub fn write_turtle(
    tree: &Tree,
    expansion: &Expansion,
    rows: &[Triple],
    blank_prefix: BlankPrefix,
    out: &mut String,
) -> Option<Range<usize>> {
    // The prefixes of the last statement, and those with `rdf:` added.
    let mut with_rdf: Option<(&Arc<Prefixes>, Prefixes)> = None;
    let (mut first_statement, mut needs_rdf) = (None, false);
    let is_prefix = |node: &crate::syntax::Node| node.kind() == Kind::PrefixDirective;
    let mut directives = tree.root().children().filter(is_prefix).peekable();
    let mut statements = rows.chunk_by(|left, right| left.statement == right.statement).peekable();
    let mut graph: Option<&Term> = None;
    loop {
        let next = statements.peek().map_or(u32::MAX, |rows| rows[0].statement);
        if let Some(directive) = directives.next_if(|directive| directive.id() < next) {
            out.extend(graph.take().map(|_| "}\n"));
            let name = directive.child(Field::Name).filter(|name| name.kind() != Kind::Hole);
            let iri = directive.child(Field::Iri).and_then(|iri| expansion.term(iri)?.as_iri());
            if let (Some(name), Some(iri)) = (name, iri) {
                out.extend(["@prefix ", name.text(), " <", iri, "> .\n"]);
            }
            continue;
        }
        let Some(rows) = statements.next() else { break };
        let declared = &expansion.scope_at(rows[0].span.start).prefixes;
        if with_rdf.as_ref().is_none_or(|(last, _)| !Arc::ptr_eq(last, declared)) {
            with_rdf = add_rdf(declared).map(|prefixes| (declared, prefixes));
        }
        let prefixes = with_rdf.as_ref().map_or(&**declared, |(_, prefixes)| prefixes);
        let (speller, start) = (Speller::turtle(prefixes, blank_prefix), out.len());
        first_statement.get_or_insert(start);
        let mut writer = Writer::new(rows, speller, out);
        // A node that is too deep to nest is found in the first round, and written in a later one.
        while let Some(subject) = writer.next_subject() {
            let first = writer.descriptions[subject][0];
            if graph != first.graph.as_ref() {
                writer.out.extend(graph.map(|_| "}\n"));
                graph = first.graph.as_ref();
                writer.out.extend(graph.map(|graph| format!("\n{} {{", speller.term(graph))));
            }
            writer.write_statement(subject, usize::from(graph.is_some()));
        }
        // A string can hold these letters too, which only costs a directive that is not needed.
        needs_rdf |= with_rdf.is_some() && out[start..].contains("rdf:");
    }
    out.extend(graph.map(|_| "}\n"));
    let start = first_statement.filter(|_| needs_rdf)?;
    let directive = format!("@prefix rdf: <{}> .\n", iris::RDF);
    out.insert_str(start, &directive);
    Some(start..start + directive.len())
}

/// `None` if the name is taken, or the namespace has another.
fn add_rdf(declared: &Prefixes) -> Option<Prefixes> {
    let is_named = declared.splits(iris::RDF).any(|(_, rest)| rest.is_empty());
    (declared.declaration("rdf").is_none() && !is_named)
        .then(|| declared.with("rdf", Some(iris::RDF.into())))
}

struct Writer<'a, 'out> {
    speller: Speller<'out>,
    /// The triples of each subject in each graph. Emptied once written.
    descriptions: Vec<Vec<&'a Triple>>,
    indexes: FxHashMap<(&'a Term, Option<&'a Term>), usize>,
    /// Fresh nodes that are used once, as an object, and so can be written in place.
    is_nested: FxHashMap<u64, bool>,
    next: usize,
    too_deep: Vec<usize>,
    out: &'out mut String,
}

impl<'a, 'out> Writer<'a, 'out> {
    fn new(rows: &'a [Triple], speller: Speller<'out>, out: &'out mut String) -> Self {
        let mut descriptions: Vec<Vec<&Triple>> = Vec::new();
        let mut indexes = FxHashMap::default();
        let mut is_nested = FxHashMap::default();
        for row in rows {
            let index =
                *indexes.entry((&row.subject, row.graph.as_ref())).or_insert(descriptions.len());
            descriptions.resize_with(descriptions.len().max(index + 1), Vec::new);
            descriptions[index].push(row);
            if let Term::Fresh(Fresh::Node(number)) = row.object {
                is_nested.entry(number).and_modify(|once| *once = false).or_insert(true);
            }
            let terms = std::iter::successors(row.object.as_triple(), |parts| parts[2].as_triple());
            for term in terms.flat_map(|parts| parts.iter()).chain(&row.graph) {
                if let Term::Fresh(Fresh::Node(number)) = term {
                    is_nested.insert(*number, false);
                }
            }
        }
        Self { speller, descriptions, indexes, is_nested, next: 0, too_deep: Vec::new(), out }
    }

    fn next_subject(&mut self) -> Option<usize> {
        while self.next < self.descriptions.len() {
            self.next += 1;
            let first = self.descriptions[self.next - 1].first();
            if first.is_some_and(|first| !self.nests(&first.subject)) {
                return Some(self.next - 1);
            }
        }
        self.too_deep.pop()
    }

    fn nests(&self, term: &Term) -> bool {
        matches!(term, Term::Fresh(Fresh::Node(number)) if self.is_nested.get(number) == Some(&true))
    }

    fn write_statement(&mut self, index: usize, depth: usize) {
        let rows = std::mem::take(&mut self.descriptions[index]);
        self.new_line(depth);
        self.speller.write_term(&rows[0].subject, self.out);
        self.out.push(' ');
        self.write_properties(&rows, depth + 1);
        self.out.push_str(" .\n");
    }

    fn write_properties(&mut self, rows: &[&'a Triple], depth: usize) {
        for (index, row) in rows.iter().enumerate() {
            if index > 0 && rows[index - 1].predicate == row.predicate {
                self.out.push_str(", ");
            } else {
                if index > 0 {
                    self.out.push_str(" ;");
                    self.new_line(depth);
                }
                self.speller.write_predicate(&row.predicate, self.out);
                self.out.push(' ');
            }
            self.write_object(row, depth);
        }
    }

    fn write_object(&mut self, row: &'a Triple, depth: usize) {
        let index = self.nested_description(row);
        if depth > DEEPEST || !self.nests(&row.object) {
            self.too_deep.extend(index);
            return self.speller.write_term(&row.object, self.out);
        }
        let Some(index) = index else { return self.out.push_str("[]") };
        if let Some(cells) = self.cells(index) {
            self.out.push('(');
            for cell in cells {
                let item = std::mem::take(&mut self.descriptions[cell])[0];
                self.out.push(' ');
                self.write_object(item, depth + 1);
            }
            return self.out.push_str(" )");
        }
        let rows = std::mem::take(&mut self.descriptions[index]);
        self.out.push('[');
        self.new_line(depth + 1);
        self.write_properties(&rows, depth + 1);
        self.new_line(depth);
        self.out.push(']');
    }

    fn nested_description(&self, row: &'a Triple) -> Option<usize> {
        let index = self.indexes.get(&(&row.object, row.graph.as_ref()));
        index.copied().filter(|_| self.nests(&row.object))
    }

    /// The cells of the list that starts at `index`, if it is nothing but a list.
    fn cells(&self, mut index: usize) -> Option<Vec<usize>> {
        let mut cells = Vec::new();
        loop {
            let [first, rest] = self.descriptions[index][..] else { return None };
            if !first.predicate.is_iri(iris::FIRST) || !rest.predicate.is_iri(iris::REST) {
                return None;
            }
            cells.push(index);
            if rest.object.is_iri(iris::NIL) {
                return Some(cells);
            }
            index = self.nested_description(rest)?;
        }
    }

    fn new_line(&mut self, depth: usize) {
        self.out.push('\n');
        self.out.extend(std::iter::repeat_n(INDENT, depth));
    }
}
