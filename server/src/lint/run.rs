//! This module runs the lints for `document`. It walks a segment's nodes and triples once for all
//! lints, and checks facts apart from that, since other segments can change their findings.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::checker::{Checker, LintInput};
use super::facts::{self, Fact, FactKey, FactKind, Occurs};
use super::finding::{Detail, Finding};
use super::{position_of, rules, triple_facts};
use crate::expand::{Term, iris};
use crate::syntax::{Code, Diagnostic, Field, Kind};
use crate::vocabulary;

/// What is kept of the check of a segment.
pub struct SegmentLints {
    /// By code, topic and place.
    pub findings: Box<[Finding]>,
    /// By key and place.
    pub facts: Box<[Fact]>,
    /// See [`Checker::exemptions`].
    pub exemptions: Box<[(Code, Arc<str>)]>,
}

impl SegmentLints {
    /// Keeps `diagnostics` as findings, which are much smaller if `share` shares their messages.
    pub fn add_compact(
        &mut self,
        diagnostics: impl Iterator<Item = Diagnostic>,
        share: fn(&str) -> Arc<str>,
    ) {
        let compact = |own: Diagnostic| {
            Finding::new(own.code, own.span, Detail::Message(share(&own.message)))
        };
        let mut findings: Vec<Finding> = diagnostics.map(compact).collect();
        if !findings.is_empty() {
            findings.extend(std::mem::take(&mut self.findings));
            findings.sort_by(|left, right| left.order().cmp(&right.order()));
            self.findings = findings.as_slice().into();
        }
    }
}

/// Also tells of each triple whether a fact has its key, without a graph.
pub fn check_segment(input: LintInput) -> (SegmentLints, Vec<bool>) {
    let LintInput { tree, expansion, .. } = input;
    let forms = (expansion.triples.iter())
        .filter(|triple| triple.object.is_iri(iris::PROPOSITION_FORM))
        .filter_map(|triple| triple.predicate.is_iri(iris::TYPE).then_some(&triple.subject));
    let mut checker = Checker {
        input,
        proposition_forms: forms.collect(),
        findings: Vec::new(),
        facts: Vec::with_capacity(expansion.triples.len()),
        local_facts: Vec::new(),
        exemptions: Vec::new(),
    };
    rules::check_segment(&mut checker);
    // Most segments have no rejected term, and then no use of a name needs to be looked at.
    let mut has_rejected_term = false;
    for name in expansion.distinct_names(tree).filter_map(|node| expansion.term(node)) {
        check_term(name, |_, _| has_rejected_term = true);
    }
    let items = input.top_level_items();
    for item in items.iter().filter(|item| !item.has_slip) {
        rules::check_top_level(&mut checker, item);
        for node in item.node.subtree().filter(|node| node.field() != Field::Iri) {
            rules::check_node(&mut checker, node);
            let is_suspect =
                has_rejected_term && matches!(node.kind(), Kind::Iri | Kind::PrefixedName);
            if is_suspect && let Some(name) = expansion.term(node) {
                check_term(name, |code, iri| {
                    checker.report(
                        code,
                        node.span(),
                        Detail::Term(iri, position_of(node, expansion)),
                    );
                });
            }
        }
    }
    // A file that labels a term defines it: it is the vocabulary, perhaps a newer one than ours.
    if has_rejected_term {
        for label in expansion.triples.iter().filter(|next| next.predicate.is_iri(iris::LABEL)) {
            check_term(&label.subject, |code, iri| checker.exemptions.push((code, iri)));
        }
        checker.exemptions.dedup();
    }
    let has_fact = triple_facts::record(&mut checker, &items, rules::check_triple);
    let Checker { mut findings, facts, local_facts, exemptions, .. } = checker;
    let local = facts::sorted(local_facts);
    let occurs = |key| Fact::find(&local, key).map_or(Occurs::Nowhere, |_| Occurs::NotEarlier);
    findings.extend(check_facts(&local, occurs));
    findings.sort_by(|left, right| left.order().cmp(&right.order()));
    let (findings, exemptions) = (findings.into(), exemptions.into());
    (SegmentLints { findings, facts: facts::sorted(facts), exemptions }, has_fact)
}

fn check_term(name: &Term, mut report: impl FnMut(Code, Arc<str>)) {
    if let Term::Iri(iri) = name
        && let Some((vocabulary, local)) = vocabulary::split(iri)
        && vocabulary.is_complete
    {
        rules::check_term(iri, vocabulary.term(local), |code| report(code, iri.clone()));
    }
}

/// The findings for the facts of one segment, by code and place.
pub fn check_facts(facts: &[Fact], occurs: impl Fn(FactKey) -> Occurs) -> Vec<Finding> {
    let mut findings = Vec::new();
    let mut report =
        |fact: &Fact, code, detail| findings.push(Finding::new(code, fact.span(), detail));
    let mut repeats = Vec::new();
    for alike in facts.chunk_by(|left, right| left.key == right.key) {
        let first = &alike[0];
        let (detail, later) = match occurs(first.key) {
            Occurs::Earlier => (Detail::Repeats(first.key), alike),
            _ => {
                let lacks = |kind| occurs(first.key.with(kind)) == Occurs::Nowhere;
                rules::check_first(first, lacks, |code, detail| report(first, code, detail));
                (Detail::RepeatsAt(first.span().start as u32), &alike[1..])
            }
        };
        repeats.extend(later.iter().map(|fact| (fact, detail.clone())));
    }
    // Saying the same again gives a node no second value.
    let said_before: FxHashSet<(usize, u8)> =
        repeats.iter().map(|(fact, _)| (fact.span().start, fact.kind() as u8)).collect();
    for (fact, detail) in repeats {
        let is_new = |kind: FactKind| !said_before.contains(&(fact.span().start, kind as u8));
        rules::check_repeat(fact, is_new, |code| report(fact, code, detail.clone()));
    }
    findings.sort_by_key(|finding| (finding.code, finding.span()));
    findings
}
