//! This module works out what the `# turtle12: ignore` comments of a document cover. A comment's
//! line or statement can lie in another segment, so a summary keeps only what its own segment shows,
//! and the rest is found each time that diagnostics are gathered.

use std::collections::BTreeMap;

use super::Document;
use crate::lint::ControlComment;
use crate::syntax::{Code, CodeSet, Kind, Node, NodeId, Place, Span, Tree};

/// An ignore comment, as its segment's summary keeps it.
pub struct IgnoreComment {
    start: usize,
    lints: Box<[Code]>,
    is_for_file: bool,
    /// What it covers if it stands alone. `None` if nothing follows it in its segment.
    next: Option<Target>,
}

#[derive(Clone, Copy)]
struct Target {
    span: Span,
    /// Whether it is a graph block that goes on in the next segment.
    is_left_open: bool,
}

/// What is ignored in a document.
#[derive(Default)]
pub struct Ignores {
    pub in_file: CodeSet,
    /// For each code, in order and apart from each other.
    spans: BTreeMap<Code, Vec<Span>>,
}

impl IgnoreComment {
    pub fn new(comment: &ControlComment, text: &str, tree: &Tree, before: Place) -> Self {
        let next = node_after(tree, comment.span.end, before).map(|node| {
            let mut target = Target::of(tree, node);
            // Inside a statement, it also covers the rest of the line on which the next part starts.
            let statement = node.ancestors().find(|outer| outer.kind() == Kind::Statement);
            let rest = Span::new(target.span.start, statement.unwrap_or(node).span().end);
            let line = text.get(rest.range()).and_then(|rest| rest.split(['\n', '\r']).next());
            target.span.end = target.span.end.max(rest.start + line.map_or(0, str::len));
            target
        });
        let lints = comment.lints(text).collect();
        Self { start: comment.span.start, lints, is_for_file: comment.is_for_file, next }
    }
}

impl Target {
    fn of(tree: &Tree, node: Node) -> Self {
        let is_left_open = node.kind() == Kind::GraphBlock && tree.is_left_open(node);
        Self { span: node.span(), is_left_open }
    }
}

/// The outermost of the first nodes that start at or after `offset`.
fn node_after(tree: &Tree, offset: usize, before: Place) -> Option<Node<'_>> {
    // The root does not count, nor the rest of a graph block that an earlier segment opened.
    let (mut low, count) =
        (1 + NodeId::from(before == Place::InGraph), tree.nodes().len() as NodeId);
    let mut high = count;
    while low < high {
        let middle = low.midpoint(high);
        if tree.node(middle).span().start < offset { low = middle + 1 } else { high = middle }
    }
    (low < count).then(|| tree.node(low))
}

impl Ignores {
    /// Whether a diagnostic is ignored: it starts or ends in text that a comment covers.
    pub fn covers(&self, code: Code, span: Span) -> bool {
        let last = span.end.saturating_sub(1).max(span.start);
        [span.start, last].into_iter().any(|at| self.reaches(code, Span::new(at, at + 1)))
    }

    /// Whether `code` is ignored anywhere in `span`.
    pub fn reaches(&self, code: Code, span: Span) -> bool {
        let spans = self.spans.get(&code).map_or(&[][..], Vec::as_slice);
        let next = spans.get(spans.partition_point(|covered| covered.end <= span.start));
        self.in_file.contains(code) || next.is_some_and(|covered| covered.start < span.end)
    }
}

impl Document {
    pub fn ignores(&self) -> Ignores {
        let mut ignores = Ignores::default();
        for own in self.segments.matching(0, |_, totals| totals.has_ignores) {
            let (segment, start) = (own.before.segments, own.before.bytes);
            let mut later = None;
            for comment in &own.entry.segment.summary.ignores {
                if comment.is_for_file {
                    ignores.in_file =
                        ignores.in_file.union(comment.lints.iter().copied().collect());
                    continue;
                }
                let covered = match (self.line_shared_at(start + comment.start), comment.next) {
                    (Some(line), _) => Some(line),
                    (None, Some(next)) => Some(
                        self.extent(segment, Target { span: next.span.shifted(start), ..next }),
                    ),
                    (None, None) => *later.get_or_insert_with(|| self.first_after(segment)),
                };
                for &code in &comment.lints {
                    ignores.spans.entry(code).or_default().extend(covered);
                }
            }
        }
        for spans in ignores.spans.values_mut() {
            spans.sort_unstable();
            spans.dedup_by(|next, joined| {
                let overlaps = next.start <= joined.end;
                if overlaps {
                    *joined = joined.cover(*next);
                }
                overlaps
            });
        }
        ignores
    }

    /// The line of `offset`, unless only white space comes before `offset` on it.
    pub fn line_shared_at(&self, offset: usize) -> Option<Span> {
        let line = self.text.byte_to_line(offset);
        let start = self.text.line_to_byte(line);
        let mut before = self.text.byte_slice(start..offset).chars();
        let is_shared = before.any(|next| !matches!(next, ' ' | '\t' | '\u{FEFF}'));
        is_shared.then(|| Span::new(start, self.text.line_to_byte(line + 1)))
    }

    /// The first statement, directive or graph block that starts after `segment`.
    fn first_after(&self, segment: usize) -> Option<Span> {
        (segment + 1..self.segment_count()).find_map(|later| {
            let tree = &self.parsed(later).tree;
            let node = node_after(tree, 0, self.place_before(later))?;
            Some(self.extent(later, Target::of(tree, node)))
        })
    }

    fn extent(&self, segment: usize, target: Target) -> Span {
        if !target.is_left_open {
            return target.span;
        }
        let closing = self.parsed(self.end_of_graph(segment));
        closing
            .tree
            .root()
            .children()
            .next()
            .map_or(target.span, |rest| target.span.cover(rest.span()))
    }
}
