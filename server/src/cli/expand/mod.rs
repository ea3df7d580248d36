//! `turtle12 expand` prints a file's triples. It holds only a few batches of the file at a time, so
//! its memory does not grow with the file. Conversions that need all of it are in `whole`.

mod prescan;
mod query;
mod whole;

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use super::input::{Input, ReadingFlags, one_of};
use super::located::LineColumn;
use super::outcome::{Failure, Outcome, Status};
use super::progress::Progress;
use super::report::Reporter;
use crate::convert::property_graph::InPlace;
use crate::convert::{Dataset, Quad};
use crate::document::{
    CheckedSegment, MOST_OF_ONE_TOPIC, Reported, proposition_form_error, stream, stream_and_map,
};
use crate::expand::{
    BlankPrefix, Mode, Numbered, Numbering, Skolemizer, Speller, rewrite, term_uses, write_turtle,
};
use crate::syntax::{Code, Diagnostic, Severity, Syntax};
use crate::workspace::read_head;
use prescan::Rereadable;
use whole::Conversion;

#[derive(clap::Args)]
pub struct Arguments {
    /// The file; `-` is standard input
    file: PathBuf,
    /// The output syntax
    #[arg(long, value_enum, default_value_t)]
    to: Output,
    /// Read this encoding of reification back to reifiers and triple terms
    #[arg(long, value_name = "MODE", value_parser = one_of([Mode::Classic, Mode::Occurrence, Mode::Basic], Mode::name))]
    from: Option<Mode>,
    /// Give IRIs to blank nodes that are used as predicates
    #[arg(long)]
    skolemize: bool,
    #[command(flatten)]
    reading: ReadingFlags,
}

#[derive(Clone, Copy, Default, clap::ValueEnum)]
enum Output {
    /// Canonical N-Quads, which is N-Triples if there is no named graph
    #[default]
    Nquads,
    /// Standard Turtle, or TriG if there are graphs, with the file's prefixes
    Turtle,
    /// Flattened JSON-LD, with the file's prefixes as its context
    Jsonld,
    /// RDF/XML
    Rdfxml,
    /// Cypher statements that create the property graph
    Cypher,
    /// The preview's picture, for Graphviz
    Dot,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let input = Input::one(&arguments.file, &arguments.reading)?;
    if input.syntax == Syntax::Sparql {
        return query::run(arguments, &input);
    }
    let unreadable = |error| {
        tracing::warn!(path = input.name(), reason = %error, "not read");
        input.unreadable(&error)
    };
    let mut file = Rereadable::open(&input).map_err(unreadable)?;
    let mut reporter = Reporter::on_stderr();
    let head = file.contents().and_then(read_head).map_err(unreadable)?;
    if let Some(format) = input.format(&head) {
        let in_place = InPlace::default();
        return match input.convert(format, file.contents().map_err(unreadable)?)? {
            Ok(read) => {
                Conversion { arguments, input: &input, source: None, in_place }.run(read.dataset)
            }
            Err((text, error)) => {
                let _ = reporter.report(&input.name(), &text, vec![error]);
                Ok(Status::InputHasErrors)
            }
        };
    }
    let Some(prescan) = file.prescan(&input, &mut reporter).map_err(unreadable)? else {
        return Ok(Status::InputHasErrors);
    };
    let mut skolemizer = Skolemizer::new(&input.base);
    if arguments.skolemize {
        stream(file.chunks().map_err(unreadable)?, input.syntax, &input.base, |segments| {
            segments.iter().for_each(|segment| skolemizer.note(&segment.parsed.expansion.triples));
            Ok::<(), Failure>(())
        })?;
    }
    let mut run = Run {
        arguments,
        input: &input,
        skolemizer,
        numbering: Numbering::default(),
        reporter,
        progress: Progress::new(&input.name(), prescan.bytes),
        done: 0,
        place: LineColumn::FIRST,
        topics: HashMap::new(),
        has_triple_terms: false,
        proposition_form: None,
    };
    if arguments.from.is_some() || !matches!(arguments.to, Output::Nquads | Output::Turtle) {
        let mut chunks = file.chunks().map_err(unreadable)?;
        let (dataset, in_place) = run.collect(&mut chunks, prescan.blank_prefix)?;
        chunks.finish().map_err(unreadable)?;
        let status = run.reporter.status();
        drop(run);
        let conversion = Conversion { arguments, input: &input, source: Some(&mut file), in_place };
        return Ok(conversion.run(dataset)?.max(status));
    }
    let mut chunks = file.chunks().map_err(unreadable)?;
    let take = |segments| run.take(segments, input.settings.rules.mode);
    let spell = |batch| spell(batch, arguments.to, input.settings.rules.mode, prescan.blank_prefix);
    let mut has_declared_rdf = false;
    let write = |(mut text, rdf_directives): Spelled| {
        let needless = rdf_directives.iter().skip(usize::from(!has_declared_rdf));
        needless.rev().for_each(|directive| text.replace_range(directive.clone(), ""));
        has_declared_rdf |= !rdf_directives.is_empty();
        let mut out = io::stdout().lock();
        Ok(out.write_all(text.as_bytes()).and_then(|()| out.flush())?)
    };
    match stream_and_map(&mut chunks, input.syntax, &input.base, take, spell, write) {
        Ok(()) | Err(Failure::ClosedPipe) => {
            chunks.finish().map_err(unreadable).map(|_| run.reporter.status())
        }
        Err(failure) => Err(failure),
    }
}

/// Segments, each with the numbers of its triple terms.
type Batch = Vec<(CheckedSegment, Vec<Numbered>)>;
/// Output, and where it declares `rdf:` for terms that it adds. Only the file's first is kept.
type Spelled = (String, Vec<Range<usize>>);

fn spell(batch: Batch, output: Output, mode: Mode, blank_prefix: BlankPrefix) -> Spelled {
    let bytes: usize = batch.iter().map(|(segment, _)| segment.text.len()).sum();
    let (mut text, mut rdf_directives) =
        (String::with_capacity(5 * bytes.min(1 << 17)), Vec::new());
    for (CheckedSegment { parsed, .. }, numbered) in batch {
        let rows = rewrite(&parsed.expansion.triples, &numbered, mode);
        match output {
            Output::Turtle => {
                rdf_directives.extend(write_turtle(
                    &parsed.tree,
                    &parsed.expansion,
                    &rows,
                    blank_prefix,
                    &mut text,
                ));
            }
            _ => {
                rows.iter()
                    .for_each(|row| Speller::canonical(blank_prefix).write_quad(row, &mut text));
            }
        }
    }
    (text, rdf_directives)
}

struct Run<'a> {
    arguments: &'a Arguments,
    input: &'a Input,
    skolemizer: Skolemizer,
    numbering: Numbering,
    reporter: Reporter,
    progress: Progress,
    done: u64,
    /// Of the next segment.
    place: LineColumn,
    /// How often each undefined prefix has been reported.
    topics: HashMap<Box<str>, usize>,
    has_triple_terms: bool,
    /// The first such error, with its segment's text and place, until a triple term makes it one.
    proposition_form: Option<(Diagnostic, String, LineColumn)>,
}

impl Run<'_> {
    /// Reads the whole file as RDF 1.2, and reports its errors.
    fn collect(
        &mut self,
        chunks: impl Iterator<Item = String> + Send,
        blank_prefix: BlankPrefix,
    ) -> Result<(Dataset, InPlace), Failure> {
        let (mut quads, mut prefixes, mut in_place) =
            (Vec::new(), Arc::default(), InPlace::default());
        let input = self.input;
        stream(chunks, input.syntax, &input.base, |segments| {
            for (CheckedSegment { parsed, .. }, _) in self.take(segments, Mode::Rdf12)? {
                if matches!(self.arguments.to, Output::Cypher) {
                    in_place.note(&parsed.expansion.triples);
                }
                prefixes = parsed.expansion.last_scope().prefixes.clone();
                quads.extend(parsed.expansion.triples.into_iter().map(Quad::from));
            }
            Ok::<(), Failure>(())
        })?;
        Ok((Dataset::new(quads, prefixes, blank_prefix), in_place))
    }

    fn take(&mut self, mut segments: Vec<CheckedSegment>, mode: Mode) -> Result<Batch, Failure> {
        let mut numbered = Vec::new();
        for segment in &mut segments {
            self.skolemizer.replace(&mut segment.parsed.expansion.triples);
            let uses = if mode.has_triple_terms() {
                Vec::new()
            } else {
                term_uses(&segment.parsed.expansion.triples)
            };
            self.has_triple_terms |= !uses.is_empty();
            numbered.push(self.numbering.number(&uses, mode));
            self.report(segment, mode);
            self.place = self.place.after(&segment.text);
            self.done += segment.text.len() as u64;
        }
        self.progress.set(self.done);
        Ok(segments.into_iter().zip(numbered).collect())
    }

    fn report(&mut self, segment: &mut CheckedSegment, mode: Mode) {
        if mode == Mode::Basic && self.proposition_form.is_none() {
            let error = proposition_form_error(&segment.parsed).next();
            self.proposition_form = error.map(|error| (error, segment.text.clone(), self.place));
        }
        if let Some((error, text, place)) = self.proposition_form.take_if(|_| self.has_triple_terms)
        {
            self.print(vec![error], &text, place);
        }
        self.print(std::mem::take(&mut segment.diagnostics), &segment.text, self.place);
    }

    fn print(&mut self, diagnostics: Vec<Diagnostic>, text: &str, place: LineColumn) {
        let to_report = |diagnostic: Diagnostic| {
            let severity = match diagnostic.code {
                // Whatever its level, the user must know that triples are missing.
                code if code.breaks_data() => Severity::Error,
                Code::BlankPredicate if self.arguments.skolemize => return None,
                Code::BlankPredicate if matches!(self.arguments.to, Output::Cypher) => return None,
                code => self.input.settings.rules.level(code)?,
            };
            let seen = diagnostic
                .topic
                .clone()
                .map(|topic| *self.topics.entry(topic).and_modify(|seen| *seen += 1).or_insert(1));
            (seen.unwrap_or(0) <= MOST_OF_ONE_TOPIC).then_some(Reported { diagnostic, severity })
        };
        let reported: Vec<Reported> = diagnostics.into_iter().filter_map(to_report).collect();
        if !reported.is_empty() {
            // A closed standard error is no reason to stop writing triples.
            let _ = self.progress.suspend(|| {
                self.reporter.report_from(&self.input.name(), &text.into(), place, reported)
            });
        }
    }
}
