//! This makes one page of a document's triples for the preview. Without a filter, only the segments
//! on that page are expanded.

use std::ops::Range;

use rayon::prelude::*;

use super::Context;
use super::common::term_display::{Iris, kind_of};
use crate::document::{Cancelled, Document, ParsedSegment};
use crate::expand::Construct;
use crate::expand::{Mode, Role, Triple};
use crate::syntax::{Kind, Span};

pub struct Query {
    pub span: Option<Span>,
    pub mode: Mode,
    pub offset: usize,
    pub limit: usize,
    pub iris: Iris,
    pub filter: String,
    pub cursor: Option<usize>,
}

pub struct Page {
    pub total: usize,
    pub focus: Option<Focus>,
    pub rows: Vec<Row>,
}

pub struct Focus {
    pub span: Span,
    pub first: usize,
    pub last: usize,
}

pub struct Row {
    /// Subject, predicate and object.
    pub terms: [String; 3],
    pub graph: Option<String>,
    pub subject_kind: &'static str,
    pub object_kind: &'static str,
    pub span: Span,
    /// On a reifying row: whether the triple that it is about is asserted.
    pub reifies_asserted: Option<bool>,
    pub is_focused: bool,
}

pub fn page(context: &Context, query: &Query) -> Result<Page, Cancelled> {
    let document = context.document();
    let selection = select(context, query)?;
    let focus = query.cursor.and_then(|cursor| focused_rows(document, cursor, query.mode));
    let is_focused =
        |row: usize| focus.as_ref().is_some_and(|(_, rows)| rows.binary_search(&row).is_ok());
    let end = selection.len().min(query.offset.saturating_add(query.limit));
    let mut wanted = (query.offset..end).map(|index| selection.row(index)).peekable();
    let mut rows = Vec::new();
    while let Some(&next) = wanted.peek() {
        context.cancel.check()?;
        let segment = document.segment_of_row(next, query.mode);
        let (parsed, first) = (document.parsed(segment), document.first_row(segment, query.mode));
        let triples = document.rows(segment, &parsed, query.mode);
        let count = rows.len();
        while let Some(row) = wanted.next_if(|row| row - first < triples.len()) {
            rows.push(Row {
                is_focused: is_focused(row),
                ..spell(document, &parsed, &triples[row - first], query.iris)
            });
        }
        assert!(rows.len() > count, "a segment has the rows that its summary counts");
    }
    let focus = focus.and_then(|(span, rows)| {
        let mut shown = rows.into_iter().filter_map(|row| selection.index_of(row));
        let first = shown.next()?;
        Some(Focus { span, first, last: shown.next_back().unwrap_or(first) })
    });
    Ok(Page { total: selection.len(), focus, rows })
}

fn spell(document: &Document, parsed: &ParsedSegment, triple: &Triple, iris: Iris) -> Row {
    let speller = iris.speller(document, parsed, triple.span.start);
    Row {
        terms: [
            speller.term(&triple.subject),
            speller.predicate(&triple.predicate),
            speller.term(&triple.object),
        ],
        graph: triple.graph.as_ref().map(|graph| speller.term(graph)),
        subject_kind: kind_of(&triple.subject),
        object_kind: kind_of(&triple.object),
        span: triple.span,
        reifies_asserted: match &triple.role {
            Role::Asserted => None,
            Role::Reifying(about) => Some(document.asserts(about, parsed, triple)),
        },
        is_focused: false,
    }
}

/// The rows of the document that the pages are cut from.
enum Selection {
    Run(Range<usize>),
    Matches(Vec<usize>),
}

impl Selection {
    fn len(&self) -> usize {
        match self {
            Self::Run(rows) => rows.len(),
            Self::Matches(rows) => rows.len(),
        }
    }

    fn row(&self, index: usize) -> usize {
        match self {
            Self::Run(rows) => rows.start + index,
            Self::Matches(rows) => rows[index],
        }
    }

    fn index_of(&self, row: usize) -> Option<usize> {
        match self {
            Self::Run(rows) => rows.contains(&row).then(|| row - rows.start),
            Self::Matches(rows) => rows.binary_search(&row).ok(),
        }
    }
}

fn select(context: &Context, query: &Query) -> Result<Selection, Cancelled> {
    let (document, mode) = (context.document(), query.mode);
    let run = query
        .span
        .map_or(0..document.row_count(mode), |span| rows_overlapping(document, span, mode));
    let filter = query.filter.to_lowercase();
    let words: Vec<&str> = filter.split_whitespace().collect();
    if words.is_empty() || run.is_empty() {
        return Ok(Selection::Run(run));
    }
    let segments =
        document.segment_of_row(run.start, mode)..=document.segment_of_row(run.end - 1, mode);
    let matches_in = |segment| {
        context.cancel.check()?;
        let parsed = document.parse_segment(segment);
        let rows = document.rows(segment, &parsed, mode);
        let is_match = |triple: &Triple| {
            let speller = query.iris.speller(document, &parsed, triple.span.start);
            let mut line = String::new();
            speller.write_quad(triple, &mut line);
            let line = line.to_lowercase();
            words.iter().all(|word| line.contains(word))
        };
        let numbered = (document.first_row(segment, mode)..).zip(rows.iter());
        Ok(numbered
            .filter(|(row, triple)| run.contains(row) && is_match(triple))
            .map(|(row, _)| row)
            .collect())
    };
    let found: Vec<Vec<usize>> =
        segments.into_par_iter().map(matches_in).collect::<Result<_, _>>()?;
    Ok(Selection::Matches(found.concat()))
}

fn rows_overlapping(document: &Document, span: Span, mode: Mode) -> Range<usize> {
    let first_row_where = |segment: usize, is_past: &dyn Fn(Span) -> bool| {
        let parsed = document.parsed(segment);
        let rows = document.rows(segment, &parsed, mode);
        let before = rows.partition_point(|row| !is_past(parsed.tree.node(row.statement).span()));
        document.first_row(segment, mode) + before
    };
    // A cursor belongs to the statement that it touches; a range only to those that it overlaps.
    let span = match span.is_empty() {
        true => {
            let parsed = document.parsed_at(span.start);
            let around = parsed.tree.node_at(span.start).ancestors();
            around
                .filter(|node| node.kind() == Kind::Statement)
                .last()
                .map_or(span, |node| node.span())
        }
        false => span,
    };
    let start =
        first_row_where(document.segment_at(span.start), &|statement| statement.end > span.start);
    let end =
        first_row_where(document.segment_at(span.end), &|statement| statement.start >= span.end);
    start..end.max(start)
}

/// The innermost construct at `cursor`, or else its object, predicate or statement, and its rows.
fn focused_rows(document: &Document, cursor: usize, mode: Mode) -> Option<(Span, Vec<usize>)> {
    let segment = document.segment_for_cursor(cursor);
    let parsed = document.parsed(segment);
    let node = parsed.tree.node_at(cursor);
    let construct = Construct::around(node).or_else(|| {
        let owner = node.ancestors().find(|node| {
            node.field() == crate::syntax::Field::Object
                || matches!(node.kind(), Kind::Property | Kind::Statement)
        });
        owner.map(Construct::new)
    })?;
    let rows = document.rows(segment, &parsed, mode);
    let numbered = (document.first_row(segment, mode)..).zip(rows.iter());
    Some((
        construct.node.span(),
        numbered.filter(|(_, row)| construct.makes(row)).map(|(row, _)| row).collect(),
    ))
}
