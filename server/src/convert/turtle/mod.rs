//! This module writes a whole dataset as Turtle or TriG, the way a person would: one statement for
//! a subject, with `[ ]`, `( )`, `{| |}` and `<< >>` wherever they say the same.
//!
//! `expand::write_turtle` keeps a file's own statements instead, and needs only a few at a time.

mod plan;

use super::{Dataset, Quad};
use crate::expand::{Speller, Term, iris};
use plan::Plan;

const INDENT: &str = "    ";
/// Deeper nodes get statements of their own, so that indentation stays small.
const DEEPEST: usize = 12;

pub fn write_turtle(dataset: &Dataset) -> String {
    let prefixes = dataset.prefixes_with_standard();
    let plan = Plan::new(&dataset.quads);
    let mut writer = Writer {
        plan: &plan,
        speller: Speller::turtle(&prefixes, dataset.blank_prefix),
        is_written: vec![false; plan.descriptions.len()],
        is_no_list: vec![false; plan.descriptions.len()],
        too_deep: Vec::new(),
        out: String::new(),
    };
    for (name, namespace) in prefixes.iter() {
        writer.out.extend(["@prefix ", name, ": <", namespace, "> .\n"]);
    }
    let mut start = 0;
    for graph in plan.descriptions.chunk_by(|left, right| left[0].graph == right[0].graph) {
        writer.write_graph(start..start + graph.len(), &graph[0][0].graph);
        start += graph.len();
    }
    writer.out
}

struct Writer<'a> {
    plan: &'a Plan<'a>,
    speller: Speller<'a>,
    /// For each description.
    is_written: Vec<bool>,
    is_no_list: Vec<bool>,
    too_deep: Vec<usize>,
    out: String,
}

impl<'a> Writer<'a> {
    fn write_graph(&mut self, indexes: std::ops::Range<usize>, name: &'a Option<Term>) {
        self.out.extend(name.iter().map(|name| format!("\n{} {{", self.speller.term(name))));
        let plan = self.plan;
        let is_root = |&index: &usize| {
            let subject = &plan.descriptions[index][0].subject;
            !plan.is_anonymous(subject, 1) && !plan.annotates_once(subject, name)
        };
        // What is left after the roots refers to itself in a circle.
        for index in indexes.clone().filter(is_root).chain(indexes) {
            self.too_deep.push(index);
            while let Some(index) = self.too_deep.pop() {
                self.write_statement(index, usize::from(name.is_some()));
            }
        }
        self.out.extend(name.iter().map(|_| "}\n"));
    }

    fn write_statement(&mut self, index: usize, depth: usize) {
        if std::mem::replace(&mut self.is_written[index], true) {
            return;
        }
        let mut quads = self.plan.descriptions[index].clone();
        let subject = &quads[0].subject;
        let is_anonymous = self.plan.is_anonymous(subject, 0);
        self.new_line(depth);
        let reifying =
            quads.iter().enumerate().filter_map(|(at, quad)| Some((at, quad.reified()?)));
        if let [(position, triple)] = reifying.take(2).collect::<Vec<_>>()[..] {
            self.write_reified(triple, Some(subject).filter(|_| !is_anonymous));
            quads.remove(position);
        } else if is_anonymous {
            self.out.push_str("[]");
        } else {
            self.speller.write_term(subject, &mut self.out);
        }
        self.out.extend(quads.first().map(|_| ' '));
        self.write_properties(&quads, depth + 1);
        self.out.push_str(" .\n");
    }

    fn write_reified(&mut self, triple: &[Term; 3], name: Option<&Term>) {
        self.out.extend(["<< ", &self.speller.triple(triple.each_ref())]);
        self.out.extend(name.map(|name| format!(" ~ {}", self.speller.term(name))));
        self.out.push_str(" >>");
    }

    fn write_properties(&mut self, quads: &[&'a Quad], depth: usize) {
        for (index, quad) in quads.iter().enumerate() {
            if index > 0 && quads[index - 1].predicate == quad.predicate {
                self.out.push_str(", ");
            } else {
                if index > 0 {
                    self.out.push_str(" ;");
                    self.new_line(depth);
                }
                self.speller.write_predicate(&quad.predicate, &mut self.out);
                self.out.push(' ');
            }
            self.write_object(quad, depth);
            self.write_annotations(quad, depth);
        }
    }

    fn write_object(&mut self, quad: &'a Quad, depth: usize) {
        if quad.object.is_iri(iris::NIL) {
            return self.out.push_str("()");
        }
        if !self.plan.is_anonymous(&quad.object, 1) {
            return self.speller.write_term(&quad.object, &mut self.out);
        }
        let Some(index) = self.plan.description(&quad.object, &quad.graph) else {
            return self.out.push_str("[]");
        };
        if !self.may_nest(index, depth) {
            return self.speller.write_term(&quad.object, &mut self.out);
        }
        if let Some(items) = self.take_list(index) {
            self.out.push('(');
            for item in items {
                self.out.push(' ');
                self.write_object(item, depth + 1);
            }
            return self.out.push_str(" )");
        }
        match self.plan.descriptions[index][..] {
            [only] if only.reified().is_some() => {
                self.is_written[index] = true;
                only.reified().into_iter().for_each(|triple| self.write_reified(triple, None));
            }
            _ => self.write_block(index, ["[", "]"], depth),
        }
    }

    fn write_annotations(&mut self, quad: &'a Quad, depth: usize) {
        // A block belongs to a `~` just before it, and for oxttl to any earlier one.
        let mut follows_tilde = false;
        for &reifier in self.plan.reifiers(quad) {
            let description = self.plan.description(reifier, &quad.graph);
            let block = description.filter(|&index| {
                self.plan.annotates_once(reifier, &quad.graph) && self.may_nest(index, depth)
            });
            if !self.plan.is_anonymous(reifier, 1) || block != description {
                self.out.push_str(" ~ ");
                self.speller.write_term(reifier, &mut self.out);
                follows_tilde = true;
            } else if follows_tilde || block.is_none() {
                self.out.push_str(" ~");
                follows_tilde = true;
            }
            if let Some(index) = block {
                self.out.push(' ');
                self.write_block(index, ["{|", "|}"], depth);
            }
        }
    }

    /// If the description is too deep, it is kept for the next statement.
    fn may_nest(&mut self, index: usize, depth: usize) -> bool {
        self.too_deep.extend((depth > DEEPEST).then_some(index));
        depth <= DEEPEST && !self.is_written[index]
    }

    fn write_block(&mut self, index: usize, [opening, closing]: [&str; 2], depth: usize) {
        self.is_written[index] = true;
        let quads = &self.plan.descriptions[index];
        let is_short = matches!(quads[..], [only]
            if !self.plan.is_anonymous(&only.object, 1) && self.plan.reifiers(only).is_empty());
        self.out.push_str(opening);
        if is_short {
            self.out.push(' ')
        } else {
            self.new_line(depth + 1)
        }
        self.write_properties(quads, depth + 1);
        if is_short {
            self.out.push(' ')
        } else {
            self.new_line(depth)
        }
        self.out.push_str(closing);
    }

    /// The `rdf:first` triples of the list that starts at `index`, if it is nothing but a list.
    fn take_list(&mut self, index: usize) -> Option<Vec<&'a Quad>> {
        let (mut cells, mut items, mut next) = (Vec::new(), Vec::new(), Some(index));
        while let Some(cell) = next.filter(|&cell| !self.is_written[cell] && !self.is_no_list[cell])
        {
            // Until the end is seen. So a long chain that is no list is walked only once.
            self.is_no_list[cell] = true;
            let [mut first, mut rest] = self.plan.descriptions[cell][..] else { return None };
            if first.predicate.is_iri(iris::REST) {
                (first, rest) = (rest, first);
            }
            let is_plain = |quad: &'a Quad, iri| {
                quad.predicate.is_iri(iri) && self.plan.reifiers(quad).is_empty()
            };
            if !is_plain(first, iris::FIRST) || !is_plain(rest, iris::REST) {
                return None;
            }
            cells.push(cell);
            items.push(first);
            if rest.object.is_iri(iris::NIL) {
                cells.into_iter().for_each(|cell| self.is_written[cell] = true);
                return Some(items);
            }
            next = self.plan.description(&rest.object, &rest.graph);
            next = next.filter(|_| self.plan.is_anonymous(&rest.object, 1));
        }
        None
    }

    fn new_line(&mut self, depth: usize) {
        self.out.push('\n');
        self.out.extend(std::iter::repeat_n(INDENT, depth));
    }
}
