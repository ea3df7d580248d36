//! The expander gives the triple patterns of one statement, each with the node that made it. It
//! reads whatever the tree holds, so a half-typed statement still gives those that it can.

use std::rc::Rc;

use super::{Names, Term};
use crate::expand::iris;
use crate::sparql::{Kind, Node};

#[derive(Clone)]
pub struct Pattern<'a> {
    pub terms: [Term<'a>; 3],
    /// An `Object`, or the shorthand that implies the pattern.
    pub source: Node<'a>,
}

impl<'a> Pattern<'a> {
    /// The triple that its subject reifies.
    pub fn reified(&self) -> Option<&Rc<[Term<'a>; 3]>> {
        self.terms[2].as_triple().filter(|_| self.terms[1].is_rdf(iris::REIFIES))
    }
}

pub fn is_shorthand(node: Node) -> bool {
    use Kind::*;
    matches!(node.kind(), ReifiedTriple | Reifier | Annotation | BlankNodeList | Collection)
}

/// `statement` is a [`Kind::Triples`].
pub fn expand<'a>(statement: Node<'a>, names: &mut Names) -> Vec<Pattern<'a>> {
    let mut expander = Expander { names, patterns: Vec::new() };
    if let Some(subject) = statement.terms().next() {
        let subject = expander.term(subject);
        expander.properties(&subject, statement);
    }
    expander.patterns
}

struct Expander<'a, 'b> {
    names: &'b mut Names,
    patterns: Vec<Pattern<'a>>,
}

impl<'a> Expander<'a, '_> {
    fn properties(&mut self, subject: &Term<'a>, owner: Node<'a>) {
        for property in owner.children_of(Kind::Property) {
            let Some(predicate) = property.terms().next() else { continue };
            for object in property.children_of(Kind::Object) {
                self.object([subject.clone(), Term::Written(predicate)], object);
            }
        }
    }

    fn object(&mut self, start: [Term<'a>; 2], object: Node<'a>) {
        let Some(term) = object.terms().next() else { return };
        let triple = Rc::new(self.link(start, term, object));
        // A block is about the reifier just before it, and otherwise has one of its own.
        let mut waiting = None;
        for mark in object.children() {
            match mark.kind() {
                Kind::Reifier => waiting = Some(self.reify(&triple, mark.terms().next(), mark)),
                Kind::Annotation => {
                    let reifier = waiting.take().unwrap_or_else(|| self.reify(&triple, None, mark));
                    self.properties(&reifier, mark);
                }
                _ => {}
            }
        }
    }

    /// Adds a pattern before those that its object brings, which is the order of the text.
    fn link(&mut self, start: [Term<'a>; 2], object: Node<'a>, source: Node<'a>) -> [Term<'a>; 3] {
        let ([subject, predicate], place) = (start, self.patterns.len());
        let terms = [subject, predicate, self.term(object)];
        self.patterns.insert(place, Pattern { terms: terms.clone(), source });
        terms
    }

    fn term(&mut self, node: Node<'a>) -> Term<'a> {
        match node.kind() {
            Kind::Anonymous | Kind::BlankNodeList => {
                let blank = self.blank();
                self.properties(&blank, node);
                blank
            }
            Kind::Collection => self.collection(node),
            Kind::TripleTerm => Term::Triple(self.parts(node)),
            Kind::ReifiedTriple => {
                let triple = self.parts(node);
                let name = node.child(Kind::Reifier).and_then(|reifier| reifier.terms().next());
                self.reify(&triple, name, node)
            }
            _ => Term::Written(node),
        }
    }

    fn parts(&mut self, node: Node<'a>) -> Rc<[Term<'a>; 3]> {
        let mut parts = node.terms();
        Rc::new([(); 3].map(|()| self.term(parts.next().expect("the grammar gives three parts"))))
    }

    fn reify(
        &mut self,
        triple: &Rc<[Term<'a>; 3]>,
        name: Option<Node<'a>>,
        source: Node<'a>,
    ) -> Term<'a> {
        let reifier = match name {
            Some(name) => self.term(name),
            None => self.blank(),
        };
        let terms = [reifier.clone(), Term::Rdf(iris::REIFIES), Term::Triple(triple.clone())];
        self.patterns.push(Pattern { terms, source });
        reifier
    }

    fn collection(&mut self, source: Node<'a>) -> Term<'a> {
        let mut cells: Vec<Term> = source.terms().map(|_| self.blank()).collect();
        cells.push(Term::Rdf(iris::NIL));
        for (item, pair) in source.terms().zip(cells.windows(2)) {
            self.link([pair[0].clone(), Term::Rdf(iris::FIRST)], item, source);
            let terms = [pair[0].clone(), Term::Rdf(iris::REST), pair[1].clone()];
            self.patterns.push(Pattern { terms, source });
        }
        cells.swap_remove(0)
    }

    fn blank(&mut self) -> Term<'a> {
        self.names.numbered("_:b")
    }
}
