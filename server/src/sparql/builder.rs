//! The builder turns tokens that the automaton takes into the flat array of a [`super::QueryTree`].

use super::automaton::{Automaton, Listener};
use super::kind::Kind;
use crate::syntax::Span;

/// A token after repairs.
#[derive(Clone, Copy, Debug)]
pub struct Leaf {
    /// What the automaton reads. It does not read [`Kind::Skipped`].
    pub kind: Kind,
    pub span: Span,
    /// Whether a repair put it there. Its span is then empty, or that of the token it replaces.
    pub is_assumed: bool,
}

/// Nodes are stored in the order in which they start.
#[derive(Clone, Copy)]
pub struct NodeData {
    pub kind: Kind,
    pub is_assumed: bool,
    pub span: [u32; 2],
    pub parent: u32,
    /// The number of the first node after its descendants.
    pub after: u32,
}

enum Event {
    /// `None` once the node has turned out not to be needed.
    Open(Option<Kind>),
    Leaf(Leaf),
    Close,
}

#[derive(Default)]
struct Events {
    all: Vec<Event>,
    /// For each open node, its event and the number of its children.
    open: Vec<(usize, usize)>,
}

impl Events {
    fn count_child(&mut self) {
        if let Some((_, children)) = self.open.last_mut() {
            *children += 1;
        }
    }
}

impl Listener for Events {
    fn open(&mut self, kind: Kind) {
        self.count_child();
        self.open.push((self.all.len(), 0));
        self.all.push(Event::Open(Some(kind)));
    }

    fn close(&mut self) {
        let Some((start, children)) = self.open.pop() else { return };
        match &mut self.all[start] {
            Event::Open(kind) if children == 1 && kind.is_some_and(Kind::needs_two_children) => {
                *kind = None
            }
            _ => self.all.push(Event::Close),
        }
    }
}

/// `None` if the automaton refuses a leaf.
pub fn build(leaves: &[Leaf]) -> Option<Vec<NodeData>> {
    let (mut automaton, mut state) = Automaton::new();
    let mut events = Events { all: Vec::with_capacity(3 * leaves.len()), open: Vec::new() };
    // A skipped token waits for the next one that is read, and becomes its sibling.
    let mut unplaced = 0;
    for (number, leaf) in leaves.iter().enumerate().filter(|(_, leaf)| leaf.kind != Kind::Skipped) {
        state = automaton.read_for(state, leaf.kind, &mut events)?;
        events.count_child();
        events.all.extend(leaves[unplaced..=number].iter().copied().map(Event::Leaf));
        unplaced = number + 1;
    }
    events.close();
    Some(assemble(events.all))
}

fn assemble(events: Vec<Event>) -> Vec<NodeData> {
    let mut nodes: Vec<NodeData> = Vec::with_capacity(events.len());
    // The nodes from `unstarted` on have no token yet.
    let (mut parent, mut unstarted, mut end) = (0, 0, 0);
    for event in events {
        let number = nodes.len() as u32;
        match event {
            Event::Open(None) => {}
            Event::Open(Some(kind)) => {
                nodes.push(NodeData { kind, is_assumed: false, span: [0; 2], parent, after: 0 });
                parent = number;
            }
            Event::Leaf(Leaf { kind, span, is_assumed }) => {
                let span = [span.start as u32, span.end as u32];
                nodes[unstarted..].iter_mut().for_each(|node| node.span[0] = span[0]);
                let is_placeholder = is_assumed && kind.spelling().is_empty();
                let kind = if is_placeholder { Kind::Missing } else { kind };
                nodes.push(NodeData { kind, is_assumed, span, parent, after: number + 1 });
                (unstarted, end) = (nodes.len(), span[1]);
            }
            Event::Close => {
                let node = &mut nodes[parent as usize];
                (node.span[1], node.after, parent) = (end, number, node.parent);
            }
        }
    }
    nodes[0].span[0] = 0;
    nodes
}
