//! A [`Defect`] is what a quick fix needs to know of a violation. Where a node fails a nested shape,
//! it is the reason for that.

use std::sync::Arc;

use super::blank_nodes::written_label;
use super::guide::Guide;
use super::shapes::{ShapeId, Shapes};
use super::violation::Violation;
use crate::expand::Term;
use crate::workspace::Location;

#[derive(Clone)]
pub struct Defect {
    /// Those that the validator had.
    pub shapes: Arc<Shapes>,
    pub shape: ShapeId,
    pub kind: DefectKind,
    /// The value, or what describes or mentions the focus node.
    pub place: Location,
    /// The focus node as its file knows it. `None` if it has no name.
    pub focus: Option<Term>,
}

#[derive(Clone)]
pub enum DefectKind {
    /// By `sh:minCount`.
    TooFewValues,
    /// By `sh:qualifiedMinCount`.
    TooFewQualified,
    /// By `sh:hasValue`.
    Lacks(Term),
    /// By `sh:in`, be it in one of several choices.
    Unlisted(Term),
    /// By `sh:reificationRequired`.
    NoReifier,
}

impl Defect {
    /// `None` if no fix is known for its constraint.
    pub(super) fn of(
        shapes: &Arc<Shapes>,
        violation: &Violation,
        focus: &Term,
        place: Location,
    ) -> Option<Self> {
        let rule = violation.rule(shapes);
        let kind = match Guide(shapes).parameter_name(rule)? {
            "minCount" => DefectKind::TooFewValues,
            "qualifiedMinCount" => DefectKind::TooFewQualified,
            "hasValue" => DefectKind::Lacks(shapes.term(rule.parameter.value()).clone()),
            "in" | "or" | "xone" => DefectKind::Unlisted(violation.fault.value.clone()?),
            "reificationRequired" => DefectKind::NoReifier,
            _ => return None,
        };
        let focus = match focus {
            Term::Iri(_) => Some(focus.clone()),
            Term::Blank(label) => written_label(label).map(|label| Term::Blank(label.into())),
            _ => None,
        };
        Some(Self { shapes: shapes.clone(), shape: violation.shape, kind, place, focus })
    }
}
