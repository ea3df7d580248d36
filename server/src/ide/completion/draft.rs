//! A [`Draft`] is what the half-typed statement at the cursor says so far, as triples. Shapes are
//! chosen by it, since the repaired tree may have read the statement in another way.

use std::sync::Arc;

use super::situation::{Clause, TolerantReader};
use crate::document::ParsedSegment;
use crate::expand::{Scope, Term, iris};
use crate::ide::common::resolve::resolve;
use crate::syntax::token::{Token, TokenKind};

#[derive(Default)]
pub struct Draft {
    /// The node that is being described.
    pub subject: Option<Term>,
    /// Any object but a name or an open bracket is a stand-in.
    pub triples: Vec<[Term; 3]>,
}

pub struct Drafter<'a> {
    pub reader: &'a TolerantReader,
    /// What the reader has read, and where that starts in the document.
    pub text: &'a str,
    pub start: usize,
    pub scope: &'a Scope,
    pub parsed: &'a ParsedSegment,
}

impl Drafter<'_> {
    pub fn draft(&self) -> Draft {
        let mut recognizer = self.reader.recognizer;
        let open = recognizer.detach(&self.reader.frames);
        let openers = std::iter::once(None).chain(open.iter().map(|frame| Some(frame.opener)));
        let (mut triples, empty) = (Vec::new(), Clause::default());
        let (mut subject, mut outer): (Option<Term>, &Clause) = (None, &empty);
        for opener in openers {
            let clause = self.clause(opener).unwrap_or(&empty);
            let link = subject.take().zip(self.name(outer.predicate));
            subject = match opener {
                Some(opener) if opener.kind == TokenKind::OpenAnnotation => {
                    let reifier = self.name(outer.reifier).unwrap_or_else(|| self.bracket(opener));
                    triples.extend(link.map(|link| reifying(&reifier, link)));
                    Some(reifier)
                }
                Some(opener) if opener.kind == TokenKind::OpenSquare => {
                    let node = self.name(clause.subject).unwrap_or_else(|| self.bracket(opener));
                    triples.extend(link.map(|(outer, predicate)| [outer, predicate, node.clone()]));
                    Some(node)
                }
                _ => (self.name(clause.subject))
                    .or_else(|| Some(self.closed(clause.subject_opener?, &mut triples))),
            };
            triples.extend(subject.iter().flat_map(|subject| self.said(subject, clause)));
            outer = clause;
        }
        Draft { subject, triples }
    }

    /// The node of brackets that stand as a subject. What they say is added to `triples`.
    fn closed(&self, opener: Token, triples: &mut Vec<[Term; 3]>) -> Term {
        let Some(inner) = self.clause(Some(opener)) else { return self.bracket(opener) };
        if opener.kind == TokenKind::OpenReified {
            let reifier = self.name(inner.reifier).unwrap_or_else(|| self.bracket(opener));
            let link = self.name(inner.subject).zip(self.name(inner.predicate));
            triples.extend(link.map(|link| reifying(&reifier, link)));
            return reifier;
        }
        let node = self.name(inner.subject).unwrap_or_else(|| self.bracket(opener));
        triples.extend(self.said(&node, inner));
        node
    }

    fn said(&self, subject: &Term, clause: &Clause) -> Vec<[Term; 3]> {
        let triple = |&(predicate, object): &(Token, Token)| {
            let object = self.name(Some(object)).unwrap_or_else(stand_in);
            Some([subject.clone(), self.name(Some(predicate))?, object])
        };
        clause.values.iter().filter_map(triple).collect()
    }

    /// The tree's own node where it has one, which also knows what follows the cursor.
    fn bracket(&self, opener: Token) -> Term {
        let start = self.start + opener.span.start;
        let node = self.parsed.tree.node_at(start);
        let own = self.parsed.expansion.term(node).filter(|_| node.span().start == start);
        // No author can write this label.
        own.cloned().unwrap_or_else(|| Term::Blank(format!("[{start}").into()))
    }

    fn clause(&self, opener: Option<Token>) -> Option<&Clause> {
        self.reader.clauses.get(&opener.map(|opener| opener.span.start))
    }

    fn name(&self, token: Option<Token>) -> Option<Term> {
        resolve(&self.text[token?.span.range()], self.scope)
    }
}

fn reifying(reifier: &Term, (subject, predicate): (Term, Term)) -> [Term; 3] {
    let triple = Term::Triple(Arc::new([subject, predicate, stand_in()]));
    [reifier.clone(), Term::iri(iris::REIFIES), triple]
}

pub fn stand_in() -> Term {
    Term::Blank("".into())
}
