//! This module reads a text to `oxrdf` quads for the library's callers, through the same document
//! as the server. `oxrdf` cannot hold a blank predicate, so that is an error here unless it is
//! skolemized.

use oxrdf::{GraphName, IriParseError, NamedNode, NamedOrBlankNode, Quad};

use super::{Diagnostic, Error, Severity, Syntax, check_size, open};
use crate::document::{Document, Reported, Rules};
use crate::expand::{Mode, Skolemizer, Term, Triple};
use crate::query::to_oxrdf;
use crate::runtime::on_own_thread;
use crate::syntax::{self, Code, Span};
use crate::workspace::{Limits, Model};

/// How reification is spelled out in the quads, for the store that will load them.
///
/// ```
/// use turtle12::{Parser, ReificationMode, Syntax};
///
/// let text = "PREFIX : <urn:x:> << :ferry :at :quay ~ :sighting >> .";
/// let parser = Parser::new(Syntax::Turtle).with_reification(ReificationMode::Classic);
/// let quads = parser.parse(text).into_quads()?;
/// assert_eq!(quads.len(), 3);
/// assert_eq!(quads[0].predicate, turtle12::oxrdf::vocab::rdf::SUBJECT);
/// # Ok::<(), turtle12::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ReificationMode {
    /// `rdf:reifies` and a triple term, as RDF 1.2 defines it.
    #[default]
    Rdf12,
    /// `rdf:subject`, `rdf:predicate` and `rdf:object`, with no triple terms.
    Classic,
    /// `rdf:occurrenceOf` and a triple term.
    Occurrence,
    /// `rdf:reifies` and a blank node of type `rdf:PropositionForm`, with no triple terms.
    Basic,
}

/// Reads text to quads and diagnostics. It reads on after an error.
///
/// ```
/// use turtle12::{Parser, Syntax};
///
/// let parser = Parser::new(Syntax::Turtle).with_base_iri("http://example.org/")?;
/// let quads = parser.parse("<ferry> <at> [ <quay> => <depth> 6 ] .").into_quads()?;
/// assert_eq!(quads.len(), 2);
/// assert!(quads.iter().any(|quad| quad.subject.to_string() == "<http://example.org/quay>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Parser {
    syntax: Syntax,
    base: Option<String>,
    mode: Mode,
    skolemizes: bool,
}

impl Parser {
    /// A parser with no base IRI, so that a relative IRI is an error until the text sets one.
    pub fn new(syntax: Syntax) -> Self {
        Self { syntax, base: None, mode: Mode::default(), skolemizes: false }
    }

    /// Resolves relative IRIs against `iri`. It fails unless that is an absolute IRI.
    pub fn with_base_iri(self, iri: impl Into<String>) -> Result<Self, IriParseError> {
        Ok(Self { base: Some(NamedNode::new(iri)?.into_string()), ..self })
    }

    /// Spells out reification in `mode`.
    pub fn with_reification(self, mode: ReificationMode) -> Self {
        let mode = match mode {
            ReificationMode::Rdf12 => Mode::Rdf12,
            ReificationMode::Classic => Mode::Classic,
            ReificationMode::Occurrence => Mode::Occurrence,
            ReificationMode::Basic => Mode::Basic,
        };
        Self { mode, ..self }
    }

    /// Gives a `/.well-known/genid/` IRI to each blank node that is used as a predicate, wherever
    /// it occurs. Without this, such a node is an error, since a [`Quad`] cannot hold it.
    ///
    /// The IRI depends on the node's label and on the base IRI, or on the whole text if there is no
    /// base. So give each text a base of its own.
    ///
    /// ```
    /// use turtle12::{Parser, Syntax};
    ///
    /// let text = "PREFIX : <urn:x:> :ferry [ _:near => :within 5 ] :quay .";
    /// let error = Parser::new(Syntax::Turtle).parse(text).into_quads().unwrap_err();
    /// assert_eq!(error.diagnostics()[0].code(), "blank-predicate");
    ///
    /// let quads = Parser::new(Syntax::Turtle).with_skolemization().parse(text).into_quads()?;
    /// assert!(quads.iter().any(|quad| quad.predicate.as_str().contains("/.well-known/genid/")));
    /// # Ok::<(), turtle12::Error>(())
    /// ```
    pub fn with_skolemization(self) -> Self {
        Self { skolemizes: true, ..self }
    }

    /// Reads `text`. Its blank nodes keep their labels, so those of two texts can clash.
    ///
    /// # Panics
    ///
    /// If the system cannot start a thread.
    pub fn parse(&self, text: &str) -> Parsed {
        if let Err(too_large) = check_size(text) {
            return Parsed { quads: Vec::new(), diagnostics: vec![too_large] };
        }
        on_own_thread(|| {
            let document = open(text, self.syntax, self.base.as_deref().unwrap_or_default());
            let (quads, diagnostics) = (self.quads(&document, text), self.diagnostics(&document));
            let mut parsed = Parsed { quads, diagnostics };
            // No text is known to need this, but no quad may ever be lost in silence.
            if parsed.quads.len() < document.row_count(self.mode) && !parsed.has_errors() {
                let message = "some triples have a term where RDF allows none of its kind";
                let lost = syntax::Diagnostic::new(Code::MisplacedTerm, Span::empty(0), message);
                let lost = Diagnostic::new(lost, syntax::Severity::Error, document.text());
                parsed.diagnostics.insert(0, lost);
            }
            parsed
        })
    }

    fn quads(&self, document: &Document, text: &str) -> Vec<Quad> {
        let segments = 0..document.segment_count();
        let mut skolemizer = Skolemizer::new(self.base.as_deref().unwrap_or(text));
        if self.skolemizes {
            for segment in segments.clone() {
                skolemizer.note(&document.parse_segment(segment).expansion.triples);
            }
        }
        let label = |term: &Term| {
            let Term::Fresh(fresh) = term else { return None };
            let mut label = String::new();
            document.blank_prefix().write(*fresh, &mut label);
            Some(Term::Blank(label.into()))
        };
        let mut quads = Vec::with_capacity(document.row_count(self.mode));
        for segment in segments {
            let parsed = document.parse_segment(segment);
            let mut rows = document.rows(segment, &parsed, self.mode).into_owned();
            skolemizer.replace(&mut rows);
            rows.iter_mut().for_each(|row| row.replace(&label));
            quads.extend(rows.iter().filter_map(to_quad));
        }
        quads
    }

    fn diagnostics(&self, document: &Document) -> Vec<Diagnostic> {
        let level = (!self.skolemizes).then_some(syntax::Severity::Error);
        let levels = [(Code::BlankPredicate, level)].into();
        let rules = Rules { mode: self.mode, levels, ..Rules::default() };
        let convert = |Reported { mut diagnostic, severity }| {
            if diagnostic.code == Code::BlankPredicate {
                diagnostic.message += "; its quads are left out unless the parser skolemizes it";
            }
            Diagnostic::new(diagnostic, severity, document.text())
        };
        let (mut reported, mut model) =
            (document.diagnostics(&rules, usize::MAX), Model::default());
        let has = |key| document.holders(key).next().is_some();
        model.add(document);
        model.report(document, &rules, Limits::of_one_code(usize::MAX), &has, &mut reported);
        reported.into_iter().map(convert).collect()
    }
}

/// `None` for what RDF does not allow, which has an error of its own.
fn to_quad(row: &Triple) -> Option<Quad> {
    let [subject, predicate, object] = row.terms().map(to_oxrdf);
    let graph = match &row.graph {
        Some(name) => NamedOrBlankNode::try_from(to_oxrdf(name)?).ok()?.into(),
        None => GraphName::DefaultGraph,
    };
    Some(oxrdf::Triple::from_terms(subject?, predicate?, object?).ok()?.in_graph(graph))
}

/// What a [`Parser`] has read.
///
/// ```
/// use turtle12::{Parser, Syntax};
///
/// let text = "PREFIX : <urn:x:>\n:ferry :at :quay\n:tug :at :sea .";
/// let parsed = Parser::new(Syntax::Turtle).parse(text);
/// assert!(parsed.has_errors());
/// assert_eq!(parsed.diagnostics()[0].code(), "missing-dot");
/// assert_eq!(parsed.recovered_quads().len(), 2);
/// assert!(parsed.into_quads().is_err());
/// ```
#[derive(Debug)]
#[must_use]
pub struct Parsed {
    quads: Vec<Quad>,
    diagnostics: Vec<Diagnostic>,
}

impl Parsed {
    /// All the quads, or the errors if there are any. A quad that is stated twice comes twice.
    pub fn into_quads(mut self) -> Result<Vec<Quad>, Error> {
        match Error::among(std::mem::take(&mut self.diagnostics)) {
            Some(error) => Err(error),
            None => Ok(std::mem::take(&mut self.quads)),
        }
    }

    /// The quads that could be read. If there are errors, some may be missing or guessed.
    pub fn recovered_quads(&self) -> &[Quad] {
        &self.quads
    }

    /// Errors, warnings and hints, in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|diagnostic| diagnostic.severity() == Severity::Error)
    }
}

impl Drop for Parsed {
    /// Takes nested triple terms apart in a loop, since `oxrdf` would recurse on the caller's stack.
    fn drop(&mut self) {
        for Quad { mut object, .. } in self.quads.drain(..) {
            while let oxrdf::Term::Triple(triple) = object {
                object = triple.object;
            }
        }
    }
}
