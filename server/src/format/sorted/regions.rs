//! This module cuts a file into the regions that the sorted style sorts. What is fenced, or outside
//! the editor's range, is pinned: it stays as it is, and nothing moves past it. The braces around
//! anything pinned are pinned too, so a region has whole graph blocks or lies inside one.

use super::comments::Comment;
use crate::document::{CheckedSegment, ParsedSegment};
use crate::format::constructs::{Construct, constructs, is_selected};
use crate::format::fences::is_fenced;
use crate::syntax::{Node, Span};

/// A construct, with its place in the file.
#[derive(Clone, Copy)]
pub struct Located<'a> {
    pub construct: Construct<'a>,
    pub span: Span,
    pub parsed: &'a ParsedSegment,
    /// Where its segment starts.
    pub origin: usize,
    /// Those above it, inside it and at the end of its line.
    pub comments: &'a [Comment<'a>],
    pub is_pinned: bool,
    is_after_fence: bool,
}

pub fn locate<'a>(
    segments: &'a [(usize, CheckedSegment)],
    mut comments: &'a [Comment<'a>],
    fences: &[Span],
    range: Option<Span>,
) -> Vec<Located<'a>> {
    let mut all = Vec::new();
    for &(origin, CheckedSegment { ref parsed, ref text, .. }) in segments {
        all.extend(constructs(&parsed.tree, text, 0).into_iter().map(|(span, construct)| {
            let span = span.shifted(origin);
            let is_pinned =
                is_fenced(fences, span) || range.is_some_and(|range| !is_selected(span, range));
            Located {
                construct,
                span,
                parsed,
                origin,
                comments: &[],
                is_pinned,
                is_after_fence: false,
            }
        }));
    }
    let mut previous_end = 0;
    for index in 0..all.len() {
        let next_start = all.get(index + 1).map_or(usize::MAX, |next| next.span.start);
        let located = &mut all[index];
        let Span { start, end } = located.span;
        let mut count = comments.partition_point(|comment| comment.span.start < end);
        count += usize::from(comments.get(count).is_some_and(|next| {
            !next.starts_line && next.span.start < next_start && !is_fenced(fences, next.span)
        }));
        let own;
        (own, comments) = comments.split_at(count);
        let last_fenced = own.iter().rposition(|comment| is_fenced(fences, comment.span));
        located.comments = &own[last_fenced.map_or(0, |last| last + 1)..];
        located.is_after_fence = is_fenced(fences, Span::new(previous_end, start));
        previous_end = end;
    }
    pin_braces(&mut all);
    all
}

pub fn are_in_one_region(earlier: &Located, later: &Located) -> bool {
    earlier.is_pinned == later.is_pinned && !later.is_after_fence
}

/// The span that a region replaces, and its constructs. Its heading stays in place: the comments
/// before a first directive, or those that a blank line parts from a first statement.
pub fn without_heading<'a>(region: &[Located<'a>]) -> (Span, Vec<Located<'a>>) {
    let mut region = region.to_vec();
    let first = &mut region[0];
    let is_directive = matches!(first.construct, Construct::Directive(_));
    let last_of_heading = first.comments.iter().rposition(|comment| {
        comment.span.start < first.span.start && (is_directive || comment.has_blank_after)
    });
    first.comments = &first.comments[last_of_heading.map_or(0, |last| last + 1)..];
    let extent = |located: &Located| {
        located.comments.iter().fold(located.span, |span, comment| span.cover(comment.span))
    };
    (extent(&region[0]).cover(extent(&region[region.len() - 1])), region)
}

pub fn directives<'region, 'a>(
    constructs: &'region [Located<'a>],
) -> impl Iterator<Item = (&'region Located<'a>, Node<'a>)> {
    constructs.iter().filter_map(|located| match located.construct {
        Construct::Directive(node) => Some((located, node)),
        _ => None,
    })
}

fn pin_braces(all: &mut [Located]) {
    let mut opening = 0;
    for index in 0..all.len() {
        match all[index].construct {
            Construct::GraphOpening(_) => opening = index,
            Construct::GraphClosing => {
                let is_held = |located: &Located| located.is_pinned || located.is_after_fence;
                if all[opening].is_pinned || all[opening + 1..=index].iter().any(is_held) {
                    (all[opening].is_pinned, all[index].is_pinned) = (true, true);
                }
            }
            _ => {}
        }
    }
}
