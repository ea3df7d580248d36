//! This module finds the focus nodes of shapes: all of them for a full run, and whether one node is
//! among them after an edit.

use super::graph::{Graph, Id, closure, labelled};
use super::reads::Check;
use super::run::Constants;
use super::shapes::{Constant, ShapeId, Shapes, Target};

pub struct Targets<'a> {
    pub shapes: &'a Shapes,
    pub graph: &'a Graph,
    pub constants: &'a Constants,
}

impl Targets<'_> {
    /// Each shape with each of its focus nodes, sorted.
    pub fn all(&self) -> Vec<Check> {
        let mut checks = Vec::new();
        for &shape in &self.shapes.targeting {
            let mut add = |node: Id| checks.push((shape, node));
            for target in &self.shapes[shape].targets {
                match *target {
                    Target::Node(parameter) => add(self.node(parameter.value())),
                    Target::Class(class) => {
                        self.graph.instances(self.node(class)).for_each(&mut add)
                    }
                    Target::SubjectsOf(_) | Target::ObjectsOf(_) => self
                        .graph
                        .ids()
                        .filter(|&node| self.has(*target, node, &[]))
                        .for_each(&mut add),
                }
            }
        }
        checks.sort_unstable();
        checks.dedup();
        checks
    }

    /// Each shape that has targets, with whether `node` is one of its focus nodes.
    pub fn of(&self, node: Id) -> impl Iterator<Item = (ShapeId, bool)> {
        let superclasses = |own| closure(own, |next| self.graph.objects(next, Graph::SUBCLASS_OF));
        let classes: Vec<Id> =
            self.graph.objects(node, Graph::TYPE).flat_map(superclasses).collect();
        self.shapes.targeting.iter().map(move |&shape| {
            (
                shape,
                self.shapes[shape].targets.iter().any(|&target| self.has(target, node, &classes)),
            )
        })
    }

    fn has(&self, target: Target, node: Id, classes: &[Id]) -> bool {
        match target {
            Target::Node(parameter) => self.node(parameter.value()) == node,
            Target::Class(class) => classes.contains(&self.node(class)),
            Target::SubjectsOf(own) => {
                !labelled(self.graph.outgoing(node), self.node(own)).is_empty()
            }
            Target::ObjectsOf(own) => {
                !labelled(self.graph.incoming(node), self.node(own)).is_empty()
            }
        }
    }

    fn node(&self, constant: Constant) -> Id {
        self.constants.ids[constant.0 as usize]
    }
}
