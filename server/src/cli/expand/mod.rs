//! `turtle12 expand` prints a file's triples. It holds only a few batches of the file at a time, so
//! its memory does not grow with the file.

mod prescan;

use std::collections::HashMap;
use std::io::{self, Write};
use std::ops::Range;
use std::path::PathBuf;

use super::input::{Input, ReadingFlags};
use super::located::LineColumn;
use super::outcome::{Failure, Outcome, Status};
use super::progress::Progress;
use super::report::Reporter;
use crate::document::{
    CheckedSegment, MOST_OF_ONE_TOPIC, Reported, proposition_form_error, stream, stream_and_map,
};
use crate::expand::{
    BlankPrefix, Mode, Numbered, Numbering, Skolemizer, Speller, rewrite, term_uses, write_turtle,
};
use crate::syntax::{Code, Diagnostic, Severity};
use prescan::Rereadable;

#[derive(clap::Args)]
pub struct Arguments {
    /// The file; `-` is standard input
    file: PathBuf,
    /// The output syntax
    #[arg(long, value_enum, default_value_t)]
    to: Output,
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
}

pub fn run(arguments: &Arguments) -> Outcome {
    let input = Input::one(&arguments.file, &arguments.reading)?;
    let unreadable = |error| {
        tracing::warn!(path = input.name(), reason = %error, "not read");
        input.unreadable(&error)
    };
    let mut file = Rereadable::open(&input).map_err(unreadable)?;
    let mut reporter = Reporter::on_stderr();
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
    let mut chunks = file.chunks().map_err(unreadable)?;
    let take = |segments| run.take(segments);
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
            Output::Nquads => {
                rows.iter()
                    .for_each(|row| Speller::canonical(blank_prefix).write_quad(row, &mut text));
            }
            Output::Turtle => {
                rdf_directives.extend(write_turtle(
                    &parsed.tree,
                    &parsed.expansion,
                    &rows,
                    blank_prefix,
                    &mut text,
                ));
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
    fn take(&mut self, mut segments: Vec<CheckedSegment>) -> Result<Batch, Failure> {
        let mode = self.input.settings.rules.mode;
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
