//! The `human` format shows a diagnostic under its source line, and sums up those that it folds.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use crate::cli::located::{LineColumn, Located};
use crate::cli::outcome::counted;
use crate::document::Reported;
use crate::syntax::{Code, Severity, printable};

/// Stands for the `count` later warnings of one code in a file.
pub fn repeats(path: &str, code: Code, count: usize) -> String {
    let (path, code) = (printable(path), code.name());
    format!("warning[{code}]: {count} more in {path}; `--level warning` shows them")
}

/// Stands for all diagnostics of a code that is below the level shown.
pub fn folded(severity: Severity, code: Code, count: usize, files: usize) -> String {
    let (severity, code, files) = (severity.name(), code.name(), counted(files, "file"));
    let them = if count == 1 { "it" } else { "them" };
    format!("{severity}[{code}]: {count} in {files}; `--level {severity}` shows {them}")
}

pub fn in_full(renderer: &Renderer, path: &str, located: &Located) -> String {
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
