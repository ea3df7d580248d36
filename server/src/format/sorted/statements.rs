//! This module writes one statement in the sorted style. Every object gets a line that repeats its
//! predicate and ends in `;`, and the `.` stands alone, so a new triple touches no other line.

use super::comments::{Attached, Queue};
use super::entries::{Block, Entry, SortKey, Written, join, merged, sorted};
use super::regions::Located;
use super::terms::Spelling;
use crate::expand::Expansion;
use crate::format::Style;
use crate::format::lexemes::lexemes;
use crate::syntax::{Field, Kind, Node, Span};

pub type Statement<'a> = Block<'a, Entry<'a>>;

pub struct Writer<'a> {
    comments: Queue<'a>,
    expansion: &'a Expansion,
    /// Where the spans of the nodes count from.
    origin: usize,
    spelling: Spelling<'a>,
}

impl<'a> Writer<'a> {
    pub fn new(text: &'a str, located: &Located<'a>, spelling: Spelling<'a>) -> Self {
        let comments = Queue { text, waiting: located.comments };
        Self { comments, expansion: &located.parsed.expansion, origin: located.origin, spelling }
    }

    /// The comments before and inside `span`, and the one after it.
    pub fn comments_of(&mut self, span: Span) -> Attached<'a> {
        let above = self.comments.take_before(span.end);
        Attached { above, beside: self.comments.take_beside(span.end) }
    }

    pub fn statement(&mut self, node: Node, level: usize) -> Statement<'a> {
        let subject = node.child(Field::Subject).unwrap_or(node);
        let mut head_comments = Attached::default();
        let head = self.term_with_comments(subject, level, &mut head_comments);
        head_comments.beside = self.comments.take_beside(self.span(subject).end);
        let members = self.properties(node, level + 1);
        Block { head, head_comments, members, end_comments: self.comments_of(self.span(node)) }
    }

    /// For N-Triples and N-Quads.
    pub fn line(&mut self, node: Node) -> Entry<'a> {
        let terms = node.children().flat_map(|child| match child.kind() {
            Kind::Property => child.children().collect(),
            _ => vec![child],
        });
        let mut text = Written::default();
        for term in terms {
            text.append(&self.term(term, 0));
            text.push(" ");
        }
        text.push(".");
        Entry { key: SortKey::default(), text, comments: self.comments_of(self.span(node)) }
    }

    pub fn term(&mut self, node: Node, level: usize) -> Written {
        let mut text = match node.kind() {
            Kind::PropertyList | Kind::NamedNode => self.brackets(node, ["[", "]"], level),
            Kind::AnnotationBlock => self.brackets(node, ["{|", "|}"], level),
            Kind::Collection | Kind::NamedList => self.brackets(node, ["(", ")"], level),
            Kind::NamedGraph => self.brackets(node, ["{", "}"], level),
            Kind::ReifiedTriple => self.inline(node, ["<<", " >>"]),
            Kind::TripleTerm => self.inline(node, ["<<(", " )>>"]),
            Kind::Reifier => self.inline(node, ["~", ""]),
            Kind::Anonymous => Written::new("[]".to_owned()),
            _ => Written::new(self.spelling.of(node, self.expansion)),
        };
        text.has_fresh_node |= makes_fresh_node(node);
        text
    }

    /// Adds to `comments` those before the term, and those in it that have no line to stand on.
    fn term_with_comments(
        &mut self,
        node: Node,
        level: usize,
        comments: &mut Attached<'a>,
    ) -> Written {
        comments.above.extend(self.comments.take_before(self.span(node).start));
        let text = self.term(node, level);
        comments.above.extend(self.comments.take_before(self.span(node).end));
        text
    }

    /// An entry for each object of each predicate under `parent`.
    fn properties(&mut self, parent: Node, level: usize) -> Vec<Entry<'a>> {
        let mut entries = Vec::new();
        for property in parent.children().filter(|child| child.kind() == Kind::Property) {
            let parts: Vec<Node> = property.children().collect();
            let Some((&verb, objects)) = parts.split_first() else { continue };
            let mut comments = Attached::default();
            let predicate = self.term_with_comments(verb, level, &mut comments);
            let objects = objects.chunk_by(|_, next| next.kind().is_annotation());
            let objects: Vec<&[Node]> = objects.collect();
            // A predicate that is described in place cannot be repeated, so its objects share a line.
            let on_one_line = if verb.kind() == Kind::NamedNode { objects.len() } else { 1 };
            for line in objects.chunks(on_one_line.max(1)) {
                let mut written: Vec<Written> = line
                    .iter()
                    .map(|object| self.annotated(object, level, &mut comments))
                    .collect();
                written.sort();
                let (mut key, mut text) = (SortKey::of(&predicate), predicate.clone());
                key.2 = written.iter().any(|object| object.has_fresh_node);
                for (index, object) in written.iter().enumerate() {
                    text.push(if index == 0 { " " } else { ", " });
                    text.append(object);
                }
                let last = line.last().and_then(|object| object.last());
                comments.beside =
                    last.and_then(|&last| self.comments.take_beside(self.span(last).end));
                entries.push(Entry { key, text, comments: std::mem::take(&mut comments) });
            }
        }
        entries
    }

    /// An object, followed by its reifiers and annotation blocks.
    fn annotated(&mut self, parts: &[Node], level: usize, comments: &mut Attached<'a>) -> Written {
        let mut text = self.term_with_comments(parts[0], level, comments);
        let describes = |reifier: &Node, block: &Node| {
            reifier.kind() == Kind::Reifier && block.kind() == Kind::AnnotationBlock
        };
        let mut annotations = Vec::new();
        for annotation in parts[1..].chunk_by(describes) {
            let mut written = Written::default();
            for &part in annotation {
                written.push(" ");
                written.append(&self.term_with_comments(part, level, comments));
            }
            let has_reifier = annotation[0].kind() == Kind::Reifier;
            written.has_fresh_node |= !has_reifier;
            annotations.push((has_reifier, written));
        }
        // A block without a reifier goes first, since after one it would describe that.
        annotations.sort();
        annotations.iter().for_each(|(_, annotation)| text.append(annotation));
        text
    }

    fn brackets(&mut self, node: Node, [opener, closer]: [&str; 2], level: usize) -> Written {
        let (span, style) = (self.span(node), self.spelling.style);
        let mut text = Written::new(opener.to_owned());
        let mut head_end = span.start + opener.len();
        if let Some(name) = node.child(Field::Name) {
            head_end = self.write_name(name, &mut text);
        }
        let beside = self.comments.take_beside(head_end);
        let (members, ending) = match opener {
            "(" => (self.items(node, level + 1), ""),
            "{" => {
                let statements = node.children().filter(|child| child.kind() == Kind::Statement);
                let statements = statements.map(|inner| self.statement(inner, level + 1)).collect();
                (finish_statements(statements, level + 1, style), "")
            }
            _ => (sorted(self.properties(node, level + 1)), " ;"),
        };
        let below = self.comments.take_before(span.end);
        if !members.is_empty() || !below.is_empty() || beside.is_some() {
            text.comment_beside(beside);
            write_members(&members, ending, &mut text, level + 1, style);
            text.comments_below(&below, level + 1, style);
            text.start_line(level, style);
        } else if node.child(Field::Name).is_some() {
            text.push(" ");
        }
        text.push(closer);
        text
    }

    fn items(&mut self, list: Node, level: usize) -> Vec<Entry<'a>> {
        let item = |node: Node| {
            let mut comments = Attached::default();
            let text = self.term_with_comments(node, level, &mut comments);
            comments.beside = self.comments.take_beside(self.span(node).end);
            Entry { key: SortKey::default(), text, comments }
        };
        list.children().filter(|child| child.field() == Field::Item).map(item).collect()
    }

    fn inline(&mut self, node: Node, [opener, closer]: [&str; 2]) -> Written {
        let mut text = Written::new(opener.to_owned());
        for child in node.children() {
            if child.field() == Field::Name && node.kind() == Kind::ReifiedTriple {
                self.write_name(child, &mut text);
            } else {
                text.push(" ");
                text.append(&self.term(child, 0));
            }
        }
        text.push(closer);
        text
    }

    /// Writes a name with the author's `=>` or `|`, and tells where that ends.
    fn write_name(&mut self, name: Node, out: &mut Written) -> usize {
        let end = self.span(name).end;
        let rest = &self.comments.text[end..];
        let separator = lexemes(rest).find(|lexeme| lexeme.kind.is_some());
        let separator = separator.map_or(Span::default(), |lexeme| lexeme.span);
        out.push(" ");
        out.append(&self.term(name, 0));
        out.push(" ");
        out.push(&rest[separator.range()]);
        end + separator.end
    }

    fn span(&self, node: Node) -> Span {
        node.span().shifted(self.origin)
    }
}

/// Merges the statements about each subject, and puts them in order.
pub fn finish_statements(statements: Vec<Statement>, level: usize, style: Style) -> Vec<Entry> {
    let finish = |Block { head, head_comments, members, end_comments }| {
        let (key, mut text) = (SortKey::of(&head), head);
        let Attached { above, beside } = head_comments;
        let Attached { above: below, beside: last } = end_comments;
        let members = sorted(members);
        if members.is_empty() && below.is_empty() && last.is_none() {
            text.push(" .");
            return Entry { key, text, comments: Attached { above, beside } };
        }
        text.comment_beside(beside);
        write_members(&members, " ;", &mut text, level + 1, style);
        text.comments_below(&below, level + 1, style);
        text.start_line(level, style);
        text.push(".");
        Entry { key, text, comments: Attached { above, beside: last } }
    };
    sorted(merged(statements).into_iter().map(finish).collect())
}

/// Merges the blocks of each graph, and puts them in order.
pub fn finish_graphs<'a>(graphs: Vec<Block<'a, Statement<'a>>>, style: Style) -> Vec<Entry<'a>> {
    let finish = |Block { head, head_comments, members, end_comments }: Block<'a, _>| {
        let (key, mut text) = (SortKey::of(&head), head);
        text.push(if text.is_empty() { "{" } else { " {" });
        text.comment_beside(head_comments.beside);
        let statements = finish_statements(members, 1, style);
        if !statements.is_empty() {
            text.push(style.line_end);
            join(&statements, &mut text, 2, 1, style);
        }
        text.comments_below(&end_comments.above, 1, style);
        text.start_line(0, style);
        text.push("}");
        let comments = Attached { above: head_comments.above, beside: end_comments.beside };
        Entry { key, text, comments }
    };
    sorted(merged(graphs).into_iter().map(finish).collect())
}

fn write_members(members: &[Entry], ending: &str, out: &mut Written, level: usize, style: Style) {
    for member in members {
        out.push(style.line_end);
        member.write(out, ending, level, style);
    }
}

/// Whether `node` itself makes one, whatever is nested in it.
fn makes_fresh_node(node: Node) -> bool {
    match node.kind() {
        Kind::PropertyList | Kind::Anonymous | Kind::NamedList => true,
        Kind::Collection => node.children().next().is_some(),
        Kind::Reifier => node.children().next().is_none(),
        Kind::ReifiedTriple => node.child(Field::Name).or(node.child(Field::Reifier)).is_none(),
        _ => false,
    }
}
