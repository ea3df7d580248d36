//! A mode can lose what tells two triples apart, and no rewrite of a query brings that back. This
//! module looks for such losses in the data, and warns of those that the query relies on.

use rustc_hash::{FxHashMap, FxHashSet};

use super::dataset::Quad;
use super::terms::TermId;
use super::{Dataset, Query};
use crate::expand::{BlankPrefix, Mode, Term, iris};
use crate::sparql::expansion::part_predicates;

impl Query {
    pub fn warnings_on(&self, data: &Dataset) -> Vec<String> {
        let Some((mode, reliance)) = self.reliance.filter(|(mode, _)| !mode.has_triple_terms())
        else {
            return Vec::new();
        };
        let predicates = part_predicates(mode);
        let described = || data.with_predicate(predicates[0]).map(|[node, ..]| node);
        let is_classic = mode == Mode::Classic;
        let merges_graphs = self.has_union_default_graph || self.algebra.dataset().is_some();
        let mut losses = Vec::new();
        if is_classic
            && reliance.on_reifiers
            && let Some(reifier) = data.ambiguous(merges_graphs)
        {
            let reifier = self.speller().term(&data.terms.all[reifier as usize]);
            losses.push(format!("{reifier} reifies several triples, whose parts are mixed up"));
        }
        if is_classic && reliance.on_bare_reifiers && described().any(|node| data.is_stand_in(node))
        {
            losses
                .push("the blank nodes that stand for triple terms also match as reifiers".into());
        }
        let is_cited = |node| data.matches([None, None, Some(node), None]).next().is_some();
        if is_classic
            && reliance.on_triple_terms
            && described().any(|node| !data.is_stand_in(node) && is_cited(node))
        {
            losses.push("reifiers that are objects also match as triple terms".into());
        }
        if is_classic
            && reliance.on_any_reified
            && data.with_predicate(iris::REIFIES).next().is_some()
        {
            losses.push("an object of `rdf:reifies` that is no triple term is not found".into());
        }
        let reads_stand_ins = reliance.on_triple_terms || !is_classic && reliance.on_reifiers;
        let compares_stand_ins = !is_classic && reliance.on_any_reified;
        if (reads_stand_ins || compares_stand_ins) && data.has_twins(mode, compares_stand_ins) {
            losses.push("a triple term that two files have is two blank nodes".into());
        }
        let warning = |loss| {
            format!(
                "under {} reification, {loss}, so the answer may differ from that under rdf12",
                mode.name()
            )
        };
        losses.into_iter().map(warning).collect()
    }
}

impl Dataset {
    fn with_predicate(&self, iri: &str) -> impl Iterator<Item = Quad> + use<'_> {
        let numbers =
            self.terms.id(&Term::iri(iri)).map(|id| self.matches([None, Some(id), None, None]));
        numbers.into_iter().flatten().map(|number| self.quads[number])
    }

    /// Whether it is the blank node that a mode writes for a triple term.
    pub(super) fn is_stand_in(&self, id: TermId) -> bool {
        let Term::Blank(label) = &self.terms.all[id as usize] else { return false };
        // With several files, a label starts with its file's number.
        let unnumbered = label.strip_prefix('f').and_then(|rest| Some(rest.split_once('_')?.1));
        BlankPrefix::is_of_triple_term(unnumbered.unwrap_or(label))
    }

    /// A classic reifier with several values for two of the three parts.
    fn ambiguous(&self, merges_graphs: bool) -> Option<TermId> {
        let mut several = FxHashSet::default();
        part_predicates(Mode::Classic).into_iter().find_map(|iri| {
            let (mut first_values, mut found) = (FxHashMap::default(), FxHashSet::default());
            self.with_predicate(iri).find_map(|[node, _, value, graph]| {
                let key = (node, (!merges_graphs).then_some(graph));
                let is_another = *first_values.entry(key).or_insert(value) != value;
                (is_another && found.insert(key) && !several.insert(key)).then_some(node)
            })
        })
    }

    /// Whether two nodes stand for one triple term. Unless `anywhere`, they count only where they
    /// make two triples of one.
    fn has_twins(&self, mode: Mode, anywhere: bool) -> bool {
        if self.sources.len() < 2 {
            return false;
        }
        let mut triples: FxHashMap<TermId, [TermId; 3]> = FxHashMap::default();
        for (at, iri) in part_predicates(mode).into_iter().enumerate() {
            for [node, _, part, _] in
                self.with_predicate(iri).filter(|quad| self.is_stand_in(quad[0]))
            {
                triples.entry(node).or_default()[at] = part;
            }
        }
        let mut seen = FxHashMap::default();
        triples.iter().any(|(&node, &parts)| {
            self.matches([None, None, Some(node), None]).any(|number| {
                let holder = (!anywhere).then_some(&self.quads[number][..2]);
                *seen.entry((parts, holder)).or_insert(node) != node
            })
        })
    }
}
