//! This module writes a dataset as RDF/XML, with one element for each subject. It says which quad
//! the format cannot hold, where oxrdfxml's writer would make XML that no reader accepts.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::xml::{ITS, XML, continues_name, is_allowed, starts_name, write_attribute, write_text};
use crate::convert::dataset::descriptions;
use crate::convert::{Dataset, Objection, Quad};
use crate::expand::{Literal, Prefixes, Speller, Term, iris};

/// Names in `rdf:` that are syntax, and so cannot name a property or a class.
const SYNTAX_NAMES: &str = "RDF Description ID about parseType resource nodeID datatype li \
                            aboutEach aboutEachPrefix bagID";
/// Triple terms that are nested deeper are not indented further.
const DEEPEST_INDENT: usize = 16;

/// Also gives a warning, if the text needs a reader of RDF 1.2.
pub fn write_rdfxml(dataset: &Dataset) -> Result<(String, Option<Objection>), Objection> {
    if let Some(quad) = dataset.quads.iter().find(|quad| quad.graph.is_some()) {
        let message = "RDF/XML cannot hold a named graph; use `--to jsonld`, `turtle` or `nquads`";
        return Err(Objection::new(quad, message));
    }
    dataset.require_named_predicates("RDF/XML")?;
    let mut writer = Writer {
        declared: &dataset.prefixes_with_standard(),
        speller: Speller::canonical(dataset.blank_prefix),
        prefixes: FxHashMap::from_iter([(iris::RDF, "rdf".to_owned())]),
        has_direction: false,
        out: String::new(),
    };
    for quads in descriptions(&dataset.quads) {
        writer.description(&quads)?;
    }
    let triple_term = dataset.quads.iter().find(|quad| quad.object.as_triple().is_some());
    let mut attributes: BTreeMap<String, &str> = writer
        .prefixes
        .iter()
        .map(|(&namespace, name)| {
            (format!("xmlns:{name}").trim_end_matches(':').to_owned(), namespace)
        })
        .collect();
    if writer.has_direction {
        attributes.extend([("xmlns:its".to_owned(), ITS), ("its:version".to_owned(), "2.0")]);
    }
    if writer.has_direction || triple_term.is_some() {
        attributes.insert("rdf:version".to_owned(), "1.2");
    }
    let mut head = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<rdf:RDF".to_owned();
    for (name, value) in attributes {
        head.push_str("\n   ");
        write_attribute(&name, value, &mut head);
    }
    head.push('>');
    writer.out.insert_str(0, &head);
    let warning = "only RDF/XML 1.2 can hold a triple term or a reifier, and older readers misread \
                   it; for those, use `--reification classic` or `--reification basic`";
    Ok((writer.out + "\n</rdf:RDF>\n", triple_term.map(|quad| Objection::new(quad, warning))))
}

struct Writer<'a> {
    declared: &'a Prefixes,
    speller: Speller<'a>,
    /// Of each namespace that an element has used.
    prefixes: FxHashMap<&'a str, String>,
    has_direction: bool,
    out: String,
}

impl<'a> Writer<'a> {
    fn description(&mut self, quads: &[&'a Quad]) -> Result<(), Objection> {
        let class = quads[0].object.as_iri().filter(|_| quads[0].predicate.is_iri(iris::TYPE));
        let class = class.and_then(|class| self.element_name(class));
        let name = class.as_deref().unwrap_or("rdf:Description");
        self.open_node(name, &quads[0].subject, 1);
        for quad in &quads[usize::from(class.is_some())..] {
            (self.property(&quad.predicate, &quad.object, 2))
                .map_err(|reason| Objection::new(quad, format!("RDF/XML cannot hold {reason}")))?;
        }
        self.close(name, 1);
        Ok(())
    }

    /// The error says what the format cannot hold.
    fn property(
        &mut self,
        predicate: &'a Term,
        object: &'a Term,
        depth: usize,
    ) -> Result<(), String> {
        let Some(name) = predicate.as_iri().and_then(|iri| self.element_name(iri)) else {
            let predicate = self.speller.term(predicate);
            return Err(format!(
                "the predicate {predicate}, which does not end in an XML name or is part of the syntax"
            ));
        };
        self.new_line(depth);
        self.out.extend(["<", &name]);
        match object {
            Term::Literal(literal) => {
                self.literal(literal)?;
                self.out.extend(["</", &name, ">"]);
            }
            Term::Triple(triple) => {
                self.out.push_str(" rdf:parseType=\"Triple\">");
                self.open_node("rdf:Description", &triple[0], depth + 1);
                self.property(&triple[1], &triple[2], depth + 2)?;
                self.close("rdf:Description", depth + 1);
                self.close(&name, depth);
            }
            node => {
                self.node_attribute("rdf:resource", node);
                self.out.push_str("/>");
            }
        }
        Ok(())
    }

    fn literal(&mut self, Literal { text, language, datatype }: &Literal) -> Result<(), String> {
        if let Some(character) = text.chars().find(|&character| !is_allowed(character)) {
            return Err(format!("the character U+{:04X}, which XML forbids", u32::from(character)));
        }
        for (name, value) in
            ["xml:lang", "its:dir"].iter().zip(language.iter().flat_map(|tag| tag.split("--")))
        {
            self.has_direction |= *name == "its:dir";
            write_attribute(name, value, &mut self.out);
        }
        datatype
            .iter()
            .for_each(|datatype| write_attribute("rdf:datatype", datatype, &mut self.out));
        self.out.push('>');
        write_text(text, &mut self.out);
        Ok(())
    }

    fn open_node(&mut self, name: &str, node: &Term, depth: usize) {
        self.new_line(depth);
        self.out.extend(["<", name]);
        self.node_attribute("rdf:about", node);
        self.out.push('>');
    }

    fn node_attribute(&mut self, name_for_iri: &str, node: &Term) {
        if let Some(iri) = node.as_iri() {
            return write_attribute(name_for_iri, iri, &mut self.out);
        }
        // An XML name cannot start with a digit. Labels that start with `_` make room for those.
        let spelled = self.speller.term(node);
        let label = &spelled["_:".len()..];
        let padding = if label.starts_with(|first: char| first == '_' || first.is_ascii_digit()) {
            "_"
        } else {
            ""
        };
        write_attribute("rdf:nodeID", &format!("{padding}{label}"), &mut self.out);
    }

    fn element_name(&mut self, iri: &'a str) -> Option<String> {
        let tail = &iri[iri.trim_end_matches(continues_name).len()..];
        let longest = &tail[tail.find(starts_name)?..];
        let is_usable = |&(prefix, local): &(&str, &str)| {
            let is_reserved = ["rdf", "its"].contains(&prefix)
                || prefix.to_ascii_lowercase().starts_with("xml")
                || prefix.strip_prefix("ns").is_some_and(|number| number.parse::<usize>().is_ok());
            !is_reserved && local.len() <= longest.len() && local.starts_with(starts_name)
        };
        let declared = self.declared.splits(iri).find(is_usable);
        let (namespace, local) =
            iri.split_at(iri.len() - declared.map_or(longest, |own| own.1).len());
        let is_syntax = |local| SYNTAX_NAMES.split(' ').any(|name| name == local);
        if iri.strip_prefix(iris::RDF).is_some_and(is_syntax)
            || [XML, "http://www.w3.org/2000/xmlns/"].contains(&namespace)
        {
            return None;
        }
        let count = self.prefixes.len();
        let prefix = (self.prefixes.entry(namespace)).or_insert_with(|| {
            declared.map_or_else(|| format!("ns{count}"), |own| own.0.to_owned())
        });
        Some(if prefix.is_empty() { local.to_owned() } else { format!("{prefix}:{local}") })
    }

    fn close(&mut self, name: &str, depth: usize) {
        self.new_line(depth);
        self.out.extend(["</", name, ">"]);
    }

    fn new_line(&mut self, depth: usize) {
        self.out.push('\n');
        self.out.extend(std::iter::repeat_n("  ", depth.min(DEEPEST_INDENT)));
    }
}
