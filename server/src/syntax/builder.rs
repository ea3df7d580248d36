//! This module builds a segment's [`Tree`] from the tokens that the recognizer accepted.
//!
//! This is how text that nobody is editing is read. The tokens are known to be valid, so nothing
//! is checked here. `grammar.rs` must give the same nodes for the same text.

use super::token::{CompactToken, TokenKind};
use super::tree::{Field, Kind, NodeId, Tree};

/// Adds the nodes of `tokens`, whose offsets are in the text of `tree`.
pub fn build(tree: &mut Tree, tokens: &[CompactToken]) {
    tree.nodes.reserve(tokens.len() + 1);
    let mut builder = Builder { tree, tokens, position: 0, parent: 0, end: 0 };
    builder.branch(Kind::Document, Field::None, |builder| {
        while builder.peek(0) != TokenKind::End {
            builder.top_level();
        }
    });
}

struct Builder<'a> {
    tree: &'a mut Tree,
    tokens: &'a [CompactToken],
    position: usize,
    parent: NodeId,
    /// The end of the last token that was taken.
    end: u32,
}

impl Builder<'_> {
    fn top_level(&mut self) {
        use TokenKind::*;
        match (self.peek(0), self.peek(1)) {
            (AtPrefix | Prefix, _) => self.directive(Kind::PrefixDirective),
            (AtBase | Base, _) => self.directive(Kind::BaseDirective),
            (AtVersion | Version, _) => self.directive(Kind::VersionDirective),
            (Graph | OpenCurly, _) => self.graph_block(),
            (label, OpenCurly) if label.is_name() => self.graph_block(),
            (OpenSquare, CloseSquare) if self.peek(2) == OpenCurly => self.graph_block(),
            _ => self.statement(),
        }
    }

    fn directive(&mut self, kind: Kind) {
        self.branch(kind, Field::None, |builder| {
            let has_dot = is_at_word(builder.take().kind);
            if kind == Kind::PrefixDirective {
                builder.leaf(Kind::Namespace, Field::Name);
            }
            match kind {
                Kind::VersionDirective => builder.leaf(Kind::String, Field::Version),
                _ => builder.leaf(Kind::Iri, Field::Iri),
            }
            if has_dot {
                builder.take();
            }
        });
    }

    fn graph_block(&mut self) {
        self.branch(Kind::GraphBlock, Field::None, |builder| {
            builder.take_if(TokenKind::Graph);
            if builder.peek(0) != TokenKind::OpenCurly {
                builder.term(Field::Label);
            }
            builder.take();
            builder.graph_body();
        });
    }

    /// The statements of a graph, and its closing brace.
    fn graph_body(&mut self) {
        while !matches!(self.peek(0), TokenKind::CloseCurly | TokenKind::End) {
            self.statement();
        }
        self.take();
    }

    fn statement(&mut self) {
        self.branch(Kind::Statement, Field::None, |builder| {
            builder.term(Field::Subject);
            builder.properties();
            if builder.peek(0).is_name() {
                builder.term(Field::Graph);
            }
            builder.take_if(TokenKind::Dot);
        });
    }

    fn properties(&mut self) {
        loop {
            let next = self.peek(0);
            if next.is_iri() || matches!(next, TokenKind::A | TokenKind::OpenSquare) {
                self.property();
            }
            if !self.take_if(TokenKind::Semicolon) {
                return;
            }
        }
    }

    fn property(&mut self) {
        self.branch(Kind::Property, Field::None, |builder| {
            builder.term(Field::Predicate);
            builder.term(Field::Object);
            loop {
                match builder.peek(0) {
                    TokenKind::Comma => {
                        builder.take();
                        builder.term(Field::Object);
                    }
                    TokenKind::Tilde => builder.reifier(Field::None),
                    TokenKind::OpenAnnotation => {
                        builder.brackets(Kind::AnnotationBlock, Field::None, Self::properties)
                    }
                    _ => return,
                }
            }
        });
    }

    fn reifier(&mut self, field: Field) {
        self.branch(Kind::Reifier, field, |builder| {
            builder.take();
            if builder.peek(0).is_name() || builder.peek(0) == TokenKind::OpenSquare {
                builder.term(Field::Name);
            }
        });
    }

    fn term(&mut self, field: Field) {
        match self.peek(0) {
            TokenKind::PrefixedName | TokenKind::Namespace => self.leaf(Kind::PrefixedName, field),
            TokenKind::Iri => self.leaf(Kind::Iri, field),
            TokenKind::A => self.leaf(Kind::TypeKeyword, field),
            TokenKind::BlankLabel => self.leaf(Kind::BlankLabel, field),
            TokenKind::Boolean => self.leaf(Kind::Boolean, field),
            TokenKind::Number => self.leaf(self.number_kind(), field),
            TokenKind::String => self.literal(Kind::String, field),
            TokenKind::LongString => self.literal(Kind::LongString, field),
            opener => self.bracketed_term(opener, field),
        }
    }

    fn bracketed_term(&mut self, opener: TokenKind, field: Field) {
        use TokenKind::*;
        let is_named = self.peek(1).is_name() && self.peek(2).is_name_separator();
        let (kind, contents): (Kind, fn(&mut Self)) = match opener {
            OpenSquare if self.peek(1) == CloseSquare => (Kind::Anonymous, |_| {}),
            OpenSquare if is_named => (Kind::NamedNode, Self::properties),
            OpenSquare => (Kind::PropertyList, Self::properties),
            OpenRound if is_named => (Kind::NamedList, Self::items),
            OpenRound => (Kind::Collection, Self::items),
            OpenReified => (Kind::ReifiedTriple, Self::inner_triple),
            OpenTripleTerm => (Kind::TripleTerm, Self::inner_triple),
            OpenNamedCurly => return self.named_graph(field),
            _ => return self.leaf(Kind::Hole, field),
        };
        self.brackets(kind, field, |builder| {
            if is_named {
                builder.term(Field::Name);
                builder.take();
            }
            contents(builder);
        });
    }

    fn named_graph(&mut self, field: Field) {
        self.branch(Kind::NamedGraph, field, |builder| {
            builder.take();
            builder.term(Field::Name);
            // In `{ :name |}`, one token is both the separator and the brace.
            if builder.take().kind != TokenKind::CloseAnnotation {
                builder.graph_body();
            }
        });
    }

    fn items(&mut self) {
        while !matches!(self.peek(0), TokenKind::CloseRound | TokenKind::End) {
            self.term(Field::Item);
        }
    }

    fn inner_triple(&mut self) {
        for field in [Field::Subject, Field::Predicate, Field::Object] {
            self.term(field);
        }
        if self.peek(0) == TokenKind::Tilde {
            self.reifier(Field::Reifier);
        }
    }

    fn literal(&mut self, string: Kind, field: Field) {
        self.branch(Kind::Literal, field, |builder| {
            builder.leaf(string, Field::Value);
            if builder.take_if(TokenKind::Carets) {
                builder.term(Field::Datatype);
            } else if builder.peek(0) == TokenKind::LanguageTag || is_at_word(builder.peek(0)) {
                builder.leaf(Kind::LanguageTag, Field::Language);
            }
        });
    }

    fn number_kind(&self) -> Kind {
        let CompactToken { start, end, .. } = self.tokens[self.position];
        let text = &self.tree.text.as_bytes()[start as usize..end as usize];
        text.iter().fold(Kind::Integer, |kind, byte| match byte {
            b'.' => Kind::Decimal,
            b'e' | b'E' => Kind::Double,
            _ => kind,
        })
    }

    /// A node of an opening token, `contents`, and a closing token.
    fn brackets(&mut self, kind: Kind, field: Field, contents: impl FnOnce(&mut Self)) {
        self.branch(kind, field, |builder| {
            builder.take();
            contents(builder);
            builder.take();
        });
    }

    /// A node of the tokens that `contents` takes.
    fn branch(&mut self, kind: Kind, field: Field, contents: impl FnOnce(&mut Self)) {
        let start = self.tokens.get(self.position).map_or(self.end, |token| token.start);
        let outer = self.parent;
        self.parent = self.tree.push(kind, field, start..start, outer);
        contents(self);
        self.tree.close(self.parent, self.end);
        self.parent = outer;
    }

    fn leaf(&mut self, kind: Kind, field: Field) {
        let token = self.take();
        self.tree.push(kind, field, token.start..token.end, self.parent);
    }

    fn peek(&self, ahead: usize) -> TokenKind {
        self.tokens.get(self.position + ahead).map_or(TokenKind::End, |token| token.kind)
    }

    fn take(&mut self) -> CompactToken {
        let end = CompactToken { kind: TokenKind::End, start: self.end, end: self.end };
        let token = self.tokens.get(self.position).copied().unwrap_or(end);
        (self.position, self.end) = (self.position + 1, token.end);
        token
    }

    fn take_if(&mut self, kind: TokenKind) -> bool {
        let is_next = self.peek(0) == kind;
        if is_next {
            self.take();
        }
        is_next
    }
}

/// These start a directive, but after a string they are language tags.
fn is_at_word(kind: TokenKind) -> bool {
    matches!(kind, TokenKind::AtPrefix | TokenKind::AtBase | TokenKind::AtVersion)
}
