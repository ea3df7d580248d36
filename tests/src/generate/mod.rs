//! The generator gives tests seeded valid documents that use the whole grammar. It works out the
//! dataset of each while it writes the text, so it is an oracle for named nodes too.

mod layout;
mod literals;
mod names;
mod statements;

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::BASE;
use crate::dataset::{Dataset, Quad, Syntax, Term};

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Turtle or TriG.
    pub syntax: Syntax,
    pub language: Language,
    pub spacing: Spacing,
    /// Comments between any two tokens.
    pub comments: bool,
    /// Prefixes and the base change between statements.
    pub redefinitions: bool,
    /// Also the valid forms that oxttl 0.2.5 rejects or misreads: `~ []`, a long string in a
    /// triple's brackets, `<< … >>` alone before `}`, and a second block after a reifier.
    pub beyond_oxttl: bool,
    /// The line ends to pick from, outside strings.
    pub line_ends: &'static [&'static str],
    pub statements: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Language {
    /// The W3C grammar, which oxttl reads.
    Standard,
    /// Also named nodes, lists and reified triples.
    NamedNodes,
    /// Also `{ name => … }`, which standard Turtle cannot say.
    NamedGraphs,
    /// Also blank names as predicates, which standard RDF cannot say.
    BlankPredicates,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    /// A space between tokens, and a line to a statement.
    Plain,
    /// No white space wherever that is legal.
    Tight,
    /// Any white space or none.
    Ragged,
}

impl Options {
    /// A mix of the other options that differs from seed to seed.
    pub fn varied(seed: u64, language: Language) -> Self {
        let mut rng = Rng::with_seed(!seed);
        let line_ends: [&[&str]; 5] = [&["\n"], &["\n"], &["\r\n"], &["\r"], &["\n", "\r\n", "\r"]];
        Self {
            syntax: rng.choice([Syntax::Turtle, Syntax::TriG]).unwrap(),
            language,
            spacing: rng.choice([Spacing::Plain, Spacing::Tight, Spacing::Ragged]).unwrap(),
            comments: rng.bool(),
            redefinitions: rng.bool(),
            beyond_oxttl: false,
            line_ends: rng.choice(line_ends).unwrap(),
            statements: rng.usize(1..25),
        }
    }
}

pub struct Document {
    pub text: String,
    pub syntax: Syntax,
    /// Its expansion under [`BASE`].
    pub dataset: Dataset,
}

pub fn document(seed: u64, options: Options) -> Document {
    let mut writer = Writer {
        rng: Rng::with_seed(seed),
        options,
        tokens: Vec::new(),
        dataset: Dataset::default(),
        base: BASE.to_owned(),
        prefixes: BTreeMap::new(),
        graph: None,
        fresh_nodes: 0,
        depth: 0,
        in_triple: false,
    };
    writer.document();
    let text = layout::join(&writer.tokens, &options, &mut writer.rng);
    Document { text, syntax: options.syntax, dataset: writer.dataset }
}

/// One document of [`Options::varied`] for each seed, named for [`crate::check_each`].
pub fn documents(
    seeds: std::ops::Range<u64>,
    language: Language,
) -> impl Iterator<Item = (String, Document)> {
    seeds.map(move |seed| (format!("seed {seed}"), document(seed, Options::varied(seed, language))))
}

/// Each method writes the tokens of one construct, adds its triples, and gives the term it is.
struct Writer {
    rng: Rng,
    options: Options,
    tokens: Vec<String>,
    dataset: Dataset,
    base: String,
    prefixes: BTreeMap<&'static str, String>,
    graph: Option<Term>,
    fresh_nodes: usize,
    depth: usize,
    /// Whether this is inside `<< >>` or `<<( )>>`.
    in_triple: bool,
}

impl Writer {
    fn write(&mut self, token: impl Into<String>) {
        self.tokens.push(token.into());
    }

    fn write_any(&mut self, tokens: &[&'static str]) {
        let token = self.pick(tokens);
        self.write(token);
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn one_in(&mut self, times: usize) -> bool {
        self.rng.usize(..times) == 0
    }

    fn add(&mut self, subject: &Term, predicate: &Term, object: &Term) {
        self.dataset.quads.insert(Quad {
            subject: subject.clone(),
            predicate: predicate.clone(),
            object: object.clone(),
            graph: self.graph.clone(),
        });
    }

    fn fresh_node(&mut self) -> Term {
        self.fresh_nodes += 1;
        Term::Blank(format!("fresh{}", self.fresh_nodes))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn oxttl_reads_what_the_generator_meant() {
        crate::check_each(documents(0..400, Language::Standard), |document| {
            let read = Dataset::from_oracle(&document.text, document.syntax, BASE);
            let read = read.unwrap_or_else(|error| panic!("{error} in\n{}", document.text));
            read.assert_same(&document.dataset);
        });
    }

    #[test]
    fn each_language_goes_beyond_the_one_before() {
        let texts = |language| documents(0..40, language).map(|(_, document)| document);
        let turtle_has_graphs = |document: Document| {
            document.syntax == Syntax::Turtle && document.dataset.has_named_graphs()
        };
        let has_blank_predicate = |document: Document| {
            document.dataset.quads.iter().any(|quad| matches!(quad.predicate, Term::Blank(_)))
        };
        assert!(
            texts(Language::NamedNodes)
                .any(|document| !crate::dataset::oracle_accepts(&document.text, document.syntax))
        );
        assert!(!texts(Language::NamedNodes).any(turtle_has_graphs));
        assert!(texts(Language::NamedGraphs).any(turtle_has_graphs));
        assert!(!texts(Language::NamedGraphs).any(has_blank_predicate));
        assert!(texts(Language::BlankPredicates).any(has_blank_predicate));
    }
}
