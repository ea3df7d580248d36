//! A [`QueryTree`] is a query or an update with every token in its place, for the features to read.
//! White space and comments are the gaps between tokens, so nothing of the text is lost.

use super::automaton::Automaton;
use super::builder::{Leaf, NodeData, build};
use super::kind::{Kind, KindSet};
use super::lexer::{Lexed, Token, lex};
use super::repair::{Repair, repair};
use crate::expand::Scope;
use crate::syntax::{Code, Diagnostic, Span};

pub const MOST_BYTES: usize = 1024 * 1024;
/// The most brackets that can be open. A tree is at most a few times as deep, so code may recurse.
pub const DEEPEST: usize = 128;

pub struct QueryTree {
    text: String,
    nodes: Vec<NodeData>,
    leaves: Vec<Leaf>,
    comments: Vec<Span>,
    /// The prefixes, base and version, each with the offset from which it is in force.
    pub(super) scopes: Vec<(usize, Scope)>,
    /// Broken tokens, or the limit that the text is beyond.
    pub(super) lexical_errors: Vec<Diagnostic>,
    pub(super) repairs: Vec<Repair>,
}

impl QueryTree {
    /// `scope` has the base, and any prefixes that need no declaration. A text beyond the limits
    /// gives a tree without children.
    pub fn parse(text: String, scope: Scope) -> Self {
        let Lexed { tokens, comments, errors } = lex_within_limits(&text).unwrap_or_else(|error| {
            let tokens = vec![Token { kind: Kind::End, span: Span::empty(0) }];
            Lexed { tokens, comments: Vec::new(), errors: vec![error] }
        });
        let as_leaf = |&Token { kind, span }| Leaf { kind, span, is_assumed: false };
        let (mut leaves, mut repairs) = (Vec::from_iter(tokens.iter().map(as_leaf)), Vec::new());
        let nodes = build(&leaves).unwrap_or_else(|| {
            (leaves, repairs) = repair(&text, &tokens);
            build(&leaves).expect("the repairs leave tokens that the grammar takes")
        });
        let scopes = vec![(0, scope)];
        let mut tree =
            Self { text, nodes, leaves, comments, scopes, lexical_errors: errors, repairs };
        tree.scopes = tree.declared_scopes();
        tree
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub fn root(&self) -> Node<'_> {
        Node { tree: self, number: 0 }
    }

    /// Each runs from its `#` to the end of its line.
    pub fn comments(&self) -> &[Span] {
        &self.comments
    }

    /// Whether the text was read without a repair. It may still break one of SPARQL's other rules.
    pub fn is_well_formed(&self) -> bool {
        self.slip_count() == 0
    }

    pub fn slip_count(&self) -> usize {
        self.lexical_errors.len() + self.repairs.len()
    }

    pub fn is_update(&self) -> bool {
        self.root().child(Kind::Operation).is_some()
    }

    /// The innermost node that holds the byte at `offset`.
    pub fn node_at(&self, offset: usize) -> Node<'_> {
        let count = self.nodes.partition_point(|node| node.span[0] as usize <= offset);
        let last = Node { tree: self, number: count.saturating_sub(1) as u32 };
        last.ancestors().find(|node| offset < node.span().end).unwrap_or(self.root())
    }

    /// The token at a cursor. Between two, it is the one that is not a mark, or else the second.
    pub fn token_at(&self, offset: usize) -> Option<Node<'_>> {
        let both = [offset, offset.saturating_sub(1)].map(|at| self.node_at(at));
        both.into_iter().filter(|node| node.is_leaf()).min_by_key(|node| node.kind().is_mark())
    }

    /// The kinds of token that the grammar takes after the tokens that end by `offset`.
    pub fn expected_at(&self, offset: usize) -> KindSet {
        let count = self.leaves.partition_point(|leaf| leaf.span.end <= offset);
        // What a repair added just there is what the author is about to write.
        let is_written = |leaf: &Leaf| !leaf.span.is_empty();
        let count = self.leaves[..count].iter().rposition(is_written).map_or(0, |last| last + 1);
        let (mut automaton, start) = Automaton::new();
        let read = |state, leaf: &Leaf| automaton.read(state, leaf.kind).unwrap_or(state);
        let state = self.leaves[..count].iter().fold(start, read);
        automaton.expected(state)
    }
}

fn lex_within_limits(text: &str) -> Result<Lexed, Diagnostic> {
    if text.len() > MOST_BYTES {
        let message = "the query is longer than the limit of 1 MiB";
        return Err(Diagnostic::new(Code::TooLarge, Span::empty(0), message));
    }
    let lexed = lex(text);
    let mut depth = 0usize;
    for Token { kind, span } in &lexed.tokens {
        depth = (depth + usize::from(kind.is_opener())).saturating_sub(kind.is_closer().into());
        if depth > DEEPEST {
            let message =
                format!("the query is nested too deeply here: the limit is {DEEPEST} brackets");
            return Err(Diagnostic::new(Code::TooDeep, *span, message));
        }
    }
    Ok(lexed)
}

/// A token or a node above tokens.
#[derive(Clone, Copy)]
pub struct Node<'a> {
    tree: &'a QueryTree,
    number: u32,
}

impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.number == other.number
    }
}

/// What the triples of a [`Kind::Template`] are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TemplateRole {
    Construct,
    /// Both a pattern and a template.
    ConstructWhere,
    Insert,
    InsertData,
    Delete,
    DeleteData,
    /// Both a pattern and a template.
    DeleteWhere,
}

impl<'a> Node<'a> {
    fn data(self) -> &'a NodeData {
        &self.tree.nodes[self.number as usize]
    }

    fn at(self, number: u32) -> Self {
        Self { number, ..self }
    }

    pub fn tree(self) -> &'a QueryTree {
        self.tree
    }

    pub fn kind(self) -> Kind {
        self.data().kind
    }

    pub fn span(self) -> Span {
        let [start, end] = self.data().span;
        Span::new(start as usize, end as usize)
    }

    pub fn text(self) -> &'a str {
        &self.tree.text[self.span().range()]
    }

    pub fn is_leaf(self) -> bool {
        self.kind() <= Kind::Skipped
    }

    /// Whether it is a token that a repair put there.
    pub fn is_assumed(self) -> bool {
        self.data().is_assumed
    }

    pub fn parent(self) -> Option<Self> {
        (self.number > 0).then(|| self.at(self.data().parent))
    }

    /// This node, then those above it.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |node| node.parent())
    }

    /// This node, then all those under it, in the order of the text.
    pub fn descendants(self) -> impl Iterator<Item = Self> {
        (self.number..self.data().after).map(move |number| self.at(number))
    }

    /// Tokens too, as the grammar lists them.
    pub fn children(self) -> impl Iterator<Item = Self> {
        self.row(self.number + 1, self.data().after)
    }

    pub fn previous_sibling(self) -> Option<Self> {
        let (parent, before) = (self.parent()?, self.at(self.number - 1));
        let sibling = before.ancestors().take_while(|&node| node != parent).last()?;
        if sibling.kind() == Kind::Skipped { sibling.previous_sibling() } else { Some(sibling) }
    }

    pub fn later_siblings(self) -> impl Iterator<Item = Self> {
        self.row(self.data().after, self.at(self.data().parent).data().after)
    }

    fn row(self, first: u32, end: u32) -> impl Iterator<Item = Self> {
        let within = move |number| (number < end).then(|| self.at(number));
        std::iter::successors(within(first), move |node| within(node.data().after))
            .filter(|node| !matches!(node.kind(), Kind::Skipped | Kind::End))
    }

    pub fn child(self, kind: Kind) -> Option<Self> {
        self.children().find(|child| child.kind() == kind)
    }

    pub fn children_of(self, kind: Kind) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.kind() == kind)
    }

    /// The children that are terms or paths. Of `Triples` that is the subject, of a `Property` the
    /// predicate, of an `Object` the object, of a `Reifier` its name, and of `<< >>` the three parts.
    pub fn terms(self) -> impl Iterator<Item = Self> {
        self.children().filter(|child| child.kind().is_term() || child.kind() == Kind::Path)
    }

    /// Of the template that is or holds this node.
    pub fn template_role(self) -> Option<TemplateRole> {
        let template = self.ancestors().filter(|node| node.kind() == Kind::Template).last()?;
        let owner = template.parent()?;
        let keyword = template.previous_sibling()?.kind();
        Some(match (keyword, owner.children().next()?.kind()) {
            (Kind::Construct, _) => TemplateRole::Construct,
            (Kind::Where, Kind::Construct) => TemplateRole::ConstructWhere,
            (Kind::Where, _) => TemplateRole::DeleteWhere,
            (Kind::Data, Kind::Insert) => TemplateRole::InsertData,
            (Kind::Data, _) => TemplateRole::DeleteData,
            (Kind::Insert, _) => TemplateRole::Insert,
            _ => TemplateRole::Delete,
        })
    }
}
