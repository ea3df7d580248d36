//! This tells completion what is being typed, by running the recognizer up to the cursor.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::draft::{Draft, Drafter};
use crate::document::Document;
use crate::expand::{Scope, Term, iris};
use crate::ide::common::resolve::resolve;
use crate::sparql;
use crate::syntax::characters::{is_forbidden_in_iri, is_name_part};
use crate::syntax::lexer::{Cursor, Lexer};
use crate::syntax::recognizer::{Expect, Frames, Outcome, Recognizer};
use crate::syntax::token::{Token, TokenKind};
use crate::syntax::{Place, Span};

/// No name is this long, so nothing is offered for a longer word.
const LONGEST_WORD: usize = 2048;

pub struct Situation {
    pub slot: Slot,
    /// The word at the cursor, which may be empty.
    pub span: Span,
    /// The part of the word before the cursor.
    pub typed: String,
    pub scope: Arc<Scope>,
    pub subject: Option<Term>,
    pub predicate: Option<Term>,
    /// Those that the statement has given the subject so far.
    pub types: Vec<Term>,
    /// The properties that the data gives nodes like the subject. Only a query has these.
    pub observed: Vec<Term>,
    pub grammar: Grammar,
}

/// What may come next.
pub enum Grammar {
    Turtle(Recognizer, Frames),
    Query(sparql::KindSet),
}

pub enum Slot {
    Term(Position),
    AfterObject,
    Language,
    PrefixName { needs_dot: bool },
    Namespace { prefix: String, needs_dot: bool },
    Version,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    Subject,
    Predicate,
    Object,
    Reifier,
    Datatype,
}

impl Situation {
    /// `None` where nothing can be offered, as in strings and comments.
    pub fn at(document: &Document, offset: usize) -> Option<Self> {
        let (start, recognizer) = start_of_reading(document, offset);
        if document.place_before(document.segment_at(offset)) == Place::Foreign {
            return None;
        }
        let text = document.slice(Span::new(start, offset));
        let (tokens, word) = split_off_word(&text)?;
        let typed = &text[word.span.start..];
        let reader = TolerantReader::up_to(recognizer, &tokens, word, typed);
        let slot = reader.slot(&tokens, &text, word)?;
        // Once repaired, a half-typed directive declares a prefix, which must not count yet.
        let in_force_at = match (&slot, tokens.last()) {
            (Slot::PrefixName { .. }, Some(keyword)) => start + keyword.span.start,
            _ => offset,
        };
        let scope = document.parsed_at(in_force_at).expansion.scope_at(in_force_at).clone();
        let TolerantReader { recognizer, frames, .. } = &reader;
        let clause = reader.clauses.get(&bracket(recognizer, frames));
        let resolve = |token: &Token| resolve(&text[token.span.range()], &scope);
        Some(Self {
            slot,
            span: Span::new(
                start + word.span.start,
                offset + rest_of_word(document, offset, typed),
            ),
            typed: typed.to_owned(),
            subject: clause.and_then(|clause| resolve(clause.subject.as_ref()?)),
            predicate: clause.and_then(|clause| resolve(clause.predicate.as_ref()?)),
            types: (clause.into_iter().flat_map(|clause| &clause.values))
                .filter(|(verb, _)| {
                    verb.kind == TokenKind::A || text[verb.span.range()].contains("type")
                })
                .filter(|(verb, _)| resolve(verb).is_some_and(|verb| verb.is_iri(iris::TYPE)))
                .filter_map(|(_, class)| resolve(class))
                .collect(),
            scope,
            observed: Vec::new(),
            grammar: Grammar::Turtle(reader.recognizer, reader.frames),
        })
    }

    /// What the statement says so far. It is read again, since only shapes need this.
    pub fn draft(&self, document: &Document) -> Draft {
        let (start, recognizer) = start_of_reading(document, self.span.start);
        let text = document.slice(Span::new(start, self.span.start)) + &self.typed;
        let mut tokens = Vec::from_iter(tokens_of(&text));
        let before = tokens.partition_point(|token| start + token.span.start < self.span.start);
        let word = tokens.get(before).copied().unwrap_or_default();
        tokens.truncate(before);
        let reader = &TolerantReader::up_to(recognizer, &tokens, word, &self.typed);
        let parsed = &document.parsed_at(self.span.start);
        Drafter { reader, text: &text, start, scope: &self.scope, parsed }.draft()
    }

    /// Whether `sample` would be valid in place of the word.
    pub fn accepts(&self, sample: &str) -> bool {
        let (mut recognizer, frames) = match &self.grammar {
            Grammar::Turtle(recognizer, frames) => (*recognizer, frames),
            Grammar::Query(expected) => {
                // The grammar takes `<<` in an expression only so that a check can refuse it.
                return match sparql::lex(sample).tokens[0].kind {
                    sparql::Kind::OpenReified => expected.contains(sparql::Kind::OpenBracket),
                    first => expected.contains(first),
                };
            }
        };
        let mut frames = recognizer.detach(frames);
        tokens_of(sample).all(|token| is_taken(recognizer.take(token, &mut frames)))
    }
}

fn start_of_reading(document: &Document, offset: usize) -> (usize, Recognizer) {
    // The repair of an unfinished statement may have ended a segment just before the cursor.
    let first = document.segment_at(offset.saturating_sub(1)).saturating_sub(1);
    let is_in_graph = document.place_before(first) == Place::InGraph;
    (document.segment_span(first).start, Recognizer::new(document.syntax(), is_in_graph))
}

fn tokens_of(text: &str) -> impl Iterator<Item = Token> {
    let start = text.len() - text.trim_start_matches('\u{FEFF}').len();
    let (lexer, mut cursor) = (Lexer::new(text), Cursor::at(start));
    std::iter::repeat_with(move || lexer.next(&mut cursor))
        .take_while(|token| token.kind != TokenKind::End)
}

/// The tokens before the word that ends `text`, and the word's first token.
fn split_off_word(text: &str) -> Option<(Vec<Token>, Token)> {
    use TokenKind::*;
    let mut tokens: Vec<Token> = tokens_of(text).collect();
    let gap = &text[tokens.last().map_or(0, |last| last.span.end)..];
    let is_in_comment = gap.rsplit(['\n', '\r']).next().is_some_and(|line| line.contains('#'));
    if is_in_comment || tokens.iter().any(|token| token.kind == UnclosedLongString) {
        return None;
    }
    let mut word = Token { span: Span::empty(text.len()), ..Token::default() };
    while let Some(&last) = tokens.last().filter(|last| last.span.end == word.span.start) {
        let keyword = tokens.iter().nth_back(1).map(|token| token.kind);
        let is_part = match last.kind {
            // The name in a directive is whole, and the namespace comes next.
            Namespace if matches!(keyword, Some(Prefix | AtPrefix)) => false,
            UnclosedString => return None,
            Number | Variable | Iri if word.span.is_empty() => return None,
            Namespace | PrefixedName | BlankLabel | Word | A | Boolean | LanguageTag | Stray => {
                true
            }
            kind => kind == UnclosedIri || kind == Graph || kind.is_directive(),
        };
        if !is_part {
            break;
        }
        word = last;
        tokens.pop();
    }
    (text.len() - word.span.start <= LONGEST_WORD).then_some((tokens, word))
}

/// The length of the word's part after the cursor.
fn rest_of_word(document: &Document, offset: usize, typed: &str) -> usize {
    let after: String = document.text().byte_slice(offset..).chars().take(LONGEST_WORD).collect();
    if typed.starts_with('<') {
        let end = after.bytes().position(is_forbidden_in_iri);
        return end.filter(|&end| after[end..].starts_with('>')).map_or(0, |end| end + 1);
    }
    let rest = after.trim_start_matches(|next| is_name_part(next) || next == ':');
    if typed.is_empty() { 0 } else { after.len() - rest.len() }
}

/// What is known of the triples being written at one level of brackets.
#[derive(Default)]
pub struct Clause {
    pub subject: Option<Token>,
    /// For a subject in brackets.
    pub subject_opener: Option<Token>,
    pub predicate: Option<Token>,
    /// Predicates, each with the first token of an object.
    pub values: Vec<(Token, Token)>,
    /// The name after the last `~`, until another object or annotation has come.
    pub reifier: Option<Token>,
}

/// A recognizer that gets past slips.
pub struct TolerantReader {
    pub recognizer: Recognizer,
    pub frames: Frames,
    /// By [`bracket`].
    pub clauses: FxHashMap<Option<usize>, Clause>,
}

impl TolerantReader {
    /// Reads the `tokens` before the `word` that is being typed.
    fn up_to(recognizer: Recognizer, tokens: &[Token], word: Token, typed: &str) -> Self {
        let mut reader = Self { recognizer, frames: Frames::new(), clauses: FxHashMap::default() };
        tokens.iter().for_each(|&token| reader.read(token));
        if reader.recognizer.settled() == Expect::AfterObject
            && word.starts_line()
            && !typed.is_empty()
        {
            reader.take_implied(separator_before(word));
        }
        reader
    }

    fn read(&mut self, mut token: Token) {
        token.kind = match token.kind {
            TokenKind::Word | TokenKind::Variable | TokenKind::UnclosedIri => TokenKind::Iri,
            TokenKind::UnclosedString => TokenKind::String,
            kind => kind,
        };
        if self.take(token) {
            return;
        }
        let before = self.recognizer;
        if token.kind == TokenKind::Dot || (token.starts_line() && token.indent == 0) {
            self.recognizer = Recognizer::new(before.syntax, before.in_graph);
            self.take(token);
            return;
        }
        for missing in [separator_before(token), before.way_out(&self.frames)] {
            if self.take_implied(missing) && self.take(token) {
                return;
            }
            self.recognizer = before;
        }
    }

    fn take_implied(&mut self, kind: TokenKind) -> bool {
        self.take(Token { kind, ..Token::default() })
    }

    /// Changes nothing if the token is refused.
    fn take(&mut self, token: Token) -> bool {
        let before = self.recognizer;
        if !is_taken(self.recognizer.take(token, &mut self.frames)) {
            self.recognizer = before;
            return false;
        }
        let clause = self.clauses.entry(bracket(&before, &self.frames)).or_default();
        let name = Some(token).filter(|_| token.kind.is_name() || token.kind == TokenKind::A);
        match position(before.settled()) {
            // What looked like the first predicate was the node's name.
            _ if token.kind.is_name_separator() => {
                clause.subject = clause.predicate.take().or(clause.subject);
            }
            _ if before.expect == Expect::ReifierName => clause.reifier = name,
            Some(Position::Subject) => {
                let subject_opener = Some(token).filter(|_| token.kind.closer().is_some());
                *clause = Clause { subject: name, subject_opener, ..Clause::default() };
            }
            Some(Position::Predicate) => clause.predicate = name,
            Some(Position::Object) => {
                clause.values.extend(clause.predicate.map(|predicate| (predicate, token)));
                clause.reifier = None;
            }
            _ => {}
        }
        if token.kind == TokenKind::CloseAnnotation {
            self.clauses.entry(bracket(&self.recognizer, &self.frames)).or_default().reifier = None;
        }
        true
    }

    fn slot(&self, tokens: &[Token], text: &str, word: Token) -> Option<Slot> {
        let is_at_word = text[word.span.start..].starts_with('@');
        let last = tokens.last().copied().unwrap_or_default();
        Some(match self.recognizer.expect {
            Expect::LiteralSuffix if is_at_word => Slot::Language,
            Expect::PrefixName => Slot::PrefixName { needs_dot: last.kind == TokenKind::AtPrefix },
            Expect::DirectiveIri if last.kind == TokenKind::Namespace => {
                let prefix = text[last.span.range()].trim_end_matches(':').to_owned();
                let keyword = tokens.iter().nth_back(1).map(|token| token.kind);
                Slot::Namespace { prefix, needs_dot: keyword == Some(TokenKind::AtPrefix) }
            }
            Expect::VersionString => Slot::Version,
            Expect::ReifierName => Slot::Term(Position::Reifier),
            _ => match self.recognizer.settled() {
                Expect::AfterObject if self.recognizer.syntax.is_line_based() => {
                    Slot::Term(Position::Subject)
                }
                Expect::AfterObject | Expect::InnerEnd => Slot::AfterObject,
                expect => Slot::Term(position(expect)?),
            },
        })
    }
}

fn position(settled: Expect) -> Option<Position> {
    use Expect::*;
    match settled {
        Statement | GraphLabel | Name | InnerSubject => Some(Position::Subject),
        Predicate | PredicateOrEnd | AfterSemicolon | SquareStart | InnerPredicate => {
            Some(Position::Predicate)
        }
        Object | FirstItem | Item | InnerObject => Some(Position::Object),
        Datatype => Some(Position::Datatype),
        _ => None,
    }
}

/// The separator that the layout implies, if `token` follows an object without one.
fn separator_before(token: Token) -> TokenKind {
    match (token.starts_line(), token.indent) {
        (true, 0) => TokenKind::Dot,
        _ => TokenKind::Semicolon,
    }
}

/// Where the innermost open bracket stands.
fn bracket(recognizer: &Recognizer, frames: &Frames) -> Option<usize> {
    recognizer.frame(frames).map(|frame| frame.opener.span.start)
}

fn is_taken(outcome: Outcome) -> bool {
    matches!(outcome, Outcome::Accepted | Outcome::UnitEnded)
}
