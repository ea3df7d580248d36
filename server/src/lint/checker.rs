//! A `Checker` is what a lint gets while one segment is checked: the segment to read, and the
//! place to report to. It never shows other segments, so that an edit there changes nothing here.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::control_comments::ControlComment;
use super::facts::Fact;
use super::finding::{Detail, Finding};
use crate::expand::{Expansion, Scope, Term};
use crate::syntax::{Code, Diagnostic, Field, Kind, Node, Span, Tree};

pub struct Checker<'a> {
    pub input: LintInput<'a>,
    /// The nodes that the basic encoding puts in place of triple terms.
    pub proposition_forms: FxHashSet<&'a Term>,
    pub findings: Vec<Finding>,
    pub facts: Vec<Fact>,
    /// These are about nodes that only one statement can hold, so they are checked at once.
    pub local_facts: Vec<Fact>,
    /// The codes and topics of findings that are not to be reported anywhere in the document.
    pub exemptions: Vec<(Code, Arc<str>)>,
}

impl<'a> Checker<'a> {
    pub fn report(&mut self, code: Code, span: Span, detail: Detail) {
        self.findings.push(Finding::new(code, span, detail));
    }

    /// The name and the IRI of a prefix directive, each as a node and as what it stands for.
    pub fn prefix_directive<'t>(
        &self,
        item: &TopLevel<'t>,
    ) -> Option<(Node<'t>, &'t str, Node<'t>, &'a str)> {
        let directive = Some(item.node).filter(|node| node.kind() == Kind::PrefixDirective)?;
        let (name, iri) = (directive.child(Field::Name)?, directive.child(Field::Iri)?);
        Some((name, name.prefix()?, iri, self.input.expansion.term(iri)?.as_iri()?))
    }
}

/// A segment to check. Spans count from its start.
#[derive(Clone, Copy)]
pub struct LintInput<'a> {
    pub text: &'a str,
    pub tree: &'a Tree,
    pub expansion: &'a Expansion,
    /// In order.
    pub diagnostics: &'a [Diagnostic],
    /// The text that was repaired or dropped, in whole statements and in order.
    pub repaired: &'a [Span],
    pub comments: &'a [ControlComment],
}

/// A directive, an outermost statement or the label of a graph block.
pub struct TopLevel<'a> {
    pub node: Node<'a>,
    /// The scope that is in force just before it.
    pub scope: &'a Scope,
    /// With a slip its reading is a guess, and the error is all that the author should hear.
    pub has_slip: bool,
}

impl<'a> LintInput<'a> {
    pub(super) fn top_level_items(&self) -> Vec<TopLevel<'a>> {
        let is_slip = |code: Code| code.breaks_data() && code != Code::UndefinedPrefix;
        let slips: Vec<usize> = (self.diagnostics.iter())
            .filter(|diagnostic| is_slip(diagnostic.code) && !diagnostic.span.is_empty())
            .map(|diagnostic| diagnostic.span.start)
            .collect();
        let item = |node: Node<'a>| {
            let span = node.span();
            let slip = slips.get(slips.partition_point(|&start| start < span.start));
            let repair = self.repaired.partition_point(|repair| repair.end <= span.start);
            let has_slip = slip.is_some_and(|&start| start < span.end)
                || self.repaired.get(repair).is_some_and(|repair| repair.start <= span.start);
            TopLevel { node, scope: self.expansion.scope_at(span.start), has_slip }
        };
        let mut items = Vec::new();
        for node in self.tree.root().children() {
            match node.kind() {
                Kind::GraphBlock => items.extend(node.children().map(item)),
                _ => items.push(item(node)),
            }
        }
        items
    }
}
