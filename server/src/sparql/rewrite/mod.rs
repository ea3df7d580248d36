//! The rewrite puts the expansion of a query into its text, for data in one reification mode.
//! `expand` prints the result and `query` runs it. It replaces only the nodes that must change, and
//! refuses what would give other answers than the author's text gives under `rdf12`.

mod bound;
mod clauses;
mod expressions;
mod layout;
mod own_terms;
mod sparql11;
mod statements;
mod triple_values;
mod triple_variables;

use std::mem;

use rustc_hash::{FxHashMap, FxHashSet};

use super::expansion::{Encoder, Names, Term, expand};
use super::{Kind, MOST_BYTES, Node, QueryTree, variables};
use crate::expand::Mode;
use crate::syntax::Span;
pub use layout::with_prefixes_declared;
pub use own_terms::depends_on_mode;
use own_terms::{OwnTerms, asks_for_reifiers};
use triple_variables::TripleVariables;

/// A short query can repeat a long term many times over.
const MOST_OUTPUT_BYTES: usize = 16 * MOST_BYTES;

/// For the engine, this is `rdf:subject` without the nodes that stand for triple terms. A store
/// cannot tell those from classic reifiers.
pub const REIFIER_SUBJECT: &str = "urn:turtle12:reifierSubject";

/// Who runs the rewritten query.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Target {
    /// It has only SPARQL 1.1, if the mode has no triple terms.
    Store,
    /// Our own has SPARQL 1.2, so only what meets the data is rewritten.
    Engine,
}

pub struct Rewritten {
    pub text: String,
    pub warnings: Vec<Remark>,
    pub reliance: Reliance,
}

/// An error or a warning about a place in the author's text.
#[derive(Debug, PartialEq, Eq)]
pub struct Remark {
    pub span: Span,
    pub message: String,
}

/// What the rewritten patterns ask for. Each is exact only on data that the mode loses nothing of.
#[derive(Clone, Copy, Default)]
pub struct Reliance {
    pub on_reifiers: bool,
    /// Reifiers of which nothing is asked but their triple, and not by [`REIFIER_SUBJECT`].
    pub on_bare_reifiers: bool,
    /// Triple terms that are not the object of `rdf:reifies`.
    pub on_triple_terms: bool,
    /// Whatever is the object of `rdf:reifies`.
    pub on_any_reified: bool,
}

type Outcome<T> = Result<T, Remark>;

/// `tree` must be of a valid query or update.
pub fn rewrite(tree: &QueryTree, mode: Mode, target: Target) -> Result<Rewritten, Remark> {
    check_repetition(tree)?;
    let own_terms = OwnTerms::of(tree, mode, target);
    let is_for_rdf12 = target == Target::Store || asks_for_reifiers(tree, mode, &own_terms);
    let mut rewriter = Rewriter {
        tree,
        mode,
        target,
        is_for_rdf12,
        own_terms,
        names: Names::avoiding(tree),
        encoder: Encoder::new(mode),
        variables: TripleVariables::default(),
        bound: None,
        waiting: FxHashMap::default(),
        is_replacing: false,
        warnings: Vec::new(),
        reliance: Reliance::default(),
    };
    let text = match rewriter.text(tree.root()) {
        Ok(text) => text + &tree.text()[tree.root().span().end..],
        Err(remark) if is_for_rdf12 => return Err(remark),
        Err(Remark { span, message }) => {
            let message = format!("{message}. The query is run as it is written");
            rewriter.warnings = vec![Remark { span, message }];
            tree.text().to_owned()
        }
    };
    Ok(Rewritten { text, warnings: rewriter.warnings, reliance: rewriter.reliance })
}

struct Rewriter<'a> {
    tree: &'a QueryTree,
    mode: Mode,
    target: Target,
    /// Otherwise its patterns are already those of the mode. It then keeps its template, and runs
    /// even if it cannot be rewritten.
    is_for_rdf12: bool,
    own_terms: OwnTerms,
    names: Names,
    encoder: Encoder<'a>,
    /// Of the query or the operation that is being rewritten.
    variables: TripleVariables<'a>,
    /// Those that each solution of its `WHERE` binds, once a template has asked.
    bound: Option<FxHashSet<&'a str>>,
    /// What is to follow the current basic graph pattern of a group, by where the group starts.
    waiting: FxHashMap<usize, Vec<String>>,
    /// Whether text is being made for a replacement, whose comments are put before it.
    is_replacing: bool,
    warnings: Vec<Remark>,
    reliance: Reliance,
}

impl<'a> Rewriter<'a> {
    /// The rewritten text of `node`.
    fn text(&mut self, node: Node<'a>) -> Outcome<String> {
        if self.own_terms.excuses(node) {
            let mode = self.mode.name();
            self.warn(
                node,
                format!(
                    "this group is not rewritten, since another group of its `UNION` is written \
                 for {mode} reification"
                ),
            );
            return Ok(node.text().to_owned());
        }
        if variables::is_scope(node) && node.kind() != Kind::SubSelect {
            self.variables = self.survey(node)?;
            self.bound = None;
        }
        let text = match (self.replace(node.span(), |this| this.replacement(node))?, node.kind()) {
            (Some(text), Kind::Triples) => text + &self.after_statement(node),
            (Some(text), _) => text,
            (None, Kind::Triples) => node.text().to_owned() + &self.after_statement(node),
            (None, Kind::Expression) => self.operations(node)?,
            (None, _) => {
                let mut joined = self.joined(node.span());
                for child in node.children() {
                    joined.push(child.span(), &self.text(child)?)?;
                }
                joined.finish()
            }
        };
        check_length(node.span(), text.len())?;
        Ok(text)
    }

    /// `None` if at most the children of `node` change.
    fn replacement(&mut self, node: Node<'a>) -> Outcome<Option<String>> {
        match node.kind() {
            Kind::Triples => self.statement(node),
            _ if self.mode == Mode::Rdf12 => Ok(None),
            kind if kind.is_iri() => self.reifies_as_value(node),
            _ if self.mode.has_triple_terms() => Ok(None),
            Kind::Variable => self.variable(node),
            Kind::Star => self.star(node),
            Kind::GroupKey => Ok(self.group_key(node)),
            Kind::BindPattern => self.bind(node),
            Kind::ValuesBlock => self.values(node),
            Kind::TripleTerm => self.triple_value(node),
            Kind::BuiltInCall => self.call(node),
            _ => self.in_sparql11(node),
        }
    }

    /// What `make` gives for `span`, after the comments that stand in it.
    fn replace(
        &mut self,
        span: Span,
        make: impl FnOnce(&mut Self) -> Outcome<Option<String>>,
    ) -> Outcome<Option<String>> {
        let was_replacing = mem::replace(&mut self.is_replacing, true);
        let made = make(self);
        self.is_replacing = was_replacing;
        Ok(made?.map(|text| self.placed(span, text)))
    }

    /// Whether the result may not use what SPARQL 1.2 has added.
    fn is_for_sparql11(&self) -> bool {
        self.target == Target::Store && !self.mode.has_triple_terms()
    }

    fn spell(&self, term: &Term, at: Node) -> String {
        term.spell(&self.tree.scope_at(at.span().start).prefixes)
    }

    fn spell_triple(&self, triple: &[Term; 3], at: Node) -> String {
        Term::spell_triple(triple, &self.tree.scope_at(at.span().start).prefixes)
    }

    fn refusal(&self, node: Node, reason: impl AsRef<str>) -> Remark {
        let (mode, reason) = (self.mode.name(), reason.as_ref());
        let message = format!("this cannot be rewritten for {mode} reification: {reason}");
        Remark { span: node.span(), message }
    }

    fn warn(&mut self, node: Node, message: String) {
        const MOST_WARNINGS: usize = 20;
        let is_new = self.warnings.iter().all(|earlier| earlier.message != message);
        if is_new && self.warnings.len() < MOST_WARNINGS {
            self.warnings.push(Remark { span: node.span(), message });
        }
    }
}

/// Refuses a huge expansion before any work is done on its terms.
fn check_repetition(tree: &QueryTree) -> Outcome<()> {
    let (mut bytes, mut names) = (0, Names::default());
    for statement in tree.root().descendants().filter(|node| node.kind() == Kind::Triples) {
        for pattern in expand(statement, &mut names) {
            bytes += pattern.terms.iter().map(Term::written_bytes).sum::<usize>();
            check_length(statement.span(), bytes)?;
        }
    }
    Ok(())
}

fn check_length(span: Span, bytes: usize) -> Outcome<()> {
    if bytes <= MOST_OUTPUT_BYTES {
        return Ok(());
    }
    let message = "the expansion is longer than the limit of 16 MiB".to_owned();
    Err(Remark { span, message })
}
