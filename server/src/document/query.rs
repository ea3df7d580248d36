//! A [`Document`] can hold a SPARQL query. It then has the query's text and tree, and the segments
//! of an empty file, so whatever reads documents as data finds no triple and no name in it.

use std::sync::Arc;

use ropey::Rope;

use super::{Cancelled, Document, Watch};
use crate::expand::Scope;
use crate::sparql::QueryTree;
use crate::syntax::Syntax;

impl Document {
    /// `None` unless it is a query or an update.
    pub fn query(&self) -> Option<&QueryTree> {
        self.query.as_deref()
    }

    pub(super) fn open_query(text: Rope, base: &str, watch: &Watch) -> Result<Self, Cancelled> {
        let tree = QueryTree::parse(String::from(&text), Scope::with_base(base));
        Ok(Self {
            syntax: Syntax::Sparql,
            last_scope: Arc::new(tree.scope_at(text.len_bytes()).clone()),
            query: Some(Box::new(tree)),
            text,
            ..Self::open(Rope::new(), Syntax::Turtle, base, watch)?
        })
    }
}
