//! Valid text with each term cut down to a byte or two. tree-sitter finds the same structure in
//! it in half the time, however long the terms are.

use super::lexer::{Cursor, Lexer};
use super::token::TokenKind;
use super::{Field, Kind, Span};

pub struct Skeleton {
    pub text: String,
    /// For each byte of `text`, the term or mark that it stands for.
    origins: Vec<Origin>,
}

#[derive(Clone, Copy)]
struct Origin {
    start: u32,
    end: u32,
    /// The first token of a literal.
    token: TokenKind,
    /// Of the string in a literal.
    value_end: u32,
}

impl Skeleton {
    pub fn of(source: &str) -> Self {
        use TokenKind::*;
        let capacity = source.len().min(64 * 1024) / 4;
        let mut skeleton = Self {
            text: std::string::String::with_capacity(capacity),
            origins: Vec::with_capacity(capacity),
        };
        let (lexer, mut cursor) = (Lexer::new(source), Cursor::at(0));
        let mut previous = End;
        loop {
            let token = lexer.next_without_lookahead(&mut cursor);
            let end = token.span.end as u32;
            let is_tag = matches!(token.kind, LanguageTag | AtPrefix | AtBase | AtVersion);
            let is_suffix =
                previous == Carets || token.kind == Carets || (previous.is_string() && is_tag);
            let (stand_in, kind) = match (previous, token.kind) {
                (_, End) => return skeleton,
                (_, kind) if is_suffix => ("", if is_tag { LanguageTag } else { kind }),
                (AtPrefix | Prefix, _) => (":", Namespace),
                // It takes no language tag.
                (AtVersion | Version, _) => ("\"\"", Dot),
                (_, kind) if kind.is_name() || kind == A => ("<>", kind),
                (_, kind) if kind.is_literal() => {
                    (if skeleton.text.ends_with('1') { " 1" } else { "1" }, kind)
                }
                // Without a space it would be the start of a prefixed name.
                (_, Prefix) => ("PREFIX ", Prefix),
                (_, kind) => (lexer.slice(token.span), kind),
            };
            if let Some(literal) = skeleton.origins.last_mut().filter(|_| is_suffix) {
                literal.end = end;
            }
            let origin =
                Origin { start: token.span.start as u32, end, token: token.kind, value_end: end };
            skeleton.text.push_str(stand_in);
            skeleton.origins.resize(skeleton.text.len(), origin);
            previous = kind;
        }
    }

    /// The source of the skeleton's bytes `start..end`.
    pub fn source_span(&self, start: usize, end: usize) -> Span {
        match self.origins.get(start).zip(self.origins.get(end.wrapping_sub(1))) {
            Some((first, last)) => Span::new(first.start as usize, last.end as usize),
            None => Span::default(),
        }
    }

    /// What the term at `offset` of the skeleton really is.
    pub fn term_kind(&self, offset: usize, source: &str) -> Kind {
        let text = &source[self.source_span(offset, offset + 1).range()];
        match self.origins[offset].token {
            TokenKind::Iri => Kind::Iri,
            TokenKind::A => Kind::TypeKeyword,
            TokenKind::BlankLabel => Kind::BlankLabel,
            TokenKind::Boolean => Kind::Boolean,
            TokenKind::Number if text.contains(['e', 'E']) => Kind::Double,
            TokenKind::Number if text.contains('.') => Kind::Decimal,
            TokenKind::Number => Kind::Integer,
            TokenKind::String | TokenKind::LongString => Kind::Literal,
            _ => Kind::PrefixedName,
        }
    }

    /// The string of the literal at `offset`, and its language tag or datatype.
    pub fn literal_parts(
        &self,
        offset: usize,
        source: &str,
    ) -> impl Iterator<Item = (Kind, Field, Span)> + use<> {
        let Origin { start, end, token, value_end } = self.origins[offset];
        let kind = if token == TokenKind::String { Kind::String } else { Kind::LongString };
        let value = (kind, Field::Value, Span::new(start as usize, value_end as usize));
        let suffix = (value_end < end).then(|| {
            let (lexer, mut cursor) = (Lexer::new(source), Cursor::at(value_end as usize));
            let first = lexer.next(&mut cursor);
            match (first.kind == TokenKind::Carets).then(|| lexer.next(&mut cursor)) {
                None => (Kind::LanguageTag, Field::Language, first.span),
                Some(iri) if iri.kind == TokenKind::Iri => (Kind::Iri, Field::Datatype, iri.span),
                Some(name) => (Kind::PrefixedName, Field::Datatype, name.span),
            }
        });
        std::iter::once(value).chain(suffix)
    }
}
