//! The recognizer is a pushdown automaton that tells, token by token, whether text can still be
//! valid.
//!
//! It builds nothing, and its state is cheap to copy, so that repairs can be tried from any earlier
//! token.

use super::Syntax;
use super::token::{Token, TokenKind};

pub const MAX_DEPTH: usize = 1024;

#[derive(Clone, Copy, Debug)]
pub struct Recognizer {
    pub expect: Expect,
    pub in_graph: bool,
    pub syntax: Syntax,
    /// What follows the literal, reifier or directive being read.
    then: Expect,
    /// Whether the statement so far could be the start of an N-Quads line.
    may_be_quad: bool,
    top: Option<u32>,
}

/// What the next token may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expect {
    Statement,
    PrefixName,
    DirectiveIri,
    VersionString,
    FinalDot,
    GraphLabel,
    GraphOpening,
    PredicateOrGraph,
    Predicate,
    PredicateOrEnd,
    AfterSemicolon,
    Object,
    AfterObject,
    LiteralSuffix,
    Datatype,
    ReifierName,
    Name,
    NameSeparator,
    /// In `[`, where only `[]` may stand.
    EmptySquare,
    SquareStart,
    ObjectOrSeparator,
    ListStart,
    ItemOrSeparator,
    FirstItem,
    Item,
    ReifiedStart,
    InnerPredicateOrSeparator,
    InnerSubject,
    InnerPredicate,
    InnerObject,
    InnerEnd,
    InnerClose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Accepted,
    /// A statement, a directive, or a graph's opening or closing is complete.
    UnitEnded,
    TextEnded,
    Refused,
    TooDeep,
}

/// An open bracket.
#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub opener: Token,
    pub is_named: bool,
    resume: Expect,
    parent: Option<u32>,
    pub depth: usize,
}

/// Frames are only ever added, so every earlier copy of a recognizer stays valid.
pub type Frames = Vec<Frame>;

impl Recognizer {
    pub fn new(syntax: Syntax, in_graph: bool) -> Self {
        let expect = Expect::Statement;
        Self { expect, in_graph, syntax, then: expect, may_be_quad: false, top: None }
    }

    pub fn frame(&self, frames: &Frames) -> Option<Frame> {
        self.top.map(|index| frames[index as usize])
    }

    /// Moves to a copy of only the frames that are open.
    pub fn detach(&mut self, frames: &Frames) -> Frames {
        let parent = |frame: &Frame| frame.parent.map(|index| frames[index as usize]);
        let open: Frames = std::iter::successors(self.frame(frames), parent).collect();
        let mut copy = Frames::new();
        self.top = None;
        for frame in open.into_iter().rev() {
            self.push(Frame { parent: self.top, ..frame }, &mut copy);
        }
        copy
    }

    pub fn is_between_units(&self) -> bool {
        self.expect == Expect::Statement && self.top.is_none()
    }

    /// The state once optional tokens are left out.
    pub fn settled(&self) -> Expect {
        match self.expect {
            Expect::LiteralSuffix | Expect::ReifierName => self.then,
            Expect::PredicateOrGraph => Expect::Predicate,
            Expect::ObjectOrSeparator => Expect::Object,
            Expect::ListStart | Expect::ItemOrSeparator => Expect::Item,
            Expect::ReifiedStart => Expect::InnerSubject,
            Expect::InnerPredicateOrSeparator => Expect::InnerPredicate,
            other => other,
        }
    }

    /// The token that leads most directly to the end of the unit.
    pub fn way_out(&self, frames: &Frames) -> TokenKind {
        use Expect::*;
        match self.settled() {
            PrefixName => TokenKind::Namespace,
            VersionString => TokenKind::String,
            GraphOpening => TokenKind::OpenCurly,
            NameSeparator => TokenKind::Arrow,
            DirectiveIri | GraphLabel | Predicate | Object | Datatype | Name | FirstItem
            | InnerSubject | InnerPredicate | InnerObject => TokenKind::Iri,
            Statement if self.top.is_none() => TokenKind::CloseCurly,
            _ => self
                .frame(frames)
                .and_then(|frame| frame.opener.kind.closer())
                .unwrap_or(TokenKind::Dot),
        }
    }

    /// After `Refused` or `TooDeep`, the state is of no more use.
    pub fn take(&mut self, token: Token, frames: &mut Frames) -> Outcome {
        use Expect::*;
        use TokenKind as Is;
        let kind = token.kind;
        let next = match (self.expect, kind) {
            (Statement, _) => return self.start_statement(token, frames),
            (PrefixName, Is::Namespace) => DirectiveIri,
            (DirectiveIri, Is::Iri) | (VersionString, Is::String) if self.then == FinalDot => {
                FinalDot
            }
            (DirectiveIri, Is::Iri) | (VersionString, Is::String) | (FinalDot, Is::Dot) => {
                return self.end_unit();
            }
            (GraphLabel, _) if kind.is_name() => GraphOpening,
            (GraphLabel, Is::OpenSquare) => {
                return self.open(token, EmptySquare, GraphOpening, frames);
            }
            (GraphOpening | PredicateOrGraph, Is::OpenCurly) => {
                self.in_graph = true;
                return self.end_unit();
            }
            (PredicateOrGraph | Predicate | PredicateOrEnd | AfterSemicolon, _)
                if kind.is_iri() || kind == Is::A =>
            {
                Object
            }
            (
                PredicateOrGraph | Predicate | PredicateOrEnd | AfterSemicolon | SquareStart,
                Is::OpenSquare,
            ) => return self.open(token, Name, Object, frames),
            (AfterObject | AfterSemicolon, Is::Semicolon) => {
                self.may_be_quad = false;
                AfterSemicolon
            }
            (AfterObject, Is::Comma) => Object,
            (AfterObject, Is::Tilde) => self.before(ReifierName, AfterObject),
            (AfterObject, Is::OpenAnnotation) => {
                return self.open(token, Predicate, AfterObject, frames);
            }
            (AfterObject, Is::Iri | Is::BlankLabel) if self.may_be_quad && self.top.is_none() => {
                FinalDot
            }
            (AfterObject | AfterSemicolon | PredicateOrEnd, _) => {
                return self.end_properties(kind, frames);
            }
            (LiteralSuffix, Is::LanguageTag | Is::AtPrefix | Is::AtBase | Is::AtVersion) => {
                self.then
            }
            (LiteralSuffix, Is::Carets) => Datatype,
            (Datatype, _) if kind.is_iri() => self.then,
            (ReifierName, _) if kind.is_name() => self.then,
            (ReifierName, Is::OpenSquare) => {
                return self.open(token, EmptySquare, self.then, frames);
            }
            (Name, _) if kind.is_name() => NameSeparator,
            (
                NameSeparator | ObjectOrSeparator | ItemOrSeparator | InnerPredicateOrSeparator,
                Is::Arrow | Is::Bar,
            ) => self.name_frame(frames),
            // `{ :name |}` is a separator and a brace.
            (NameSeparator, Is::CloseAnnotation) => {
                self.name_frame(frames);
                return self.close(Is::CloseCurly, frames);
            }
            (
                LiteralSuffix
                | ReifierName
                | ObjectOrSeparator
                | ItemOrSeparator
                | InnerPredicateOrSeparator,
                _,
            ) => {
                self.expect = self.settled();
                return self.take(token, frames);
            }
            (SquareStart, Is::A) => Object,
            (SquareStart, Is::BlankLabel) => NameSeparator,
            (SquareStart, _) if kind.is_iri() => ObjectOrSeparator,
            (ListStart, _) if kind.is_name() => ItemOrSeparator,
            (ReifiedStart, _) if kind.is_name() => InnerPredicateOrSeparator,
            (SquareStart | EmptySquare | ListStart | Item | InnerEnd | InnerClose, _)
                if kind.is_closer() =>
            {
                return self.close(kind, frames);
            }
            (Object, _) => return self.object(token, AfterObject, frames),
            (ListStart | FirstItem | Item, _) => return self.object(token, Item, frames),
            (ReifiedStart | InnerSubject, _)
                if !kind.is_literal() && kind != Is::OpenTripleTerm =>
            {
                return self.inner_term(token, InnerPredicate, frames);
            }
            (InnerPredicate, _) if kind.is_iri() || kind == Is::A => InnerObject,
            (InnerObject, _) => return self.inner_term(token, InnerEnd, frames),
            (InnerEnd, Is::Tilde)
                if self.frame(frames).is_some_and(|frame| {
                    frame.opener.kind == Is::OpenReified && !frame.is_named
                }) =>
            {
                self.before(ReifierName, InnerClose)
            }
            _ => return Outcome::Refused,
        };
        self.go(next)
    }

    fn start_statement(&mut self, token: Token, frames: &mut Frames) -> Outcome {
        use Expect::*;
        use TokenKind as Is;
        let is_outermost = self.top.is_none() && !self.in_graph;
        let after_subject = if is_outermost { PredicateOrGraph } else { Predicate };
        self.may_be_quad = is_outermost && self.syntax.is_line_based() && token.kind.is_name();
        let next = match token.kind {
            kind if kind.is_name() => after_subject,
            Is::OpenSquare => return self.open(token, SquareStart, after_subject, frames),
            Is::OpenRound => return self.open(token, ListStart, Predicate, frames),
            Is::OpenReified => return self.open(token, ReifiedStart, PredicateOrEnd, frames),
            Is::OpenNamedCurly => return self.open(token, Name, PredicateOrEnd, frames),
            Is::CloseCurly => return self.end_properties(token.kind, frames),
            _ if !is_outermost => return Outcome::Refused,
            Is::End => return Outcome::TextEnded,
            Is::AtPrefix => self.before(PrefixName, FinalDot),
            Is::AtBase => self.before(DirectiveIri, FinalDot),
            Is::AtVersion => self.before(VersionString, FinalDot),
            Is::Prefix => self.before(PrefixName, Statement),
            Is::Base => self.before(DirectiveIri, Statement),
            Is::Version => self.before(VersionString, Statement),
            Is::Graph => GraphLabel,
            Is::OpenCurly => {
                self.in_graph = true;
                return self.end_unit();
            }
            _ => return Outcome::Refused,
        };
        self.go(next)
    }

    fn end_properties(&mut self, kind: TokenKind, frames: &Frames) -> Outcome {
        match (self.frame(frames).map(|frame| frame.opener.kind), kind) {
            (None, TokenKind::Dot) => self.end_unit(),
            (None, TokenKind::CloseCurly) if self.in_graph => {
                self.in_graph = false;
                self.end_unit()
            }
            (Some(TokenKind::OpenNamedCurly), TokenKind::Dot) => self.go(Expect::Statement),
            _ => self.close(kind, frames),
        }
    }

    fn object(&mut self, token: Token, then: Expect, frames: &mut Frames) -> Outcome {
        match token.kind {
            TokenKind::OpenSquare => self.open(token, Expect::SquareStart, then, frames),
            TokenKind::OpenRound => self.open(token, Expect::ListStart, then, frames),
            TokenKind::OpenNamedCurly => self.open(token, Expect::Name, then, frames),
            _ => self.inner_term(token, then, frames),
        }
    }

    /// A term of the kinds that may stand inside `<< >>`.
    fn inner_term(&mut self, token: Token, then: Expect, frames: &mut Frames) -> Outcome {
        let around = self.frame(frames).map(|frame| frame.opener.kind);
        match token.kind {
            kind if kind.is_string() => {
                let next = self.before(Expect::LiteralSuffix, then);
                self.go(next)
            }
            kind if kind.is_name() || kind.is_literal() => self.go(then),
            TokenKind::OpenSquare => self.open(token, Expect::EmptySquare, then, frames),
            TokenKind::OpenTripleTerm => self.open(token, Expect::InnerSubject, then, frames),
            TokenKind::OpenReified if around != Some(TokenKind::OpenTripleTerm) => {
                self.open(token, Expect::ReifiedStart, then, frames)
            }
            _ => Outcome::Refused,
        }
    }

    fn open(
        &mut self,
        opener: Token,
        inside: Expect,
        resume: Expect,
        frames: &mut Frames,
    ) -> Outcome {
        let depth = self.frame(frames).map_or(1, |frame| frame.depth + 1);
        if depth > MAX_DEPTH {
            return Outcome::TooDeep;
        }
        self.push(Frame { opener, is_named: false, resume, parent: self.top, depth }, frames);
        self.go(inside)
    }

    fn name_frame(&mut self, frames: &mut Frames) -> Expect {
        let Some(frame) = self.frame(frames) else { return Expect::Predicate };
        self.push(Frame { is_named: true, ..frame }, frames);
        match frame.opener.kind {
            TokenKind::OpenRound => Expect::FirstItem,
            TokenKind::OpenNamedCurly => Expect::Statement,
            TokenKind::OpenReified => Expect::InnerSubject,
            _ => Expect::Predicate,
        }
    }

    fn push(&mut self, frame: Frame, frames: &mut Frames) {
        self.top = Some(frames.len() as u32);
        frames.push(frame);
    }

    fn close(&mut self, closer: TokenKind, frames: &Frames) -> Outcome {
        use Expect::*;
        let Some(frame) = self.frame(frames) else { return Outcome::Refused };
        if frame.opener.kind.closer() != Some(closer) {
            return Outcome::Refused;
        }
        self.top = frame.parent;
        // A subject that says something itself needs no predicate.
        let says_something = frame.is_named || matches!(self.expect, AfterObject | AfterSemicolon);
        match frame.resume {
            Predicate | PredicateOrGraph if says_something => self.go(PredicateOrEnd),
            resume => self.go(resume),
        }
    }

    fn before(&mut self, first: Expect, then: Expect) -> Expect {
        self.then = then;
        first
    }

    fn go(&mut self, next: Expect) -> Outcome {
        self.expect = next;
        Outcome::Accepted
    }

    fn end_unit(&mut self) -> Outcome {
        self.expect = Expect::Statement;
        Outcome::UnitEnded
    }
}
