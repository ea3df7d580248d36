//! The expander walks a segment's tree and makes its triples. There is only this one, so no two
//! features can disagree.
//!
//! A triple with a broken term is left out, and the rest stay.

use std::sync::Arc;

use oxiri::Iri;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::leaves::{self, Meaning};
use super::{Expansion, Fresh, Literal, Role, Scope, Term, Triple, iris};
use crate::syntax::{Code, Diagnostic, Field, Kind, Node, NodeId, Span, Tree, quote};

/// Expands `tree`, starting in `scope`, and adds what is wrong with it to `diagnostics`.
pub fn expand(tree: &Tree, scope: &Arc<Scope>, diagnostics: &mut Vec<Diagnostic>) -> Expansion {
    let mut expander = Expander {
        result: Expansion {
            triples: Vec::with_capacity(tree.nodes().len() / 3),
            fresh_nodes: 0,
            terms: vec![None; tree.nodes().len()],
            first_uses: Vec::with_capacity(tree.nodes().len() / 8),
            scopes: vec![(0, scope.clone())],
        },
        scope: scope.clone(),
        graph: scope.graph.clone(),
        statement: 0,
        first_in_statement: diagnostics.len(),
        diagnostics,
        known: Vec::new(),
        resolved: FxHashMap::with_capacity_and_hasher(
            (tree.nodes().len() / 8).min(512),
            FxBuildHasher,
        ),
        buffer: String::new(),
    };
    tree.root().children().for_each(|unit| expander.unit(unit, tree));
    expander.result
}

struct Expander<'a, 'tree> {
    result: Expansion,
    scope: Arc<Scope>,
    graph: Option<Term>,
    statement: NodeId,
    diagnostics: &'a mut Vec<Diagnostic>,
    /// The first of the diagnostics of the current statement.
    first_in_statement: usize,
    /// Built-in IRIs, so that each is allocated once.
    known: Vec<Arc<str>>,
    /// The IRIs and labels of the names read since the last directive, by how they are written.
    resolved: FxHashMap<&'tree str, Arc<str>>,
    buffer: String,
}

/// A term, unless it is broken, and the node that it comes from.
type TermAndNode = (Option<Term>, NodeId);

impl<'tree> Expander<'_, 'tree> {
    fn unit(&mut self, node: Node<'tree>, tree: &Tree) {
        self.first_in_statement = self.diagnostics.len();
        match node.kind() {
            Kind::Statement => {
                self.statement = node.id();
                self.statement(node);
            }
            Kind::GraphBlock => self.graph_block(node, tree),
            _ => self.directive(node),
        }
    }

    fn directive(&mut self, node: Node<'tree>) {
        let mut scope = Scope::clone(&self.scope);
        let iri = node.child(Field::Iri).and_then(|written| {
            let iri = self.identify_iri(written)?;
            self.report(leaves::namespace(written, iri))
        });
        if let Some(prefix) = node.child(Field::Name).and_then(Node::prefix) {
            scope.prefixes = Arc::new(scope.prefixes.with(prefix, iri));
        } else if let Some(version) = node.child(Field::Version) {
            scope.version = self.report(leaves::string(version)).map(Arc::from);
        } else if node.kind() == Kind::BaseDirective {
            scope.base = iri.and_then(|iri| Iri::parse(iri).ok()).or(scope.base);
        }
        self.resolved = FxHashMap::default();
        self.enter(node.span().end, scope);
    }

    fn graph_block(&mut self, node: Node<'tree>, tree: &Tree) {
        if let Some(label) = node.child(Field::Label) {
            let mut scope = Scope::clone(&self.scope);
            // Under a broken label the triples are kept too, in a graph of their own.
            let name = if label.kind() == Kind::Anonymous { None } else { self.identify(label) };
            scope.graph = name.or_else(|| {
                scope.fresh_graphs += 1;
                Some(Term::Fresh(Fresh::Graph(scope.fresh_graphs - 1)))
            });
            self.graph.clone_from(&scope.graph);
            self.enter(label.span().start, scope);
        }
        for statement in node.children().filter(|child| child.kind() == Kind::Statement) {
            self.unit(statement, tree);
        }
        if !tree.is_left_open(node) && self.graph.take().is_some() {
            self.enter(node.span().end, Scope { graph: None, ..Scope::clone(&self.scope) });
        }
    }

    fn enter(&mut self, offset: usize, scope: Scope) {
        self.scope = Arc::new(scope);
        self.result.scopes.push((offset, self.scope.clone()));
    }

    fn statement(&mut self, node: Node<'tree>) {
        let Some(subject) = node.child(Field::Subject) else { return };
        let term = self.identify(subject);
        let first = self.result.triples.len();
        self.describe(subject);
        self.properties(node, &(term, subject.id()));
        if let Some(label) = node.child(Field::Graph) {
            match self.identify(label) {
                None => self.result.triples.truncate(first),
                graph => self.result.triples[first..].iter_mut().for_each(|quad| {
                    quad.graph.clone_from(&graph);
                    quad.span = node.span();
                }),
            }
        }
    }

    fn properties(&mut self, owner: Node<'tree>, subject: &TermAndNode) {
        for property in owner.children().filter(|child| child.kind() == Kind::Property) {
            let mut parts = property.children();
            let Some(verb) = parts.next() else { continue };
            let predicate = (self.identify(verb), verb.id());
            self.warn_of_blank_predicate(verb);
            let mut object: TermAndNode = (None, 0);
            let mut reifier: Option<TermAndNode> = None;
            let mut lead = Some(verb);
            for part in parts {
                let annotated = |object: &TermAndNode| triple_term([subject, &predicate, object]);
                match part.kind() {
                    Kind::Reifier => {
                        let name = (self.identify(part), part.id());
                        self.reify(&name, annotated(&object), part);
                        reifier = Some(name);
                    }
                    Kind::AnnotationBlock => {
                        let name = reifier.take().unwrap_or_else(|| {
                            let name = (Some(self.fresh()), part.id());
                            self.reify(&name, annotated(&object), part);
                            name
                        });
                        self.result.terms[part.id() as usize].clone_from(&name.0);
                        self.properties(part, &name);
                    }
                    _ => {
                        (object, reifier) = ((self.identify(part), part.id()), None);
                        let span = lead.unwrap_or(part).span().cover(part.span());
                        self.emit([subject, &predicate, &object], span);
                        if let Some(verb) = lead.take() {
                            self.describe(verb);
                        }
                        self.describe(part);
                    }
                }
            }
        }
    }

    /// The term that `node` stands for. Its own triples come later, from [`Self::describe`].
    fn identify(&mut self, node: Node<'tree>) -> Option<Term> {
        let term = match node.kind() {
            Kind::Iri | Kind::PrefixedName => return self.identify_iri(node).map(Term::Iri),
            Kind::TypeKeyword => Term::Iri(self.name(node, |_| Ok(iris::TYPE.into()))?),
            Kind::BlankLabel => Term::Blank(self.name(node, |_| Ok(node.text()[2..].into()))?),
            Kind::Literal => {
                let datatype =
                    node.child(Field::Datatype).map(|datatype| self.identify_iri(datatype));
                let is_broken = datatype == Some(None);
                self.report(leaves::literal(node, datatype.flatten())).filter(|_| !is_broken)?
            }
            Kind::Integer => self.bare_literal(node, iris::INTEGER),
            Kind::Decimal => self.bare_literal(node, iris::DECIMAL),
            Kind::Double => self.bare_literal(node, iris::DOUBLE),
            Kind::Boolean => self.bare_literal(node, iris::BOOLEAN),
            Kind::TripleTerm => Term::Triple(self.inner_triple(node)?),
            Kind::Collection if node.children().next().is_none() => {
                Term::Iri(self.known(iris::NIL))
            }
            Kind::Hole => return None,
            _ => match node.child(Field::Name).or_else(|| node.child(Field::Reifier)) {
                Some(name) => self.identify(name)?,
                None => self.fresh(),
            },
        };
        self.result.terms[node.id() as usize] = Some(term.clone());
        Some(term)
    }

    fn identify_iri(&mut self, node: Node<'tree>) -> Option<Arc<str>> {
        if node.kind() == Kind::Hole {
            return None;
        }
        let iri = self.name(node, |this| leaves::iri(node, &this.scope, &mut this.buffer))?;
        self.result.terms[node.id() as usize] = Some(Term::Iri(iri.clone()));
        Some(iri)
    }

    /// What the name at `node` stands for. `resolve` is asked only about a new spelling.
    fn name(
        &mut self,
        node: Node<'tree>,
        resolve: impl FnOnce(&mut Self) -> Meaning<Arc<str>>,
    ) -> Option<Arc<str>> {
        if let Some(known) = self.resolved.get(node.text()) {
            return Some(known.clone());
        }
        self.result.first_uses.push(node.id());
        let meaning = resolve(self);
        let name = self.report(meaning)?;
        self.resolved.insert(node.text(), name.clone());
        Some(name)
    }

    fn describe(&mut self, node: Node<'tree>) {
        let with_node = |result: &Expansion| (result.term(node).cloned(), node.id());
        match node.kind() {
            Kind::PropertyList | Kind::NamedNode => self.properties(node, &with_node(&self.result)),
            Kind::Collection | Kind::NamedList => self.list(node, with_node(&self.result)),
            Kind::ReifiedTriple => {
                let reified = self.inner_triple(node);
                self.reify(&with_node(&self.result), reified, node);
                node.children().for_each(|part| self.describe(part));
            }
            Kind::NamedGraph => {
                let name = self.result.term(node).cloned().unwrap_or_else(|| self.fresh());
                let outer = self.graph.replace(name);
                for statement in node.children().filter(|child| child.kind() == Kind::Statement) {
                    self.statement(statement);
                }
                self.graph = outer;
            }
            _ => {}
        }
    }

    fn list(&mut self, node: Node<'tree>, mut cell: TermAndNode) {
        let first = (Some(Term::Iri(self.known(iris::FIRST))), node.id());
        let rest = (Some(Term::Iri(self.known(iris::REST))), node.id());
        let mut items = node.children().filter(|child| child.field() == Field::Item).peekable();
        while let Some(item) = items.next() {
            let value = (self.identify(item), item.id());
            self.emit([&cell, &first, &value], item.span());
            self.describe(item);
            let next = match items.peek() {
                Some(_) => (Some(self.fresh()), node.id()),
                None => (Some(Term::Iri(self.known(iris::NIL))), node.id()),
            };
            self.emit([&cell, &rest, &next], item.span());
            cell = next;
        }
    }

    fn inner_triple(&mut self, node: Node<'tree>) -> Option<Arc<[Term; 3]>> {
        let [subject, predicate, object] = [Field::Subject, Field::Predicate, Field::Object]
            .map(|field| node.child(field).and_then(|part| self.identify(part)));
        Some(Arc::new([subject?, predicate?, object?]))
    }

    fn reify(
        &mut self,
        reifier: &TermAndNode,
        triple: Option<Arc<[Term; 3]>>,
        source: Node<'tree>,
    ) {
        let reifies = (Some(Term::Iri(self.known(iris::REIFIES))), source.id());
        self.emit([reifier, &reifies, &(triple.map(Term::Triple), source.id())], source.span());
    }

    fn emit(&mut self, parts: [&TermAndNode; 3], span: Span) {
        let [(Some(subject), _), (Some(predicate), _), (Some(object), _)] = parts else { return };
        let reified = object.as_triple().filter(|_| predicate.is_iri(iris::REIFIES));
        self.result.triples.push(Triple {
            subject: subject.clone(),
            predicate: predicate.clone(),
            object: object.clone(),
            graph: self.graph.clone(),
            role: reified.cloned().map_or(Role::Asserted, Role::Reifying),
            span,
            nodes: parts.map(|(_, node)| *node),
            statement: self.statement,
        });
    }

    fn warn_of_blank_predicate(&mut self, verb: Node<'tree>) {
        if let Some(name) = verb.child(Field::Name).filter(|name| name.kind() == Kind::BlankLabel) {
            let message = format!(
                "{} is a blank node, which standard stores refuse as a predicate; give it an IRI",
                quote(name.text())
            );
            let diagnostic = Diagnostic::new(Code::BlankPredicate, name.span(), message);
            self.diagnostics.push(diagnostic);
        }
    }

    fn bare_literal(&mut self, node: Node<'tree>, datatype: &str) -> Term {
        let datatype = Some(self.known(datatype));
        Term::Literal(Arc::new(Literal { text: node.text().into(), language: None, datatype }))
    }

    fn fresh(&mut self) -> Term {
        self.result.fresh_nodes += 1;
        Term::Fresh(Fresh::Node(self.result.fresh_nodes - 1))
    }

    fn known(&mut self, iri: &str) -> Arc<str> {
        self.known.iter().find(|known| &***known == iri).cloned().unwrap_or_else(|| {
            self.known.push(iri.into());
            self.known[self.known.len() - 1].clone()
        })
    }

    /// A prefix that is not declared is reported once in a statement.
    fn report<T>(&mut self, meaning: Meaning<T>) -> Option<T> {
        const COMPARED: usize = 64;
        let diagnostic = match meaning {
            Ok(value) => return Some(value),
            Err(diagnostic) => diagnostic?,
        };
        let mut earlier = self.diagnostics[self.first_in_statement..].iter().take(COMPARED);
        if diagnostic.topic.is_none() || !earlier.any(|other| other.topic == diagnostic.topic) {
            self.diagnostics.push(*diagnostic);
        }
        None
    }
}

fn triple_term([subject, predicate, object]: [&TermAndNode; 3]) -> Option<Arc<[Term; 3]>> {
    Some(Arc::new([subject.0.clone()?, predicate.0.clone()?, object.0.clone()?]))
}
