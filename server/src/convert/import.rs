//! An [`Importer`] turns the quads and prefixes that Oxigraph's parsers find into a [`Dataset`]. It
//! lets nothing through that Turtle could not spell.

use std::sync::Arc;

use oxilangtag::LanguageTag;
use oxiri::Iri;
use oxrdf::{BlankNode, GraphName, NamedOrBlankNode};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Dataset, Quad};
use crate::expand::{BlankPrefix, Fresh, Literal, Prefixes, Term, iris};
use crate::syntax::characters::{is_label_start, is_name_part, is_name_start};
use crate::syntax::quote;

/// In bytes, as in Turtle. Each use of a namespace copies it.
pub const LONGEST_NAMESPACE: usize = 4096;
/// Stands for `xml:lang=""`, which oxrdfxml refuses.
pub const NO_LANGUAGE: &str = "x-turtle12-nolang";

/// What kept a quad out.
#[derive(PartialEq, Eq, Hash, Clone)]
pub struct Invalid {
    pub text: String,
    pub kind: Unfit,
}

#[derive(PartialEq, Eq, Hash, Clone, Copy)]
pub enum Unfit {
    Iri,
    Predicate,
    LanguageTag,
    Datatype,
    Label,
    Keyword,
}

impl std::fmt::Display for Invalid {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let kind = match self.kind {
            Unfit::Iri | Unfit::Predicate => "absolute IRI",
            Unfit::LanguageTag => "language tag",
            Unfit::Datatype => "datatype without a language tag",
            Unfit::Label => "blank node label",
            Unfit::Keyword => "keyword here",
        };
        write!(out, "{} is not a valid {kind}", quote(&self.text))
    }
}

#[derive(Default)]
pub struct Importer {
    quads: Vec<Quad>,
    iris: FxHashSet<Arc<str>>,
    blank_nodes: FxHashMap<BlankNode, Term>,
    blank_prefix: BlankPrefix,
    prefixes: Prefixes,
    namespaces: FxHashSet<String>,
}

impl Importer {
    pub fn add(&mut self, quad: oxrdf::Quad) -> Result<(), Invalid> {
        let graph = match quad.graph_name {
            GraphName::DefaultGraph => None,
            GraphName::NamedNode(name) => Some(self.node(name.into())?),
            GraphName::BlankNode(name) => Some(self.node(name.into())?),
        };
        let [subject, predicate, object] =
            self.triple(oxrdf::Triple::new(quad.subject, quad.predicate, quad.object))?;
        self.quads.push(Quad { subject, predicate, object, graph });
        Ok(())
    }

    /// Adds a prefix, unless Turtle has no such name, or the name or the namespace is taken.
    pub fn declare(&mut self, name: &str, namespace: &str) {
        let is_name = name.is_empty() || is_spelled(name, is_name_start);
        if is_name
            && self.prefixes.declaration(name).is_none()
            && namespace.len() <= LONGEST_NAMESPACE
            && Iri::parse(namespace).is_ok()
            && self.namespaces.insert(namespace.to_owned())
        {
            self.prefixes = self.prefixes.with(name, Some(namespace.into()));
        }
    }

    pub fn finish(self) -> Dataset {
        Dataset::new(self.quads, Arc::new(self.prefixes), self.blank_prefix)
    }

    fn triple(&mut self, triple: oxrdf::Triple) -> Result<[Term; 3], Invalid> {
        let subject = self.node(triple.subject)?;
        let predicate = self.iri(triple.predicate.as_str());
        let predicate =
            Term::Iri(predicate.map_err(|iri| Invalid { kind: Unfit::Predicate, ..iri })?);
        let object = match triple.object {
            oxrdf::Term::NamedNode(name) => self.node(name.into())?,
            oxrdf::Term::BlankNode(name) => self.node(name.into())?,
            oxrdf::Term::Literal(literal) => Term::Literal(Arc::new(self.literal(&literal)?)),
            oxrdf::Term::Triple(triple) => Term::Triple(Arc::new(self.triple(*triple)?)),
        };
        Ok([subject, predicate, object])
    }

    fn node(&mut self, node: NamedOrBlankNode) -> Result<Term, Invalid> {
        let node = match node {
            NamedOrBlankNode::NamedNode(name) => return self.iri(name.as_str()).map(Term::Iri),
            NamedOrBlankNode::BlankNode(node) => node,
        };
        let number = self.blank_nodes.len() as u64;
        let term = self.blank_nodes.entry(node).or_insert_with_key(|node| {
            // The parsers label a node at random, which would change the output from run to run.
            let label = node.as_str();
            let is_random = label.len() > 24 && node.as_ref().unique_id().is_some();
            if is_random || !is_spelled(label, is_label_start) {
                return Term::Fresh(Fresh::Node(number));
            }
            self.blank_prefix = self.blank_prefix.max(BlankPrefix::avoiding(&node.to_string()));
            Term::Blank(label.into())
        });
        Ok(term.clone())
    }

    fn iri(&mut self, iri: &str) -> Result<Arc<str>, Invalid> {
        if let Some(known) = self.iris.get(iri) {
            return Ok(known.clone());
        }
        Iri::parse(iri).map_err(|_| Invalid { text: iri.to_owned(), kind: Unfit::Iri })?;
        let iri: Arc<str> = iri.into();
        self.iris.insert(iri.clone());
        Ok(iri)
    }

    fn literal(&mut self, literal: &oxrdf::Literal) -> Result<Literal, Invalid> {
        let (language, datatype) = match (literal.language(), literal.datatype().as_str()) {
            (Some(NO_LANGUAGE), _) | (None, iris::STRING) => (None, None),
            (None, tagged @ (iris::LANG_STRING | iris::DIR_LANG_STRING)) => {
                return Err(Invalid { text: tagged.to_owned(), kind: Unfit::Datatype });
            }
            (None, datatype) => (None, Some(self.iri(datatype)?)),
            (Some(tag), _) => {
                LanguageTag::parse(tag)
                    .map_err(|_| Invalid { text: tag.to_owned(), kind: Unfit::LanguageTag })?;
                let direction = literal.direction().map(|direction| format!("--{direction}"));
                (Some((tag.to_ascii_lowercase() + &direction.unwrap_or_default()).into()), None)
            }
        };
        Ok(Literal { text: literal.value().into(), language, datatype })
    }
}

/// Whether Turtle allows `name` as a prefix or a label, which differ in their first character.
fn is_spelled(name: &str, is_start: fn(char) -> bool) -> bool {
    name.starts_with(is_start)
        && !name.ends_with('.')
        && name.chars().all(|character| character == '.' || is_name_part(character))
}
