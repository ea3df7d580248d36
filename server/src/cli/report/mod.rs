//! A [`Reporter`] prints diagnostics for the commands, in the chosen format, and counts them.
//!
//! It decides what is shown and what is folded. The counts, and so the exit status, include all.

mod human;
mod lines;
mod sarif;

use std::cell::LazyCell;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};

use annotate_snippets::Renderer;
use anstream::stream::{AsLockedWrite, RawStream};
use ropey::Rope;
use serde_json::json;

pub use human::with_excerpt;

use super::input::one_of;
use super::located::{LineColumn, Located};
use super::outcome::Status;
use crate::document::Reported;
use crate::syntax::{Code, Severity};

/// A warning that comes more often than this in one file is shown once.
const MOST_REPEATS: usize = 5;

#[derive(clap::Args, Clone, Copy, Default)]
pub struct ReportFlags {
    /// How to print the diagnostics
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Show each diagnostic of this level or higher, and no others
    #[arg(long, value_parser = one_of(Severity::ALL, Severity::name))]
    pub level: Option<Severity>,
    /// Exit with 1 on a diagnostic of this level or higher [default: error]
    #[arg(long, value_name = "LEVEL", value_parser = one_of(Severity::ALL, Severity::name))]
    pub fail_on: Option<Severity>,
    /// Print only how often each code was found
    #[arg(long)]
    pub statistics: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Human,
    Concise,
    Json,
    Github,
    Sarif,
}

pub struct Reporter {
    flags: ReportFlags,
    out: io::BufWriter<Box<dyn Write + Send>>,
    renderer: Renderer,
    tallies: BTreeMap<(Severity, Code), Tally>,
    /// Whether a list in JSON has been opened.
    has_printed: bool,
}

#[derive(Default)]
struct Tally {
    count: usize,
    files: usize,
}

impl Reporter {
    pub fn on_stdout(flags: ReportFlags) -> Self {
        Self::new(flags, io::stdout())
    }

    /// For a command whose results are on standard output. It folds nothing.
    pub fn on_stderr() -> Self {
        Self::new(ReportFlags { level: Some(Severity::Hint), ..Default::default() }, io::stderr())
    }

    pub fn new(flags: ReportFlags, out: impl RawStream + AsLockedWrite + Send + 'static) -> Self {
        let has_colour =
            out.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let renderer = if has_colour { Renderer::styled() } else { Renderer::plain() };
        // A Windows console shows colour codes as text until this turns them on.
        let out: Box<dyn Write + Send> = Box::new(anstream::AutoStream::always(out));
        let (tallies, has_printed) = Default::default();
        Self { flags, out: io::BufWriter::new(out), renderer, tallies, has_printed }
    }

    /// The diagnostics of a whole `text`.
    pub fn report(&mut self, path: &str, text: &Rope, all: Vec<Reported>) -> io::Result<()> {
        self.report_from(path, text, LineColumn::FIRST, all)
    }

    /// The diagnostics of a `text` that starts at `origin` of the file.
    pub fn report_from(
        &mut self,
        path: &str,
        text: &Rope,
        origin: LineColumn,
        all: Vec<Reported>,
    ) -> io::Result<()> {
        let mut repeated = self.tally(&all);
        repeated.retain(|&(severity, _), &mut count| {
            self.folds() && severity == Severity::Warning && count > MOST_REPEATS
        });
        let (least, mut summed_up) = (self.least_shown(), BTreeSet::new());
        let from_root = LazyCell::new(|| lines::path_from_root(path));
        for reported in all.into_iter().filter(|reported| reported.severity >= least) {
            let code = reported.diagnostic.code;
            let repeats = repeated.get(&(reported.severity, code));
            if self.flags.statistics || (repeats.is_some() && !summed_up.insert(code)) {
                continue;
            }
            let located = Located::new(reported, text, origin);
            match self.flags.format {
                Format::Human => {
                    writeln!(self.out, "{}\n", human::in_full(&self.renderer, path, &located))?;
                    if let Some(count) = repeats {
                        writeln!(self.out, "{}\n", human::repeats(path, code, count - 1))?;
                    }
                }
                Format::Concise => writeln!(self.out, "{}", lines::concise(path, &located))?,
                Format::Json => self.print_item("[", &lines::json(path, &located))?,
                Format::Github => writeln!(self.out, "{}", lines::github(&from_root, &located))?,
                Format::Sarif => {
                    self.print_item(sarif::OPENING, &sarif::result(&from_root, &located))?
                }
            }
        }
        self.out.flush()
    }

    /// Ends the output. `failures` say which files could not be checked.
    pub fn finish(&mut self, failures: &[String]) -> io::Result<()> {
        if self.flags.statistics {
            self.print_statistics()?;
        } else if self.folds() {
            for (&(severity, code), tally) in self.tallies.iter().rev() {
                if severity < self.least_shown() {
                    let line = human::folded(severity, code, tally.count, tally.files);
                    writeln!(self.out, "{line}")?;
                }
            }
        }
        match self.flags.format {
            Format::Json => writeln!(self.out, "{}", if self.has_printed { "\n]" } else { "[]" })?,
            Format::Sarif => {
                let codes: BTreeSet<Code> = self.tallies.keys().map(|&(_, code)| code).collect();
                let opening = if self.has_printed { "" } else { sarif::OPENING };
                writeln!(self.out, "{opening}\n{}", sarif::closing(codes.into_iter(), failures))?;
            }
            _ => {}
        }
        self.out.flush()
    }

    pub fn count(&self, is_counted: impl Fn(Severity) -> bool) -> usize {
        let tallies = self.tallies.iter().filter(|((severity, _), _)| is_counted(*severity));
        tallies.map(|(_, tally)| tally.count).sum()
    }

    pub fn status(&self) -> Status {
        match self.count(|severity| severity >= self.least_failing()) {
            0 => Status::Fine,
            _ => Status::InputHasErrors,
        }
    }

    /// How many diagnostics fail the check though `--level` hides them.
    pub fn hidden_failures(&self) -> usize {
        self.count(|severity| (self.least_failing()..self.least_shown()).contains(&severity))
    }

    /// Adds one file's diagnostics to the totals, and returns that file's own counts.
    fn tally(&mut self, all: &[Reported]) -> BTreeMap<(Severity, Code), usize> {
        let mut counts = BTreeMap::new();
        for reported in all {
            *counts.entry((reported.severity, reported.diagnostic.code)).or_default() += 1;
        }
        for (&key, count) in &counts {
            let tally = self.tallies.entry(key).or_default();
            (tally.count, tally.files) = (tally.count + count, tally.files + 1);
        }
        counts
    }

    fn folds(&self) -> bool {
        self.flags.format == Format::Human && self.flags.level.is_none() && !self.flags.statistics
    }

    fn least_failing(&self) -> Severity {
        self.flags.fail_on.unwrap_or(Severity::Error)
    }

    fn least_shown(&self) -> Severity {
        match self.folds() {
            true => self.least_failing().min(Severity::Warning),
            false => self.flags.level.unwrap_or(Severity::Hint),
        }
    }

    fn print_item(&mut self, opening: &str, item: &serde_json::Value) -> io::Result<()> {
        let lead = if std::mem::replace(&mut self.has_printed, true) { "," } else { opening };
        write!(self.out, "{lead}\n{item}")
    }

    /// The commonest code comes first.
    fn print_statistics(&mut self) -> io::Result<()> {
        let shown =
            self.tallies.iter().filter(|((severity, _), _)| *severity >= self.least_shown());
        let mut rows: Vec<_> = shown.map(|(&key, tally)| (tally.count, tally.files, key)).collect();
        rows.sort_by_key(|&(count, ..)| std::cmp::Reverse(count));
        let width = rows.first().map_or(0, |(count, ..)| count.to_string().len());
        for (count, files, (severity, code)) in rows {
            let (severity, code) = (severity.name(), code.name());
            if self.flags.format == Format::Json {
                let row =
                    json!({"code": code, "severity": severity, "count": count, "files": files});
                self.print_item("[", &row)?;
            } else {
                writeln!(self.out, "{count:>width$}\t{severity}\t{code}")?;
            }
        }
        Ok(())
    }
}
