//! This part of the generator writes statements and nested terms, and notes the triples of each.

use super::layout::BREAK;
use super::{Language, Writer};
use crate::dataset::{Syntax, Term};

const MAX_DEPTH: usize = 3;

impl Writer {
    pub(super) fn document(&mut self) {
        self.prologue();
        for _ in 0..self.options.statements {
            if self.options.redefinitions && self.one_in(5) {
                self.redefinition();
            }
            if self.options.syntax == Syntax::TriG && self.one_in(3) {
                self.graph_block();
            } else {
                self.triples();
                self.write(".");
            }
        }
    }

    fn graph_block(&mut self) {
        let form = self.rng.usize(..4);
        if form == 1 {
            self.write_any(&["GRAPH", "graph"]);
        }
        let name = (form > 0).then(|| self.node());
        self.write("{");
        self.graph_body(name);
        self.write(BREAK);
    }

    fn graph_body(&mut self, name: Option<Term>) {
        let outer = std::mem::replace(&mut self.graph, name);
        for left in (0..self.rng.usize(..4)).rev() {
            self.triples();
            let ends_in_triple = self.tokens.last().is_some_and(|token| token == ">>");
            if left > 0 || self.one_in(2) || (ends_in_triple && !self.options.beyond_oxttl) {
                self.write(".");
            }
        }
        self.write("}");
        self.graph = outer;
    }

    fn triples(&mut self) {
        let (subject, may_stand_alone) = match self.construct(14) {
            Some(0) => (self.property_list(), true),
            Some(1) => (self.list(), false),
            Some(2) => (self.reified_triple(), true),
            Some(3 | 4) if self.allows(Language::NamedNodes) => (self.named_expression(), true),
            _ => (self.node(), false),
        };
        if !may_stand_alone || !self.one_in(3) {
            self.predicates(&subject);
        }
    }

    fn predicates(&mut self, subject: &Term) {
        loop {
            let predicate = match self.construct(16) {
                Some(0) if self.allows(Language::NamedNodes) => self.named_predicate(),
                _ => self.verb(),
            };
            self.objects(subject, &predicate);
            let has_more = self.one_in(3);
            if has_more || self.one_in(8) {
                self.write(";");
                while self.one_in(8) {
                    self.write(";");
                }
            }
            if !has_more {
                return;
            }
        }
    }

    fn verb(&mut self) -> Term {
        if !self.one_in(6) {
            return self.iri();
        }
        self.write("a");
        Term::rdf("type")
    }

    fn objects(&mut self, subject: &Term, predicate: &Term) {
        loop {
            let object = self.object();
            self.add(subject, predicate, &object);
            if self.construct(6) == Some(0) {
                self.annotation(&Term::triple(subject, predicate, &object));
            }
            if !self.one_in(5) {
                return;
            }
            self.write(",");
        }
    }

    fn annotation(&mut self, triple: &Term) {
        // A block describes the reifier right before it, or else one of its own.
        let mut undescribed = None;
        let mut has_reifier = false;
        for _ in 0..self.pick(&[1, 1, 2, 2, 3]) {
            let is_block_risky = has_reifier && undescribed.is_none() && !self.options.beyond_oxttl;
            let reifier = if is_block_risky || self.one_in(2) {
                has_reifier = true;
                undescribed.insert(self.reifier()).clone()
            } else {
                let reifier = undescribed.take().unwrap_or_else(|| self.fresh_node());
                self.nested("{|", |writer| writer.predicates(&reifier));
                self.write("|}");
                reifier
            };
            self.add(&reifier, &Term::rdf("reifies"), triple);
        }
    }

    fn reifier(&mut self) -> Term {
        self.write("~");
        match self.rng.usize(..4) {
            0 => self.fresh_node(),
            _ if self.options.beyond_oxttl => self.node(),
            _ => self.name(),
        }
    }

    fn object(&mut self) -> Term {
        match self.construct(20) {
            Some(0 | 1) => self.property_list(),
            Some(2) => self.list(),
            Some(3) => self.reified_triple(),
            Some(4 | 5) if self.allows(Language::NamedNodes) => self.named_expression(),
            _ => self.triple_term_object(),
        }
    }

    fn triple_term_object(&mut self) -> Term {
        match self.construct(12) {
            Some(0) => self.triple_term(),
            _ if self.one_in(2) => self.literal(),
            _ => self.node(),
        }
    }

    fn node(&mut self) -> Term {
        if !self.one_in(12) {
            return self.name();
        }
        self.write("[");
        self.write("]");
        self.fresh_node()
    }

    fn property_list(&mut self) -> Term {
        self.node_in_brackets(Self::fresh_node)
    }

    fn node_in_brackets(&mut self, head: impl FnOnce(&mut Self) -> Term) -> Term {
        self.nested("[", |writer| {
            let node = head(writer);
            writer.predicates(&node);
            writer.write("]");
            node
        })
    }

    fn list(&mut self) -> Term {
        if !self.one_in(5) {
            return self.list_in_brackets(Self::fresh_node);
        }
        self.write("(");
        self.write(")");
        Term::rdf("nil")
    }

    fn list_in_brackets(&mut self, head: impl FnOnce(&mut Self) -> Term) -> Term {
        self.nested("(", |writer| {
            let first = head(writer);
            let mut cell = first.clone();
            for left in (0..writer.rng.usize(1..5)).rev() {
                let item = writer.object();
                let rest = if left == 0 { Term::rdf("nil") } else { writer.fresh_node() };
                writer.add(&cell, &Term::rdf("first"), &item);
                writer.add(&cell, &Term::rdf("rest"), &rest);
                cell = rest;
            }
            writer.write(")");
            first
        })
    }

    fn triple_term(&mut self) -> Term {
        self.nested("<<(", |writer| {
            let triple = Term::triple(&writer.node(), &writer.verb(), &writer.triple_term_object());
            writer.write(")>>");
            triple
        })
    }

    fn reified_triple(&mut self) -> Term {
        self.nested("<<", |writer| {
            let is_named = writer.allows(Language::NamedNodes) && writer.one_in(3);
            let name = is_named.then(|| writer.naming(Self::name));
            let subject = writer.reified_triple_or(Self::node);
            let predicate = writer.verb();
            let object = writer.reified_triple_or(Self::triple_term_object);
            let reifier = match name {
                Some(name) => name,
                None if writer.one_in(2) => writer.reifier(),
                None => writer.fresh_node(),
            };
            writer.write(">>");
            writer.add(
                &reifier,
                &Term::rdf("reifies"),
                &Term::triple(&subject, &predicate, &object),
            );
            reifier
        })
    }

    fn reified_triple_or(&mut self, other: fn(&mut Self) -> Term) -> Term {
        if self.construct(6) == Some(0) { self.reified_triple() } else { other(self) }
    }

    fn named_expression(&mut self) -> Term {
        match self.rng.usize(..4) {
            0 => self.list_in_brackets(|writer| writer.naming(Self::name)),
            1 if self.allows(Language::NamedGraphs) => self.nested("{", |writer| {
                let name = writer.naming(Self::name);
                writer.graph_body(Some(name.clone()));
                name
            }),
            _ => self.node_in_brackets(|writer| writer.naming(Self::name)),
        }
    }

    fn named_predicate(&mut self) -> Term {
        let name = if self.allows(Language::BlankPredicates) { Self::name } else { Self::iri };
        self.node_in_brackets(|writer| writer.naming(name))
    }

    fn naming(&mut self, name: fn(&mut Self) -> Term) -> Term {
        let name = name(self);
        self.write_any(&["=>", "|"]);
        name
    }

    /// Picks one of `choices` nested constructs, unless that would nest too deeply.
    fn construct(&mut self, choices: usize) -> Option<usize> {
        (self.depth < MAX_DEPTH).then(|| self.rng.usize(..choices))
    }

    fn nested<T>(&mut self, opener: &str, inside: impl FnOnce(&mut Self) -> T) -> T {
        self.write(opener);
        self.depth += 1;
        let outer = std::mem::replace(&mut self.in_triple, opener.starts_with("<<"));
        let result = inside(self);
        self.in_triple = outer;
        self.depth -= 1;
        result
    }

    fn allows(&self, language: Language) -> bool {
        self.options.language >= language
    }
}
