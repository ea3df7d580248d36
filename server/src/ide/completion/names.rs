//! This searches the known files and vocabularies for the names that can stand at the cursor.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::candidate::{Candidate, Provenance};
use super::domains::{Domains, Fit};
use super::item::{Item, ItemKind};
use super::matching::Quality;
use super::query::{Name, Query};
use super::situation::{Position, Situation};
use crate::document::{Cancelled, Document, Key, ParsedSegment, SeenUses, Symbol, SymbolKind, Use};
use crate::edit::Spelling;
use crate::expand::{Term, iris};
use crate::ide::Context;
use crate::ide::common::descriptions::in_best_language;
use crate::ide::common::resolve::resolve;
use crate::vocabulary::{self, TermInfo, TermKind, VOCABULARIES};
use crate::workspace::{File, Origin};

const MOST_ITEMS: usize = 200;
/// Enough for all the properties of Schema.org.
const MOST_OF_ONE_VOCABULARY: usize = 2000;
/// The search of the known files ends with this many matches, or after this many names.
const MOST_MATCHES: usize = 2000;
const MOST_VISITS: usize = 1_000_000;
const FILES_AT_ONCE: usize = 256;
const SMALL_FILE_BYTES: usize = 256 * 1024;
/// Names that no statement describes are found this far from the cursor.
const NEARBY_BYTES: usize = 12 * 1024;

/// The names that are likelier than a prefix, and the others.
pub fn names(
    context: &Context,
    situation: &Situation,
    position: Position,
    spelling: &Spelling,
) -> Result<(Vec<Item>, Vec<Item>), Cancelled> {
    let (likely, mut others) = names_with(context, situation, position, spelling)?;
    // Until `geo:` is declared, `geo:lat` is as good as `geo:asWKT`, and brings its own directive.
    if let Some((prefix, _)) = situation.typed.split_once(':')
        && situation.scope.prefixes.declaration(prefix).is_none()
        && let [usual, second] = Vec::from_iter(vocabulary::meanings(prefix))[..]
        && spelling.namespace(prefix) == Some(usual)
    {
        let mut spelling = spelling.clone();
        spelling.assume(prefix, second);
        let (first, rest) = names_with(context, situation, position, &spelling)?;
        let mut more = Vec::from_iter(first.into_iter().chain(rest));
        more.retain(|item| likely.iter().chain(&others).all(|other| other.label != item.label));
        others.append(&mut more);
    }
    Ok((likely, others))
}

fn names_with(
    context: &Context,
    situation: &Situation,
    position: Position,
    spelling: &Spelling,
) -> Result<(Vec<Item>, Vec<Item>), Cancelled> {
    let Some(query) = Query::new(&situation.typed, spelling) else {
        return Ok(Default::default());
    };
    let document = context.document();
    let nearby = nearby_segments(document, situation.span.start);
    let unfinished = unfinished_name(document, situation, &nearby);
    let verb = situation.predicate.as_ref().filter(|_| position == Position::Object);
    let verb = verb.and_then(|verb| vocabulary::lookup(verb.as_iri()?));
    let domains = match position {
        Position::Predicate => Domains::of_subject(context, situation),
        _ => Domains::default(),
    };
    let mut search = Search {
        wanted: wanted_kind(position, verb),
        query,
        domains: &domains,
        unfinished: unfinished.as_ref().and_then(Name::of),
        language: &context.settings.language,
        found: FxHashMap::default(),
        fallback: FxHashMap::default(),
    };
    search.add_known_files(context)?;
    for (_, term) in nearby.iter().flat_map(|parsed| parsed.names()) {
        Name::of(term)
            .into_iter()
            .for_each(|name| search.add(name, ItemKind::Resource, Provenance::File));
    }
    search.add_built_in(spelling, verb);
    Ok(search.into_items(spelling))
}

/// `None` if a name of any kind will do.
fn wanted_kind(position: Position, verb: Option<&TermInfo>) -> Option<ItemKind> {
    match (position, verb.map(|verb| verb.ranges)) {
        (Position::Predicate, _) | (_, Some("rdf:Property")) => Some(ItemKind::Property),
        (Position::Reifier, _) => Some(ItemKind::Reifier),
        (Position::Datatype, _) | (_, Some("rdfs:Datatype")) => Some(ItemKind::Datatype),
        // A range may be a datatype as well.
        (_, Some("rdfs:Class" | "owl:Class")) if verb?.name != "rdfs:range" => {
            Some(ItemKind::Class)
        }
        _ => None,
    }
}

fn nearby_segments(document: &Document, offset: usize) -> Vec<Arc<ParsedSegment>> {
    let own = document.segment_at(offset);
    let first = document.segment_at(offset.saturating_sub(NEARBY_BYTES));
    (first..=document.segment_at(offset + NEARBY_BYTES))
        .filter(|&segment| segment == own || document.segment_span(segment).len() < NEARBY_BYTES)
        .map(|segment| document.parsed(segment))
        .collect()
}

/// The word at the cursor, if the file has that name only because it is being typed.
fn unfinished_name(
    document: &Document,
    situation: &Situation,
    nearby: &[Arc<ParsedSegment>],
) -> Option<Term> {
    if document.query().is_some() {
        return None;
    }
    let name = resolve(&document.slice(situation.span), &situation.scope)?;
    let uses = nearby.iter().flat_map(|parsed| parsed.names()).filter(|(_, other)| **other == name);
    let is_alone = uses.count() < 2 && document.holders(Key::mention(&name)).nth(1).is_none();
    is_alone.then_some(name)
}

struct Search<'a> {
    wanted: Option<ItemKind>,
    query: Query<'a>,
    domains: &'a Domains<'a>,
    unfinished: Option<Name<'a>>,
    language: &'a str,
    found: FxHashMap<Name<'a>, Candidate<'a>>,
    /// Names of no known kind, for when none of the wanted kind matches.
    fallback: FxHashMap<Name<'a>, Candidate<'a>>,
}

impl<'a> Search<'a> {
    fn add_known_files(&mut self, context: &'a Context) -> Result<(), Cancelled> {
        for (&property, _) in self.domains.stated.iter().filter(|(_, fit)| **fit < Fit::Open) {
            self.add(Name::Iri(property.into()), ItemKind::Property, Provenance::Workspace);
        }
        let may_match = self.query.filter();
        let (mut visits, mut seen) = (0, [SeenUses::default(), SeenUses::default()]);
        let mut files: Vec<&File> = context.files().map(Arc::as_ref).collect();
        // The workspace's data is to a query what a Turtle file's own text is to it.
        let is_queried =
            |file: &File| context.query().is_some() && file.origin == Origin::Workspace;
        files[1..].sort_by_key(|file| !is_queried(file));
        // The current file comes alone, since it often has all the matches that are wanted.
        let (own, others) = files.split_at(1);
        for (number, group) in [own].into_iter().chain(others.chunks(FILES_AT_ONCE)).enumerate() {
            context.cancel.check()?;
            let is_own = number == 0;
            let is_candidate =
                |symbol| may_match(symbol) && (is_own || symbol.namespace().is_some());
            // Small files are filtered ahead on all cores. A large one is read only as far as needed.
            let filter = |file: &&'a File| {
                let document = &file.document;
                let is_small = document.text().len_bytes() <= SMALL_FILE_BYTES;
                is_small.then(|| document.symbols_where(is_candidate))
            };
            let filtered: Vec<_> = group.par_iter().map(filter).collect();
            for (&file, filtered) in group.iter().zip(filtered) {
                let (document, is_near) = (&file.document, is_own || is_queried(file));
                let source = if is_near { Provenance::File } else { Provenance::Workspace };
                // Other files mostly use the same terms, and those need to be looked at only once.
                let used =
                    document.new_uses(&mut seen[usize::from(!is_near)]).filter_map(used_name);
                let unfiltered = filtered.is_none().then(|| document.all_symbols());
                let rest = unfiltered.into_iter().flatten().map(|(symbol, _)| symbol);
                let described = (filtered.into_iter().flatten())
                    .chain(rest.filter(|&symbol| is_candidate(symbol)))
                    .map(|symbol| (Name::of_symbol(symbol), kind_of(symbol), Some(symbol)));
                let used = used.map(|(iri, kind)| (Name::Iri(iri.into()), kind, None));
                for (name, kind, symbol) in used.chain(described) {
                    visits += 1;
                    if visits > MOST_VISITS || self.found.len() >= MOST_MATCHES {
                        return Ok(());
                    }
                    self.add_described(name, kind, source, symbol);
                }
            }
        }
        Ok(())
    }

    fn add_built_in(&mut self, spelling: &Spelling, verb: Option<&TermInfo>) {
        let ranges: Vec<&str> = verb.into_iter().flat_map(|verb| verb.ranges.split(' ')).collect();
        for vocabulary in &VOCABULARIES {
            let mut namespaces = vocabulary.namespaces.iter().copied();
            let namespace = match self.query {
                Query::Prefixed { namespace, .. } => namespaces.find(|&own| own == namespace),
                // The many others are not read, and crowd no list, until their namespace is used.
                Query::Iri(start) if !vocabulary.is_complete => {
                    namespaces.find(|own| start.starts_with(own))
                }
                Query::Word(_) if !vocabulary.is_complete => {
                    namespaces.find(|own| spelling.is_declared(own))
                }
                Query::Iri(start) => {
                    namespaces.find(|own| own.starts_with(start) || start.starts_with(own))
                }
                Query::Blank(_) => None,
                Query::Word(_) => (namespaces.clone().find(|own| spelling.is_declared(own)))
                    .or(namespaces.find(|&own| spelling.namespace(vocabulary.prefix) == Some(own)))
                    .or(Some(vocabulary.namespaces[0])),
            };
            let Some(namespace) = namespace else { continue };
            let source = match spelling.is_declared(namespace) {
                true => Provenance::DeclaredVocabulary,
                false => Provenance::OtherVocabulary,
            };
            for info in vocabulary.terms() {
                let kind = built_in_kind(info);
                let is_in_range = info.kind == TermKind::Individual
                    && info.parents.split_whitespace().any(|class| ranges.contains(&class));
                // Where any name will do, a vocabulary's terms wait for a letter or its prefix.
                let is_asked_for = !matches!(self.query, Query::Word("")) || is_in_range;
                if self.wanted.map_or(is_asked_for, |wanted| wanted == kind) {
                    let name = Name::Iri(format!("{namespace}{}", info.local).into());
                    self.add(name.clone(), kind, source);
                    if let Some(candidate) = self.found.get_mut(&name).filter(|_| is_in_range) {
                        candidate.fit = Fit::Fits(0);
                    }
                }
            }
        }
    }

    fn add(&mut self, name: Name<'a>, kind: ItemKind, source: Provenance) {
        self.add_described(name, kind, source, None);
    }

    fn add_described(
        &mut self,
        name: Name<'a>,
        kind: ItemKind,
        source: Provenance,
        symbol: Option<Symbol<'a>>,
    ) {
        let is_wanted = self.wanted.is_none_or(|wanted| wanted == kind);
        let may_do = self.wanted != Some(ItemKind::Reifier)
            && matches!(name, Name::Iri(_))
            && (kind == ItemKind::Resource
                || (kind, self.wanted) == (ItemKind::Class, Some(ItemKind::Datatype)));
        let has_label = symbol.is_some_and(|symbol| !symbol.labels().is_empty());
        if !(is_wanted || may_do && (has_label || self.found.is_empty()))
            || (source == Provenance::File && self.unfinished.as_ref() == Some(&name))
        {
            return;
        }
        let Some((quality, matched)) = self.query.matches(&name, symbol) else { return };
        let iri = if let Name::Iri(iri) = &name { &**iri } else { "" };
        let info = vocabulary::lookup(iri);
        // A built-in term ranks higher only for this file's use of it in the same role.
        let is_left_to_table = info.is_some()
            && vocabulary::is_in_complete(iri)
            && (source == Provenance::Workspace
                || source == Provenance::File && (self.wanted.is_none() || !is_wanted));
        let needs_tag = self.wanted == Some(ItemKind::Datatype)
            && matches!(iri, iris::LANG_STRING | iris::DIR_LANG_STRING);
        if is_left_to_table || needs_tag || (info.is_none() && vocabulary::is_unknown(iri)) {
            return;
        }
        let list = match is_wanted || self.found.contains_key(&name) {
            true => &mut self.found,
            false if self.fallback.len() < MOST_ITEMS => &mut self.fallback,
            false => return,
        };
        let stated = self.domains.stated.get(iri).copied();
        let fit = stated.into_iter().chain(info.map(|info| self.domains.of_built_in(info))).min();
        let label = symbol.and_then(|symbol| in_best_language(symbol.labels(), self.language));
        let new = Candidate {
            kind,
            fit: fit.unwrap_or(Fit::Open),
            quality,
            source,
            matched: matched.to_owned(),
            label: label.map(|label| label.text),
            info,
        };
        match list.get_mut(&name) {
            Some(old) => old.merge(new),
            None => drop(list.insert(name, new)),
        }
    }

    fn into_items(self, spelling: &Spelling) -> (Vec<Item>, Vec<Item>) {
        let query = self.query;
        let all = if self.found.is_empty() { self.fallback } else { self.found };
        let mut ranked: Vec<(Name, Candidate)> = all.into_iter().collect();
        ranked.sort_by_cached_key(|(name, candidate)| (candidate.rank(), name.clone()));
        ranked.truncate(match query {
            Query::Prefixed { namespace, .. } if vocabulary::split(namespace).is_some() => {
                MOST_OF_ONE_VOCABULARY
            }
            _ => MOST_ITEMS,
        });
        let is_likely = |candidate: &Candidate| {
            candidate.quality <= Quality::LabelWord
                && (candidate.fit < Fit::Open || candidate.source <= Provenance::Workspace)
        };
        let likely = ranked.iter().take_while(|(_, candidate)| is_likely(candidate)).count();
        let mut items: Vec<Item> = (ranked.into_iter())
            .map(|(name, candidate)| candidate.into_item(name, query, spelling))
            .collect();
        let others = items.split_off(likely);
        (items, others)
    }
}

fn used_name(used: Use<'_>) -> Option<(&str, ItemKind)> {
    match used {
        Use::Predicate(iri) | Use::Domain { property: iri, .. } => Some((iri, ItemKind::Property)),
        Use::Class(iri) | Use::Superclass { class: iri, .. } => Some((iri, ItemKind::Class)),
        Use::Datatype(iri) => Some((iri, ItemKind::Datatype)),
        Use::Language(_) => None,
    }
}

fn kind_of(symbol: Symbol) -> ItemKind {
    match symbol.kind() {
        SymbolKind::Class => ItemKind::Class,
        SymbolKind::Property => ItemKind::Property,
        SymbolKind::Reifier => ItemKind::Reifier,
        SymbolKind::Graph | SymbolKind::List | SymbolKind::Resource => ItemKind::Resource,
    }
}

fn built_in_kind(info: &TermInfo) -> ItemKind {
    match info.kind {
        TermKind::Class => ItemKind::Class,
        TermKind::Property => ItemKind::Property,
        TermKind::Datatype => ItemKind::Datatype,
        TermKind::Individual => ItemKind::Resource,
    }
}
