//! This module reads the `# turtle12: ignore` comments of a query. One that stands alone covers the
//! pattern or clause after it, and any other covers its line.

use crate::lint::{ControlComment, Detail};
use crate::sparql::kind::Kind;
use crate::sparql::lexer::line_length;
use crate::sparql::tree::QueryTree;
use crate::sparql::variables::is_scope;
use crate::syntax::{Code, Diagnostic, Span};

#[derive(Default)]
pub struct QueryIgnores {
    covered: Vec<(Code, Span)>,
    /// For the comments that have no effect.
    pub warnings: Vec<Diagnostic>,
}

impl QueryIgnores {
    pub fn of(tree: &QueryTree) -> Self {
        let (text, mut ignores) = (tree.text(), Self::default());
        let read = |span: &Span| ControlComment::read(span.start, text[span.range()].trim_end());
        let mut next_token = 0;
        for comment in tree.comments().iter().filter_map(read) {
            let before = text[..comment.span.start].rsplit(['\n', '\r']).next().unwrap_or_default();
            let covered = match before.trim_matches([' ', '\t', '\u{FEFF}']) {
                _ if comment.is_for_file => Span::new(0, text.len()),
                "" => {
                    next_token = token_from(text, next_token.max(comment.span.start));
                    pattern_at(tree, next_token)
                }
                _ => Span::new(comment.span.start - before.len(), comment.span.end),
            };
            ignores.covered.extend(comment.lints(text).map(|code| (code, covered)));
            let is_no_lint =
                |name: &&Span| Code::from_name(&text[name.range()]).and_then(Code::lint).is_none();
            let wrong = comment
                .names
                .iter()
                .filter(is_no_lint)
                .map(|&name| (name, Detail::Topic(text[name.range()].into())));
            let malformed = comment.names.is_empty().then_some((comment.span, Detail::None));
            for (span, detail) in wrong.chain(malformed) {
                let message = Code::InvalidIgnore.message(&detail, &text[span.range()]);
                ignores.warnings.push(Diagnostic::new(Code::InvalidIgnore, span, message));
            }
        }
        ignores
    }

    pub fn covers(&self, code: Code, span: Span) -> bool {
        self.covered.iter().any(|(own, covered)| *own == code && covered.touches(span.start))
    }
}

/// Where the first token at or after `offset` starts.
fn token_from(text: &str, offset: usize) -> usize {
    let mut rest = text[offset..].trim_start();
    while rest.starts_with('#') {
        rest = rest[line_length(rest)..].trim_start();
    }
    text.len() - rest.len()
}

/// The largest part of a query that starts at `start`, and at least the rest of that line.
fn pattern_at(tree: &QueryTree, start: usize) -> Span {
    let is_query =
        |node| is_scope(node) && node.kind() != Kind::Operation || node.kind() == Kind::Root;
    let parts = tree
        .node_at(start)
        .ancestors()
        .take_while(|&node| node.span().start == start && !is_query(node));
    let line = Span::new(start, start + line_length(&tree.text()[start..]));
    parts.last().map_or(line, |part| part.span().cover(line))
}
