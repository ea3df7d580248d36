//! This module proposes the changes that may mend a slip. The automaton then tries each.

use super::{Change, Reader};
use crate::sparql::functions::FUNCTIONS;
use crate::sparql::kind::{Kind, KindSet};

/// How many tokens before the refused one a slip can be.
const REACH: usize = 5;
/// A missing bracket shows only later.
const BRACKET_REACH: usize = 40;
const MOST_DEDENTS: usize = 4;
const LONGEST_ENDING: usize = 6;
const SEPARATORS: [Kind; 3] = [Kind::Dot, Kind::Semicolon, Kind::Comma];

/// The tokens that stand in for a missing term, in order of choice.
const PLACEHOLDERS: [Kind; 5] =
    [Kind::Variable, Kind::Iri, Kind::Integer, Kind::String, Kind::Namespace];

impl Reader<'_> {
    pub(super) fn candidates(&mut self) -> Vec<Change> {
        let (refused, mut all) = (self.next(), Vec::new());
        for at in refused.saturating_sub(REACH).max(self.settled)..=refused {
            let (found, expected) =
                (self.tokens[at].kind, self.automaton.expected(self.state_before(at)));
            let mut add = |removed, inserted: &[Kind]| {
                all.push(Change { at, removed, inserted: inserted.to_vec() })
            };
            let placeholder = PLACEHOLDERS.into_iter().find(|&kind| expected.contains(kind));
            let forgotten = expected.iter().filter(|&kind| self.may_be_forgotten(kind, at));
            // Of two alike tokens in a row, it makes no difference which is added or removed.
            forgotten
                .filter(|&kind| kind != found)
                .chain(placeholder)
                .for_each(|kind| add(0, &[kind]));
            if found == Kind::End {
                continue;
            }
            if at == refused || self.word(at + 1) != self.word(at) {
                add(1, &[]);
            }
            let confused = expected.iter().filter(|&kind| are_confused(found, kind));
            confused.chain(placeholder.filter(|_| at == refused)).for_each(|kind| add(1, &[kind]));
            if let Some((kind, _)) = intended_word(self.word(at), expected)
                .filter(|_| matches!(found, Kind::Word | Kind::Junk | Kind::Iri))
            {
                add(1, &[kind]);
            } else if found == Kind::Word && self.tokens[at + 1].kind == Kind::OpenParen {
                add(1, &[Kind::Iri]);
            }
        }
        for at in refused.saturating_sub(REACH).max(self.settled)..=refused {
            if at == refused || self.layout.places[at].starts_line {
                let endings = self.endings(at).into_iter().filter(|ending| ending.len() > 1);
                all.extend(endings.map(|inserted| Change { at, removed: 0, inserted }));
            }
        }
        all.extend(self.distant_brackets());
        all.extend(self.distant_separator());
        all
    }

    /// A wrong separator at the end of a line shows only after the next line's first term, which
    /// can be long.
    fn distant_separator(&self) -> Vec<Change> {
        let refused = self.next();
        let earliest = refused.saturating_sub(BRACKET_REACH).max(self.settled);
        let ends_line = |&at: &usize| {
            SEPARATORS.contains(&self.tokens[at].kind) && self.layout.places[at + 1].starts_line
        };
        let last = (earliest..refused).rfind(ends_line).filter(|at| at + REACH < refused);
        let swaps = |at: usize| {
            let others = SEPARATORS.into_iter().filter(move |&kind| kind != self.tokens[at].kind);
            others.map(move |kind| Change { at, removed: 1, inserted: vec![kind] })
        };
        last.into_iter().flat_map(swaps).collect()
    }

    fn may_be_forgotten(&self, kind: Kind, at: usize) -> bool {
        use Kind::*;
        match kind {
            Dot | Semicolon | Comma => true,
            As | By | Where | Graph | Data | To | Exists | Filter | Prefix | Select | Star
            | Values | And | Equal | Carets | Tilde => at + 1 >= self.next(),
            // Both brackets are left out around a condition, a selected expression or a group.
            OpenParen | OpenBrace if at == self.next() && self.needs_brackets(kind, at) => true,
            _ => self.layout.lacks(kind),
        }
    }

    fn needs_brackets(&self, opener: Kind, at: usize) -> bool {
        use Kind::*;
        const BEFORE_PAREN: [Kind; 8] =
            [Filter, Bind, Having, Asc, Desc, In, FunctionName, AggregateName];
        const BEFORE_BRACE: [Kind; 5] = [Where, Optional, Minus, Exists, Data];
        let (previous, found) = (self.tokens[at.saturating_sub(1)].kind, self.tokens[at].kind);
        match opener {
            OpenParen => {
                BEFORE_PAREN.contains(&previous) || matches!(found, FunctionName | AggregateName)
            }
            _ => BEFORE_BRACE.contains(&previous) || found == Select,
        }
    }

    fn distant_brackets(&self) -> Vec<Change> {
        let near = self.next().saturating_sub(REACH);
        let lacking =
            Vec::from_iter(Kind::TOKENS.iter().copied().filter(|&kind| self.layout.lacks(kind)));
        let earlier = near.saturating_sub(BRACKET_REACH).max(self.settled)..near;
        // An opener without a partner may be the slip itself. A spare pair of parentheses seldom
        // changes the meaning, so those are no rivals.
        let is_unclosed = |&at: &usize| {
            let kind = self.tokens[at].kind;
            kind.pair().is_some_and(|[opener, closer]| kind == opener && self.layout.lacks(closer))
                && kind != Kind::OpenParen
                && self.tokens[at + 1].kind != kind
        };
        let removals = (earlier.clone().filter(is_unclosed)).map(|at| Change {
            at,
            removed: 1,
            inserted: Vec::new(),
        });
        let anywhere = earlier.flat_map(|at| lacking.iter().map(move |&kind| (at, kind)));
        let dedents = self.layout.dedents.iter().copied();
        let dedents = dedents.filter(|(at, kind)| {
            (self.settled..=self.next()).contains(at) && lacking.contains(kind)
        });
        let is_plain = |&(at, kind): &(usize, Kind)| self.tokens[at].kind != kind;
        (anywhere.filter(is_plain).chain(dedents.take(MOST_DEDENTS)))
            .map(|(at, kind)| Change { at, removed: 0, inserted: vec![kind] })
            .chain(removals)
            .collect()
    }

    /// The ways to finish more and more of what is open before the token `at`, each also with a dot.
    pub(super) fn endings(&mut self, at: usize) -> Vec<Vec<Kind>> {
        let completion = self.completion(at, LONGEST_ENDING);
        let starts = (0..=completion.len()).map(|length| &completion[..length]);
        starts.flat_map(|start| [start.to_vec(), [start, &[Kind::Dot]].concat()]).collect()
    }

    /// A short way from before the token `at` to the end of a query.
    pub(super) fn completion(&mut self, at: usize, most: usize) -> Vec<Kind> {
        use Kind::*;
        // In this order, each choice leads nearer to the end.
        const CHOICES: [Kind; 24] = [
            End,
            CloseParen,
            CloseBracket,
            CloseReified,
            CloseTripleTerm,
            CloseAnnotation,
            CloseBrace,
            As,
            By,
            OpenBrace,
            Variable,
            Iri,
            Integer,
            String,
            Namespace,
            OpenParen,
            Where,
            To,
            Graph,
            Exists,
            In,
            Separator,
            Equal,
            Insert,
        ];
        let mut state = self.state_before(at);
        self.automaton.trying(|automaton| {
            let mut kinds = Vec::new();
            while kinds.len() < most {
                let read = |kind| Some((kind, automaton.read(state, kind)?));
                match CHOICES.into_iter().find_map(read) {
                    Some((End, _)) | None => break,
                    Some((kind, after)) => {
                        kinds.push(kind);
                        state = after;
                    }
                }
            }
            kinds
        })
    }
}

fn are_confused(found: Kind, meant: Kind) -> bool {
    let is_separator = |kind| SEPARATORS.contains(&kind);
    found != meant
        && (is_separator(found) && is_separator(meant)
            || found.is_opener() && meant.is_opener()
            || found.is_closer() && meant.is_closer()
            || matches!(
                (found, meant),
                (Kind::Caret, Kind::Carets)
                    | (Kind::Bar, Kind::Or)
                    | (Kind::Greater, Kind::CloseReified)
                    | (Kind::Less, Kind::OpenReified)
            ))
}

/// The keyword, function or operator among `expected` that `word` is a slip for, with its spelling.
pub fn intended_word(word: &str, expected: KindSet) -> Option<(Kind, &'static str)> {
    const FROM_OTHER_LANGUAGES: [(&str, Kind); 4] =
        [("AND", Kind::And), ("&", Kind::And), ("OR", Kind::Or), ("<>", Kind::NotEqual)];
    let mut foreign = FROM_OTHER_LANGUAGES.into_iter().filter(|(_, kind)| expected.contains(*kind));
    if let Some((_, kind)) = foreign.find(|(other, _)| other.eq_ignore_ascii_case(word)) {
        return Some((kind, kind.spelling()));
    }
    if !word.starts_with(char::is_alphabetic) {
        return None;
    }
    let keywords =
        expected.iter().filter(|kind| kind.is_keyword()).map(|kind| (kind, kind.spelling()));
    let functions = FUNCTIONS.iter().map(|function| match function.is_aggregate {
        true => (Kind::AggregateName, function.name),
        false => (Kind::FunctionName, function.name),
    });
    let most_edits = if word.len() > 5 { 2 } else { usize::from(word.len() > 1) };
    let upper = word.to_ascii_uppercase();
    (keywords.chain(functions.filter(|(kind, _)| expected.contains(*kind))))
        .filter(|(_, spelling)| spelling.len().abs_diff(word.len()) <= most_edits)
        .map(|found| (strsim::osa_distance(&found.1.to_ascii_uppercase(), &upper), found))
        .filter(|&(edits, (kind, _))| edits <= most_edits && (kind != Kind::A || edits == 0))
        .min_by_key(|(edits, _)| *edits)
        .map(|(_, found)| found)
}
