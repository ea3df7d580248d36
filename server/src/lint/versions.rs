//! The `VERSION` directive, and syntax that the version in force lacks.

use super::units::Unit;
use super::{Detail, Finding, Review, Subject};
use crate::syntax::{Code, Field, Kind, Node};

/// The labels that `VERSION` may have.
pub const VERSIONS: [&str; 3] = ["1.2", "1.2-basic", "1.1"];

pub(super) fn review(subject: &Subject, unit: &Unit, review: &mut Review) {
    if unit.node.kind() == Kind::VersionDirective {
        let version = subject.expansion.scope_at(unit.node.span().end).version.as_deref();
        let is_unknown = version.is_some_and(|version| !VERSIONS.contains(&version));
        if let Some(label) = unit.node.child(Field::Version).filter(|_| is_unknown) {
            review.findings.push(Finding::new(Code::UnknownVersion, label.span(), Detail::None));
        }
    }
    let Some(version) = &unit.scope.version else { return };
    let is_too_new: fn(&Node) -> bool = match &**version {
        "1.1" => |node| makes_triple_term(node) || has_direction(node),
        "1.2-basic" => makes_triple_term,
        _ => return,
    };
    if let Some(node) = unit.node.subtree().find(is_too_new) {
        let detail = Detail::Topic(version.clone());
        review.findings.push(Finding::new(Code::VersionMismatch, node.span(), detail));
    }
}

fn makes_triple_term(node: &Node) -> bool {
    use Kind::*;
    matches!(node.kind(), TripleTerm | ReifiedTriple | Reifier | AnnotationBlock)
}

fn has_direction(node: &Node) -> bool {
    node.kind() == Kind::LanguageTag && node.text().contains("--")
}
