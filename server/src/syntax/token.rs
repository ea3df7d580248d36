//! These are the lexer's tokens. Each records its indentation and the line breaks before it, since
//! repairs use the layout as evidence.

use super::Span;

#[derive(Clone, Copy, Debug, Default)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// Line breaks since the token before: 0, 1, or 2 for more.
    pub breaks: u8,
    /// The indentation of the token's line.
    pub indent: u16,
    pub column: u16,
}

impl Token {
    pub fn starts_line(self) -> bool {
        self.breaks > 0
    }
}

/// A token without its layout, which is all that a tree is built from.
#[derive(Clone, Copy, Debug)]
pub struct CompactToken {
    pub kind: TokenKind,
    pub start: u32,
    pub end: u32,
}

impl From<Token> for CompactToken {
    fn from(Token { kind, span, .. }: Token) -> Self {
        Self { kind, start: span.start as u32, end: span.end as u32 }
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum TokenKind {
    Iri,
    /// A prefixed name without a local part.
    Namespace,
    PrefixedName,
    BlankLabel,
    String,
    LongString,
    LanguageTag,
    Number,
    Boolean,
    A,
    AtPrefix,
    AtBase,
    AtVersion,
    Prefix,
    Base,
    Version,
    Graph,
    Dot,
    Semicolon,
    Comma,
    OpenSquare,
    CloseSquare,
    OpenRound,
    CloseRound,
    OpenCurly,
    /// A `{` before a name and its separator.
    OpenNamedCurly,
    CloseCurly,
    OpenAnnotation,
    CloseAnnotation,
    OpenReified,
    CloseReified,
    OpenTripleTerm,
    CloseTripleTerm,
    Tilde,
    Carets,
    Arrow,
    Bar,
    #[default]
    End,
    /// To the end of the line.
    UnclosedString,
    /// Only the opening quotes.
    UnclosedLongString,
    /// To the first character that an IRI cannot hold.
    UnclosedIri,
    Word,
    Variable,
    FalseSpace,
    Stray,
}

impl TokenKind {
    pub fn is_iri(self) -> bool {
        matches!(self, Self::Iri | Self::Namespace | Self::PrefixedName)
    }

    /// An IRI or a blank node label.
    pub fn is_name(self) -> bool {
        self.is_iri() || self == Self::BlankLabel
    }

    pub fn is_string(self) -> bool {
        matches!(self, Self::String | Self::LongString)
    }

    pub fn is_literal(self) -> bool {
        self.is_string() || matches!(self, Self::Number | Self::Boolean)
    }

    pub fn is_separator(self) -> bool {
        matches!(self, Self::Dot | Self::Semicolon | Self::Comma)
    }

    pub fn is_name_separator(self) -> bool {
        matches!(self, Self::Arrow | Self::Bar)
    }

    pub fn is_directive(self) -> bool {
        use TokenKind::*;
        matches!(self, AtPrefix | AtBase | AtVersion | Prefix | Base | Version)
    }

    pub fn is_opener(self) -> bool {
        self.closer().is_some()
    }

    pub fn is_closer(self) -> bool {
        self.opener().is_some()
    }

    /// Valid nowhere.
    pub fn is_malformed(self) -> bool {
        use TokenKind::*;
        matches!(
            self,
            UnclosedString
                | UnclosedLongString
                | UnclosedIri
                | Word
                | Variable
                | FalseSpace
                | Stray
        )
    }

    pub fn closer(self) -> Option<Self> {
        use TokenKind::*;
        match self {
            OpenSquare => Some(CloseSquare),
            OpenRound => Some(CloseRound),
            OpenCurly | OpenNamedCurly => Some(CloseCurly),
            OpenAnnotation => Some(CloseAnnotation),
            OpenReified => Some(CloseReified),
            OpenTripleTerm => Some(CloseTripleTerm),
            _ => None,
        }
    }

    pub fn opener(self) -> Option<Self> {
        use TokenKind::*;
        match self {
            CloseSquare => Some(OpenSquare),
            CloseRound => Some(OpenRound),
            CloseCurly => Some(OpenCurly),
            CloseAnnotation => Some(OpenAnnotation),
            CloseReified => Some(OpenReified),
            CloseTripleTerm => Some(OpenTripleTerm),
            _ => None,
        }
    }

    /// The text of punctuation, or a placeholder for a term.
    pub fn spelling(self) -> &'static str {
        use TokenKind::*;
        match self {
            Dot => ".",
            Semicolon => ";",
            Comma => ",",
            OpenSquare => "[",
            CloseSquare => "]",
            OpenRound => "(",
            CloseRound => ")",
            OpenCurly | OpenNamedCurly => "{",
            CloseCurly => "}",
            OpenAnnotation => "{|",
            CloseAnnotation => "|}",
            OpenReified => "<<",
            CloseReified => ">>",
            OpenTripleTerm => "<<(",
            CloseTripleTerm => ")>>",
            Tilde => "~",
            Carets => "^^",
            Arrow => "=>",
            Bar => "|",
            Namespace => ":",
            String | LongString => "\"\"",
            _ => "<>",
        }
    }
}
