//! `sh:reifierShape` wants each reifier of a value's triple to conform to a node shape, and
//! `sh:reificationRequired` wants there to be one. Both are from SHACL 1.2. A reifier is found in
//! whichever way the reification mode spells it out.

use std::sync::Arc;

use super::prelude::*;
use crate::expand::Mode;
use crate::shacl::blank_nodes::stands_for_triple_term;
use crate::shacl::graph::Triple;
use crate::shacl::reads::Read;

pub const REIFIER_SHAPE: Component =
    Component::new("ReifierShape", "reifierShape", |reader, shape, inner| {
        compiled(ReifierShape {
            predicate: predicate_of(reader, shape, inner)?,
            shape: [reader.node_shape(inner)?],
        })
    })
    .repeatable()
    .for_property_shapes();
pub const REIFICATION_REQUIRED: Component =
    Component::new("ReifierShape", "reificationRequired", |reader, shape, flag| {
        match reader.boolean(flag)? {
            true => compiled(ReificationRequired(predicate_of(reader, shape, flag)?)),
            false => Ok(None),
        }
    })
    .for_property_shapes();

struct ReifierShape {
    predicate: Constant,
    shape: [ShapeId; 1],
}

struct ReificationRequired(Constant);

fn predicate_of(reader: &Reader, shape: &Shape, parameter: Parameter) -> Result<Constant, Problem> {
    shape.path.as_ref().and_then(|path| path.predicate()).ok_or_else(|| {
        let name = reader.spell(parameter.predicate());
        parameter
            .problem(format!("{name} needs a path that is one IRI, since it is about one triple"))
    })
}

impl Constraint for ReifierShape {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        for &value in &focus.values {
            for reifier in reifiers(run, [focus.node, run.node(self.predicate), value]) {
                if !run.conforms(self.shape[0], reifier) {
                    faults.push(
                        run.fault(focus, value).with(Detail::Cause((self.shape[0], reifier))),
                    );
                }
            }
        }
    }

    fn wants(&self, words: Wording) -> String {
        format!("each reifier to be {}", words.shape(self.shape[0]))
    }

    fn found(&self, found: &Found) -> String {
        let Detail::Cause((_, reifier)) = found.violation.fault.detail else {
            return found.has_value();
        };
        format!("{} with the reifier {}", found.has_value(), found.node(reifier))
    }

    fn shapes(&self) -> &[ShapeId] {
        &self.shape
    }

    fn nodes_for_shapes(&self, run: &mut Run, focus: &Focus) -> Vec<Id> {
        let predicate = run.node(self.predicate);
        focus
            .values
            .iter()
            .flat_map(|&value| reifiers(run, [focus.node, predicate, value]))
            .collect()
    }
}

impl Constraint for ReificationRequired {
    fn check(&self, run: &mut Run, focus: &Focus, faults: &mut Vec<Fault>) {
        run.require(focus, faults, |run, value| {
            !reifiers(run, [focus.node, run.node(self.0), value]).is_empty()
        });
    }

    fn wants(&self, _: Wording) -> String {
        "a reifier for each such triple".to_owned()
    }

    fn found(&self, found: &Found) -> String {
        format!("{} without a reifier", found.has_value())
    }
}

fn reifiers(run: &mut Run, triple: Triple) -> Vec<Id> {
    let data = run.data;
    let vocabulary = &run.constants.reification;
    let mut found = Vec::new();
    for mode in &data.modes {
        match mode {
            Mode::Rdf12 => found.extend(by_triple_term(run, vocabulary.reifies, triple)),
            Mode::Occurrence => found.extend(by_triple_term(run, vocabulary.occurrence_of, triple)),
            Mode::Classic => {
                // A triple term that is only mentioned is spelled out in the same way.
                let nodes = by_parts(run, vocabulary.statement, triple).into_iter();
                found.extend(nodes.filter(|&node| !stands_for_triple_term(run.term(node))));
            }
            Mode::Basic => {
                for form in by_parts(run, vocabulary.proposition_form, triple) {
                    found.extend(run.subjects(vocabulary.reifies, form));
                }
            }
        }
    }
    found.sort_unstable();
    found.dedup();
    found
}

fn by_triple_term(run: &mut Run, link: Id, triple: Triple) -> Vec<Id> {
    // The triple term may not be in the graph yet, so the read is noted under its subject.
    run.record(Read::Reifiers(triple[0]));
    let graph = &run.data.graph;
    let term = graph.id(&Term::Triple(Arc::new(triple.map(|id| graph.term(id).clone()))));
    term.into_iter().flat_map(|term| graph.subjects(link, term)).collect()
}

/// The nodes that have the parts of `triple` as their values of the three `links`.
fn by_parts(run: &mut Run, links: [Id; 3], triple: Triple) -> Vec<Id> {
    let candidates = run.subjects(links[0], triple[0]);
    let has_rest = |&node: &Id| {
        [1, 2].iter().all(|&at| run.objects(node, links[at]).any(|own| own == triple[at]))
    };
    candidates.filter(has_rest).collect()
}
