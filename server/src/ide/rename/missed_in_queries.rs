//! This finds where a query may still mean the old name after a rename, so that the user is told.

use super::edits::FileEdits;
use super::missed::is_edited;
use super::namespace::Namespace;
use super::target::target_for;
use crate::expand::{Term, local_name};
use crate::ide::common::occurrences::Target;
use crate::ide::common::query_names::{QueryNames, queries, undeclared_prefix};
use crate::sparql::{Kind, Node, QueryTree};
use crate::syntax::Span;
use crate::syntax::characters::is_name_part;
use crate::workspace::{Context, Location};

/// The first such place in each query, and why it was left.
pub fn left_in_queries(
    context: &Context,
    offset: usize,
    typed: &str,
    changes: &[FileEdits],
) -> Vec<(Location, &'static str)> {
    let old = match (Namespace::at(context, offset), target_for(context, offset, typed)) {
        (Ok(Some(namespace)), _) => Old { iri: namespace.iri, is_namespace: true },
        (_, Ok(Target::Name(Term::Iri(iri)))) => Old { iri: iri.to_string(), is_namespace: false },
        _ => return Vec::new(),
    };
    let names = QueryNames::new(context);
    let found = queries(context).filter_map(|(file, tree)| {
        let own = changes.iter().find(|change| change.file.url == file.url);
        let edits = own.map_or(&[][..], |change| &change.edits);
        let mut left = tree
            .root()
            .descendants()
            .filter(|node| node.is_leaf() && !is_edited(node.span(), edits));
        let (span, why) = old
            .in_unread(tree)
            .or_else(|| left.find_map(|node| Some((node.span(), old.doubt(node, &names)?))))?;
        Some((Location { file: file.clone(), span }, why))
    });
    found.collect()
}

struct Old {
    iri: String,
    is_namespace: bool,
}

impl Old {
    fn covers(&self, iri: &str) -> bool {
        iri == self.iri || self.is_namespace && iri.starts_with(&self.iri)
    }

    fn in_unread(&self, tree: &QueryTree) -> Option<(Span, &'static str)> {
        let is_unread = tree.root().span().is_empty() && !tree.is_well_formed();
        let start = is_unread.then(|| tree.text().find(local_name(&self.iri)))??;
        Some((Span::empty(start), "the query is too long or too deep to read"))
    }

    fn doubt(&self, node: Node, names: &QueryNames) -> Option<&'static str> {
        let (text, term) = (node.text(), names.term(node));
        let has_word = |word: &str| {
            let mut ends = text.match_indices(word).map(|(start, _)| &text[start + word.len()..]);
            ends.any(|rest| self.is_namespace || !rest.starts_with(is_name_part))
        };
        let has_local = || !self.is_namespace && has_word(&format!(":{}", local_name(&self.iri)));
        match (node.written_kind(), undeclared_prefix(node)) {
            (_, Some(_))
                if term.as_ref().and_then(Term::as_iri).is_some_and(|iri| self.covers(iri)) =>
            {
                None
            }
            (_, Some(prefix)) => {
                let local = text[prefix.len() + 1..].replace('\\', "");
                let mut meanings =
                    names.namespaces_in_data(prefix).map(|start| [start, &local].concat());
                let may_mean =
                    meanings.any(|iri| self.covers(&iri)) || term.is_none() && has_local();
                may_mean.then_some("its prefix is not declared there")
            }
            (Kind::String, _) if has_word(&self.iri) => Some("it is inside a string"),
            _ if term.is_some() || node.tree().is_well_formed() => None,
            _ => (has_local() || has_word(&self.iri)).then_some("the text has errors"),
        }
    }
}
