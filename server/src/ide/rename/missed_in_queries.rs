//! This finds where a query may still mean the old name after a rename, so that the user is told.

use super::edits::FileEdits;
use super::missed::is_edited;
use super::namespace::Namespace;
use super::target::target_for;
use crate::expand::{Term, local_name};
use crate::ide::common::occurrences::Target;
use crate::ide::common::query_names::{
    QueryNames, embedded_queries, may_be_other_text, queries, undeclared_prefix,
};
use crate::sparql::{Kind, Node, QueryTree};
use crate::syntax::Span;
use crate::syntax::characters::is_name_part;
use crate::workspace::{Context, File, Location};

const IN_STRING: &str = "it is inside a string";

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
    let is_changed = |file: &File, span| {
        let own = changes.iter().find(|change| change.file.url == file.url);
        own.is_some_and(|change| is_edited(span, &change.edits))
    };
    let in_files = queries(context).filter_map(|(file, tree)| {
        let left_whole = may_be_other_text(file, tree).then_some("the file may not be SPARQL");
        let (span, why) =
            old.first_left(tree, &names, left_whole, |span| is_changed(file, span))?;
        Some((Location { file: file.clone(), span }, why))
    });
    // A namespace is left in these, since `sh:namespace` gives it as a string too.
    let left_whole = old.is_namespace.then_some(IN_STRING);
    let in_strings = embedded_queries(context, if old.is_namespace { "" } else { &old.iri })
        .filter_map(|(file, string, tree)| {
            let (span, why) = old.first_left(&tree, &names, left_whole, |span| {
                is_changed(file, string.span(span))
            })?;
            Some((Location { file: file.clone(), span: string.span(span) }, why))
        });
    in_files.chain(in_strings).collect()
}

struct Old {
    iri: String,
    is_namespace: bool,
}

impl Old {
    fn covers(&self, iri: &str) -> bool {
        iri == self.iri || self.is_namespace && iri.starts_with(&self.iri)
    }

    /// `left_whole` is the reason, if the rename did not touch this query at all.
    fn first_left(
        &self,
        tree: &QueryTree,
        names: &QueryNames,
        left_whole: Option<&'static str>,
        is_changed: impl Fn(Span) -> bool,
    ) -> Option<(Span, &'static str)> {
        let is_old = |node: Node| {
            names.term(node).as_ref().and_then(Term::as_iri).is_some_and(|iri| self.covers(iri))
        };
        let doubt = |node: Node| {
            let why = left_whole.filter(|_| is_old(node)).or_else(|| self.doubt(node, names))?;
            (!is_changed(node.span())).then_some((node.span(), why))
        };
        self.in_unread(tree)
            .or_else(|| tree.root().descendants().filter(|node| node.is_leaf()).find_map(doubt))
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
            (Kind::String, _) if has_word(&self.iri) => Some(IN_STRING),
            _ if term.is_some() || node.tree().is_well_formed() => None,
            _ => (has_local() || has_word(&self.iri)).then_some("the text has errors"),
        }
    }
}
