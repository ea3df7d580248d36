//! This part of the rewrite spells property paths out, as SPARQL's algebra does. spareval drops the
//! repeated rows of `a|b`, and counts those of `!a` differently from plan to plan. It also finds no
//! path of length zero from a term that the graph does not hold.

use oxrdf::{NamedNode, Term};
use spargebra::algebra::{Expression, GraphPattern, PropertyPathExpression as Path};
use spargebra::term::{GroundTerm, TermPattern, TriplePattern};

use super::algebra::{filter, join, not_exists, seal_ground_term};
use super::state::Rewriter;
use super::triple_terms::{Guard, bgp};

impl Rewriter {
    pub(super) fn path(
        &mut self,
        mut subject: TermPattern,
        path: &Path,
        mut object: TermPattern,
    ) -> GraphPattern {
        match path {
            Path::NamedNode(iri) => {
                bgp(vec![TriplePattern { subject, predicate: iri.clone().into(), object }])
            }
            Path::Reverse(inner) => self.path(object, inner, subject),
            Path::Sequence(first, second) => {
                let middle = TermPattern::from(self.hidden("step"));
                join(self.path(subject, first, middle.clone()), self.path(middle, second, object))
            }
            Path::Alternative(left, right) => GraphPattern::Union {
                left: self.path(subject.clone(), left, object.clone()).into(),
                right: self.path(subject, right, object).into(),
            },
            Path::NegatedPropertySet(iris) => {
                let predicate = self.hidden("predicate");
                let any = bgp(vec![TriplePattern {
                    subject,
                    predicate: predicate.clone().into(),
                    object,
                }]);
                let excluded = iris.iter().cloned().map(Expression::from).collect();
                let is_excluded = Expression::In(Box::new(predicate.into()), excluded);
                filter(any, Expression::Not(is_excluded.into()))
            }
            Path::ZeroOrMore(_) | Path::OneOrMore(_) | Path::ZeroOrOne(_) => {
                let guard = Guard::of([&mut subject, &mut object]);
                let outside = may_stay_put(path).then(|| {
                    outside_graph(&subject, &object).or_else(|| outside_graph(&object, &subject))
                });
                let inside = from_any_term(subject, path, object);
                guard.around(match outside.flatten() {
                    Some(outside) => {
                        GraphPattern::Union { left: inside.into(), right: outside.into() }
                    }
                    None => inside,
                })
            }
        }
    }
}

/// The planner assumes that no path starts at a literal, and drops what depends on one that does.
/// A branch that never matches, with the start as its object, makes it allow for any term.
fn from_any_term(subject: TermPattern, path: &Path, object: TermPattern) -> GraphPattern {
    let never = TriplePattern {
        subject: if subject == object { nothing().into() } else { object.clone() },
        predicate: nothing().into(),
        object: subject.clone(),
    };
    GraphPattern::Union {
        left: GraphPattern::Path { subject, path: path.clone(), object }.into(),
        right: GraphPattern::Bgp { patterns: vec![never] }.into(),
    }
}

/// No data holds it.
fn nothing() -> NamedNode {
    NamedNode::new_unchecked("turtle12 nothing")
}

/// Whether the path leads from any term to itself. A sequence does not: its middle is a variable,
/// which takes only the graph's own nodes.
fn may_stay_put(path: &Path) -> bool {
    match path {
        Path::ZeroOrMore(_) | Path::ZeroOrOne(_) => true,
        Path::OneOrMore(inner) | Path::Reverse(inner) => may_stay_put(inner),
        Path::Alternative(left, right) => may_stay_put(left) || may_stay_put(right),
        Path::NamedNode(_) | Path::NegatedPropertySet(_) | Path::Sequence(..) => false,
    }
}

/// The path of length zero from `start`, if that is a constant which the graph does not hold.
fn outside_graph(start: &TermPattern, end: &TermPattern) -> Option<GraphPattern> {
    let constant = GroundTerm::try_from(Term::try_from(start.clone()).ok()?).ok()?;
    let row = matching(end, constant)?;
    let is_node = GraphPattern::Path {
        subject: start.clone(),
        path: Path::ZeroOrOne(Box::new(nothing().into())),
        object: start.clone(),
    };
    Some(filter(row, not_exists(is_node)))
}

/// The row that makes `pattern` into `term`.
fn matching(pattern: &TermPattern, mut term: GroundTerm) -> Option<GraphPattern> {
    match (pattern, &term) {
        (TermPattern::Variable(variable), _) => {
            seal_ground_term(&mut term);
            let (variables, bindings) = (vec![variable.clone()], vec![vec![Some(term)]]);
            Some(GraphPattern::Values { variables, bindings })
        }
        (TermPattern::Triple(pattern), GroundTerm::Triple(triple)) => {
            let subject = matching(&pattern.subject, triple.subject.clone().into())?;
            let predicate =
                matching(&pattern.predicate.clone().into(), triple.predicate.clone().into())?;
            Some(join(join(subject, predicate), matching(&pattern.object, triple.object.clone())?))
        }
        _ => (*pattern == TermPattern::from(Term::from(term))).then(GraphPattern::default),
    }
}
