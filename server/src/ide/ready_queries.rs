//! This writes SPARQL about the reifier at the cursor, in the reification mode in force.

use std::sync::Arc;

use crate::document::{Document, Key, ParsedSegment};
use crate::expand::Construct;
use crate::expand::{
    BlankPrefix, Mode, Numbering, Prefixes, Role, Speller, Term, Triple, iris, rewrite, term_uses,
};
use crate::query::used_prefixes;
use crate::syntax::{Kind, Node};

pub struct ReadyQuery {
    pub title: &'static str,
    pub text: String,
}

pub fn ready_queries(document: &Document, offset: usize, mode: Mode) -> Vec<ReadyQuery> {
    let parsed = document.parsed_at(offset);
    let node = parsed.tree.node_at(offset);
    let Some(reifying) = reifying_at(document, &parsed, node) else { return Vec::new() };
    let prefixes = parsed.expansion.scope_at(offset).prefixes.with("rdf", Some(iris::RDF.into()));
    let mut writer = Writer { prefixes: &prefixes, mode, unnamed: Vec::new() };
    let exact = writer.patterns(&reifying);
    let any = Arc::new(["s", "p", "o"].map(variable));
    let rebuilding = writer.patterns(&Triple {
        object: Term::Triple(any.clone()),
        role: Role::Reifying(any),
        ..reifying.clone()
    });
    // A query cannot name a blank node, so it finds it by the triple that it reifies.
    let finding = if reifying.subject.as_iri().is_some() { "" } else { &exact };
    vec![
        ReadyQuery {
            title: "Query whether this reifier exists",
            text: writer.query("ASK", &reifying, &exact),
        },
        ReadyQuery {
            title: "Query to rebuild the triple from this reifier",
            text: writer.query(
                "CONSTRUCT { ?s ?p ?o }\nWHERE",
                &reifying,
                &format!("{finding}{rebuilding}"),
            ),
        },
    ]
}

/// The `rdf:reifies` triple of the construct around `node`, or of the reifier that it names.
fn reifying_at(document: &Document, parsed: &ParsedSegment, node: Node) -> Option<Triple> {
    let find = |parsed: &ParsedSegment, reifier: &Term, is_wanted: &dyn Fn(&Triple) -> bool| {
        let mut triples = parsed.expansion.triples.iter();
        let is_of = |triple: &Triple| triple.role != Role::Asserted && triple.subject == *reifier;
        triples.find(|triple| is_of(triple) && is_wanted(triple)).cloned()
    };
    let construct = Construct::around(node).filter(|construct| {
        matches!(construct.node.kind(), Kind::Reifier | Kind::ReifiedTriple | Kind::AnnotationBlock)
    });
    let of_construct = construct.and_then(|construct| {
        let reifier = parsed.expansion.term(construct.node)?;
        find(parsed, reifier, &|triple| construct.makes(triple))
    });
    let Some(name) = parsed.expansion.name(node) else { return of_construct };
    let of_name = || {
        let segment = document.holders(Key::reifier(name)).next()?;
        find(&document.parsed(segment), name, &|_| true)
    };
    of_construct.clone().filter(|triple| triple.subject == *name).or_else(of_name).or(of_construct)
}

/// Stands for a variable, as no blank node has such a label.
fn variable(name: &str) -> Term {
    Term::Blank(format!("?{name}").into())
}

struct Writer<'a> {
    prefixes: &'a Prefixes,
    mode: Mode,
    /// The blank nodes that have become variables. The first is numbered 1.
    unnamed: Vec<Term>,
}

impl Writer<'_> {
    /// A line for each triple that the mode makes of `reifying`.
    fn patterns(&mut self, reifying: &Triple) -> String {
        let triples = [reifying.clone()];
        let numbered = Numbering::default().number(&term_uses(&triples), self.mode);
        let rows = rewrite(&triples, &numbered, self.mode);
        rows.iter().map(|row| format!("{} .\n", self.triple(row.terms(), reifying))).collect()
    }

    fn triple(&mut self, terms: [&Term; 3], reifying: &Triple) -> String {
        terms.map(|term| self.term(term, reifying)).join(" ")
    }

    fn term(&mut self, term: &Term, reifying: &Triple) -> String {
        match term {
            Term::Blank(label) if label.starts_with('?') => label.to_string(),
            Term::Blank(_) | Term::Fresh(_) if *term == reifying.subject => "?reifier".to_owned(),
            Term::Blank(_) | Term::Fresh(_) => {
                if !self.unnamed.contains(term) {
                    self.unnamed.push(term.clone());
                }
                format!("?node{}", 1 + self.unnamed.iter().take_while(|seen| *seen != term).count())
            }
            Term::Triple(parts) => format!("<<( {} )>>", self.triple(parts.each_ref(), reifying)),
            // After a predicate, a `+` would be read as part of a property path.
            Term::Literal(literal) if literal.text.starts_with('+') => {
                Speller::canonical(BlankPrefix::default()).term(term)
            }
            _ => Speller::turtle(self.prefixes, BlankPrefix::default()).term(term),
        }
    }

    /// It declares the prefixes that it uses, so it also runs elsewhere.
    fn query(&mut self, form: &str, reifying: &Triple, patterns: &str) -> String {
        let block = |head: &str, lines: &str| {
            let indented: String = lines.lines().map(|line| format!("    {line}\n")).collect();
            format!("{head} {{\n{indented}}}\n")
        };
        let body = match &reifying.graph {
            Some(graph) => {
                block(form, &block(&format!("GRAPH {}", self.term(graph, reifying)), patterns))
            }
            None => block(form, patterns),
        };
        let used = used_prefixes(&body);
        let declarations: String = (self.prefixes.iter().filter(|(name, _)| used.contains(name)))
            .map(|(name, namespace)| format!("PREFIX {name}: <{namespace}>\n"))
            .collect();
        format!("{declarations}\n{body}")
    }
}
