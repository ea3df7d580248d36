//! A [`Tree`] is a segment's syntax tree, as a flat, typed array. The expander and all features
//! read it.
//!
//! It is always well formed: what the author left out or mistyped is a [`Kind::Hole`]. Punctuation
//! and comments are not in it.

use std::ops::Range;

use super::Span;

#[derive(Clone, Debug, PartialEq)]
pub struct Tree {
    /// The text after repairs.
    pub(super) text: String,
    /// In pre-order.
    pub(super) nodes: Vec<NodeData>,
    pub(super) repairs: Vec<Repaired>,
    /// Whether the last graph block goes on in the next segment.
    pub(super) ends_in_graph: bool,
    /// Added to every span.
    pub(super) origin: usize,
}

/// The index of a node. A subtree's are consecutive.
pub type NodeId = u32;

#[derive(Clone, Debug, PartialEq)]
pub(super) struct NodeData {
    pub kind: Kind,
    pub field: Field,
    pub text: Range<u32>,
    pub parent: NodeId,
    pub after_subtree: NodeId,
}

/// A part of the repaired text, and the source that it replaces.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Repaired {
    pub text: Span,
    pub source: Span,
    pub is_placeholder: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Document,
    PrefixDirective,
    BaseDirective,
    VersionDirective,
    /// The part of a graph block that lies in this segment.
    GraphBlock,
    Statement,
    Property,
    PropertyList,
    Collection,
    NamedNode,
    NamedList,
    NamedGraph,
    ReifiedTriple,
    TripleTerm,
    Reifier,
    AnnotationBlock,
    Iri,
    PrefixedName,
    Namespace,
    TypeKeyword,
    BlankLabel,
    Anonymous,
    Literal,
    String,
    LongString,
    LanguageTag,
    Integer,
    Decimal,
    Double,
    Boolean,
    Hole,
}

impl Kind {
    /// An IRI, however it is spelled, or a blank node label.
    pub fn is_name(self) -> bool {
        matches!(self, Self::Iri | Self::PrefixedName | Self::TypeKeyword | Self::BlankLabel)
    }

    /// A `~` or a `{| |}`.
    pub fn is_annotation(self) -> bool {
        matches!(self, Self::Reifier | Self::AnnotationBlock)
    }
}

/// What a node is to its parent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    None,
    Subject,
    Predicate,
    Object,
    Graph,
    Item,
    Name,
    Label,
    Reifier,
    Iri,
    Version,
    Value,
    Language,
    Datatype,
}

#[derive(Clone, Copy)]
pub struct Node<'tree> {
    tree: &'tree Tree,
    id: NodeId,
}

impl Tree {
    pub fn root(&self) -> Node<'_> {
        self.node(0)
    }

    pub fn node(&self, id: NodeId) -> Node<'_> {
        Node { tree: self, id }
    }

    /// Every node, in pre-order.
    pub fn nodes(&self) -> impl ExactSizeIterator<Item = Node<'_>> {
        (0..self.nodes.len() as NodeId).map(|id| self.node(id))
    }

    /// The innermost node under a cursor, which may also stand just after a name or a bracket.
    pub fn node_at(&self, offset: usize) -> Node<'_> {
        let inside = self.descend(|span| span.start <= offset && offset < span.end);
        let before = self.descend(|span| span.start < offset && offset <= span.end);
        let is_just_after = before.span().end == offset && inside.span().start < offset;
        if is_just_after { before } else { inside }
    }

    /// Whether the graph `block` goes on in the next segment.
    pub fn is_left_open(&self, block: Node) -> bool {
        self.ends_in_graph && block.contains(self.nodes.len() as NodeId - 1)
    }

    /// Adds a node without children. A term that a repair made up becomes a [`Kind::Hole`].
    #[inline]
    pub(super) fn push(
        &mut self,
        kind: Kind,
        field: Field,
        text: Range<u32>,
        parent: NodeId,
    ) -> NodeId {
        let id = self.nodes.len() as NodeId;
        let is_hole = matches!(kind, Kind::Iri | Kind::Namespace | Kind::String)
            && self.repair_at(text.start as usize).is_some_and(|repair| repair.is_placeholder);
        let kind = if is_hole { Kind::Hole } else { kind };
        self.nodes.push(NodeData { kind, field, text, parent, after_subtree: id + 1 });
        id
    }

    /// Ends the node `id` at `end`. The nodes that were added since are inside it.
    #[inline]
    pub(super) fn close(&mut self, id: NodeId, end: u32) {
        let after_subtree = self.nodes.len() as NodeId;
        let node = &mut self.nodes[id as usize];
        (node.text.end, node.after_subtree) = (end, after_subtree);
    }

    fn repair_at(&self, offset: usize) -> Option<&Repaired> {
        let started = self.repairs.partition_point(|repair| repair.text.start <= offset);
        self.repairs[..started].last().filter(|repair| offset < repair.text.end)
    }

    fn descend(&self, holds_cursor: impl Fn(Span) -> bool) -> Node<'_> {
        let mut node = self.root();
        while let Some(child) = node.children().find(|child| holds_cursor(child.span())) {
            node = child;
        }
        node
    }

    /// `within` chooses an end of the source for offsets inside a repair.
    fn source_offset(&self, offset: usize, within: fn(Span) -> usize) -> usize {
        let started = self.repairs.partition_point(|repair| repair.text.start <= offset);
        let in_source = match self.repairs[..started].last() {
            None => offset,
            Some(repair) if offset == repair.text.start => repair.source.start,
            Some(repair) if offset < repair.text.end => within(repair.source),
            Some(repair) => repair.source.end + offset - repair.text.end,
        };
        self.origin + in_source
    }
}

impl<'tree> Node<'tree> {
    pub fn id(self) -> NodeId {
        self.id
    }

    pub fn kind(self) -> Kind {
        self.data().kind
    }

    pub fn field(self) -> Field {
        self.data().field
    }

    /// The text as repaired, which for valid text is the source.
    pub fn text(self) -> &'tree str {
        let range = &self.data().text;
        &self.tree.text[range.start as usize..range.end as usize]
    }

    /// Of a prefixed name or a directive's name, without the colon.
    pub fn prefix(self) -> Option<&'tree str> {
        let has_prefix = matches!(self.kind(), Kind::PrefixedName | Kind::Namespace);
        let text = has_prefix.then(|| self.text())?;
        // Prefixes are short, so a plain loop beats a vector search.
        Some(&text[..text.bytes().position(|byte| byte == b':')?])
    }

    pub fn span(self) -> Span {
        let range = &self.data().text;
        if self.tree.repairs.is_empty() {
            return Span::new(range.start as usize, range.end as usize).shifted(self.tree.origin);
        }
        Span::new(
            self.tree.source_offset(range.start as usize, |source| source.start),
            self.tree.source_offset(range.end as usize, |source| source.end),
        )
    }

    /// The source of a part of [`Node::text`], or of the whole node if it was repaired.
    pub fn span_of(self, part: Range<usize>) -> Span {
        let span = self.span();
        let start = self.data().text.start as usize;
        let is_repaired = self.tree.repair_at(start).is_some() || span.len() != self.text().len();
        if is_repaired { span } else { Span::new(part.start, part.end).shifted(span.start) }
    }

    pub fn parent(self) -> Option<Self> {
        (self.id > 0).then(|| self.tree.node(self.data().parent))
    }

    /// This node, then the ones around it.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(Some(self), |node| node.parent())
    }

    /// This node, then all inside it, in pre-order.
    pub fn subtree(self) -> impl Iterator<Item = Self> {
        (self.id..self.data().after_subtree).map(|id| self.tree.node(id))
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        let end = self.data().after_subtree;
        let node = move |id| (id < end).then(|| self.tree.node(id));
        std::iter::successors(node(self.id + 1), move |child| node(child.data().after_subtree))
    }

    pub fn child(self, field: Field) -> Option<Self> {
        self.children().find(|child| child.field() == field)
    }

    /// Whether `id` is this node or lies inside it.
    pub fn contains(self, id: NodeId) -> bool {
        (self.id..self.data().after_subtree).contains(&id)
    }

    fn data(self) -> &'tree NodeData {
        &self.tree.nodes[self.id as usize]
    }
}
