//! Prefix directives, and the uses that justify them.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::facts::About;
use super::units::Unit;
use super::{Detail, Fact, FactKey, Finding, Review, Subject};
use crate::expand::{Scope, Term};
use crate::syntax::characters::is_name_part;
use crate::syntax::{Code, Field, Kind, Span};
use crate::vocabulary;

pub fn review(subject: &Subject, units: &[Unit], review: &mut Review) {
    for unit in units.iter().filter(|unit| unit.node.kind() == Kind::PrefixDirective) {
        directive(subject, unit, review);
    }
    let mut seen = FxHashSet::default();
    for name in subject.expansion.distinct_names(subject.tree) {
        let scope = subject.expansion.scope_at(name.span().start);
        if let Some(prefix) =
            name.prefix().filter(|&prefix| seen.insert((prefix, Arc::as_ptr(scope))))
        {
            review.facts.extend(usage(prefix, scope));
        }
    }
    // Text that a repair drops, or takes for a string, may need a prefix once it is mended.
    for repair in subject.repaired {
        let scope = subject.expansion.scope_at(repair.start);
        let pieces = subject.text[repair.range()].split(':');
        let words = pieces
            .filter_map(|piece| piece.rsplit(|last| !is_name_part(last) && last != '.').next());
        let words: FxHashSet<&str> = words.collect();
        review.facts.extend(words.into_iter().filter_map(|word| usage(word, scope)));
    }
}

fn usage(prefix: &str, scope: &Scope) -> Option<Fact> {
    let key = FactKey::prefix(prefix, scope.prefixes.declaration(prefix)??);
    Some(Fact::new(About::PrefixUse, key, Span::default()))
}

fn directive(subject: &Subject, unit: &Unit, review: &mut Review) {
    let parts = unit.node.child(Field::Name).zip(unit.node.child(Field::Iri));
    let Some((name, iri)) = parts.filter(|_| !unit.has_slip) else { return };
    let Some(namespace) = subject.expansion.term(iri).and_then(Term::as_iri) else { return };
    let Some(prefix) = name.prefix() else { return };
    let key = FactKey::prefix(prefix, namespace);
    review.facts.push(Fact::new(About::Declaration, key, name.span()));
    let earlier = unit.scope.prefixes.declaration(prefix).flatten();
    if let Some(earlier) = earlier.filter(|earlier| &***earlier != namespace) {
        let detail = Detail::Iri(earlier.clone());
        review.findings.push(Finding::new(Code::RedefinedPrefix, name.span(), detail));
    }
    if let Some(intended) = vocabulary::intended_namespace(prefix, namespace) {
        let detail = Detail::Iri(intended.into());
        review.findings.push(Finding::new(Code::MistypedNamespace, iri.span(), detail));
    }
}
