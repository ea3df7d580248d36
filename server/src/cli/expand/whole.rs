//! `expand` holds the whole dataset here, for the conversions that cannot be streamed: from RDF/XML,
//! JSON-LD or an encoding of reification, and to those formats, Cypher or DOT.

use std::io::{self, Write};

use rustc_hash::FxHashMap;

use super::prescan::Rereadable;
use super::{Arguments, Output};
use crate::cli::input::Input;
use crate::cli::located::LineColumn;
use crate::cli::outcome::{Failure, Outcome, Status, notify};
use crate::cli::report::Reporter;
use crate::convert::property_graph::{InPlace, PropertyGraph};
use crate::convert::{
    Dataset, Objection, Quad, decode, encode, write_cypher, write_jsonld, write_rdfxml,
    write_turtle,
};
use crate::document::{Reported, stream};
use crate::expand::{Mode, Speller};
use crate::picture::write_dot;
use crate::syntax::{Code, Diagnostic, Severity, printable};

const MOST_OBJECTIONS: usize = 100;
/// With more relationships than this, loading without an index takes noticeably long.
const MANY_RELATIONSHIPS: usize = 1000;

pub struct Conversion<'a> {
    pub arguments: &'a Arguments,
    pub input: &'a Input,
    /// Of a Turtle file, in which an objection can be shown at its place.
    pub source: Option<&'a mut Rereadable>,
    pub in_place: InPlace,
}

impl Conversion<'_> {
    pub fn run(mut self, mut dataset: Dataset) -> Outcome {
        if let Some(mode) = self.arguments.from {
            let objections;
            (dataset, objections) = decode(&dataset, mode);
            self.report(objections, Severity::Warning, Some(dataset.speller()));
        }
        match encode(dataset, self.mode()).and_then(|dataset| self.write(dataset)) {
            Ok(text) => {
                let mut out = io::stdout().lock();
                match out
                    .write_all(text.as_bytes())
                    .and_then(|()| out.flush())
                    .map_err(Failure::from)
                {
                    Ok(()) | Err(Failure::ClosedPipe) => Ok(Status::Fine),
                    Err(failure) => Err(failure),
                }
            }
            Err(objection) => {
                self.report(vec![objection], Severity::Error, None);
                Ok(Status::InputHasErrors)
            }
        }
    }

    /// The setting is for an RDF store. It must not undo `--from`, or hide reifiers from a graph.
    fn mode(&self) -> Mode {
        let Arguments { from, to, reading, .. } = self.arguments;
        match from.is_some() || matches!(to, Output::Cypher | Output::Dot) {
            true => reading.reification.unwrap_or_default(),
            false => self.input.settings.rules.mode,
        }
    }

    fn write(&mut self, dataset: Dataset) -> Result<String, Objection> {
        // The process ends after this, which frees the terms faster than dropping each of them.
        let dataset = &*std::mem::ManuallyDrop::new(dataset);
        Ok(match self.arguments.to {
            Output::Nquads => {
                let (speller, mut text) = (Speller::canonical(dataset.blank_prefix), String::new());
                for quad in &dataset.quads {
                    speller.write_terms(quad.terms(), quad.graph.as_ref(), &mut text);
                }
                text
            }
            Output::Turtle => write_turtle(dataset),
            Output::Jsonld => write_jsonld(dataset)?,
            Output::Rdfxml => {
                let (text, warning) = write_rdfxml(dataset)?;
                self.report(warning.into_iter().collect(), Severity::Warning, None);
                text
            }
            Output::Cypher => self.cypher(dataset),
            Output::Dot => write_dot(dataset),
        })
    }

    fn cypher(&self, dataset: &Dataset) -> String {
        let Dataset { quads, prefixes, blank_prefix } = dataset;
        let graph = PropertyGraph::new(quads, &self.in_place, prefixes, *blank_prefix);
        for loss in graph.losses.warnings(dataset.speller()) {
            notify("warning", &format!("in the property graph, {loss}"));
        }
        if graph.relationships.len() > MANY_RELATIONSHIPS {
            notify("note", "in Neo4j, first run `CREATE INDEX FOR (n:Resource) ON (n.uri)`");
        }
        write_cypher(&graph)
    }

    /// Shows each at its quad in the file, or else with that quad spelled out.
    fn report(&mut self, objections: Vec<Objection>, severity: Severity, speller: Option<Speller>) {
        let shown = &objections[..objections.len().min(MOST_OBJECTIONS)];
        let mut unplaced: FxHashMap<&Quad, &str> =
            shown.iter().map(|objection| (&*objection.quad, &*objection.message)).collect();
        if !unplaced.is_empty() {
            self.report_in_source(&mut unplaced, severity);
        }
        let speller = speller.unwrap_or(Speller::canonical(Default::default()).shortened());
        for Objection { quad, message } in
            shown.iter().filter(|own| unplaced.contains_key(&*own.quad))
        {
            let (name, triple) = (self.input.name(), speller.triple(quad.terms()));
            notify(severity.name(), &format!("{name}: {message} (at {triple})"));
        }
        if objections.len() > shown.len() {
            notify(severity.name(), &format!("{} more are left", objections.len() - shown.len()));
        }
    }

    /// Reads the file again, which spares a clean run from keeping a place for every quad.
    fn report_in_source(&mut self, unplaced: &mut FxHashMap<&Quad, &str>, severity: Severity) {
        let Some(Ok(chunks)) = self.source.as_mut().map(|file| file.chunks()) else { return };
        let (input, mut reporter, mut place) =
            (self.input, Reporter::on_stderr(), LineColumn::FIRST);
        let _ = stream(chunks, input.syntax, &input.base, |segments| {
            for segment in segments {
                let mut reported = Vec::new();
                for triple in segment.parsed.expansion.triples {
                    let span = triple.span;
                    reported.extend(unplaced.remove(&Quad::from(triple)).map(|message| Reported {
                        diagnostic: Diagnostic::new(Code::CannotConvert, span, printable(message)),
                        severity,
                    }));
                }
                if !reported.is_empty() {
                    let text = segment.text.as_str().into();
                    let _ = reporter.report_from(&input.name(), &text, place, reported);
                }
                place = place.after(&segment.text);
            }
            if unplaced.is_empty() { Err(()) } else { Ok(()) }
        });
    }
}
