//! This feature chooses what the preview's graph shows: a statement, a selection, the file, the
//! file's classes, or the members of one. Each has a bound, so that no reply grows with the file.

mod census;
mod drawing;
mod gather;
mod overview;
mod search;

pub use search::{Matches, search};

use super::Context;
use super::common::term_display::Iris;
use crate::document::Cancelled;
use crate::expand::{Mode, Term};
use crate::picture::Picture;
use crate::syntax::Span;
use census::Census;
use gather::Gathered;

/// A larger file is shown as its classes.
const MOST_TRIPLES: usize = 2000;
const MEMBERS_A_PAGE: usize = 24;

pub struct Query {
    pub scope: Scope,
    /// Names whose neighbours are added. Each repeat of one adds some more.
    pub opened: Vec<Term>,
    pub hidden: Vec<Term>,
    pub iris: Iris,
    /// An overview is the same either way.
    pub is_property_graph: bool,
}

pub enum Scope {
    Statement(usize),
    Selection(Span),
    File,
    Classes {
        offset: usize,
    },
    /// Without a class, the nodes that have none. With predicates, only their subjects.
    Members {
        class: Option<Term>,
        predicates: Vec<Term>,
        offset: usize,
    },
    /// Only what is opened.
    Nodes,
}

#[derive(Default)]
pub struct View {
    pub picture: Picture,
    pub is_overview: bool,
    /// How many triples are drawn or counted.
    pub triples: usize,
    /// The triples of the scope that there was no room for. In an overview, the kinds of link.
    pub omitted: usize,
    pub page: Option<Page>,
    /// What the property graph has no place for.
    pub warnings: Vec<String>,
}

/// Which of the classes or members are drawn.
pub struct Page {
    pub offset: usize,
    pub size: usize,
    pub total: usize,
}

impl Page {
    /// An offset past the end, as after a deletion, gives the last page.
    fn new(offset: usize, size: usize, total: usize) -> Self {
        let offset = if offset < total { offset } else { total.saturating_sub(1) / size * size };
        Self { offset, size, total }
    }

    fn of<'a, T>(&self, all: &'a [T]) -> &'a [T] {
        &all[self.offset..all.len().min(self.offset + self.size)]
    }
}

pub fn view(context: &Context, query: &Query) -> Result<View, Cancelled> {
    let document = context.document();
    let mut gathered = Gathered::new(context, &query.hidden);
    let mut page = None;
    match &query.scope {
        Scope::Statement(cursor) => gathered.statement(*cursor)?,
        Scope::Selection(span) => gathered.selection(*span, MOST_TRIPLES)?,
        Scope::File if document.row_count(Mode::Rdf12) <= MOST_TRIPLES => {
            gathered.selection(Span::new(0, document.text().len_bytes()), MOST_TRIPLES)?;
        }
        Scope::File => return overview::overview(context, query, 0),
        Scope::Classes { offset } => return overview::overview(context, query, *offset),
        Scope::Members { class, predicates, offset } => {
            let members = Census::take(context)?.members(class.as_ref(), predicates);
            let shown = page.insert(Page::new(*offset, MEMBERS_A_PAGE, members.len()));
            for member in shown.of(&members) {
                gathered.member(member, predicates)?;
            }
        }
        Scope::Nodes => {}
    }
    for name in &query.opened {
        gathered.open(name, matches!(query.scope, Scope::Nodes))?;
    }
    if query.is_property_graph {
        gathered.complete_reifiers()?;
    }
    let (picture, warnings) = drawing::draw(&gathered, query)?;
    let (triples, omitted) = (gathered.len(), gathered.omitted);
    Ok(View { picture, is_overview: false, triples, omitted, page, warnings })
}
