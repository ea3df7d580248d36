//! The outline lists every token and comment of a file with its role and the white space before
//! it. The keep style mends that white space in place, so the file is parsed only once.

use std::borrow::Cow;

use unicode_width::UnicodeWidthStr;

use crate::format::constructs::Construct;
use crate::format::fences::is_fenced;
use crate::format::lexemes::{file_lexemes, mark_length};
use crate::syntax::token::TokenKind;
use crate::syntax::{Field, Kind, Node, Span, TextEdit};

pub struct Outline<'a> {
    pub text: &'a str,
    pub tokens: Vec<SpacedToken<'a>>,
    /// The first is the document.
    pub lists: Vec<List>,
    /// The graph block that is being added.
    graph: usize,
}

pub struct SpacedToken<'a> {
    /// `None` for a comment.
    pub kind: Option<TokenKind>,
    pub span: Span,
    /// The spaces and tabs before it on its line.
    pub space: Cow<'a, str>,
    pub role: Role,
    /// The list that it is a member, a separator or the end of.
    pub list: usize,
    /// The first token of its line.
    pub line: usize,
    /// Counts the line breaks outside strings.
    pub row: usize,
    /// Where it starts, unless a string with line breaks is before it on its line.
    pub column: Option<Column>,
    pub width: Column,
    is_multiline: bool,
    /// Whether the white space before it must stay.
    pub is_fenced: bool,
}

/// People align by display cells, and most tools by characters, so a column is counted both ways.
pub type Column = [u32; 2];
pub const MEASURES: [usize; 2] = [CELLS, 1];
pub const CELLS: usize = 0;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// The first token of a statement or a graph block.
    Subject,
    Predicate,
    Object,
    Item,
    Directive,
    Separator,
    Closer,
    Comment,
    Other,
}

/// Members that are indented alike, such as the predicates of one subject.
pub struct List {
    pub kind: ListKind,
    /// The subject, predicate or opening bracket that the members belong to.
    pub owner: usize,
    pub first: Option<usize>,
    /// The first member that starts a line.
    pub first_below: Option<usize>,
    pub depth: usize,
    /// The first token of the line that the members are indented from.
    pub base: usize,
    /// The brackets that this line has opened before the owner, as two bits each.
    pub brackets_before: usize,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ListKind {
    Document,
    Graph,
    Predicates,
    Objects,
    Brackets,
    Collection,
    Triple,
}

impl<'a> Outline<'a> {
    /// No token has a role until its construct is added.
    pub fn new(text: &'a str, fences: &[Span]) -> Self {
        let mut tokens: Vec<SpacedToken> = Vec::new();
        let (mut end, mut line, mut row) = (mark_length(text), 0, 0);
        for lexeme in file_lexemes(text).filter(|lexeme| lexeme.kind != Some(TokenKind::End)) {
            let span = lexeme.trimmed(text);
            let (spelling, gap) = (&text[span.range()], &text[end..span.start]);
            if lexeme.breaks > 0 {
                (line, row) = (tokens.len(), row + lexeme.breaks);
            }
            tokens.push(SpacedToken {
                kind: lexeme.kind,
                span,
                space: Cow::Borrowed(&gap[gap.trim_end_matches([' ', '\t']).len()..]),
                role: if lexeme.kind.is_some() { Role::Other } else { Role::Comment },
                list: 0,
                line,
                row,
                column: None,
                width: width(spelling),
                is_multiline: lexeme.kind == Some(TokenKind::LongString)
                    && spelling.contains(['\n', '\r']),
                is_fenced: is_fenced(fences, Span::empty(span.start)),
            });
            end = span.end;
        }
        let mut outline = Self { text, tokens, lists: Vec::new(), graph: 0 };
        outline.open(ListKind::Document, 0, 0);
        outline.measure();
        outline
    }

    /// `span` counts from the start of the text, and the construct's nodes from `origin`.
    pub fn add(&mut self, construct: Construct, span: Span, origin: usize) {
        let first = self.token_at(span.start);
        match construct {
            Construct::Directive(_) => {
                for index in first..self.token_at(span.end) {
                    if self.tokens[index].kind.is_some() {
                        self.tokens[index].role = Role::Directive;
                    }
                }
            }
            Construct::Statement(node) | Construct::StatementInGraph(node) => {
                self.add_member(first, Role::Subject, self.graph);
                self.add_node(node, self.graph, origin);
            }
            Construct::GraphOpening(_) => {
                self.add_member(first, Role::Subject, 0);
                self.graph = self.open(ListKind::Graph, first, 1);
            }
            Construct::GraphClosing => {
                let graph = std::mem::take(&mut self.graph);
                self.assign(first, Role::Closer, graph);
            }
        }
    }

    /// A bracket that opens after another has closed, as in `], [`, is indented from the same line
    /// as that one.
    pub fn find_base_lines(&mut self) {
        let mut by_owner: Vec<usize> = (1..self.lists.len()).collect();
        by_owner.sort_by_key(|&list| self.lists[list].owner);
        let mut waiting = by_owner.into_iter().peekable();
        let (mut base, mut brackets) = (0, 0);
        for (index, token) in self.tokens.iter().enumerate() {
            if token.line == index {
                (base, brackets) = (index, 0);
            }
            while let Some(list) = waiting.next_if(|&list| self.lists[list].owner == index) {
                (self.lists[list].base, self.lists[list].brackets_before) = (base, brackets);
            }
            if token.role == Role::Closer {
                let closed = &self.lists[token.list];
                (base, brackets) = (closed.base, closed.brackets_before);
            } else if token.kind.is_some_and(TokenKind::is_opener) {
                brackets =
                    brackets << 2 | if token.kind == Some(TokenKind::OpenRound) { 1 } else { 2 };
            }
        }
    }

    /// Works out the columns again, after white space has changed.
    pub fn measure(&mut self) {
        let mut end = None;
        for (index, token) in self.tokens.iter_mut().enumerate() {
            let before = if token.line == index { Some([0; 2]) } else { end };
            token.column = before.map(|column| column.map(|start| advance(start, &token.space)));
            end = token.end();
        }
    }

    pub fn starts_line(&self, index: usize) -> bool {
        self.tokens[index].line == index
    }

    /// The first member of `list`, if it is on the line of the owner.
    pub fn hanging_member(&self, list: &List) -> Option<usize> {
        let is_hanging = |&first: &usize| {
            first != list.owner && self.tokens[first].line == self.tokens[list.owner].line
        };
        list.first.filter(is_hanging).filter(|_| list.kind != ListKind::Document)
    }

    /// One for each space that has been mended.
    pub fn edits(&self) -> Vec<TextEdit> {
        let edit = |token: &SpacedToken| {
            let Cow::Owned(space) = &token.space else { return None };
            let before = self.text[..token.span.start].trim_end_matches([' ', '\t']);
            Some(TextEdit::new(Span::new(before.len(), token.span.start), space.as_str()))
        };
        self.tokens.iter().filter_map(edit).collect()
    }

    fn add_node(&mut self, node: Node, parent: usize, origin: usize) {
        let kind = match node.kind() {
            Kind::Statement => ListKind::Predicates,
            Kind::Property => ListKind::Objects,
            Kind::PropertyList | Kind::NamedNode | Kind::AnnotationBlock => ListKind::Brackets,
            Kind::Collection | Kind::NamedList | Kind::Anonymous => ListKind::Collection,
            Kind::NamedGraph => ListKind::Graph,
            Kind::ReifiedTriple | Kind::TripleTerm => ListKind::Triple,
            Kind::Reifier => {
                return node.children().for_each(|name| self.add_node(name, parent, origin));
            }
            _ => return,
        };
        let span = node.span().shifted(origin);
        let (first, last) = (self.token_at(span.start), self.token_at(span.end) - 1);
        let list = self.open(kind, first, self.lists[parent].depth + 1);
        for child in node.children() {
            let role = match (child.kind(), child.field()) {
                (_, Field::Name | Field::Reifier) => None,
                _ if kind == ListKind::Triple => Some(Role::Other),
                (Kind::Statement, _) => Some(Role::Subject),
                (Kind::Property, _) => Some(Role::Predicate),
                (_, Field::Object) => Some(Role::Object),
                (_, Field::Item) => Some(Role::Item),
                _ => None,
            };
            let child_span = child.span().shifted(origin);
            if let Some(role) = role {
                self.add_member(self.token_at(child_span.start), role, list);
            }
            self.add_node(child, list, origin);
            match kind {
                ListKind::Objects => self.add_separators(child_span.end, TokenKind::Comma, list),
                _ if child.kind() == Kind::Property => {
                    self.add_separators(child_span.end, TokenKind::Semicolon, list);
                }
                _ => {}
            }
        }
        match kind {
            ListKind::Predicates if self.tokens[last].kind == Some(TokenKind::Dot) => {
                self.assign(last, Role::Separator, list);
            }
            ListKind::Predicates | ListKind::Objects => {}
            _ => self.assign(last, Role::Closer, list),
        }
    }

    fn add_separators(&mut self, offset: usize, kind: TokenKind, list: usize) {
        for index in self.token_at(offset)..self.tokens.len() {
            match self.tokens[index].kind {
                Some(found) if found == kind => self.assign(index, Role::Separator, list),
                Some(_) => break,
                None => {}
            }
        }
    }

    fn add_member(&mut self, index: usize, role: Role, list: usize) {
        self.assign(index, role, list);
        self.lists[list].first.get_or_insert(index);
        if self.starts_line(index) {
            self.lists[list].first_below.get_or_insert(index);
        }
    }

    fn assign(&mut self, index: usize, role: Role, list: usize) {
        (self.tokens[index].role, self.tokens[index].list) = (role, list);
    }

    fn open(&mut self, kind: ListKind, owner: usize, depth: usize) -> usize {
        let (first, first_below) = (None, None);
        self.lists.push(List {
            kind,
            owner,
            first,
            first_below,
            depth,
            base: 0,
            brackets_before: 0,
        });
        self.lists.len() - 1
    }

    /// The first token that starts at or after `offset`.
    fn token_at(&self, offset: usize) -> usize {
        self.tokens.partition_point(|token| token.span.start < offset)
    }
}

impl SpacedToken<'_> {
    pub fn end(&self) -> Option<Column> {
        let column = self.column.filter(|_| !self.is_multiline)?;
        Some(MEASURES.map(|measure| column[measure].saturating_add(self.width[measure])))
    }
}

/// The column that `space` leads to from `start`.
pub fn advance(start: u32, space: &str) -> u32 {
    const TAB_WIDTH: u32 = 4;
    let step = |column: u32, byte| if byte == b'\t' { TAB_WIDTH - column % TAB_WIDTH } else { 1 };
    space.bytes().fold(start, |column, byte| column.saturating_add(step(column, byte)))
}

fn width(text: &str) -> Column {
    let both = if text.is_ascii() { [text.len(); 2] } else { [text.width(), text.chars().count()] };
    both.map(|width| u32::try_from(width).unwrap_or(u32::MAX))
}
