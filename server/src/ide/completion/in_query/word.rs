//! This finds the word at the cursor in a query, and what the grammar takes in its place.

use crate::sparql::{Kind, KindSet, MOST_BYTES, QueryTree, Token, expected_after, lex};
use crate::syntax::Span;

/// The name of the variable that stands in for what is not typed yet.
pub const PLACEHOLDER: &str = "_0_0_";

pub struct Word<'a> {
    /// It may be empty.
    pub span: Span,
    /// The part before the cursor.
    pub typed: &'a str,
    pub expected: KindSet,
    text: &'a str,
    before: Vec<Token>,
    after: Vec<Token>,
    /// The `.` or `;` that the author has left out at the end of the line above.
    omitted: Option<Kind>,
}

impl<'a> Word<'a> {
    /// `None` where nothing can be offered, as in strings and comments.
    pub fn at(tree: &'a QueryTree, offset: usize) -> Option<Self> {
        let text = Some(tree.text()).filter(|text| text.len() <= MOST_BYTES)?;
        let lexed = lex(text);
        if lexed.comments.iter().any(|comment| comment.start < offset && offset <= comment.end) {
            return None;
        }
        let mut before = lexed.tokens;
        let after = before.split_off(before.partition_point(|token| token.span.start < offset));
        let mut span = Span::empty(offset);
        if let Some(token) = before.pop_if(|token| {
            offset <= token.span.end && (offset < token.span.end || is_word(*token, text))
        }) {
            let is_closed_iri = offset == token.span.end && text[..offset].ends_with('>');
            // After a name, `?` is part of a path.
            let touches_name = before
                .last()
                .is_some_and(|last| last.span.end == token.span.start && last.kind.is_iri());
            if !is_word(token, text)
                || is_closed_iri
                || token.kind == Kind::Question && touches_name
            {
                return None;
            }
            span = token.span;
        }
        let kinds = |tokens: &[Token]| Vec::from_iter(tokens.iter().map(|token| token.kind));
        if let [earlier @ .., last] = &before[..]
            && last.span.end == span.start
        {
            match last.kind {
                Kind::String | Kind::Integer | Kind::Decimal | Kind::SignedNumber
                    if span.is_empty() =>
                {
                    return None;
                }
                Kind::Less if !expected_after(kinds(earlier)).contains(Kind::Less) => {
                    span.start = last.span.start;
                    before.pop();
                }
                _ => {}
            }
        }
        let (typed, mut expected) = (&text[span.start..offset], expected_after(kinds(&before)));
        let starts_line =
            before.last().is_some_and(|last| has_line_break(text, last.span.end, span.start));
        let lacks_separator = starts_line
            && !typed.is_empty()
            && expected.contains(Kind::Dot)
            && !expected.contains(Kind::Iri);
        let is_predicate = expected.contains(Kind::Semicolon) && !typed.starts_with(['?', '$']);
        let omitted =
            lacks_separator.then_some(if is_predicate { Kind::Semicolon } else { Kind::Dot });
        if omitted.is_some() {
            expected = expected_after(kinds(&before).into_iter().chain(omitted));
        }
        Some(Self { span, typed, expected, text, before, after, omitted })
    }

    pub fn previous(&self) -> Option<Kind> {
        self.before.last().map(|token| token.kind)
    }

    pub fn previous_text(&self) -> &'a str {
        self.before.last().map_or("", |token| &self.text[token.span.range()])
    }

    /// Where the prefixes in force are to be read: a half-typed directive must not count yet.
    pub fn directive_start(&self) -> usize {
        let keyword = self.before.last().filter(|token| token.kind == Kind::Prefix);
        keyword.map_or(self.span.start, |token| token.span.start)
    }

    pub fn takes_aggregates(&self) -> bool {
        use Kind::*;
        let mut clauses = self.before.iter().rev().map(|token| token.kind);
        let clause =
            clauses.find(|kind| matches!(kind, Select | Having | Order | GroupKeyword | OpenBrace));
        matches!(clause, Some(Select | Having | Order))
    }

    /// The query with the triple at the cursor finished by placeholders, so that no repair has to
    /// guess there, and the offset of the one that stands for this word.
    pub fn filled_in(&self, tree: &QueryTree) -> (QueryTree, usize) {
        let mut text = self.text[..self.span.start].to_owned();
        text.extend([self.omitted.map_or("", Kind::spelling), " "]);
        let start = text.len();
        let mut kinds =
            Vec::from_iter(self.before.iter().map(|token| token.kind).chain(self.omitted));
        let next =
            self.after.first().filter(|next| !next.kind.is_closer() && next.kind != Kind::End);
        let ends_line = next.is_none_or(|next| {
            has_line_break(self.text, self.span.end, next.span.start)
                || matches!(next.kind, Kind::Dot | Kind::Semicolon)
        });
        let mut expected = self.expected;
        for count in 0..3 {
            let is_finished = count > 0
                && (!ends_line || !expected.contains(Kind::Iri) || expected.contains(Kind::Dot));
            if is_finished || !expected.contains(Kind::Iri) && !expected.contains(Kind::Variable) {
                break;
            }
            let is_variable = expected.contains(Kind::Variable);
            text.extend(if is_variable {
                ["?", PLACEHOLDER, " "]
            } else {
                ["<", PLACEHOLDER, "> "]
            });
            kinds.push(if is_variable { Kind::Variable } else { Kind::Iri });
            expected = expected_after(kinds.iter().copied());
        }
        if ends_line
            && expected.contains(Kind::Dot)
            && next.is_some_and(|next| !expected.contains(next.kind))
        {
            text.push_str(". ");
        }
        text.push_str(&self.text[self.span.end..]);
        (QueryTree::parse(text, tree.scope_at(0).clone()), start)
    }
}

fn is_word(token: Token, text: &str) -> bool {
    use Kind::*;
    token.kind.is_iri()
        || token.kind.is_keyword()
        || matches!(
            token.kind,
            Variable | BlankLabel | LanguageTag | FunctionName | AggregateName | Word | Question
        )
        || matches!(&text[token.span.range()], "$" | "@")
}

fn has_line_break(text: &str, start: usize, end: usize) -> bool {
    text.get(start..end).is_some_and(|gap| gap.contains(['\n', '\r']))
}
