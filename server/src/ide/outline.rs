//! The outline lists subjects and graph blocks, with the nodes and reifiers named inside them.

mod query;

use super::Context;
use super::common::descriptions::in_best_language;
use super::common::graph_blocks::{graph_end, is_continued};
use super::common::limits::{MOST_OUTLINED_BYTES, segments_in};
use super::common::one_line::one_line;
use crate::document::{Cancelled, Document, Label, ParsedSegment, Symbol, SymbolKind};
use crate::expand::Term;
use crate::syntax::{Field, Kind, Node, Span};

const MOST_ENTRIES: usize = 5000;
/// Editors refuse JSON that is nested as deeply as Turtle may be.
const MOST_LEVELS: usize = 16;

pub struct Entry {
    /// As written.
    pub name: String,
    pub kind: SymbolKind,
    pub span: Span,
    pub name_span: Span,
    pub children: Vec<Entry>,
    /// Only the best one.
    label: Option<OwnedLabel>,
    /// Neighbouring statements about one subject make one entry.
    subject: Option<Term>,
}

/// In order. If the file is too large, the last entry says so.
pub fn outline(context: &Context) -> Result<Vec<Entry>, Cancelled> {
    if let Some(tree) = context.query() {
        return Ok(query::outline(tree));
    }
    let document = context.document();
    let mut tree =
        OutlineBuilder { language: &context.settings.language, ..OutlineBuilder::default() };
    for segment in segments_in(document, Span::new(0, MOST_OUTLINED_BYTES)) {
        context.cancel.check()?;
        let start = document.segment_span(segment).start;
        let headings = document.remember(segment, |parsed, _| headings(document, segment, parsed));
        for heading in headings.iter() {
            let mut span = heading.span.shifted(start);
            if heading.is_left_open {
                span.end = graph_end(document, segment);
            }
            if !tree.add(heading, span, heading.name_span.shifted(start)) {
                return Ok(tree.cut_short(span.start));
            }
        }
    }
    let unread = document.segment_at(MOST_OUTLINED_BYTES) + 1;
    Ok(match unread < document.segment_count() {
        true => tree.cut_short(document.segment_span(unread).start),
        false => tree.finish(),
    })
}

struct OwnedLabel {
    text: Box<str>,
    language: Option<Box<str>>,
}

impl OwnedLabel {
    fn new(label: Label) -> Self {
        Self { text: label.text.into(), language: label.language.map(Box::from) }
    }

    fn borrow(&self) -> Label<'_> {
        Label { text: &self.text, language: self.language.as_deref() }
    }
}

/// An entry as one segment knows it.
struct Heading {
    name: String,
    labels: Vec<OwnedLabel>,
    kind: SymbolKind,
    span: Span,
    name_span: Span,
    subject: Option<Term>,
    /// Whether it is a graph block that goes on in the next segment.
    is_left_open: bool,
}

/// Outer ones first.
fn headings(document: &Document, segment: usize, parsed: &ParsedSegment) -> Vec<Heading> {
    let start = document.segment_span(segment).start;
    let symbols: Vec<(Symbol, Span)> = document.symbols(segment).collect();
    let heading = |node: Node| {
        let (title, kind) = title_of(node).filter(|_| !is_continued(document, segment, node))?;
        let is_untitled = title.id() == node.id();
        let name_span = if is_untitled { Span::empty(node.span().start) } else { title.span() };
        let place = symbols.binary_search_by_key(&name_span.shifted(start), |(_, span)| *span);
        let symbol = place.ok().map(|place| symbols[place].0);
        let is_plain_subject = title.field() == Field::Subject;
        Some(Heading {
            name: if is_untitled { "default graph".to_owned() } else { one_line(title.text()) },
            labels: symbol.into_iter().flat_map(Symbol::labels).map(OwnedLabel::new).collect(),
            kind: symbol.map_or(kind, Symbol::kind),
            span: with_annotation(node, parsed),
            name_span,
            subject: parsed.expansion.name(title).filter(|_| is_plain_subject).cloned(),
            is_left_open: node.kind() == Kind::GraphBlock && parsed.tree.is_left_open(node),
        })
    };
    parsed.tree.nodes().filter_map(heading).collect()
}

/// If `node` gets an entry: the node that it is called by, and its kind unless a symbol tells more.
fn title_of(node: Node<'_>) -> Option<(Node<'_>, SymbolKind)> {
    match node.kind() {
        Kind::GraphBlock => Some((node.child(Field::Label).unwrap_or(node), SymbolKind::Graph)),
        Kind::Statement => {
            let subject = node.child(Field::Subject)?;
            let kind = match subject.kind() {
                Kind::Hole => return None,
                Kind::ReifiedTriple => SymbolKind::Reifier,
                Kind::Collection => SymbolKind::List,
                _ => SymbolKind::Resource,
            };
            Some((given_name(subject).unwrap_or(subject), kind))
        }
        // The construct around these already goes by their name.
        _ if node.field() == Field::Reifier => None,
        _ if node.field() == Field::Subject && node.parent()?.kind() == Kind::Statement => None,
        _ => Some((given_name(node)?, SymbolKind::Resource)),
    }
}

fn given_name(node: Node<'_>) -> Option<Node<'_>> {
    use Kind::*;
    let holder = match node.kind() {
        NamedNode | NamedList | NamedGraph | Reifier => node,
        ReifiedTriple => node.child(Field::Reifier).unwrap_or(node),
        _ => return None,
    };
    holder.child(Field::Name).filter(|name| name.kind().is_name())
}

/// The span of `node`, and for `~ name` also of the block that describes it.
fn with_annotation(node: Node, parsed: &ParsedSegment) -> Span {
    // A named reifier holds only its name, so its next sibling is the node after that.
    let next = node.id() + 2;
    let has_next =
        node.kind() == Kind::Reifier && node.parent().is_some_and(|parent| parent.contains(next));
    let next = has_next.then(|| parsed.tree.node(next));
    let block = next.filter(|next| next.kind() == Kind::AnnotationBlock);
    node.span().cover(block.unwrap_or(node).span())
}

/// Puts each entry inside the last one that covers it.
#[derive(Default)]
struct OutlineBuilder<'a> {
    language: &'a str,
    finished: Vec<Entry>,
    /// Outermost first.
    open: Vec<Entry>,
    count: usize,
}

impl OutlineBuilder<'_> {
    /// Says whether there was room.
    fn add(&mut self, heading: &Heading, span: Span, name_span: Span) -> bool {
        self.close_outside(span);
        let is_same = |last: &mut Entry| last.subject.is_some() && last.subject == heading.subject;
        let mut entry = match self.siblings().pop_if(is_same) {
            Some(earlier) => earlier,
            None if self.count == MOST_ENTRIES => return false,
            None => {
                self.count += 1;
                let entry = Entry::new(heading.name.clone(), span, name_span);
                Entry { subject: heading.subject.clone(), ..entry }
            }
        };
        entry.span = entry.span.cover(span);
        if entry.kind == SymbolKind::Resource {
            entry.kind = heading.kind;
        }
        if !heading.labels.is_empty() {
            let labels = entry.label.iter().chain(&heading.labels).map(OwnedLabel::borrow);
            entry.label = in_best_language(labels, self.language).map(OwnedLabel::new);
        }
        self.open.push(entry);
        true
    }

    fn cut_short(mut self, offset: usize) -> Vec<Entry> {
        // A real span there would not fit in the statement that ends there either.
        self.close_outside(Span::new(offset, offset + 1));
        let name = "… too long for the outline; search the workspace's symbols".to_owned();
        self.open.push(Entry::new(name, Span::empty(offset), Span::empty(offset)));
        self.finish()
    }

    fn finish(mut self) -> Vec<Entry> {
        self.close_outside(Span::empty(usize::MAX));
        self.finished
    }

    fn close_outside(&mut self, span: Span) {
        loop {
            let is_too_deep = self.open.len() >= MOST_LEVELS;
            match self.open.pop_if(|last| is_too_deep || last.span.end < span.end) {
                Some(entry) => self.siblings().push(entry),
                None => return,
            }
        }
    }

    fn siblings(&mut self) -> &mut Vec<Entry> {
        self.open.last_mut().map_or(&mut self.finished, |parent| &mut parent.children)
    }
}

impl Entry {
    /// Its label, to show beside the name.
    pub fn detail(&self) -> Option<String> {
        self.label.as_ref().map(|label| one_line(&label.text))
    }

    fn new(name: String, span: Span, name_span: Span) -> Self {
        let (kind, children) = (SymbolKind::Resource, Vec::new());
        Self { name, label: None, kind, span, name_span, children, subject: None }
    }
}

#[cfg(test)]
pub(super) mod tests {
    use insta::assert_snapshot;

    use super::*;
    use crate::testing::fixture;

    /// Also checks what the protocol demands: a name lies in its entry, and that in its parent.
    pub fn show(document: &Document, entries: &[Entry], within: Span, indent: &str) -> String {
        let line = |offset| document.line_number(offset);
        let show_one = |entry: &Entry| {
            let Entry { name, label, kind, span, name_span, children, .. } = entry;
            assert!(!name.is_empty());
            assert_eq!((span.cover(*name_span), within.cover(*span)), (*span, within), "{name}");
            let label = label.as_ref().map(|label| format!(" {:?}", label.text));
            let (first, last, label) =
                (line(span.start), line(span.end), label.unwrap_or_default());
            let inner = show(document, children, *span, &format!("{indent}    "));
            format!("{indent}{name}{label} ({kind:?}, lines {first}-{last})\n{inner}")
        };
        entries.iter().map(show_one).collect()
    }

    fn check(source: &str) -> String {
        let (context, _) = fixture(source);
        let whole = Span::new(0, context.document().text().len_bytes());
        show(context.document(), &outline(&context).unwrap(), whole, "")
    }

    #[test]
    fn named_nodes_and_reifiers_nest_in_their_subject() {
        assert_snapshot!(check(
            ":ferry :at [ :quay => :has ( :berths => 1 [ _:two => :p 2 ] ) ] ;\n\
             :speed 12 ~ :claim {|\n:by [ :pilot => :p 1 ] |} ~ :other ~ {| :p 1 |} ;\n\
             [ :tows => :p 1 ] [ :p << :r | :a :b :c >>, << :a :b :c ~ :q >> ] ;\n\
             :logs { :log => :entry :p 1 .\n:exit :p 2 } ."
        ));
    }

    #[test]
    fn subject_in_brackets_is_listed_once() {
        assert_snapshot!(check(
            "[ :n => :p 1 ] :q 2 .\n<< :a :b :c ~ :r >> :p 1 .\n<< :a :b :c >> :p 1 .\n\
             [ :p\n1 ] .\n[] :p 1 .\n[] :p 2 .\n( 1 2 ) :p 1 ."
        ));
    }

    #[test]
    fn neighbouring_statements_share_an_entry_and_its_label() {
        assert_snapshot!(check(
            "PREFIX r: <http://www.w3.org/2000/01/rdf-schema#>\n:Boat r:label 'Boot'@de .\n\
             <http://example.org/Boat> a r:Class .\n:Boat r:label 'boat'@en ~ :r .\n:x :p 1 .\n:Boat :p 1 ."
        ));
    }

    #[test]
    fn graph_block_holds_its_subjects_across_segments() {
        let body = ":first :says 'something long enough' .\n:second :says 'more of the same' .\n";
        assert_snapshot!(check(&format!(
            "GRAPH :g {{\n{body}{body}}}\n{{\n{body}}}\n:last :p 1 ."
        )));
    }

    #[test]
    fn broken_statements_keep_their_entries() {
        assert_snapshot!(check(":a :p [ :n => :q 1 .\n:b :p \"open .\nnope:c :p\n"));
    }

    #[test]
    fn long_outline_says_where_it_stops() {
        let subjects: String = (0..MOST_ENTRIES + 9).map(|n| format!(":s{n} :p 1 .\n")).collect();
        let shown = check(&subjects);
        assert_snapshot!(shown.lines().skip(MOST_ENTRIES - 1).collect::<Vec<_>>().join("\n"));
    }
}
