//! This renames the namespace of a prefix directive: every IRI that starts with it moves, in all
//! files. Directives move too, so most prefixed and relative names follow them without an edit.

use std::sync::Arc;

use oxiri::{Iri, IriRef};
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::edits::FileEdits;
use super::respell::{self, Written};
use super::target::{ABBREVIATED, STRUCTURAL, check_is_editable};
use crate::edit::Failure;
use crate::expand::{Prefixes, Scope, Term};
use crate::ide::common::query_names::{QueryNames, may_be_other_text, undeclared_prefix};
use crate::ide::common::resolve::resolve;
use crate::sparql::{self, QueryTree};
use crate::syntax::{Field, Kind, Node, Span, TextEdit, printable, quote};
use crate::workspace::{Context, File, Origin};

pub struct Namespace {
    pub iri: String,
    /// Between `<` and `>`.
    pub span: Span,
}

impl Namespace {
    /// `None` unless `offset` is on the IRI of a prefix directive.
    pub fn at(context: &Context, offset: usize) -> Result<Option<Self>, String> {
        if let Some(tree) = context.query() {
            let node = tree.token_at(offset).filter(|node| {
                node.kind() == sparql::Kind::Iri
                    && node.parent().is_some_and(|unit| unit.kind() == sparql::Kind::PrefixDecl)
            });
            let Some(node) = node else { return Ok(None) };
            let inside = Span::new(node.span().start + 1, node.span().end - 1);
            return Self::new(
                context,
                node.iri().filter(|_| node.text().ends_with('>')),
                node.text(),
                inside,
            )
            .map(Some);
        }
        let parsed = context.document().parsed_at(offset);
        let node = parsed.tree.node_at(offset);
        if node.field() != Field::Iri
            || node.parent().map(Node::kind) != Some(Kind::PrefixDirective)
        {
            return Ok(None);
        }
        let iri = parsed.expansion.term(node).and_then(Term::as_iri).map(str::to_owned);
        Self::new(context, iri, node.text(), node.span_of(1..node.text().len() - 1)).map(Some)
    }

    fn new(
        context: &Context,
        iri: Option<String>,
        written: &str,
        span: Span,
    ) -> Result<Self, String> {
        check_is_editable(context)?;
        let written = quote(written);
        let iri = iri.ok_or_else(|| format!("{written} is not a valid IRI"))?;
        if STRUCTURAL.iter().chain(&ABBREVIATED).any(|built_in| built_in.starts_with(&iri)) {
            return Err(format!(
                "Turtle's syntax stands for terms of {written}, so it cannot be renamed"
            ));
        }
        Ok(Self { iri, span })
    }

    pub fn rename(&self, context: &Context, typed: &str) -> Result<Vec<FileEdits>, Failure> {
        let new = typed.strip_prefix('<').and_then(|rest| rest.strip_suffix('>')).unwrap_or(typed);
        if new == self.iri || new == context.document().slice(self.span) {
            return Ok(Vec::new());
        }
        Iri::parse(new).map_err(|error| {
            format!("{} is not an absolute IRI: {}", quote(new), printable(&error.to_string()))
        })?;
        let change = Change { old: &self.iri, new };
        let files: Vec<_> =
            context.files().filter(|file| file.origin == Origin::Workspace).collect();
        let names = QueryNames::new(context);
        let in_file = |file: &&Arc<File>| {
            if let Some(tree) = file.document.query() {
                context.cancel.check()?;
                return Ok(vec![change.in_query(file, tree, &names)?]);
            }
            let in_segment = |segment| {
                context.cancel.check()?;
                Ok(change.in_segment(file, segment)?)
            };
            let segments = (0..file.document.segment_count()).into_par_iter();
            segments.map(in_segment).collect::<Result<Vec<Effect>, Failure>>()
        };
        let effects: Vec<Vec<Effect>> = files.par_iter().map(in_file).collect::<Result<_, _>>()?;
        change.check_nothing_merges(&files, &effects)?;
        let all = files.into_iter().zip(effects).map(|(file, effects)| FileEdits {
            file: file.clone(),
            edits: effects.into_iter().flat_map(|effect| effect.edits).collect(),
        });
        Ok(all.filter(|change| !change.edits.is_empty()).collect())
    }

    /// Whether `file` has an IRI under it.
    pub fn is_used_in(&self, file: &File) -> bool {
        (0..file.document.segment_count()).into_par_iter().any(|segment| {
            let parsed = file.document.parse_segment(segment);
            let mut iris = parsed.names().filter_map(|(_, name)| name.as_iri());
            iris.any(|iri| iri.starts_with(&self.iri))
        })
    }
}

struct Change<'a> {
    old: &'a str,
    new: &'a str,
}

/// What a change does in one segment.
#[derive(Default)]
struct Effect {
    edits: Vec<TextEdit>,
    /// The names that move, as they will be.
    moved: FxHashSet<String>,
    /// The names that are under the new namespace already, and stay.
    residents: Vec<(String, Span)>,
}

impl Change<'_> {
    fn apply(&self, iri: &str) -> Option<String> {
        iri.strip_prefix(self.old).map(|rest| [self.new, rest].concat())
    }

    fn in_segment(&self, file: &File, segment: usize) -> Result<Effect, String> {
        let (parsed, mut effect) = (file.document.parse_segment(segment), Effect::default());
        // A scope as it is, and as it will be.
        let mut scopes: Option<(&Arc<Scope>, Scope)> = None;
        for node in
            parsed.tree.nodes().filter(|node| matches!(node.kind(), Kind::Iri | Kind::PrefixedName))
        {
            let Some(iri) = parsed.expansion.term(node).and_then(Term::as_iri) else { continue };
            let (span, moved) = (node.span(), self.apply(iri));
            let scope = parsed.expansion.scope_at(span.start);
            match &moved {
                _ if node.field() == Field::Iri => {}
                Some(moved) => drop(effect.moved.insert(moved.clone())),
                None if iri.starts_with(self.new) => effect.residents.push((iri.to_owned(), span)),
                None => {}
            }
            if moved.is_none() && !self.moves_base_of(node.text(), scope) {
                continue;
            }
            scopes.take_if(|(before, _)| !Arc::ptr_eq(before, scope));
            let (_, after) = scopes.get_or_insert_with(|| (scope, self.scope_after(scope, file)));
            effect.edits.extend(self.edit(file, node.into(), iri, after)?);
        }
        Ok(effect)
    }

    /// A query's names are no nodes of the data, so none of them can merge.
    fn in_query(
        &self,
        file: &File,
        tree: &QueryTree,
        names: &QueryNames,
    ) -> Result<Effect, String> {
        let mut effect = Effect::default();
        if may_be_other_text(file, tree) {
            return Ok(effect);
        }
        let mut scopes: Option<(&Scope, Scope)> = None;
        for node in tree.root().descendants().filter(|node| node.written_kind().is_iri()) {
            let of_directive = || node.iri().filter(|_| node.kind() == sparql::Kind::Iri);
            let iri = names.term(node).and_then(|name| Some(name.as_iri()?.to_owned()));
            let Some(iri) = iri.or_else(of_directive) else { continue };
            let scope = tree.scope_at(node.span().start);
            if !iri.starts_with(self.old) && !self.moves_base_of(node.text(), scope) {
                continue;
            }
            scopes.take_if(|(before, _)| !std::ptr::eq(*before, scope));
            let mut after =
                scopes.get_or_insert_with(|| (scope, self.scope_after(scope, file))).1.clone();
            // A prefix that the data supplies moves with the data. One from the settings does not.
            if let Some(prefix) = undeclared_prefix(node)
                && let Some(supplied) = names.namespaces_in_data(prefix).next()
            {
                let moved = self.apply(supplied).unwrap_or(supplied.to_owned());
                after.prefixes = Arc::new(after.prefixes.with(prefix, Some(moved.into())));
            }
            effect.edits.extend(self.edit(file, node.into(), &iri, &after)?);
        }
        Ok(effect)
    }

    /// What `name`, which stands for `iri`, must become in the scope `after` the change.
    fn edit(
        &self,
        file: &File,
        name: Written,
        iri: &str,
        after: &Scope,
    ) -> Result<Option<TextEdit>, String> {
        let moved = self.apply(iri);
        let wanted = moved.as_deref().unwrap_or(iri);
        let refuse = |why| format!("{} on {} {why}", quote(name.text), place(file, name.span));
        Iri::parse(wanted).map_err(|_| refuse("would not be a valid IRI"))?;
        let wanted = Term::iri(wanted);
        if resolve(name.text, after).as_ref() == Some(&wanted) {
            return Ok(None);
        } else if self.cuts_a_word(iri) {
            return Err(refuse("starts like the namespace, but may not belong to it"));
        }
        Ok(Some(respell::name(file.document.text(), name, after, &wanted)))
    }

    /// Whether `written` is relative to a base that moves, as `<../other>` may be without moving itself.
    fn moves_base_of(&self, written: &str, scope: &Scope) -> bool {
        let is_relative = |rest: &str| {
            !IriRef::parse(rest.trim_end_matches('>')).is_ok_and(|iri| iri.is_absolute())
        };
        scope.base.as_ref().is_some_and(|base| base.as_str().starts_with(self.old))
            && written.strip_prefix('<').is_some_and(is_relative)
    }

    /// As the namespace `…/onto` does in `…/ontology`.
    fn cuts_a_word(&self, iri: &str) -> bool {
        self.old.ends_with(char::is_alphanumeric)
            && iri
                .strip_prefix(self.old)
                .is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
    }

    fn scope_after(&self, scope: &Scope, file: &File) -> Scope {
        let prefixes = scope.prefixes.iter().fold(Prefixes::default(), |all, (name, iri)| {
            all.with(name, Some(self.apply(iri).as_deref().unwrap_or(iri).into()))
        });
        let mut after = scope.clone();
        after.prefixes = Arc::new(prefixes);
        if let Some(base) = &scope.base
            && let Some(moved) = self.apply(base.as_str())
        {
            // The file's own URL has no directive that could move, so names are written in full.
            let may_be_own_url = base.scheme() == file.url.scheme();
            after.base = Iri::parse(moved.into()).ok().filter(|_| !may_be_own_url);
        }
        after
    }

    fn check_nothing_merges(
        &self,
        files: &[&Arc<File>],
        effects: &[Vec<Effect>],
    ) -> Result<(), String> {
        let moved: FxHashSet<&String> =
            effects.iter().flatten().flat_map(|effect| &effect.moved).collect();
        for (file, effects) in files.iter().zip(effects) {
            let mut residents = effects.iter().flat_map(|effect| &effect.residents);
            if let Some((_, span)) = residents.find(|(iri, _)| moved.contains(iri)) {
                let (name, place) = (quote(&file.document.slice(*span)), place(file, *span));
                return Err(format!(
                    "{name} is already used on {place}; renaming would merge two nodes"
                ));
            }
        }
        Ok(())
    }
}

fn place(file: &File, span: Span) -> String {
    format!("line {} of {}", file.document.line_number(span.start), quote(&file.name()))
}
