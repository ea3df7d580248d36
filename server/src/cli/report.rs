//! Prints diagnostics for people, programs and GitHub.

use std::io::{self, Write};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use anstream::stream::{AsLockedWrite, RawStream};
use ropey::Rope;
use serde_json::json;

use super::located::{LineColumn, Located};
use super::outcome::Status;
use crate::document::Reported;
use crate::syntax::{Severity, printable};
use crate::workspace::{identity, repository_root};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Human,
    Json,
    Github,
}

pub struct Reporter {
    format: Format,
    out: io::BufWriter<Box<dyn Write + Send>>,
    renderer: Renderer,
    /// By severity.
    counts: [usize; 4],
}

impl Reporter {
    pub fn on_stdout(format: Format) -> Self {
        Self::new(format, io::stdout())
    }

    pub fn on_stderr() -> Self {
        Self::new(Format::Human, io::stderr())
    }

    fn new(format: Format, out: impl RawStream + AsLockedWrite + Send + 'static) -> Self {
        let has_colour =
            out.is_terminal() && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let renderer = if has_colour { Renderer::styled() } else { Renderer::plain() };
        // A Windows console shows colour codes as text until this turns them on.
        let out = anstream::AutoStream::always(out);
        Self { format, out: io::BufWriter::new(Box::new(out)), renderer, counts: [0; 4] }
    }

    /// The diagnostics of a whole `text`.
    pub fn report(
        &mut self,
        path: &str,
        text: &Rope,
        all: impl IntoIterator<Item = Reported>,
    ) -> io::Result<()> {
        self.report_from(path, text, LineColumn::FIRST, all)
    }

    /// The diagnostics of a `text` that starts at `origin` of the file.
    pub fn report_from(
        &mut self,
        path: &str,
        text: &Rope,
        origin: LineColumn,
        all: impl IntoIterator<Item = Reported>,
    ) -> io::Result<()> {
        let github_path = std::cell::LazyCell::new(|| path_for_github(path));
        for reported in all {
            let is_first = self.counts == [0; 4];
            self.counts[reported.severity as usize] += 1;
            let located = Located::new(reported, text, origin);
            match self.format {
                Format::Human => writeln!(self.out, "{}\n", human(&self.renderer, path, &located))?,
                Format::Json => write!(
                    self.out,
                    "{}\n{}",
                    if is_first { "[" } else { "," },
                    json(path, &located)
                )?,
                Format::Github => writeln!(self.out, "{}", github(&github_path, &located))?,
            }
        }
        self.out.flush()
    }

    pub fn count(&self, severity: Severity) -> usize {
        self.counts[severity as usize]
    }

    pub fn status(&self) -> Status {
        if self.count(Severity::Error) > 0 { Status::InputHasErrors } else { Status::Fine }
    }

    pub fn finish(&mut self) -> io::Result<()> {
        if self.format == Format::Json {
            writeln!(self.out, "{}", if self.counts == [0; 4] { "[]" } else { "\n]" })?;
        }
        self.out.flush()
    }
}

fn human(renderer: &Renderer, path: &str, located: &Located) -> String {
    let Reported { diagnostic, severity } = &located.reported;
    let level = match severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Info => Level::INFO,
        Severity::Hint => Level::HELP.with_name("hint"),
    };
    let advice = diagnostic.sure_fix().map(|fix| {
        let mut letters = fix.title.chars();
        let advice: String =
            letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect();
        if diagnostic.span.is_empty() { advice + " here" } else { advice }
    });
    let title = level.primary_title(&diagnostic.message).id(diagnostic.code.name());
    with_excerpt(renderer, title, path, located, advice)
}

pub fn with_excerpt(
    renderer: &Renderer,
    title: annotate_snippets::Title,
    path: &str,
    located: &Located,
    advice: Option<String>,
) -> String {
    let LineColumn { line, column } = located.start;
    let mark = AnnotationKind::Primary.span(located.marked.clone()).label(advice);
    let snippet = Snippet::source(&located.excerpt).path(printable(path)).line_start(line);
    let rendered = renderer.render(&[title.element(snippet.annotation(mark))]);
    // The renderer counts the column in the excerpt, which may start in the middle of the line.
    let in_excerpt = 1 + located.excerpt[..located.marked.start].chars().count();
    rendered.replacen(&format!(":{line}:{in_excerpt}\n"), &format!(":{line}:{column}\n"), 1)
}

fn json(path: &str, Located { reported, start, end, .. }: &Located) -> serde_json::Value {
    json!({
        "path": path,
        "line": start.line,
        "column": start.column,
        "endLine": end.line,
        "endColumn": end.column,
        "severity": reported.severity.name(),
        "code": reported.diagnostic.code.name(),
        "message": reported.diagnostic.message,
    })
}

/// GitHub attaches an annotation only to a plain path from the repository's root.
fn path_for_github(path: &str) -> String {
    let from_root = || {
        let here = identity(&std::env::current_dir().ok()?);
        let given = here.join(path);
        // Only the folder is resolved, so that a linked file keeps its own name.
        let file = identity(given.parent()?).join(given.file_name()?);
        let checkout = std::env::var_os("GITHUB_WORKSPACE").map(|root| identity(Path::new(&root)));
        let roots: [Option<PathBuf>; 4] =
            [repository_root(&here), repository_root(file.parent()?), checkout, Some(here)];
        let below = roots.iter().flatten().find_map(|root| file.strip_prefix(root).ok())?;
        Some(below.display().to_string())
    };
    let plain = from_root().filter(|_| path != "-");
    plain.as_deref().unwrap_or(path.trim_start_matches("./")).replace(MAIN_SEPARATOR, "/")
}

fn github(path: &str, Located { reported, start, end, .. }: &Located) -> String {
    let escape =
        |text: &str| printable(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"));
    let command = match reported.severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info | Severity::Hint => "notice",
    };
    format!(
        "::{command} file={},line={},col={},endLine={},endColumn={},title={}::{}",
        escape(path).replace(':', "%3A").replace(',', "%2C"),
        start.line,
        start.column,
        end.line,
        end.column,
        reported.diagnostic.code.name(),
        escape(&reported.diagnostic.message),
    )
}
