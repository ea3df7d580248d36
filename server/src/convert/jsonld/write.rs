//! This module writes a dataset as flattened JSON-LD, with a context of its prefixes. oxjsonld's
//! writer puts it all on one line, and does not shorten keys.

use rustc_hash::FxHashSet;

use crate::convert::dataset::descriptions;
use crate::convert::{Dataset, Objection, Quad};
use crate::expand::{Literal, Prefixes, Speller, Term, iris};

pub fn write_jsonld(dataset: &Dataset) -> Result<String, Objection> {
    if let Some(quad) = dataset.quads.iter().find(|quad| quad.object.as_triple().is_some()) {
        let message = "JSON-LD cannot hold a triple term or a reifier; \
                       encode them with `--reification classic` or `--reification basic`";
        return Err(Objection::new(quad, message));
    }
    dataset.require_named_predicates("JSON-LD")?;
    let prefixes = usable_prefixes(dataset);
    let speller = Speller::canonical(dataset.blank_prefix);
    let mut writer =
        Writer { prefixes: &prefixes, speller, out: "{\n  \"@context\": {".to_owned() };
    for (index, (name, namespace)) in prefixes.iter().enumerate() {
        writer.key(if name.is_empty() { "@vocab" } else { name }, index, 2);
        writer.string(namespace);
    }
    writer.out.push_str("\n  },\n  \"@graph\": [");
    let descriptions = descriptions(&dataset.quads);
    let graphs = descriptions.chunk_by(|left, right| left[0].graph == right[0].graph);
    for (index, graph) in graphs.enumerate() {
        let Some(name) = &graph[0][0].graph else {
            writer.nodes(graph, 2);
            continue;
        };
        writer.open_node(name, index, 2);
        writer.key("@graph", 1, 3);
        writer.out.push('[');
        writer.nodes(graph, 4);
        writer.out.push_str("\n      ]\n    }");
    }
    Ok(writer.out + "\n  ]\n}\n")
}

/// JSON-LD takes only some namespaces as prefixes, and would read a scheme as a prefix of its name.
fn usable_prefixes(dataset: &Dataset) -> Prefixes {
    let standard = dataset.prefixes_with_standard();
    let declared = standard.with_implied();
    let terms = dataset.quads.iter().flat_map(|quad| quad.leaves().chain(&quad.graph));
    let iris =
        terms.filter_map(|term| term.as_iri().or_else(|| term.as_literal()?.datatype.as_deref()));
    let schemes: FxHashSet<&str> = (iris.chain(declared.iter().map(|(_, namespace)| namespace)))
        .filter_map(|iri| Some(iri.split_once(':')?.0))
        .collect();
    (declared.iter())
        .filter(|(name, namespace)| !schemes.contains(name) && namespace.ends_with(['/', '#', ':']))
        .fold(Prefixes::default(), |all, (name, namespace)| all.with(name, Some(namespace.into())))
}

struct Writer<'a> {
    prefixes: &'a Prefixes,
    speller: Speller<'a>,
    out: String,
}

/// Only keys and types are relative to `@vocab`.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Id,
    Vocabulary,
}

impl Writer<'_> {
    fn nodes(&mut self, descriptions: &[Vec<&Quad>], depth: usize) {
        let is_type =
            |quad: &Quad| quad.predicate.is_iri(iris::TYPE) && quad.object.as_literal().is_none();
        for (index, quads) in descriptions.iter().enumerate() {
            self.open_node(&quads[0].subject, index, depth);
            let (types, others): (Vec<&Quad>, Vec<&Quad>) =
                quads.iter().partition(|quad| is_type(quad));
            if !types.is_empty() {
                self.key("@type", 1, depth + 1);
                self.values(&types, depth + 1, |writer, class| {
                    writer.string(&writer.name(class, Position::Vocabulary));
                });
            }
            for quads in others.chunk_by(|left, right| left.predicate == right.predicate) {
                self.key(&self.name(&quads[0].predicate, Position::Vocabulary), 1, depth + 1);
                self.values(quads, depth + 1, Self::value);
            }
            self.item(0, depth);
            self.out.push('}');
        }
    }

    fn open_node(&mut self, node: &Term, index: usize, depth: usize) {
        self.item(index, depth);
        self.out.push('{');
        self.key("@id", 0, depth + 1);
        self.string(&self.name(node, Position::Id));
    }

    fn values(&mut self, quads: &[&Quad], depth: usize, write: fn(&mut Self, &Term)) {
        if let [only] = quads {
            return write(self, &only.object);
        }
        self.out.push('[');
        for (index, quad) in quads.iter().enumerate() {
            self.item(index, depth + 1);
            write(self, &quad.object);
        }
        self.item(0, depth);
        self.out.push(']');
    }

    fn value(&mut self, term: &Term) {
        let Some(literal) = term.as_literal() else {
            return self.object(&[("@id", &self.name(term, Position::Id))]);
        };
        let Literal { text, language, datatype } = &**literal;
        // JSON keeps no other lexical form, and many readers no larger number.
        let is_native = match datatype.as_deref() {
            Some(iris::BOOLEAN) => matches!(&**text, "true" | "false"),
            Some(iris::INTEGER) => {
                text.parse::<i32>().is_ok_and(|number| number.to_string() == **text)
            }
            _ => false,
        };
        match (language, datatype) {
            _ if is_native => self.out.push_str(text),
            (Some(tag), _) => match tag.split_once("--") {
                Some((tag, direction)) => {
                    self.object(&[("@value", text), ("@language", tag), ("@direction", direction)]);
                }
                None => self.object(&[("@value", text), ("@language", tag)]),
            },
            (_, Some(datatype)) => {
                let datatype = self.name(&Term::Iri(datatype.clone()), Position::Vocabulary);
                self.object(&[("@value", text), ("@type", &datatype)]);
            }
            _ => self.string(text),
        }
    }

    fn name(&self, term: &Term, position: Position) -> String {
        let Some(iri) = term.as_iri() else { return self.speller.term(term) };
        let shorten = |(prefix, local): (&str, &str)| match prefix {
            _ if local.is_empty() || local.contains(['/', '#', ':', '@']) => None,
            "" => (position == Position::Vocabulary && self.prefixes.declaration(local).is_none())
                .then(|| local.to_owned()),
            _ => Some(format!("{prefix}:{local}")),
        };
        self.prefixes.splits(iri).find_map(shorten).unwrap_or_else(|| iri.to_owned())
    }

    /// On one line.
    fn object(&mut self, members: &[(&str, &str)]) {
        for (index, (key, value)) in members.iter().enumerate() {
            self.out.extend([if index == 0 { "{ \"" } else { ", \"" }, key, "\": "]);
            self.string(value);
        }
        self.out.push_str(" }");
    }

    fn key(&mut self, key: &str, index: usize, depth: usize) {
        self.item(index, depth);
        self.string(key);
        self.out.push_str(": ");
    }

    /// Starts a line, after a comma unless it is for the first item.
    fn item(&mut self, index: usize, depth: usize) {
        self.out.push_str(if index == 0 { "\n" } else { ",\n" });
        self.out.extend(std::iter::repeat_n("  ", depth));
    }

    fn string(&mut self, text: &str) {
        self.out.push_str(&serde_json::to_string(text).expect("a string is JSON"));
    }
}
