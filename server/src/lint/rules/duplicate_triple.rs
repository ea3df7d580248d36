use crate::lint::prelude::*;

declare_lint! {
    /// A triple is stated twice in one graph.
    ///
    /// The spelling does not matter. A repeat that carries a reifier or an annotation is fine.
    /// There is no quick fix if it would remove other triples or empty a named node.
    ///
    /// Quick fix: removes it.
    ///
    /// ```turtle
    /// PREFIX : <http://example.org/>
    /// :ferry :at :quay .
    /// :ferry :flag :blue ; :at :quay .
    /// ```
    DuplicateTriple, "duplicate-triple", Warning
}

impl Lint for DuplicateTriple {
    const FIX_KEEPS_TRIPLES: bool = true;

    fn rejects_repeat(fact: &Fact, _: &impl Fn(FactKind) -> bool) -> bool {
        fact.kind() == FactKind::Triple && !fact.may_repeat()
    }

    fn message(context: &MessageContext) -> String {
        format!("this triple is already stated on line {}", context.earlier_line)
    }

    /// There is one only where it takes no other triple with it.
    fn fixes(site: &FixSite) -> Option<Vec<Fix>> {
        let (tree, triples) = (site.tree, &site.expansion.triples);
        let triple = triples.iter().find(|triple| triple.span == site.span)?;
        let [subject, verb, object] = triple.nodes.map(|id| tree.node(id));
        let property = verb.parent()?;
        let owner = property.parent()?;
        let is_bare = |node: Node| node.kind().is_name();
        let is_plain = |node: Node| {
            !matches!(
                node.kind(),
                Kind::NamedNode | Kind::NamedList | Kind::NamedGraph | Kind::ReifiedTriple
            )
        };
        let removed = if !is_plain(object) {
            None
        } else if let Some(span) = with_separator(object, property.children().skip(1)) {
            Some(span)
        } else if !is_bare(verb) {
            None
        } else {
            let properties = owner.children().filter(|child| child.kind() == Kind::Property);
            let is_whole = owner.kind() == Kind::Statement && is_bare(subject);
            with_separator(property, properties).or(is_whole.then(|| owner.span()))
        };
        Some(vec![Fix::sure("Remove the duplicate", site.file.erase(removed?))])
    }
}

/// The span of `item` with what parts it from a neighbour in `row`. `None` if it is alone.
fn with_separator<'a>(item: Node, row: impl Iterator<Item = Node<'a>>) -> Option<Span> {
    let mut previous = None;
    for other in row.filter(|other| other.id() != item.id()) {
        if other.id() > item.id() && previous.is_none() {
            return Some(Span::new(item.span().start, other.span().start));
        }
        previous = Some(other).filter(|other| other.id() < item.id()).or(previous);
    }
    Some(Span::new(previous?.span().end, item.span().end))
}
