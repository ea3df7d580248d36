//! A query folds at its brackets, its triples, and its runs of directives or comments.

use super::{Fold, FoldKind};
use crate::document::Document;
use crate::sparql::{Kind, Node, QueryTree};
use crate::syntax::Span;

pub fn folds(document: &Document, tree: &QueryTree) -> Vec<Fold> {
    let line_of = |offset| document.text().byte_to_line(offset);
    let fold = |span: Span, kind| Fold {
        first_line: line_of(span.start),
        last_line: line_of(span.end),
        kind,
    };
    let blocks = tree.root().descendants().filter(|&node| can_fold(node));
    let mut all = Vec::from_iter(blocks.map(|node| fold(node.span(), FoldKind::Code)));

    let is_directive =
        |unit: &Node| matches!(unit.kind(), Kind::PrefixDecl | Kind::BaseDecl | Kind::VersionDecl);
    let units = Vec::from_iter(tree.root().children());
    let runs = units.chunk_by(|above, below| is_directive(above) && is_directive(below));
    all.extend(
        runs.filter(|run| run.len() > 1)
            .map(|run| fold(run[0].span().cover(run[run.len() - 1].span()), FoldKind::Directives)),
    );

    let starts_line = |comment: &&Span| {
        let before = tree.text()[..comment.start].trim_end_matches([' ', '\t', '\u{FEFF}']);
        before.is_empty() || before.ends_with(['\n', '\r'])
    };
    let comments = Vec::from_iter(
        tree.comments().iter().filter(starts_line).map(|&span| fold(span, FoldKind::Comment)),
    );
    let runs = comments.chunk_by(|above, below| above.last_line + 1 == below.first_line);
    all.extend(runs.map(|run| Fold { last_line: run[run.len() - 1].last_line, ..run[0] }));
    all
}

fn can_fold(node: Node) -> bool {
    use Kind::*;
    let is_bracketed = node.children().next().is_some_and(|first| first.kind().is_opener());
    is_bracketed
        || matches!(
            node.kind(),
            Triples | ValuesBlock | SelectClause | BindPattern | BuiltInCall | String
        )
}
