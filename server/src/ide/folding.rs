//! This finds the lines that an editor can fold. Each segment's folds are kept across edits.

mod query;

use std::cmp::Reverse;

use super::Context;
use super::common::graph_blocks::{graph_end, is_continued};
use super::common::limits::{MOST_OUTLINED_BYTES, segments_in};
use crate::document::{Cancelled, Document, ParsedSegment};
use crate::syntax::lines::later_line_starts;
use crate::syntax::{Kind, Node, Span};

pub const MOST_FOLDS: usize = 5000;
/// This many times more are gathered than are wanted, so that the outer ones can be preferred.
const SURPLUS: usize = 4;

/// Lines count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub first_line: usize,
    pub last_line: usize,
    pub kind: FoldKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FoldKind {
    Code,
    Comment,
    Directives,
}

/// In order, nested or apart, and no two from one line. Of more than `most`, the outer and earlier.
pub fn folds(context: &Context, most: usize) -> Result<Vec<Fold>, Cancelled> {
    let document = context.document();
    if let Some(tree) = context.query() {
        return Ok(outermost(query::folds(document, tree), most));
    }
    let line_of = |offset| document.text().byte_to_line(offset);
    let (mut all, mut directives) = (Vec::new(), Vec::<Fold>::new());
    let mut is_after_directive = false;
    for segment in segments_in(document, Span::new(0, MOST_OUTLINED_BYTES)) {
        context.cancel.check()?;
        let own = document
            .remember(segment, |parsed, source| Folds::of(document, segment, parsed, source));
        let line = line_of(document.segment_span(segment).start);
        let mut runs = own.directives.iter().map(|run| run.shifted(line));
        if is_after_directive
            && own.starts_with_directive
            && let Some((earlier, rest)) = directives.last_mut().zip(runs.next())
        {
            earlier.last_line = rest.last_line;
        }
        directives.extend(runs);
        is_after_directive = own.ends_with_directive.unwrap_or(is_after_directive);
        all.extend(own.open_graph.map(|graph| Fold {
            last_line: line_of(graph_end(document, segment)),
            ..graph.shifted(line)
        }));
        all.extend(own.others.iter().map(|fold| fold.shifted(line)));
        if all.len() > most * SURPLUS {
            break;
        }
    }
    all.append(&mut directives);
    Ok(outermost(all, most))
}

fn outermost(all: Vec<Fold>, most: usize) -> Vec<Fold> {
    let mut nested = nest(all);
    nested.sort_by_key(|(depth, _)| *depth);
    let mut kept: Vec<Fold> = nested.into_iter().take(most).map(|(_, fold)| fold).collect();
    kept.sort_by_key(|fold| fold.first_line);
    kept
}

/// Each with its depth. Where one ends on the line on which the next begins, it gives up that line.
fn nest(mut folds: Vec<Fold>) -> Vec<(usize, Fold)> {
    folds.sort_by_key(|fold| (fold.first_line, Reverse(fold.last_line)));
    folds.retain(|fold| fold.has_lines_to_hide());
    folds.dedup_by_key(|fold| fold.first_line);
    let mut nested: Vec<(usize, Fold)> = Vec::with_capacity(folds.len());
    let mut open: Vec<usize> = Vec::new();
    for fold in folds {
        while let Some(ended) = open.pop_if(|outer| nested[*outer].1.last_line < fold.last_line) {
            let (_, ended) = &mut nested[ended];
            ended.last_line = ended.last_line.min(fold.first_line - 1);
        }
        nested.push((open.len(), fold));
        open.push(nested.len() - 1);
    }
    nested.retain(|(_, fold)| fold.has_lines_to_hide());
    nested
}

impl Fold {
    fn shifted(self, by: usize) -> Self {
        Self { first_line: self.first_line + by, last_line: self.last_line + by, ..self }
    }

    fn has_lines_to_hide(self) -> bool {
        self.first_line < self.last_line
    }
}

/// Those of one segment, with lines that count from its first.
#[derive(Default)]
struct Folds {
    /// Also runs on one line, which may go on in a neighbour.
    directives: Vec<Fold>,
    starts_with_directive: bool,
    /// `None` if it has no statement either.
    ends_with_directive: Option<bool>,
    /// A graph block that begins here and ends in a later segment.
    open_graph: Option<Fold>,
    others: Vec<Fold>,
}

impl Folds {
    fn of(document: &Document, segment: usize, parsed: &ParsedSegment, source: &str) -> Self {
        let line_starts: Vec<usize> = later_line_starts(source).collect();
        let line_of = |offset| line_starts.partition_point(|&start| start <= offset);
        let fold = |node: Node, kind| {
            let Span { start, end } = node.span();
            Fold { first_line: line_of(start), last_line: line_of(end), kind }
        };
        let mut folds = Self::default();
        for unit in parsed.tree.root().children() {
            let is_directive = !matches!(unit.kind(), Kind::Statement | Kind::GraphBlock);
            let run = fold(unit, FoldKind::Directives);
            match (folds.ends_with_directive.replace(is_directive), folds.directives.last_mut()) {
                _ if !is_directive => {}
                (Some(true), Some(earlier)) => earlier.last_line = run.last_line,
                (previous, _) => {
                    folds.starts_with_directive |= previous.is_none();
                    folds.directives.push(run);
                }
            }
        }
        let mut is_in_string = vec![false; line_starts.len() + 1];
        for node in parsed.tree.nodes().filter(|&node| can_fold(node)) {
            let fold = fold(node, FoldKind::Code);
            match node.kind() {
                _ if is_continued(document, segment, node) => continue,
                Kind::GraphBlock if parsed.tree.is_left_open(node) => folds.open_graph = Some(fold),
                _ => folds.others.extend(fold.has_lines_to_hide().then_some(fold)),
            }
            if node.kind() == Kind::LongString {
                is_in_string[fold.first_line + 1..fold.last_line + 1].fill(true);
            }
        }
        // Elsewhere than at the start of the file, the first line is the end of a longer one.
        let first = (segment == 0).then_some((0, source.trim_start_matches('\u{FEFF}')));
        let later = (1..).zip(line_starts.iter().map(|&start| &source[start..]));
        let comments = first.into_iter().chain(later).filter(|&(line, text)| {
            !is_in_string[line] && text.trim_start_matches([' ', '\t']).starts_with('#')
        });
        let comments: Vec<usize> = comments.map(|(line, _)| line).collect();
        let runs = comments.chunk_by(|above, below| above + 1 == *below);
        folds.others.extend(runs.filter(|run| run.len() > 1).map(|run| Fold {
            first_line: run[0],
            last_line: run[run.len() - 1],
            kind: FoldKind::Comment,
        }));
        folds
    }
}

fn can_fold(node: Node) -> bool {
    use Kind::*;
    matches!(
        node.kind(),
        GraphBlock
            | Statement
            | Property
            | PropertyList
            | Collection
            | NamedNode
            | NamedList
            | NamedGraph
            | ReifiedTriple
            | TripleTerm
            | AnnotationBlock
            | LongString
    )
}

#[cfg(test)]
mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::testing::fixture;

    /// The text, with a margin in which each fold runs from its kind's initial down to its end.
    fn check(source: &str, most: usize) -> String {
        let (context, _) = fixture(source);
        let folds = folds(&context, most).unwrap();
        let show = |(line, text): (usize, ropey::RopeSlice)| {
            let around =
                folds.iter().filter(|fold| (fold.first_line..=fold.last_line).contains(&line));
            let marks = around.map(|fold| match fold.kind {
                _ if fold.first_line < line => '|',
                FoldKind::Code => '+',
                FoldKind::Comment => '#',
                FoldKind::Directives => '@',
            });
            format!("{:5}{}\n", marks.collect::<String>(), text.to_string().trim_end())
        };
        context.document().text().lines().enumerate().map(show).collect()
    }

    const SOURCE: &str = "@prefix a: <http://example.org/a/> .\n# between\nBASE <http://example.org/b/>\n\
        PREFIX c: <http://example.org/c/>\n\n# One,\n  # two.\n:ferry a :Boat ; # trailing\n  # alone\n\
        \x20 :at [\n    :p 1\n  ], [ :quay =>\n    :p (\n      1 )\n  ] ;\n  :note \"\"\"a\n# b\n# c\"\"\" .\n\
        :one :line 1 .\nPREFIX d: <d:>\n:g {\n  :first :says 'something long enough' .\n  :second :p 1 {|\n\
        \x20   :by :me |} .\n  :third :says 'more of the same' . } :x\n  :p 1 .";

    #[test]
    fn statements_brackets_directives_and_comments_fold() {
        assert_snapshot!(check(SOURCE, MOST_FOLDS));
    }

    #[test]
    fn outer_folds_are_kept_first() {
        assert_snapshot!(check(SOURCE, 6));
    }

    #[test]
    fn every_line_ending_gives_the_same_folds() {
        for ending in ["\r\n", "\r"] {
            assert_eq!(check(&SOURCE.replace('\n', ending), MOST_FOLDS), check(SOURCE, MOST_FOLDS));
        }
    }
}
